//! `explain` and `suggest`.

use serde_json::json;

use crate::support::*;

const SOURCE: &str = include_str!("../../../../examples/crossing.spectra");

#[test]
fn a_core_points_to_its_play_which_ends_in_a_sentence() {
    run("core crossing.spectra").prints("`explain` shows how it fails, and `suggest`");
    run("explain crossing.spectra --verify")
        .exits(0)
        .prints("step  train   | gate\n     0  AWAY    | OPEN    <- meets line 20\n")
        .prints("> 2  INSIDE  | CLOSED  <- decisive\nWhile the system keeps line 15,")
        .prints("decides the game with train = INSIDE in step 2")
        .prints("line 20 never holds again.");
}

#[test]
fn moves_are_answered_or_forbidden() {
    run("explain crossing.spectra --moves ;;gate=OPEN")
        .prints("3  INSIDE  | ?\nStep 2 leaves no way to meet line 15.");
    let text = "spec A sys boolean a; sys boolean b;\ngar ini a;\ngar G a -> next(a);\ngar GF !a;";
    let report = run_on(r#"explain - --json --moves [{"a":false}]"#, text).json();
    let forbidden = &report["plays"][0]["forbidden"];
    assert_eq!(forbidden.as_array().map(Vec::len), Some(1), "{report}");
    assert_eq!(report["elements"][forbidden[0].to_string()]["line"], 2);
}

#[test]
fn bad_moves_are_refused_with_their_step() {
    for (moves, cause) in [
        ("gat=OPEN", "step 0: the module has no variable `gat`"),
        (
            ";gate=AJAR",
            "step 1: `gate` cannot be \"AJAR\"; it takes OPEN,",
        ),
        ("train=AWAY", "`train` is an input"),
        ("bell=3", "`bell` cannot be"),
        ("gate", "expected NAME=VALUE"),
        ("bell=true,bell=false", "`bell` is given twice"),
    ] {
        run(&format!("explain crossing.spectra --moves {moves}")).refuses(cause);
    }
}

#[test]
fn a_person_plays_step_by_step_and_may_slip() {
    let typed = "gate=CLOSED\nnonsense\n\ngate=OPEN\nback\nend\n";
    run_on("explain crossing.spectra --play", typed)
        .exits(0)
        .prints("step 1> expected NAME=VALUE")
        .prints("Step 2 leaves no way to meet line 15.\nstep 3> ")
        .prints("0  AWAY    | CLOSED  <- gives up line 13\n     1  NEAR    | CLOSED\n   > 2  INSIDE  | CLOSED  <-");
}

/// Each suggestion as the lines to paste.
pub fn suggestions(source: &str) -> Vec<String> {
    let report = run_on("suggest - --json --verify", source).exits(0).json();
    let lines = |suggestion: &serde_json::Value| {
        let assumptions = suggestion.as_array().unwrap().iter();
        assumptions.map(|it| it["text"].as_str().unwrap()).collect()
    };
    let suggestions = report["suggestions"].as_array().unwrap();
    assert!(!suggestions.is_empty());
    suggestions.iter().map(lines).collect()
}

#[test]
fn a_pasted_suggestion_cures_also_where_names_are_keywords() {
    let keywords = "spec A env {^G, ^next}[2] ^in; sys boolean ^out;
        gar G ^in[1] = ^G -> !^out; gar GF ^out;";
    for source in [SOURCE, keywords] {
        for lines in suggestions(source) {
            run_on("check -", format!("{source}\n{lines}")).prints(" is realizable.");
        }
    }
    assert_eq!(
        suggestions(SOURCE)[0],
        "asm GF train = AWAY | gate != CLOSED;"
    );
}

#[test]
fn a_define_makes_a_suggestion_shorter() {
    let source = "spec A env Int(0..7) x; env Int(0..7) y; sys boolean go;
        define blocked := x + y = 9 | x = 2 * y;
        gar G blocked -> !go; gar GF go;";
    assert_eq!(suggestions(source)[0], "asm GF !blocked | go;");
}

#[test]
fn the_case_that_the_assumptions_leave_out_is_suggested() {
    let source = "spec A env Int(0..7) level; sys {FILL, HOLD, DRAIN} valve;
        asm level = 0; asm G valve = HOLD -> next(level) = level;
        asm G valve = DRAIN & level != 0 -> next(level) = level - 1;
        gar GF level = 4; gar GF level = 0;";
    let missing = "asm G valve = FILL & level != 7 -> next(level) = level + 1;";
    let found = suggestions(source);
    assert!(found.iter().any(|it| it == missing), "{found:?}");
}

#[test]
fn a_name_that_spectra_cannot_write_is_quoted() {
    let rule = |kind, expr| json!([{"player": "sys", "type": kind, "expr": expr}]);
    let module = json!({
        "format": "gr1-module", "version": 1,
        "variables": [{"name": "door 1", "owner": "env", "type": "boolean"}],
        "elements": [{"id": 1, "kind": "guarantee", "constraints": rule("justice", "\"door 1\"")}],
    });
    assert_eq!(suggestions(&module.to_string())[0], "asm GF \"door 1\";");
}

#[test]
fn only_a_conflict_that_no_environment_mends_is_hopeless() {
    run_on("suggest -", "spec A sys boolean g;\ngar G g;\ngar GF !g;")
        .prints("No assumption can help")
        .prints("line 3  gar GF !g;");
    let cut = run("suggest crossing.spectra --json --timeout 0").exits(3);
    assert_eq!(cut.json().get("hopeless"), None);
}

#[test]
fn a_given_set_is_shrunk_to_a_core_before_it_is_explained() {
    let explained = run("explain crossing.spectra --ids 6,7,8,9,10,11 --verify --json").exits(0);
    assert_eq!(explained.json()["verified"], true);
    let core = Vec::from_iter(explained.cores()[0].iter().map(i64::to_string)).join(",");
    run(&format!("verify crossing.spectra --ids {core}")).exits(0);
}

#[test]
fn no_shortcuts_means_none_in_any_analysis() {
    for analysis in ["suggest", "explain", "all", "check"] {
        let taken = |option: &str| {
            let log = run(&format!("{analysis} crossing.spectra -vv{option}")).stderr;
            let (_, counts) = log.split_once("shortcuts taken: ").unwrap();
            counts
                .lines()
                .next()
                .unwrap()
                .split(", ")
                .filter(|it| !it.ends_with("=0"))
                .count()
        };
        assert!(taken("") > 0 && taken(" --no-shortcuts") == 0, "{analysis}");
    }
}
