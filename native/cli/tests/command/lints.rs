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

#[test]
fn a_lint_that_is_off_needs_its_own_name() {
    let twice = "spec Twice env boolean a; sys boolean b; gar G a <-> b; gar G a -> b;";
    let check = |options| run_on(&format!("check - --format short {options}"), twice);
    assert_eq!(check("--deny warnings").exits(0).stdout, "");
    check("--deny warnings --warn implied-statement")
        .exits(0)
        .prints("warning: this guarantee follows");
    check("--deny implied-statement").exits(1);
}

#[test]
fn one_cause_is_one_finding_with_its_related_place() {
    let source = "spec A env boolean a; sys boolean b;\ndefine soon := next(b);\nasm G soon -> a;";
    let run = run_on("check - --json", source).exits(1);
    assert!(run.stderr.starts_with("error: Spectra lets"), "{run:#?}");
    assert!(run.stderr.contains("the `next` is here"), "{run:#?}");
    assert!(!run.stderr.contains("warning"), "{run:#?}");
    let report = run.json();
    assert_eq!(report["warnings"].as_array().unwrap().len(), 1);
    let finding = &report["findings"][1];
    assert_eq!(finding["lint"], "spectra-differs");
    assert_eq!(finding["severity"], "error");
    assert_eq!(finding["related"][0]["span"]["start"]["line"], 2);
    run_on("check - --format short", source).prints(":2:16: note: the `next` is here");
}

#[test]
fn two_causes_in_one_statement_are_two_findings() {
    let source = "spec A env boolean a; sys boolean b; define now := b; asm now & a = TRUE;";
    let report = run_on("check - --json", source).json();
    let warnings = report["warnings"].as_array().unwrap().iter();
    let kinds = Vec::from_iter(warnings.map(|it| it["kind"].as_str()));
    assert_eq!(kinds, [None, Some("not-spectra")]);
}
