"""Fixes, lints and parts arrive as spans and text."""

import pickle

from spectra_cores import Edit, Fix, Position, Span, parse

HEADER = "spec Pump env boolean dry; sys boolean[2] on;\n"
STARVED = HEADER + "gar G dry -> !on[0]; /* \N{DROPLET} */ gar GF on[0];\n"


def columns(start: int, end: int) -> Span:
    return Span(Position(2, start), Position(2, end))


def fixed(text: str, fix: Fix) -> str:
    lines = text.splitlines(keepends=True)

    def offset(at: Position) -> int:
        return sum(map(len, lines[: at.line - 1])) + at.column - 1

    for edit in reversed(fix.edits):
        start, end = offset(edit.span.start), offset(edit.span.end)
        text = text[:start] + edit.text + text[end:]
    return text


def test_each_fix_streams_and_makes_the_text_realizable() -> None:
    search = parse(STARVED).iter_fixes()
    fixes = tuple(search)
    assert fixes
    assert search.report.fixes == fixes == pickle.loads(pickle.dumps(fixes))
    assert f"Fix 1: {fixes[0].title}" in str(search.report)
    for fix in fixes:
        assert parse(fixed(STARVED, fix)).check().verdict == "realizable"


def test_an_earlier_version_offers_the_way_back() -> None:
    earlier = STARVED.replace("GF on[0]", "GF on[0] <-> !dry")
    fixes = parse(STARVED).fix(since=earlier).fixes
    assert [fixed(STARVED, it) for it in fixes if it.kind == "revert"] == [earlier]


def test_a_lint_is_no_vacuous_win() -> None:
    report = parse(HEADER + "gar on[0] = TRUE; gar G on[1] <-> dry;").check()
    (lint,) = report.warnings
    assert (lint.kind, lint.span) == ("not-spectra", columns(13, 17))
    assert lint.fixes[0].edits == (Edit(columns(13, 17), "true"),)
    assert not lint.is_vacuous
    assert str(report).splitlines()[0].endswith(" is realizable.")


def test_a_core_names_the_instance_that_matters() -> None:
    module = parse(HEADER + "gar G forall i in Int(0..1). on[i]; gar GF !on[1];")
    part = module.core().cores[0].parts[0]
    assert part.element == module.elements[1]
    assert (part.span, part.bindings) == (columns(30, 35), (("i", 1),))


def test_what_spectra_misreads_does_not_pass_until_it_is_reworded() -> None:
    text = "spec Least env Int(0..3)[2] a; sys Int(0..3) y;\ngar alw y = a.min;"
    report = parse(text).check()
    assert (report.realizable, report.passes, bool(report)) == (True, False, False)
    assert str(report).startswith(
        "Least is realizable as written, but on line 2 Spectra takes `a.min`"
    )
    assert [it.severity for it in report.findings] == ["error", "error"]
    (notice,) = report.warnings
    assert (notice.kind, notice.span) == ("spectra-differs", columns(13, 18))
    reworded = parse(fixed(text, notice.fixes[0])).check()
    assert reworded.passes
    assert reworded
