"""A GRSpec's formulas, and the errors that name them."""

import textwrap
from dataclasses import dataclass
from typing import Literal

from .._elements import Player, Tense
from .._errors import SpectraCoresError

Part = Literal[
    "env_init", "env_safety", "env_prog", "sys_init", "sys_safety", "sys_prog"
]

ROLES: dict[Part, tuple[Player, Tense]] = {
    "env_init": ("env", "initial"),
    "env_safety": ("env", "safety"),
    "env_prog": ("env", "justice"),
    "sys_init": ("sys", "initial"),
    "sys_safety": ("sys", "safety"),
    "sys_prog": ("sys", "justice"),
}


@dataclass(frozen=True)
class Formula:
    """`getattr(spec, part)[index]`.

    Those that TuLiP makes from a transition system come after the user's own.
    """

    part: Part
    index: int
    text: str
    from_transition_system: bool = False

    @property
    def place(self) -> str:
        """Such as "sys_safety[2]"."""
        origin = " (transition system)" if self.from_transition_system else ""
        return f"{self.part}[{self.index}]{origin}"


class UnsupportedGameError(SpectraCoresError):
    """The GRSpec describes no game that can be answered exactly."""


class FormulaError(UnsupportedGameError):
    """The fault lies in one `formula`."""

    def __init__(self, formula: Formula, cause: str) -> None:
        super().__init__(formula, cause)
        self.formula = formula
        self.cause = cause

    def __str__(self) -> str:
        quoted = textwrap.shorten(str(self.formula.text), 200)
        return f"{self.formula.place}: {self.cause}, in {quoted!r}"
