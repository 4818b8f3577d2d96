//! `ask` and `simulate`, on specifications whose runs are known by hand.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::*;

const OVEN: &str =
    "spec Oven env boolean start; env boolean ajar; sys boolean heat; sys boolean lamp;
asm calm: G start -> next(!start);
asm shut: GF !ajar;
gar cold: !heat;
gar safe: alw ajar -> !heat;
gar begin: G start & next(!ajar) -> next(heat);
gar rest: GF !heat;
gar lit: G next(lamp) <-> PREV(heat);
define idle := !heat & !start;
counter bakes(0..2) { bakes = 0; inc: heat; overflow: keep; }
monitor boolean loose { !loose; }
pattern answers(p, q) { var boolean done; done; G next(done) <-> (q | done & !p); GF done; }";

fn ask(claim: &str, options: &str, text: &str) -> Run {
    Run::of(start(
        command("ask -").arg(claim).args(options.split_whitespace()),
        text,
    ))
}

#[test]
fn a_claim_is_answered_by_a_reason_or_a_shortest_run() {
    ask("G !(ajar & heat)", "", OVEN)
        .exits(0)
        .prints("The claim holds.\n\nBecause (1 guarantee):\n  line 5  gar safe");
    ask("can start & next(start)", "", OVEN)
        .exits(1)
        .prints("The claim fails.\n\nBecause (1 assumption):\n  line 2  asm calm");
    ask("can lamp & ONCE(heat)", "", OVEN)
        .exits(0)
        .prints("gets there in step 3.");
    ask("GF heat", "", OVEN)
        .exits(1)
        .prints("forever, and so breaks the claim.");
    ask("G heat | !heat", "", OVEN)
        .exits(0)
        .prints("whatever the statements say");
    let report = ask("alw idle;", "--json --verify", OVEN).exits(1).json();
    assert_eq!(report["claim"], json!({"text": "alw idle", "holds": false}));
    assert_eq!(report["plays"][0]["defines"], json!([{"idle": false}]));
    assert_eq!(report["verified"], true);
    ask("G !(ajar & heat)", "--without safe", OVEN).exits(1);
}

#[test]
fn a_claim_may_have_variables_of_its_own() {
    ask("G PREV(heat) -> ONCE(heat)", "--verify", OVEN)
        .exits(0)
        .prints("whatever");
    ask("can bakes = 2", "", OVEN)
        .exits(0)
        .prints("bakes")
        .prints("in step 3.");
    ask("answers(heat, !heat)", "", OVEN)
        .exits(0)
        .prints("gar rest");
    ask("answers(start, heat)", "", OVEN)
        .exits(1)
        .prints("forever");
    ask("trig [true]*[ajar] |=> [true]*[!ajar]", "", OVEN)
        .exits(0)
        .prints("asm shut");
}

#[test]
fn a_reason_may_take_the_game() {
    let text = "spec A env boolean e; sys boolean risk;\ngar G risk -> next(e);\ngar GF true;";
    let report = ask("G !risk", "--json", text).exits(0).json();
    assert_eq!(report["because"], json!([1]));
    assert_eq!(report["given_assumptions"], true);
}

#[test]
fn a_bad_claim_is_refused_with_its_cause() {
    let claims = [
        ("G haet", "claim: unknown name `haet`"),
        ("heat; gar lamp", "one statement"),
        ("heat; env boolean more", "one statement"),
        ("", "claim: "),
        ("can regexp([heat][lamp])", "`can` takes a condition"),
    ];
    for (claim, cause) in claims {
        ask(claim, "", OVEN).refuses(cause);
    }
    let undetermined = ask("G !loose", "", OVEN).exits(2);
    assert!(undetermined.stderr.contains("not determined"));
    ask("G typo", "", REPAIRED).refuses("claim: unknown name `typo`");
}

#[test]
fn without_a_correct_run_nothing_holds() {
    let void = "spec A env boolean a; asm GF false;";
    for (text, why) in [
        (CROSSING, "so it has no correct run"),
        (void, "It has no correct run"),
    ] {
        ask("true", "", text).exits(1).prints(why);
        run_on("simulate -", text).exits(1).prints(why);
    }
}

#[test]
fn a_controller_answers_the_given_inputs() {
    let moves = "--moves start=true,ajar=false;ajar=false;start=false,ajar=false";
    let report = run_on(&format!("simulate - --json --steps 5 {moves}"), OVEN)
        .exits(0)
        .json();
    let steps = report["plays"][0]["steps"].as_array().unwrap();
    let heat = Vec::from_iter(steps.iter().map(|it| &it["heat"]));
    assert_eq!(heat[..3], [false, true, false]);
    assert_eq!(heat.len(), 5);
    run_on("simulate - --moves start=true;start=true", OVEN)
        .exits(1)
        .prints("The inputs given for step 1 are ruled out by line 2.");
    run_on("simulate - --moves heat=true", OVEN).refuses("`heat` is no input");
    run_on("simulate - --steps 0", OVEN).refuses("at least 1");
    run_on("explain -", OVEN).prints("`simulate` shows");
}

#[test]
fn drawn_inputs_follow_the_seed_and_keep_meeting_the_justices() {
    let text = "spec A env Int(0..999) n; sys Int(0..3) kept; asm GF n = 7; gar kept = 2;";
    let steps = |seed: u8| {
        let mut report = run_on(&format!("simulate - --json --seed {seed}"), text).json();
        report["plays"][0]["steps"]
            .take()
            .as_array()
            .unwrap()
            .clone()
    };
    let drawn = steps(1);
    assert!(drawn == steps(1) && drawn != steps(2) && drawn.len() == 20);
    assert!(drawn.windows(4).all(|it| it.iter().any(|it| it["n"] == 7)));
    assert!(drawn.iter().all(|it| it["kept"] == 2));
}

#[test]
fn the_controller_breaks_no_assumption_if_it_can_win_without() {
    let text = "spec A env boolean a; env boolean b; sys boolean jam; sys Int(0..5) n;
        asm G !(a & b); asm G !jam; gar n = 0; gar G next(n) <= n + 1; gar GF n = 5;";
    let report = run_on("simulate - --json", text).exits(0).json();
    assert_eq!(report["plays"][0]["steps"][19]["n"], 5);
    run_on("simulate - --moves a=true,b=true", text)
        .exits(1)
        .prints("for step 0 are ruled out");
}

#[test]
fn the_user_can_be_the_environment() {
    let file = tempfile::NamedTempFile::with_suffix(".spectra").unwrap();
    std::fs::write(&file, OVEN).unwrap();
    let typed = "start=true\nstart=true\nstart=false\nback\nend\n";
    Run::of(start(command("simulate --play").arg(file.path()), typed))
        .exits(0)
        .prints("You are the environment.")
        .prints("step 1> The inputs given for step 1 are ruled out by line 2.")
        .prints("step 2> ")
        .prints("one controller for 20 steps");
}

#[test]
fn check_guards_the_expectations_in_comments() {
    let with = |comments: &str| format!("{OVEN}\r\n{comments}");
    let kept = "// @expect G !(ajar & heat); why\n-- @expect can heat\n// @expected /* */\n/* // @expect false; */";
    assert_eq!(
        run_on("check - --json", with(kept)).exits(0).json()["passes"],
        true
    );

    let failing = &with("// @expect G !heat;\n//@expect can heat & ajar;\n// @expect haet;");
    let report = run_on("check - --json", failing).exits(1).json();
    assert_eq!(
        (&report["verdict"], &report["passes"]),
        (&json!("realizable"), &json!(false))
    );
    let [broken, impossible, unread] = &report["warnings"].as_array().unwrap()[..] else {
        panic!("{report}");
    };
    assert_eq!(broken["kind"], "failed-expectation");
    assert_eq!(broken["span"]["start"], json!({"line": 13, "column": 4}));
    assert_eq!(broken["play"]["steps"][1]["heat"], true);
    assert_eq!(impossible["because"], json!([4]));
    assert!(
        unread["message"]
            .as_str()
            .unwrap()
            .contains("unknown name `haet`")
    );

    assert!(
        run_on("check -", failing)
            .stderr
            .contains("breaks the claim in step 1.")
    );
    run_on("check - --allow warnings", failing)
        .exits(1)
        .prints("breaks the claim in step 1.");
    run_on("check - --allow failed-expectation", failing).exits(0);
    run_on("check - --without safe", with(kept)).exits(1);
    run_on(
        "check -",
        "spec A env boolean a; asm GF false; // @expect true;",
    )
    .exits(1);
}

#[test]
fn no_fix_makes_an_expectation_fail() {
    let text = "spec A env boolean a; sys boolean b;\ngar G a -> b;\ngar G a -> !b;\n";
    let edited_lines = |expectation: &str| {
        let report = run_on("fix - --json", format!("{text}{expectation}")).json();
        let edits = report["fixes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| &it["edits"][0]);
        BTreeSet::from_iter(edits.map(|it| it["start"]["line"].as_u64().unwrap()))
    };
    assert!(edited_lines("").is_superset(&[2, 3].into()));
    assert_eq!(
        edited_lines("// @expect can a & b;\n// @expect G a -> b;"),
        [3].into()
    );
}
