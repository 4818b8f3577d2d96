//! Plays in which the system tries, and their tables.

use serde_json::{Value, json};

use crate::support::*;

fn play(source: &str) -> Value {
    let report = run_on("explain - --json --verify", source).exits(0).json();
    assert_eq!(report["verified"], true);
    report["plays"][0].clone()
}

fn column(play: &Value, name: &str) -> Value {
    play["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it[name].clone())
        .collect()
}

const CORRIDOR: &str = "spec A env boolean shut; sys Int(0..5) x;
gar x = 0;
gar G next(x) <= x + 1 & next(x) >= x - 1;
gar alw x = 4 -> !shut;
gar GF x = 5;
gar GF x = 0;";

#[test]
fn the_system_walks_up_to_what_blocks_it_and_is_blocked_no_sooner() {
    let play = play(CORRIDOR);
    assert_eq!(column(&play, "x"), json!([0, 1, 2, 3, 3]));
    assert_eq!(
        column(&play, "shut"),
        json!([false, false, false, false, true])
    );
    assert_eq!(play["decisive"], json!({"step": 4, "inputs": ["shut"]}));
    run_on("explain -", CORRIDOR)
        .prints("> 4  true   | 3  <- decisive\n")
        .prints("with shut = true in step 4");
}

#[test]
fn it_reaches_the_goals_that_it_can() {
    let source = "spec A env boolean wet; sys {HOME, YARD, SHED} at;
        gar at = HOME; gar G at = YARD -> next(at) != HOME; gar G at = HOME -> next(at) != SHED;
        gar alw at = SHED -> !wet;\ngar GF at = HOME;\ngar GF at = YARD;";
    assert_eq!(column(&play(source), "at"), json!(["HOME", "YARD", "YARD"]));
    run_on("explain -", source).prints("YARD  <- meets line 5\n");
}

#[test]
fn it_heads_for_a_target_and_does_not_wait_for_it_to_come() {
    let play = play(
        "spec A env Int(0..5) target; sys Int(0..5) x;
        gar x = 0;
        gar G next(x) <= x + 1 & next(x) >= x - 1;
        gar GF x = target;",
    );
    assert_eq!(column(&play, "x"), json!([0, 1, 2, 1]));
    assert_eq!(column(&play, "target"), json!([0, 2, 3, 0]));
}

#[test]
fn it_keeps_the_other_guarantees_and_says_where_it_does_not() {
    let source = "spec A env boolean a; sys Int(0..3) x; sys boolean lamp;
        gar alw x = 3 -> a; gar GF x = 3; gar x = 1; gar alw lamp;";
    let kept = play(source);
    assert_eq!(
        [&kept["steps"][0]["x"], &kept["steps"][0]["lamp"]],
        [&json!(1), &json!(true)]
    );
    assert_eq!(kept.get("abandoned"), None);
    // The core's own way leads through what line 2 forbids.
    run_on(
        "explain - --ids 1,2,4,5",
        CORRIDOR.replace("\ngar alw x = 4", "\ngar G x != 2; gar alw x = 4"),
    )
    .prints("2  false  | 2  <- gives up line 4");
}

#[test]
fn a_guarantee_outside_the_core_does_not_hide_the_deciding_input() {
    let play = play("spec A env boolean a; sys boolean b; gar G !b; gar GF b & a;");
    assert_eq!(play["decisive"], json!({"step": 0, "inputs": ["a"]}));
}

#[test]
fn another_way_is_shown_with_the_input_that_blocks_it() {
    let play = play(
        "spec A env boolean north; env boolean south; sys {START, N1, N2, S1, S2, S3, GOAL} at;
        gar at = START;
        gar G (at = START -> (next(at) in {START, N1, S1})) & (at = N1 -> (next(at) in {N1, N2}))
            & (at = S1 -> (next(at) in {S1, S2})) & (at = S2 -> (next(at) in {S2, S3}));
        gar alw (at = N2 -> !north) & (at = S3 -> !south);
        gar GF at = GOAL;",
    );
    assert_eq!(play["decisive"]["inputs"], json!(["north"]));
    assert_eq!(
        play["alternatives"][0]["decisive"]["inputs"],
        json!(["south"])
    );
    assert_eq!(
        column(&play["alternatives"][0], "at"),
        json!(["START", "S1", "S2", "S2"])
    );
}

#[test]
fn a_risk_that_the_system_shuns_is_played_out() {
    let source = "spec A env boolean train; sys boolean on_track;
        gar !on_track; gar G on_track -> !next(train); gar GF on_track;";
    let play = play(source);
    assert_eq!(play["decisive"]["inputs"], json!(["train"]));
    assert_eq!(
        column(&play["alternatives"][0], "on_track"),
        json!([false, true, null])
    );
    run_on("explain -", source)
        .prints("<- holds back")
        .prints("Another way to try");
}

#[test]
fn a_goal_that_is_itself_a_dead_end_is_played_out() {
    let source = "spec A env Int(0..2) parcel; sys Int(0..2) x; sys boolean lamp;
        gar GF x = parcel;
        gar G x = parcel -> next(lamp);
        gar G x = 2 -> !next(lamp);";
    let other = &play(source)["alternatives"][0];
    assert_eq!(column(other, "x"), json!([2, null]));
    assert_eq!(other["stuck"].as_array().unwrap().len(), 2);
}

#[test]
fn to_break_a_rule_outright_is_no_way_to_try() {
    let play = play("spec A env boolean a; sys boolean b; gar G b -> a; gar GF b;");
    assert_eq!(column(&play, "b"), json!([false]));
    assert_eq!(play["alternatives"], Value::Null);
}

#[test]
fn each_dead_end_is_shown() {
    let play = play(
        "spec A env boolean ask; sys boolean ready; gar G ready -> next(ask); gar G !ready -> !next(ask);",
    );
    assert_ne!(play["stuck"], play["alternatives"][0]["stuck"]);
    assert!(play["alternatives"][0]["stuck"].is_array());
}

#[test]
fn a_table_has_no_two_rows_or_headings_alike_and_only_the_cells_that_matter() {
    let ticking = "spec A env Int(0..4) t; env boolean a; sys boolean b;
        asm G next(t) = (t + 1) % 5; gar G b -> a; gar GF b;";
    run_on("explain -", ticking).prints("  > 0-4  false  | false  <- decisive\nWhile");
    let cells = play(
        "spec A env boolean[9] in_use; sys boolean[9] clean;
        pattern soon(t, r) { var boolean ok; ok; G next(ok) <-> (r | (ok & !t)); GF ok; }
        gar G !clean[6]; gar each{Int(0..8) i}: soon(in_use[i], clean[i]);",
    );
    assert_eq!(
        cells["shown"].as_array().unwrap()[..2],
        ["in_use[6]", "clean[6]"]
    );
    let labels = Vec::from_iter(cells["labels"].as_object().unwrap().values());
    assert_eq!(labels, ["ok (line 3) for i = 6"]);
}

#[test]
fn the_defines_that_the_core_reads_have_columns() {
    let source = "spec A env Int(0..3) y; sys Int(0..3) x;\r\ndefine gap := x - y;\r\n near :=\r\n gap < 2; unused := x = 1;
        asm alw y = 3; gar x = 0; gar G next(x) = x; gar GF near & gap = 0 & y = 3;";
    assert_eq!(play(source)["defines"], json!([{"gap": -3, "near": true}]));
    run_on("explain -", source)
        .prints("| gap  near\n")
        .prints("near := gap < 2;");
}

#[test]
fn a_missed_deadline_ends_the_table() {
    let source = "spec A env boolean ring; sys boolean open;
        gar trig [true]*[ring] |=> [!open]{9};
        gar trig [true]*[ring] |=> [!open]{0,2}[open];";
    assert_eq!(play(source)["missed"], 3);
    run_on("explain -", source).prints("<- misses line 3\nWhile the system keeps line 2,");
}

#[test]
fn the_environment_is_not_blamed_for_what_no_input_can_change() {
    for (source, words) in [
        (
            "spec A env boolean a; sys boolean b; gar G !b; gar GF b | a & !a;",
            "no inputs let it meet",
        ),
        (
            "spec A env boolean a; sys boolean b;\nasm calm: alw !a;\ngar GF a & b;",
            "in the way: line 2 (`calm`).",
        ),
        (
            "spec A env Int(0..1) n; define TOP := 2; gar GF n = TOP;",
            "again. `n = TOP` is always false",
        ),
        (
            "spec A env boolean a; counter c(0..2) { c = 0; inc: true; } gar G c < 3 | a;",
            "No inputs avoid a dead end.",
        ),
    ] {
        assert_eq!(play(source).get("decisive"), None, "{source}");
        run_on("explain -", source).prints(words);
    }
}

#[test]
fn a_vacuous_win_is_played_out() {
    let starved = "spec A env boolean hot; sys boolean heat;
        asm !hot; asm G !heat -> !next(hot);
        asm GF hot;
        gar alw !heat;
        gar GF hot;";
    let report = run_on("explain - --json", starved).exits(0).json();
    let (play, line) = (&report["plays"][0], |id: &Value| {
        report["elements"][id.to_string()]["line"].clone()
    });
    assert_eq!(
        [
            &report["verdict"],
            &line(&play["breaks"]),
            &line(&play["guarantees"][0])
        ],
        [&json!("realizable"), &json!(3), &json!(4)]
    );
    assert_eq!(
        (column(play, "hot"), &play["loop_start"]),
        (json!([false]), &json!(0))
    );

    let cornered = "spec A env Int(0..2) level; sys boolean fill;
        asm level = 0;
        asm G fill -> next(level) = level + 1;
        gar GF level = 1;";
    for command in ["explain -", "explain - --no-shortcuts"] {
        run_on(command, cornered)
            .prints("2  2      | true\nStep 2 leaves the environment no input that meets line 3.");
    }
    run_on("explain -", "spec A env boolean a;\nasm a & !a;\ngar GF a;")
        .prints("No first input meets line 2.");
}
