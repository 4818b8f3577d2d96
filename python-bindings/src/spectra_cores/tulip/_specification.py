"""The analyses of a GRSpec."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, get_args

from tulip import synth
from tulip.spec import GRSpec

from .._analyses import Analyses, Moves, Options, T
from .._errors import RequestError
from .._native import Json
from .._results import Failure, Finding, Notice, Play, Report
from .._search import Search
from . import _arithmetic, _cures, _plays
from ._formulas import Formula, Part, UnsupportedGameError
from ._game import GENERATED_RULES, Game
from ._variables import Variable

if TYPE_CHECKING:
    from typing_extensions import Unpack

TransitionSystem = Any


class _GameAnalyses(Analyses[Formula, Formula]):
    def __init__(self, game: Game) -> None:
        self._game = game
        self._module = game.lower()._module

    def _search(
        self,
        analysis: str,
        options: Mapping[str, object],
        event: str | None,
        convert: Callable[[Json], T],
    ) -> Search[T, Report[Formula, Formula]]:
        # How one formula is lowered depends on the others.
        if options.keys() & {"only", "without"}:
            raise RequestError(
                "`only` and `without` do not apply to a GRSpec; edit a copy of it"
            )
        return super()._search(analysis, options, event, convert)

    def _elements(self, ids: Iterable[int]) -> tuple[Formula, ...]:
        return tuple(self._game.formulas[it] for it in ids if it != GENERATED_RULES)

    def _id(self, element: Formula) -> int:
        if element not in self._game.formulas:
            raise RequestError(f"the specification has no formula {element!r}")
        return self._game.formulas.index(element)

    def _named(self, name: str) -> Iterable[Formula]:
        named = [it for it in self._game.formulas if name in (it.place, it.text)]
        if not named:
            raise RequestError(f"no formula has the place or the text {name!r}")
        return [it for it in named if it.part.startswith("sys")] or named

    def _suggestion(self, assumptions: list[Json]) -> tuple[Formula, ...]:
        return _cures.from_module(self._game, assumptions)

    def _propose(self, options: Options) -> Report[Formula, Formula]:
        """In the order found: the report's, weakest first, is no order to cut off."""
        search = self._search("suggest", options, "suggestion", self._suggested)
        found = tuple(search)
        return replace(search.report, suggestions=found)

    def _moves(self, moves: Moves) -> list[Json]:
        return _plays.moves_to_module(self._game, moves)

    def _report(self, fields: Json) -> Report[Formula, Formula]:
        # The play of a vacuous win may break the lowered game's own rules.
        plays = [it for it in fields.get("plays", []) if "breaks" not in it]
        return super()._report({**fields, "plays": plays})

    def _play(self, play: Json) -> Play[Formula]:
        if self._game.prologue:
            play = {**play, "sentence": play["sentence_after_prologue"]}
        return _plays.from_module(self._game, super()._play(play))

    def _failure(self, failure: Json) -> Failure:
        found = super()._failure(failure)
        if found.steps is None or not self._game.prologue:
            return found
        return (
            Failure("safety", found.steps - 1)
            if found.steps > 1
            else Failure("initial")
        )


class Specification(_GameAnalyses):
    """A GRSpec as it is now, with transition systems as `synth.synthesize` takes them.

    Raises `UnsupportedGameError`, or `FormulaError` for one formula.
    """

    def __init__(
        self,
        spec: GRSpec,
        env: TransitionSystem | None = None,
        sys: TransitionSystem | None = None,
        ignore_env_init: bool = False,
        ignore_sys_init: bool = False,
    ) -> None:
        whole = spec
        if sys is not None:
            states = getattr(sys, "state_varname", "loc")
            whole = _join(whole, sys, synth.sys_to_spec(sys, ignore_sys_init, states))
        if env is not None:
            states = getattr(env, "state_varname", "eloc")
            whole = _join(whole, env, synth.env_to_spec(env, ignore_env_init, states))
        formulas = tuple(
            Formula(part, index, text, index >= len(getattr(spec, part)))
            for part in get_args(Part)
            for index, text in enumerate(getattr(whole, part))
        )
        moore, plus_one = bool(whole.moore), bool(whole.plus_one)
        super().__init__(
            Game(_variables(whole), formulas, moore, plus_one, whole.qinit)
        )

    @property
    def formulas(self) -> tuple[Formula, ...]:
        """All of them, those of the transition systems too."""
        return self._game.formulas

    def suggest(self, **options: Unpack[Options]) -> Report[Formula, Formula]:
        """Sets of formulas, each of which makes it realizable when appended."""
        return _cures.search(
            self._game, options, lambda game, own: _GameAnalyses(game)._propose(own)
        )

    def _report(self, fields: Json) -> Report[Formula, Formula]:
        """Lints and the steps of a failure are facts about the lowered game alone."""
        report = super()._report(fields)
        own = (*_wider_domains(self._game), *_arithmetic.notices(self._game))
        warnings = (it for it in report.warnings if it.is_vacuous or not it.kind)
        findings = [
            replace(it, notes=()) if it.kind == "core" else it
            for it in report.findings
            if it.kind == "vacuity" or not it.lint
        ]
        findings += (
            Finding("warning", it.message, "warning", "Warning", elements=it.elements)
            for it in own
        )
        return replace(report, warnings=(*warnings, *own), findings=tuple(findings))


def _join(spec: GRSpec, system: TransitionSystem, formulas: GRSpec) -> GRSpec:
    """Adds the `formulas` of a transition system, as TuLiP's solvers do."""
    for option in ("moore", "plus_one", "qinit"):
        owner = system if hasattr(system, "moore") else spec
        setattr(formulas, option, getattr(owner, option))
    if spec.qinit == r"\A \A":
        formulas.env_init += formulas.sys_init
        formulas.sys_init = []
    return spec | formulas


def _variables(spec: GRSpec) -> dict[str, Variable]:
    if shared := spec.env_vars.keys() & spec.sys_vars.keys():
        raise UnsupportedGameError(f"both players have the variable {min(shared)!r}")
    return {
        name: Variable.declare(name, declared is spec.env_vars, domain)
        for declared in (spec.env_vars, spec.sys_vars)
        for name, domain in declared.items()
    }


def _wider_domains(game: Game) -> tuple[Notice[Formula], ...]:
    wider = [
        f"{it.name} ({it.codes[0]} to {it.codes[-1]})"
        for it in game.variables.values()
        if it.codes and it.codes != it.declared
    ]
    message = f"omega ignores the declared domain of {', '.join(wider)}"
    return (Notice(f"{message}; only formulas narrow it"),) if wider else ()
