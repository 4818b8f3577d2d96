"""The parts of a specification, and where they stand in its source."""

from dataclasses import dataclass
from typing import Literal, Protocol

ElementKind = Literal["assumption", "guarantee", "auxiliary"]
Player = Literal["env", "sys"]
Tense = Literal["initial", "safety", "justice"]


class Quotable(Protocol):
    """What an answer names: an element of a module, or a formula of another host."""

    @property
    def place(self) -> str:
        """Where to find it."""

    @property
    def text(self) -> str:
        """How it is written."""


@dataclass(frozen=True)
class Location:
    """A place in a file. What the module does not record is None.

    Lines and columns count from 1. `source[start:end]` is the text, where a CRLF is two
    characters and a byte-order mark is none.
    """

    file: str | None = None
    line: int | None = None
    column: int | None = None
    start: int | None = None
    end: int | None = None
    imported: bool = False

    def __str__(self) -> str:
        parts = (self.file, self.line, self.column)
        return ":".join(str(part) for part in parts if part is not None)


@dataclass(frozen=True)
class Diagnostic:
    """An error or a warning of the reader. `rendered` shows it with its source."""

    message: str
    help: str | None
    location: Location
    rendered: str

    def __str__(self) -> str:
        return self.rendered


@dataclass(frozen=True)
class Element:
    """One thing that the engineer wrote."""

    id: int
    kind: ElementKind
    text: str
    location: Location

    @property
    def place(self) -> str:
        """Such as "line 15", "door.spectra:2" or "element 7"."""
        at = self.location
        if at.line is None:
            return f"element {self.id}"
        return f"{at.file}:{at.line}" if at.imported else f"line {at.line}"


@dataclass(frozen=True)
class Constraint:
    """A constraint of the module format."""

    player: Player
    type: Tense
    expr: str


@dataclass(frozen=True)
class Assumption:
    """An assumption to add: a line of Spectra, and the same for `Builder.element`."""

    text: str
    constraints: tuple[Constraint, ...]
    freezes: tuple[str, ...] = ()
    """The inputs that it keeps from ever changing. If any, that is all it says."""

    @property
    def place(self) -> str:
        """Empty, since the line can go anywhere."""
        return ""
