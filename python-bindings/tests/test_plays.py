"""What a play says beside its steps, and the play of a vacuous win."""

from spectra_cores import parse


def test_a_play_names_the_deciding_input_and_the_defines() -> None:
    module = parse("""spec A env boolean jam; sys boolean go;
        define free := !jam; gar G go -> free; gar GF go;""")
    (play,) = module.explain().plays
    assert play.decisive and play.decisive.inputs == ("jam",)
    assert len(play.defines) == len(play.notes) == len(play.steps)
    assert play.defines[play.decisive.step] == {"free": False}
    assert play.breaks is None


def test_a_vacuous_win_has_a_play_and_no_core() -> None:
    module = parse("""spec A env boolean done; sys boolean go;
        asm G !go -> next(!done); asm GF done; gar G !go;""")
    report = module.explain()
    (play,) = report.plays
    assert not report.cores
    assert play.breaks and play.breaks.kind == "assumption"
    assert play.guarantees == (module.elements[3],)
    assert play.sentence in str(report)


def test_a_play_without_steps_is_its_sentence() -> None:
    (play,) = parse("spec A env boolean a; asm a & !a; gar GF a;").explain().plays
    assert (play.steps, str(play)) == ((), play.sentence)


def test_a_long_count_is_folded_and_the_notes_follow_the_table() -> None:
    module = parse("spec A sys Int(0..30) n; gar n = 0; gar G next(n) = n + 1;")
    (play,) = module.explain().plays
    assert str(play).splitlines()[:-1] == [
        "step  n",
        "0     0",
        "1     1",
        "2-29  ...",
        "30    30",
        "31    ?",
        "Steps 2-29: n rises by 1 in each step.",
        "Step 31: n would pass 30.",
    ]
