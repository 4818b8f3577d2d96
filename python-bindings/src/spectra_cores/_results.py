"""What the analyses return. docs/analyses.md defines each field."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from ._display import Block, Displayed, Table
from ._edits import Fix, Span
from ._elements import Quotable
from ._errors import SpectraCoresError

E = TypeVar("E", bound=Quotable)
A = TypeVar("A", bound=Quotable)

Value = bool | int | str

VACUOUS_KINDS = ("unsatisfiable-assumptions", "breakable-assumptions")

# The findings whose elements do not speak for themselves.
_WORDED = ("warning", "vacuity", "remark")


class Step(Mapping[str, Value]):
    """The values of one step of a play, by the names of their variables."""

    __slots__ = ("_values",)

    def __init__(self, values: Mapping[str, Value]) -> None:
        self._values = dict(values)

    def __getitem__(self, name: str) -> Value:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def __repr__(self) -> str:
        return f"Step({self._values!r})"


@dataclass(frozen=True)
class Failure:
    """How a core fails. The environment forces a safety violation within `steps`."""

    kind: Literal["initial", "safety", "justice", "unknown"]
    steps: int | None = None


@dataclass(frozen=True)
class Part(Generic[E]):
    """What matters to a core in an element. No `bindings` means every instance."""

    element: E
    span: Span
    bindings: tuple[tuple[str, Value], ...] = ()
    implied: str | None = None
    """What brought it in, if the statement does not write it out."""


@dataclass(frozen=True)
class Core(Displayed, Generic[E]):
    """A minimal conflict. A core of assumptions has no `failure`."""

    elements: tuple[E, ...]
    failure: Failure | None = None
    parts: tuple[Part[E], ...] = field(default=(), compare=False)

    def __iter__(self) -> Iterator[E]:
        return iter(self.elements)

    def __len__(self) -> int:
        return len(self.elements)

    def _blocks(self) -> list[Block]:
        return [_quote(self.elements)]


@dataclass(frozen=True)
class Fold:
    """Steps in which what is shown only goes on as before, as the `note` says."""

    first: int
    last: int
    note: str


@dataclass(frozen=True)
class Decisive:
    """The step in which the environment wins, and the inputs that it wins with."""

    step: int
    inputs: tuple[str, ...]


@dataclass(frozen=True)
class Abandoned(Generic[E]):
    """A guarantee outside the core, and the first step that breaks it."""

    step: int
    element: E


@dataclass(frozen=True)
class Play(Displayed, Generic[E]):
    """The environment beating a core. It ends stuck, forbidden, or in a loop.

    The play of a vacuous win has `breaks` instead, and perhaps no steps.
    """

    steps: tuple[Step, ...]
    shown: tuple[str, ...]
    labels: tuple[str, ...]
    """What to call each of `shown`: its name, or what it tracks if it was generated."""
    sentence: str
    stuck: tuple[E, ...] | None = None
    forbidden: tuple[E, ...] | None = None
    loop_start: int | None = None
    starved: E | None = None
    decisive: Decisive | None = None
    missed: int | None = None
    defines: tuple[Step, ...] = ()
    abandoned: tuple[Abandoned[E], ...] = ()
    notes: tuple[str, ...] = ()
    breaks: E | None = None
    guarantees: tuple[E, ...] | None = None
    alternatives: tuple["Play[E]", ...] = ()
    folds: tuple[Fold, ...] = ()

    def _blocks(self) -> list[Block]:
        rows = [
            [
                f"{number} (loop)" if number == self.loop_start else str(number),
                *(str(step.get(name, "?")) for name in self.shown),
            ]
            for number, step in enumerate(self.steps)
        ]
        notes = {n: f"Step {n}: {it}." for n, it in enumerate(self.notes) if it}
        for fold in reversed(self.folds):
            steps = f"{fold.first}-{fold.last}"
            rows[fold.first : fold.last + 1] = [[steps, *["..."] * len(self.shown)]]
            notes[fold.first] = f"Steps {steps}: {fold.note}."
        table = Table(rows, head=["step", *self.labels])
        words = [*(notes[it] for it in sorted(notes)), self.sentence]
        return [table, *words] if rows else [self.sentence]


@dataclass(frozen=True)
class Notice(Generic[E]):
    """A warning. With a `kind` it is a lint or a vacuous win, caused by `elements`."""

    message: str
    elements: tuple[E, ...] = ()
    kind: str | None = None
    span: Span | None = None
    fixes: tuple[Fix, ...] = ()
    caveat: str | None = None
    """For a vacuous win or `spectra-differs`, what follows "realizable, but"."""
    because: tuple[E, ...] | None = None
    play: Play[E] | None = None
    """A correct run that shows it."""

    @property
    def is_vacuous(self) -> bool:
        """Whether it says that the win is none."""
        return self.kind in VACUOUS_KINDS


@dataclass(frozen=True)
class Finding(Displayed, Generic[E]):
    """One thing to tell the engineer, in the library's words."""

    kind: str
    headline: str
    severity: Literal["info", "warning", "error"] = "info"
    title: str = ""
    notes: tuple[str, ...] = ()
    elements: tuple[E, ...] = ()
    variables: tuple[str, ...] = ()
    lint: str | None = None
    span: Span | None = None
    related: tuple[tuple[Span, str], ...] = ()
    fixes: tuple[Fix, ...] = ()

    def _blocks(self) -> list[Block]:
        if self.kind == "verdict":
            return [self.headline]
        if self.elements and self.title and self.kind not in _WORDED:
            blocks: list[Block] = [f"{self.title}:"]
        else:
            blocks = [f"{self.title}: {self.headline}" if self.title else self.headline]
        rows = [[f"line {span.start.line}", label] for span, label in self.related]
        blocks += [_quote(self.elements)] if self.elements else []
        blocks += [Table(rows)] if rows else []
        blocks += self.fixes[0]._blocks()[1:] if self.kind == "fix" else []
        return [*blocks, *self.variables, *self.notes]


@dataclass(frozen=True)
class Selection(Generic[E]):
    """The elements that each option has named. One that was not given is None."""

    only: tuple[E, ...] | None = None
    without: tuple[E, ...] | None = None
    ids: tuple[E, ...] | None = None


@dataclass(frozen=True)
class Claim:
    """What has become of a claim. None holds if there is no correct run."""

    text: str
    holds: bool


@dataclass(frozen=True)
class Statistics:
    """The work done."""

    checks_asked: int
    checks_run: int
    seconds: float


@dataclass(frozen=True)
class Report(Displayed, Generic[E, A]):
    """What an analysis found. Whatever it holds is exact, also when not `complete`.

    A list that was not asked for is empty, and any other such field is None.
    """

    analysis: str
    verdict: Literal["realizable", "unrealizable", "unknown"]
    complete: bool
    statistics: Statistics
    stopped_by: (
        Literal["timeout", "memory", "max-cores", "cancelled", "budget"] | None
    ) = None
    memory_refused: bool = False
    cores: tuple[Core[E], ...] = ()
    intersection: tuple[E, ...] | None = None
    lower_bound: int | None = None
    repairs: tuple[tuple[E, ...], ...] = ()
    realizable: tuple[E, ...] | bool | None = None
    """The verdict of `check`, or the guarantees that `max_realizable` keeps."""
    dropped: tuple[E, ...] | None = None
    variables: tuple[str, ...] | None = None
    plays: tuple[Play[E], ...] = ()
    suggestions: tuple[tuple[A, ...], ...] = ()
    hopeless: bool | None = None
    is_core: bool | None = None
    why_not: Literal["realizable", "not-minimal"] | None = None
    unneeded: E | None = None
    verified: bool | None = None
    warnings: tuple[Notice[E], ...] = ()
    not_examined: tuple[str, ...] = ()
    json: str = field(default="{}", repr=False, compare=False)
    """The library's own report, with the fields that this class lacks too."""
    fixes: tuple[Fix, ...] = ()
    obstacles: tuple[E, ...] = ()
    selection: Selection[E] | None = None
    changed: tuple[Span, ...] | None = None
    """In a `Session`, what is new or edited since the last realizable version."""
    removed: tuple[str, ...] = ()
    passes: bool = False
    """Whether it is realizable, with no `spectra-differs` or `failed-expectation`."""
    findings: tuple[Finding[E], ...] = field(default=(), repr=False, compare=False)
    """All of this in words, with the first 20 of its cores or repairs."""
    has_correct_run: bool | None = None
    claim: Claim | None = None
    because: tuple[E, ...] | None = None
    """A minimal set that forces the answer to the claim, if no run can show it."""
    given_assumptions: bool = False

    def __bool__(self) -> bool:
        """The answer of `check`, `verify` and `ask`. Any other report is true."""
        answers = {
            "check": self.realizable and self.passes,
            "verify": self.is_core,
            "ask": self.claim.holds if self.claim else None,
        }
        answer = answers.get(self.analysis, True)
        if answer is None:
            raise SpectraCoresError(
                f"`{self.analysis}` was cut short ({self.stopped_by}), "
                "so its report is neither true nor false; look at `complete` first"
            )
        return bool(answer)

    def _blocks(self) -> list[Block]:
        parts: list[Displayed] = [it for it in self.findings if it.kind != "hint"]
        return [block for it in (*parts, *self.plays) for block in it._blocks()]


def _quote(elements: Iterable[Quotable]) -> Block:
    rows = [[it.place, it.text] if it.place else [it.text] for it in elements]
    return Table(rows) if rows else "(none)"
