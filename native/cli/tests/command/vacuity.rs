//! A win by broken assumptions is said in the headline, by every command.

use serde_json::json;

use crate::support::*;

const COMMANDS: [&str; 11] = [
    "check",
    "core",
    "all",
    "intersection",
    "smallest",
    "repairs",
    "max-realizable",
    "variables",
    "assumptions",
    "assumptions --all",
    "verify --ids=",
];

const OVERFLOW: &str = "spec Tank env Int(0..3) level; sys boolean fill; env boolean day;
    asm GF day;
    asm G fill -> next(level) = level + 1;
    gar GF day & level = 0;";

const CONTRADICTION: &str = "spec Sky env boolean day; env boolean rain; sys boolean lamp;
    asm alw day;
    asm GF rain;
    asm GF !day;
    gar G lamp;";

#[test]
fn every_command_says_it_in_the_headline() {
    for name in COMMANDS {
        let command = format!("{name} -");
        run_on(&command, OVERFLOW).prints(
            "Tank is realizable, but the system can win by forcing the environment to break an \
             assumption:\n  line 3  asm G fill -> next(level) = level + 1;\n",
        );
        run_on(&command, CONTRADICTION).prints(
            "Sky is realizable, but only because its assumptions cannot be met:\n  \
             line 2  asm alw day;\n  line 4  asm GF !day;\n",
        );
    }
}

#[test]
fn the_warning_has_a_kind_and_ids_unless_it_is_turned_off() {
    let warning = &run_on("core - --json", CONTRADICTION).exits(0).json()["warnings"][0];
    assert_eq!(warning["kind"], "unsatisfiable-assumptions");
    assert_eq!(warning["ids"], json!([1, 3]));
    let report = run_on("check - --json --no-vacuity-check", OVERFLOW).json();
    assert_eq!(report["warnings"], json!([]));
    run_on("check - --no-vacuity-check", OVERFLOW).prints("Tank is realizable.\n");
}

/// With no guarantee the verdict is immediate, while the counter takes 2^40 steps to its end.
#[test]
fn a_limit_that_cuts_only_the_look_short_leaves_the_answer_complete() {
    let source = "spec Clock env Int(0..1099511627775) time; asm G next(time) = time + 1;";
    let report = run_on("check - --json --timeout 3", source).exits(0).json();
    assert_eq!(
        (&report["verdict"], &report["complete"]),
        (&json!("realizable"), &json!(true))
    );
    assert_eq!(
        report["not_examined"],
        json!([
            "unsatisfiable-assumptions",
            "breakable-assumptions",
            "assumption-dead-end",
            "breakable-later",
            "dead-value",
            "dead-premise",
            "idle-win"
        ])
    );
    run_on("check - --timeout 3", source)
        .exits(0)
        .prints("Clock is realizable.\nNot examined: whether the assumptions can be met");
}
