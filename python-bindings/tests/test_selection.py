"""`only` and `without`, and what stands in the way of a suggestion."""

import pytest

from spectra_cores import RequestError, Selection, parse

PUMP = parse("""spec Pump env boolean dry; sys boolean on;
asm stuck: alw dry;
gar safe: G dry -> !on;
gar works: GF on;
""")
STUCK, SAFE, WORKS = PUMP.elements.values()


def test_names_and_lines_select_and_are_echoed() -> None:
    assert PUMP.check().selection is None
    report = PUMP.check(only=["safe", 4], without="safe")
    assert report.verdict == "realizable"
    assert report.selection == Selection(only=(SAFE, WORKS), without=(SAFE,))
    assert str(report).startswith("Only:\nline 3  gar safe")
    assert PUMP.verify(only=range(3, 5)).is_core
    assert PUMP.verify([SAFE]).selection == Selection(ids=(SAFE,))
    with pytest.raises(RequestError, match="did you mean `works`"):
        PUMP.core(without=["work"])


def test_the_assumptions_in_the_way_are_named() -> None:
    report = PUMP.suggest()
    assert report.obstacles == (STUCK,)
    assert "In the way:\nline 2" in str(report)
    assert PUMP.suggest(without="stuck").suggestions


def test_an_assumption_says_what_it_freezes() -> None:
    module = parse("spec A env Int(0..3) goal; gar G next(goal) = goal;")
    assert module.suggest().suggestions[0][0].freezes == ("goal",)
