"""Assumptions to add to a GRSpec.

The library suggests them for the module. The same text can mean less in omega's game,
for instance with `plus_one`, so each is checked again as the user would add it.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from .._analyses import Options
from .._elements import Constraint
from .._native import Json
from .._results import VACUOUS_KINDS, Finding, Report
from . import _expressions
from ._formulas import ROLES, Formula, FormulaError
from ._game import Game, first_copy

Cure = tuple[Formula, ...]
CureReport = Report[Formula, Formula]

_PARTS = {role: part for part, role in ROLES.items()}
_DEFAULT_COUNT = 5
# Not every candidate passes.
_CANDIDATES_PER_CURE = 3


def from_module(game: Game, assumptions: list[Json]) -> Cure:
    """Each formula has the index that it gets when appended to the user's list."""
    variables = {first_copy(it): it for it in game.variables.values()}
    variables.update(game.variables)
    listed = [it.part for it in game.formulas if not it.from_transition_system]
    cure = []
    for fields in (it for each in assumptions for it in each["constraints"]):
        constraint = Constraint(**fields)
        part = _PARTS[constraint.player, constraint.type]
        text = _expressions.to_tulip(constraint.expr, variables)
        cure.append(Formula(part, listed.count(part), text))
        listed.append(part)
    return tuple(cure)


def search(
    game: Game, options: Options, propose: Callable[[Game, Options], CureReport]
) -> CureReport:
    """The report of `propose`, with those of its suggestions that cure the game."""
    wanted = options.get("max_cores", _DEFAULT_COUNT)
    started = time.monotonic()

    def share(part: float) -> Options:
        own: Options = {**options, "max_cores": wanted * _CANDIDATES_PER_CURE}
        if "timeout_seconds" in options:
            left = options["timeout_seconds"] - (time.monotonic() - started)
            own["timeout_seconds"] = part * max(left, 0)
        return own

    report = propose(game, share(1 / 2))
    if report.verdict != "unrealizable" or report.hopeless:
        return report
    stops = [report.stopped_by]

    def candidates() -> Iterator[Cure]:
        if revealing := _revealing_the_start(game):
            with suppress(FormulaError):
                found = propose(revealing, share(1 / 2))
                stops.append(found.stopped_by)
                yield from filter(_is_initial, found.suggestions)
        yield from report.suggestions

    cures: list[Cure] = []
    for cure in candidates():
        try:
            cured = replace(game, formulas=game.formulas + cure).lower()
        except FormulaError:
            continue
        thorough: Options = {**share(1), "no_vacuity_check": False}
        outcome = cured.check(**thorough)
        stops.append(outcome.stopped_by)
        doubts = {it.kind for it in outcome.warnings}.union(outcome.not_examined)
        is_sound = doubts.isdisjoint((None, *VACUOUS_KINDS))
        if outcome.verdict == "realizable" and is_sound and cure not in cures:
            cures.append(cure)
        if len(cures) == wanted:
            stops.clear()
            break
    stop = next((it for it in stops if it not in (None, "max-cores")), None)
    return replace(
        report,
        suggestions=tuple(cures),
        findings=_findings(report, cures, stop),
        complete=stop is None,
        stopped_by=stop,
        statistics=replace(report.statistics, seconds=time.monotonic() - started),
    )


def _findings(
    report: CureReport, cures: list[Cure], stop: str | None
) -> tuple[Finding[Formula], ...]:
    """The library's words are about its candidates, so those give way."""
    stale = ("suggestion", "remark", "incomplete")
    findings = [it for it in report.findings if it.kind not in stale]
    findings += (
        Finding("suggestion", "Add:", title=f"Suggestion {number}", elements=cure)
        for number, cure in enumerate(cures, 1)
    )
    if not cures:
        findings.append(Finding("remark", "No suggestion was found."))
    if stop:
        findings.append(Finding("incomplete", f"Cut short: {stop}.", "warning"))
    return tuple(findings)


def _revealing_the_start(game: Game) -> Game | None:
    """A like game for initial assumptions, where generated variables hide the start."""
    if game.qinit == r"\A \A":
        return replace(game, offers_copies=True)
    return replace(game, qinit=r"\A \E") if game.qinit == r"\E \A" else None


def _is_initial(cure: Cure) -> bool:
    return all(formula.part == "env_init" for formula in cure)
