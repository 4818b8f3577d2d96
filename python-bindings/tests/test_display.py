"""Tables in a terminal and a notebook."""

from xml.etree import ElementTree

from spectra_cores import Builder, Constraint, Module, quote_variable

MARKUP = "<script>$x$ & \x1b[2J</script>"
SHOWN = MARKUP.replace("\x1b", "\N{REPLACEMENT CHARACTER}")


def test_a_report_prints_as_tables(crossing: Module) -> None:
    assert str(crossing.explain()).splitlines()[:8] == [
        "Crossing is unrealizable.",
        "Core:",
        "line 15  gar G train = INSIDE -> gate = CLOSED;",
        "line 20  gar GF gate = OPEN;",
        "step      train   gate",
        "0         AWAY    OPEN",
        "1         NEAR    MOVING",
        "2 (loop)  INSIDE  CLOSED",
    ]


def test_the_users_text_stays_text() -> None:
    builder = Builder()
    builder.variable("env", MARKUP, [MARKUP, "other"])
    justice = Constraint("sys", "justice", f"{quote_variable(MARKUP)} = other")
    builder.element("guarantee", [justice], text=MARKUP, file=MARKUP, line=1)
    report = builder.build().explain()
    for shown, cells in ((report.cores[0], 2), (report.plays[0], 2), (report, 4)):
        page = ElementTree.fromstring(shown._repr_html_())
        assert page.find(".//script") is None
        assert "mathjax_ignore" in page.get("class")
        assert sum(SHOWN in cell.text for cell in page.iter("code")) == cells
        assert "\x1b" not in str(shown)


def test_many_cores_are_counted() -> None:
    builder = Builder()
    for _ in range(25):
        builder.guarantee(initial="false")
    assert "And 5 more." in str(builder.build().all_cores())
