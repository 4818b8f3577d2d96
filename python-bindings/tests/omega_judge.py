"""Holds answers against TuLiP's own solver."""

from collections.abc import Iterable

from tulip import synth
from tulip.spec import GRSpec

from spectra_cores import Play
from spectra_cores.tulip import Formula, Specification

GUARANTEES = ("sys_init", "sys_safety", "sys_prog")


def keeping(spec: GRSpec, guarantees: Iterable[Formula]) -> GRSpec:
    part_of_it = spec.copy()
    for part in GUARANTEES:
        setattr(part_of_it, part, [it.text for it in guarantees if it.part == part])
    return part_of_it


def assert_is_core(spec: GRSpec, core: tuple[Formula, ...]) -> None:
    assert all(getattr(spec, it.part)[it.index] == it.text for it in core)
    assert not synth.is_realizable(keeping(spec, core))
    for dropped in core:
        assert synth.is_realizable(keeping(spec, [it for it in core if it != dropped]))


def assert_cures(spec: GRSpec, suggestion: tuple[Formula, ...]) -> None:
    cured = spec.copy()
    for formula in suggestion:
        getattr(cured, formula.part).append(formula.text)
        assert getattr(cured, formula.part)[formula.index] == formula.text
    assert synth.is_realizable(cured)
    cured.sys_prog.append("False")
    assert not synth.is_realizable(cured), "the system can break the assumptions"


def assert_is_play(
    spec: GRSpec, core: tuple[Formula, ...], play: Play[Formula]
) -> None:
    """Evaluates the formulas on the steps, with omega's diagrams."""
    automaton = synth.omega_int._grspec_to_automaton(spec)
    domains = spec.env_vars | spec.sys_vars

    def holds(text: str, now: int, after: int | None = None) -> bool:
        values = {}
        for step, prime in ((now, ""), (after, "'")):
            for name, value in ({} if step is None else play.steps[step]).items():
                is_name = isinstance(value, str)
                values[name + prime] = domains[name].index(value) if is_name else value
        meaning = automaton.add_expr(spec._bool_int[text])
        return automaton.let(values, meaning) != automaton.false

    last = len(play.steps) - 1
    moves = [(step, step + 1) for step in range(last)]
    if play.loop_start is not None:
        moves.append((last, play.loop_start))
        loop = range(play.loop_start, last + 1)
        assert not any(holds(play.starved.text, step) for step in loop)
        assert all(any(holds(text, step) for step in loop) for text in spec.env_prog)
    is_stuck = play.stuck is not None
    kept = moves[:-1] if is_stuck else moves
    assumed = kept if spec.plus_one else moves
    assert all(holds(text, *move) for text in spec.env_safety for move in assumed)
    safeties = [it.text for it in core if it.part == "sys_safety"]
    assert all(holds(text, *move) for text in safeties for move in kept)
    if last > 0 or not is_stuck:
        initial = [*spec.env_init, *(it.text for it in core if it.part == "sys_init")]
        assert all(holds(text, 0) for text in initial)


def assert_agrees(spec: GRSpec, ours: Specification | None = None) -> bool:
    """Judges the verdict, and the core and its play. Returns whether it is realizable."""
    report = (ours or Specification(spec)).explain()
    is_realizable = synth.is_realizable(spec)
    assert report.verdict == ("realizable" if is_realizable else "unrealizable")
    assert len(report.cores) == len(report.plays) == (not is_realizable)
    for core, play in zip(report.cores, report.plays, strict=True):
        assert_is_core(spec, core.elements)
        assert_is_play(spec, core.elements, play)
    return is_realizable
