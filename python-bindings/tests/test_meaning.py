"""What a host says and learns as data: marks, names, unsaved text, the analyses."""

import json
from pathlib import Path

import pytest
from tulip.spec import GRSpec

import spectra_cores
from spectra_cores import Builder, Constraint, ModuleError, RequestError
from spectra_cores.tulip import FormulaError, Specification


@pytest.mark.parametrize("generated", [False, True])
def test_a_play_shows_what_was_declared_and_names_elements(generated: bool) -> None:
    builder = Builder()
    builder.variable("env", "coin")
    builder.variable("aux", "seen", generated=generated)
    rules = [Constraint("sys", "justice", "coin"), Constraint("sys", "safety", "seen")]
    builder.element("guarantee", rules, name="luck")
    (play,) = builder.build().explain().plays
    assert ("seen" in play.shown) != generated
    assert "so luck never holds" in play.sentence


@pytest.mark.parametrize("generated", [False, True])
def test_no_suggestion_reads_a_generated_input(generated: bool) -> None:
    builder = Builder()
    builder.variable("env", "coin", generated=generated)
    builder.guarantee(justice="coin")
    assert bool(builder.build().suggest().suggestions) != generated


def test_a_refusal_has_its_reason_apart() -> None:
    builder = Builder()
    builder.guarantee(safety="typo")
    with pytest.raises(ModuleError) as raised:
        builder.build()
    assert raised.value.reason == "unknown name `typo`"
    with pytest.raises(FormulaError) as refused:
        Specification(GRSpec(sys_vars={"n": (0, 3)}, sys_safety=["3 / n = 1"]))
    assert "constraints[" not in refused.value.cause
    assert "at character" not in refused.value.cause


def test_unsaved_text_replaces_an_import(tmp_path: Path) -> None:
    main, lent = tmp_path / "main.spectra", tmp_path / "lent.spectra"
    main.write_text('import "lent.spectra" spec A sys boolean a; gar G fine(a);')
    lent.write_text("spec B predicate fine(boolean x): x;")
    assert spectra_cores.read(main).check().verdict == "realizable"
    edited = {lent: "spec B predicate fine(boolean x): x & !x;"}
    assert spectra_cores.read(main, edited).check().verdict == "unrealizable"


@pytest.mark.parametrize("name", spectra_cores.ANALYSES)
def test_every_analysis_runs_by_its_name(name: str) -> None:
    module = spectra_cores.parse("spec A env boolean a; gar GF a;")
    try:
        report = module.analyze(name)
    except RequestError:
        needed = {"claim": "GF a"} if name == "ask" else {"ids": [1]}
        report = module.analyze(name, **needed)
    assert json.loads(report.json)["analysis"] == report.analysis == name


def test_claims_and_simulations_are_about_the_correct_runs() -> None:
    module = spectra_cores.parse("spec A env boolean a; sys boolean b; gar alw a = b;")
    kept = module.ask("G a -> b")
    assert kept
    assert kept.because == (module.elements[1],)
    broken = module.ask([Constraint("sys", "safety", "!b")])
    assert not broken
    assert broken.claim == spectra_cores.Claim("G !b", holds=False)
    assert broken.plays[0].steps == ({"a": True, "b": True},)
    (run,) = module.simulate([{"a": True}, {"a": False}], seed=1, steps=2).plays
    assert [step["b"] for step in run.steps] == [True, False]


def test_a_failed_expectation_comes_with_its_run() -> None:
    report = spectra_cores.parse("spec A sys boolean b; // @expect G !b;").check()
    (warning,) = report.warnings
    assert not report
    assert warning.kind == "failed-expectation"
    assert warning.play is not None
    assert warning.play.steps == ({"b": True},)


@pytest.mark.parametrize("qinit", [r"\A \E", r"\E \A"])
def test_a_sentence_counts_the_steps_of_the_game(qinit: str) -> None:
    def play(**parts: list[str]) -> spectra_cores.Play[object]:
        variables = {"env_vars": {"a": "boolean"}, "sys_vars": {"b": "boolean"}}
        spec = GRSpec(**variables, **parts, qinit=qinit, moore=False)
        return Specification(spec).explain().plays[0]

    stuck = play(sys_safety=["X a"])
    assert stuck.sentence.endswith(" in step 1, no output meets sys_safety[0].")
    assert stuck.decisive == spectra_cores.Decisive(1, ("a",))
    assert play(sys_init=["b & !b"]).sentence.startswith("No first step meets sys_init")
    loop = play(sys_prog=["a"])
    assert f"repeat step {loop.loop_start} forever, so sys_prog[0]" in loop.sentence
