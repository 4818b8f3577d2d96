"""Each analysis gives its typed result."""

import dataclasses
import pickle
from collections.abc import Iterable
from pathlib import Path

import pytest

import spectra_cores
from spectra_cores import Builder, Element, Failure, Module, RequestError


def lines(elements: Iterable[Element]) -> list[int | None]:
    return [element.location.line for element in elements]


def test_cores(crossing: Module) -> None:
    assert crossing.check().verdict == "unrealizable"
    (core,) = crossing.core(verify=True).cores
    assert (lines(core), core.failure) == ([15, 20], Failure("justice"))
    report = crossing.all_cores(algorithm="punch")
    assert list(map(lines, report.cores)) == [[15, 20], [16, 17, 20], [18, 19, 20]]
    assert (
        lines(report.intersection)
        == lines(crossing.intersection().intersection)
        == [20]
    )
    assert crossing.smallest().lower_bound == 2
    assert crossing.variables().variables == ("gate",)


def test_repairs(crossing: Module) -> None:
    repairs = crossing.repairs().repairs
    assert (lines(repairs[0]), len(repairs)) == ([20], 5)
    assert set(crossing.iter_repairs()) == set(repairs)
    report = crossing.max_realizable()
    assert report.dropped in repairs
    assert len(report.realizable) + len(report.dropped) == 8


def test_assumptions(examples: Path) -> None:
    module = spectra_cores.read(examples / "crossing-repaired.spectra")
    (core,) = module.assumptions().cores
    assert {element.kind for element in core} == {"assumption"}
    assert core.failure is None
    assert core in module.all_assumptions().cores


def test_a_claim_is_given_as_elements_or_ids(crossing: Module) -> None:
    (core,) = crossing.core().cores
    assert crossing.verify(core).is_core
    (bell,) = (it for it in crossing.elements.values() if it.location.line == 18)
    report = crossing.verify([*core, bell.id])
    assert (report.is_core, report.why_not) == (False, "not-minimal")
    assert report.unneeded == bell
    assert crossing.verify([]).why_not == "realizable"


def test_a_play_follows_moves(crossing: Module) -> None:
    (play,) = crossing.explain().plays
    assert play.shown == ("train", "gate")
    assert play.steps[play.loop_start]["train"] == "INSIDE"
    assert play.starved.location.line == 20
    (play,) = crossing.explain(moves=[{}, {}, {"gate": "OPEN"}]).plays
    assert lines(play.stuck) == [15]


def test_a_suggestion_cures_when_pasted(crossing: Module, examples: Path) -> None:
    source = (examples / "crossing.spectra").read_text()
    suggestions = list(crossing.iter_suggestions(max_cores=2))
    assert suggestions
    for suggestion in [*suggestions, *crossing.suggest().suggestions]:
        pasted = source + "".join(assumption.text for assumption in suggestion)
        report = spectra_cores.parse(pasted).check()
        assert (report.verdict, report.warnings) == ("realizable", ())


def test_a_built_module_takes_a_suggestion() -> None:
    builder = Builder("Heater")
    builder.variable("env", 'it is "cold"')
    builder.variable("sys", "power", range(4))
    builder.variable("sys", "mode", ["eco", "full blast"])
    cold = spectra_cores.quote_variable('it is "cold"')
    builder.guarantee(initial=f"mode != {spectra_cores.quote_value('full blast')}")
    heats = builder.guarantee(safety=f"{cold} -> next(power) = 3")
    rests = builder.guarantee(justice="power < 3")
    module = Module.from_json(builder.build().to_json())
    assert [element.id for element in module.core().cores[0]] == [heats, rests]
    for assumption in module.suggest().suggestions[0]:
        builder.element("assumption", assumption.constraints)
    assert builder.build().check().verdict == "realizable"


def test_a_hollow_win_names_its_assumptions() -> None:
    text = "spec A env boolean a;\nasm GF a;\nasm G !next(a);\ngar GF false;"
    report = spectra_cores.parse(text).check()
    (notice,) = report.warnings
    assert (notice.kind, lines(notice.elements)) == (
        "unsatisfiable-assumptions",
        [2, 3],
    )
    assert str(report).startswith("A is realizable, but only because")


def test_results_are_values(crossing: Module) -> None:
    report = crossing.explain()
    assert {report} == {pickle.loads(pickle.dumps(report))}
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.verdict = "realizable"
    with pytest.raises(TypeError):
        report.plays[0].steps[0]["gate"] = "CLOSED"


def test_a_limit_is_no_error(crossing: Module) -> None:
    search = crossing.iter_cores(max_cores=2)
    assert len(list(search)) == 2
    assert (search.report.complete, search.report.stopped_by) == (False, "max-cores")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"engine": "steam"}, "steam"),
        ({"colour": 1}, "colour"),
        ({"threads": 0}, "at least 1"),
        ({"timeout_seconds": float("nan")}, "unfit"),
        ({"moves": [{"train": "AWAY"}]}, "train"),
        ({"core": [999]}, "999"),
    ],
)
def test_a_bad_request_says_why(
    crossing: Module, options: dict[str, object], cause: str
) -> None:
    with pytest.raises(RequestError, match=cause):
        crossing.explain(**options)


def test_a_yes_or_no_report_is_true_only_for_yes() -> None:
    header = "spec Pump env boolean dry; sys boolean on; gar wet: GF on;"
    sound = spectra_cores.parse(header)
    conflict = spectra_cores.parse(header + "gar safe: G dry -> !on;")
    assert sound.check() and sound.check().realizable is True
    assert not conflict.check() and conflict.check().realizable is False
    assert conflict.verify(["safe", "wet"]) and not conflict.verify(["safe"])
    assert conflict.core() and sound.core() and conflict.core().realizable is None
    with pytest.raises(spectra_cores.SpectraCoresError, match="neither true nor false"):
        bool(sound.check(timeout_seconds=0))


def test_guarantees_can_be_given_by_name() -> None:
    module = spectra_cores.parse(
        "spec Pump env boolean dry; sys boolean on;\n"
        "gar wet: GF on;\ngar safe: G dry -> !on;\ngar G true;"
    )
    expected = module.explain([1, 2]).plays
    for names in (["wet", "safe"], "wet,safe", ["wet", 2], ["2-3"]):
        assert module.explain(names).plays == expected != ()
    with pytest.raises(spectra_cores.RequestError, match="did you mean `safe`"):
        module.explain(["save"])
    with pytest.raises(spectra_cores.RequestError, match="is no element"):
        module.explain([1.5])
