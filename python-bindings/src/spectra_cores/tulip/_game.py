r"""omega's game as a module, in which the environment moves first and is seen.

Each difference is made up for by generated variables:

- Where the system chooses a value without seeing the inputs (`moore`, and a `qinit`
  that starts with `\E`), it announces that value a step earlier.
- Where the environment chooses the first outputs (`\A \A`), it has a copy of each, which
  the system must match.
- Where the system chooses first at the start, a prologue step comes before the play.
- With `plus_one`, the guarantees also bind the step that breaks an assumption. So the
  environment may resign: its assumptions are waived for one step, and then it is stuck.

The rules of these variables are one assumption, so that no core holds or drops them.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from .._builder import KINDS, Builder, quote_variable
from .._elements import Constraint, Player
from .._errors import ModuleError
from .._module import Module
from . import _expressions
from ._formulas import ROLES, Formula, FormulaError, Part, UnsupportedGameError
from ._variables import Variable

# No formula can spell a name with a space.
RESIGNED, STARTED = "has resigned", "has started"
GENERATED_RULES = -1

_QINITS = (r"\A \A", r"\A \E", r"\E \A", r"\E \E")
_RESIGNED, _STARTED = quote_variable(RESIGNED), quote_variable(STARTED)


def announcement(variable: Variable) -> str:
    return f"next {variable.name}"


def first_copy(variable: Variable) -> str:
    return f"first {variable.name}"


@dataclass(frozen=True)
class Game:
    """A formula's position in `formulas` is its element's ID."""

    variables: Mapping[str, Variable]
    formulas: tuple[Formula, ...]
    moore: bool
    plus_one: bool
    qinit: str
    offers_copies: bool = False
    """Whether suggestions may read the environment's copies of the first outputs."""

    @property
    def prologue(self) -> int:
        """The steps of the module before the first of the game."""
        return int(self.qinit.startswith(r"\E"))

    def is_announced(self, variable: Variable, step: int) -> bool:
        """Whether the system chooses this value without seeing the step's inputs."""
        if variable.is_input:
            return step == 0 and self.qinit == r"\E \E"
        return self.moore if step > 0 else bool(self.prologue)

    def is_copied(self, variable: Variable) -> bool:
        """Whether it is an output whose first value the environment chooses."""
        return not variable.is_input and self.qinit == r"\A \A"

    def lower(self) -> Module:
        self._refuse_what_omega_refuses()
        builder = Builder()
        rules = self._declare(builder)
        builder.element(
            "assumption", rules, id=GENERATED_RULES, name="the order of moves"
        )
        for formula in self.formulas:
            constraint = self._constraint(formula)
            builder.element(KINDS[constraint.player], [constraint], name=formula.place)
        return _build(builder, self.formulas)

    @property
    def _can_resign(self) -> bool:
        waived = ("env_init", "env_safety")
        return self.plus_one and any(it.part in waived for it in self.formulas)

    def _declare(self, builder: Builder) -> Iterator[Constraint]:
        """Adds all variables, and yields the rules of the generated ones."""
        if self._can_resign:
            builder.variable("env", RESIGNED, generated=True)
            yield Constraint("env", "safety", f"!{_RESIGNED}")
        if self.prologue:
            builder.variable("env", STARTED, generated=True)
            yield Constraint("env", "initial", f"!{_STARTED}")
            yield Constraint("env", "safety", f"next({_STARTED})")
        for variable in self.variables.values():
            owner: Player = "env" if variable.is_input else "sys"
            name = quote_variable(variable.name)
            builder.variable(owner, variable.name, variable.domain)
            first, later = (self.is_announced(variable, step) for step in (0, 1))
            if first or later:
                builder.variable("aux", announcement(variable), variable.domain)
                rule = f"next({name}) = {quote_variable(announcement(variable))}"
                yield Constraint(owner, "safety", rule if later else _at_start(rule))
            if self.is_copied(variable):
                builder.variable(
                    "env",
                    first_copy(variable),
                    variable.domain,
                    generated=not self.offers_copies,
                )
                rule = f"{name} = {quote_variable(first_copy(variable))}"
                yield Constraint("sys", "initial", rule)

    def _constraint(self, formula: Formula) -> Constraint:
        player, kind = ROLES[formula.part]
        expr = _expressions.to_module(
            formula, self.variables, lambda *read: self._spell(formula, *read)
        )
        if self.prologue and kind == "safety":
            expr = f"{_STARTED} -> {expr}"
        if self.prologue and kind == "initial":
            kind, expr = "safety", _at_start(expr)
        if player == "env" and self._can_resign and kind != "justice":
            waiver = _RESIGNED if kind == "initial" else f"next({_RESIGNED})"
            expr = f"{waiver} | ({expr})"
        return Constraint(player, kind, expr)

    def _spell(self, formula: Formula, variable: Variable, primed: bool) -> str:
        _refuse_misplaced_prime(formula, primed)
        player, kind = ROLES[formula.part]
        is_initial = kind == "initial"
        is_being_chosen = primed or is_initial
        if player == "env" and is_being_chosen and not variable.is_input:
            if self.is_announced(variable, step=int(primed)):
                return quote_variable(announcement(variable))
            if is_initial and self.is_copied(variable):
                return quote_variable(first_copy(variable))
            option = f"qinit='{self.qinit}'" if is_initial else "moore=False"
            raise FormulaError(
                formula,
                f"with {option} the system chooses {variable.name} after the inputs, "
                "so it could break this assumption at will; move that part to a guarantee",
            )
        name = quote_variable(variable.name)
        return f"next({name})" if primed or (is_initial and self.prologue) else name

    def _refuse_what_omega_refuses(self) -> None:
        if self.qinit not in _QINITS:
            expected = ", ".join(f"'{it}'" for it in _QINITS)
            raise UnsupportedGameError(f"qinit='{self.qinit}' is none of {expected}")
        if self.qinit == r"\A \A":
            self._require_true(
                "sys_init",
                "the environment chooses the whole first state, so this could only be "
                "an assumption, and dropping it would make the game harder; "
                "move it to env_init",
            )
        if self.qinit == r"\E \E":
            self._require_true(
                "env_init",
                "the system chooses the whole first state; move it to sys_init",
            )

    def _require_true(self, part: Part, reason: str) -> None:
        for formula in (it for it in self.formulas if it.part == part):
            if not self._is_tautology(formula):
                raise FormulaError(formula, f"with qinit='{self.qinit}' {reason}")

    def _is_tautology(self, formula: Formula) -> bool:
        def spell(variable: Variable, primed: bool) -> str:
            _refuse_misplaced_prime(formula, primed)
            return quote_variable(variable.name)

        builder = Builder()
        for variable in self.variables.values():
            builder.variable("env", variable.name, variable.domain)
        builder.guarantee(
            initial=_expressions.to_module(formula, self.variables, spell)
        )
        return _build(builder, (formula,)).check().verdict == "realizable"


def _at_start(expr: str) -> str:
    """For the move from the prologue into the first step."""
    return f"{_STARTED} | ({expr})"


def _refuse_misplaced_prime(formula: Formula, primed: bool) -> None:
    if primed and ROLES[formula.part][1] != "safety":
        raise FormulaError(formula, "only a safety formula can read the next step")


def _build(builder: Builder, formulas: tuple[Formula, ...]) -> Module:
    try:
        return builder.build()
    except ModuleError as error:
        if error.element is None or error.element == GENERATED_RULES:
            raise
        raise FormulaError(formulas[error.element], error.reason) from error
