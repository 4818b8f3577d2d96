//! How lints are shown.

use serde_json::json;

use crate::support::*;

const LATCH: &str = "spec Latch\r
env boolean set;\r
/* é */ monitor boolean held { !held; G set -> next(held); }\r
gar GF held | !held;";

#[test]
fn a_lint_comes_with_its_source_and_its_fix_also_if_realizable() {
    let run = run_on("check -", LATCH).exits(0);
    let underlined = "3 | /* é */ monitor boolean held { !held; G set -> next(held); }
  |                         ^^^^\n";
    for text in [
        "warning: when `!set`,",
        underlined,
        "help: Add `G !set -> next(held) = held;`",
    ] {
        assert!(run.stderr.contains(text), "{}", run.stderr);
    }
    assert_eq!(run.stdout.lines().next(), Some("Latch is realizable."));
}

#[test]
fn a_lint_beyond_its_budget_is_said_to_be_skipped() {
    let wide = "spec Wide env Int(0..4000) x; asm x = 0; asm G next(x) = x + 1 | next(x) = 0;
        monitor boolean m { m; G x < 4000 -> next(m); } gar GF m;";
    let report = run_on("check - --json --tuning lint_steps=100", wide)
        .exits(0)
        .json();
    assert_eq!(report["not_examined"], json!(["monitor-incomplete"]));
    assert_eq!(report["warnings"], json!([]));
    let report = run_on("check - --json --tuning thorough", wide).json();
    assert_eq!(report["warnings"][0]["kind"], "monitor-incomplete");
}

#[test]
fn a_file_that_spectra_misreads_fails_unless_that_is_allowed_by_name() {
    let least = "spec Least env Int(0..3)[2] a; sys Int(0..3) y;\ngar alw y = a.min;";
    let headline = "Least is realizable as written, but on line 2 Spectra takes `a.min` for";
    run_on("check -", least).exits(1).prints(headline);
    assert_eq!(run_on("check - --json", least).json()["passes"], false);
    run_on("check - --allow warnings --format short", least)
        .exits(1)
        .prints(":2:13: error: Spectra takes");
    run_on("check - --allow spectra-differs", least).exits(0);
    run_on("fix -", least).prints("y <= a[0] & y <= a[1]");
}
