//! `--only` and `--without`, and the echo of what was selected.

use serde_json::{Value, json};

use crate::support::*;

const PUMP: &str = "spec Pump env boolean dry; env boolean leak; sys boolean on;
asm wet: GF !dry;
asm sound: GF !leak;
gar safe: G dry -> !on;
gar tight: G leak ->
    !on;
gar works: GF on;
monitor boolean ran {
  !ran;
  G next(ran) = on;
}
counter runs(0..3) {
  runs = 0;
  inc: on;
  overflow: keep;
}
gar logged: GF ran | runs < 4;
";

/// The lines of the elements that `option` names.
fn lines(option: &str, list: &str) -> Vec<u64> {
    let report = run_on(&format!("check - --json --{option} {list}"), PUMP).json();
    let ids = report["selection"][option].as_array().unwrap().iter();
    let line = |id: &Value| report["elements"][id.to_string()]["line"].as_u64().unwrap();
    ids.map(line).collect()
}

#[test]
fn names_lines_and_ranges_find_their_statements() {
    assert_eq!(lines("without", "works,wet"), [2, 7]);
    assert_eq!(lines("without", "safe --without 3"), [3, 4]);
    assert_eq!(lines("only", "6"), [5]);
    assert_eq!(lines("only", "1-4,6-7"), [2, 3, 4, 5, 7]);
    assert_eq!(lines("without", "ran"), [9, 10]);
    assert_eq!(lines("without", "8"), [9, 10]);
    assert_eq!(lines("without", "runs"), [12, 13, 14]);
    assert_eq!(lines("without", "14"), [14]);
}

#[test]
fn only_keeps_what_it_names_nothing_of() {
    let kept = |list: &str| {
        let report = run_on(&format!("max-realizable - --json --only {list}"), PUMP).json();
        report["realizable"].clone()
    };
    assert_eq!(kept("works"), json!([5, 6, 7, 8, 9, 10]));
    assert_eq!(kept("works,10"), json!([5, 7, 8, 9, 10]));
    run_on("check -", PUMP).exits(1);
    run_on("check - --only safe,works", PUMP).exits(0);
    run_on("check - --only safe,works,sound", PUMP).exits(1);
    run_on("check - --only safe,works --without wet", PUMP).exits(1);
}

#[test]
fn the_echo_comes_before_the_answer() {
    let run = run_on("check - --without tight", PUMP).exits(0);
    let echo = "Without:\n  line 5  gar tight: G leak -> !on;\n\nThe selection is realizable.\n";
    assert!(run.stdout.starts_with(echo), "{}", run.stdout);
    run_on("verify - --ids 4,5", PUMP).prints("IDs 4, 5:\n  line 5  gar tight");
    assert_eq!(run_on("check - --json", PUMP).json().get("selection"), None);
}

#[test]
fn verify_takes_the_named_guarantees_for_its_claim() {
    run_on("verify - --only safe,tight,works", PUMP).exits(0);
    run_on("verify - --only safe,works", PUMP).exits(1);
    run_on("verify - --only safe,works --without wet", PUMP).exits(0);
    run_on("verify - --without wet", PUMP).refuses("--only");
}

#[test]
fn what_names_nothing_is_refused() {
    for (options, cause) in [
        ("--only wroks", "named `wroks`; did you mean `works`?"),
        ("--without rnus", "did you mean `runs`?"),
        ("--without 1", "without: line 1 has no assumption"),
        ("--only 40-50", "only: lines 40 to 50 have no assumption"),
        ("--only 7-4", "7-4 runs backwards"),
        ("--only gate.spectra:4", "a file `gate.spectra`"),
        ("--without works --ids 5", "element 5 is among the IDs"),
    ] {
        run_on(&format!("explain - {options}"), PUMP).refuses(cause);
    }
}

#[test]
fn a_line_of_an_import_goes_by_its_file() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("selection");
    std::fs::create_dir_all(&folder).unwrap();
    let parts = "spec Parts\nmonitor boolean lit {\nG !lit;\n}";
    std::fs::write(folder.join("parts.spectra"), parts).unwrap();
    let main = "import \"parts.spectra\"\nspec Main\ngar GF lit;";
    std::fs::write(folder.join("main.spectra"), main).unwrap();
    let without = |place: &str| {
        let mut command = command(&format!("check main.spectra --json --without {place}"));
        Run::of(start(command.current_dir(&folder), ""))
            .exits(0)
            .json()["selection"]
            .take()
    };
    assert_eq!(without("parts.spectra:3"), without("lit"));
    assert_eq!(without("main.spectra:3"), without("3"));
    assert_ne!(without("parts.spectra:3"), without("3"));
}

const SHARED: &str = "spec Shared env boolean a; sys boolean go; sys boolean b;
gar first: G PREV(ONCE(go)) -> b;
gar never: G !go & (a | b);
gar seen: GF PREV(ONCE(go));";

#[test]
fn a_past_operator_outlives_the_statement_that_defined_it() {
    let mut bare = run_on("lower -", SHARED).json();
    for element in bare["elements"].as_array_mut().unwrap() {
        for constraint in element["constraints"].as_array_mut().unwrap() {
            constraint.as_object_mut().unwrap().remove("origin");
        }
    }
    let of_assumption = SHARED.replace("gar first: G", "asm first: GF");
    for module in [SHARED.into(), of_assumption, bare.to_string()] {
        let found = run_on("all - --json --verify --without first", module).exits(0);
        assert_eq!(found.cores(), [[2, 3]]);
    }
}

#[test]
fn parts_are_those_of_the_selection() {
    let report = run_on("core - --json --without first", SHARED).json();
    let part = &report["parts"][0]["2"][0];
    assert_eq!([&part["start"]["column"], &part["end"]["column"]], [14, 17]);
}

#[test]
fn what_is_left_out_has_no_lint() {
    let source = "spec A env Int(0..3) x; sys boolean y; monitor boolean m { G m = y; }
gar odd: G x < 9 | y;
gar GF m;";
    let warnings =
        |options| run_on(&format!("check - --json {options}"), source).json()["warnings"].take();
    assert_eq!(warnings("")[0]["kind"], "constant-condition");
    assert_eq!(warnings("--without odd,m"), json!([]));
}

#[test]
fn a_fix_mends_the_selection_and_leaves_the_rest_alone() {
    let source = "spec A env boolean dry; sys boolean on;
gar G dry -> !on; gar GF on; gar broken: G false;
asm wet: GF !dry;";
    let found = run_on("fix - --json --verify --without wet,broken", source).exits(0);
    let (report, mut assumed) = (found.json(), false);
    assert_eq!(report["verified"], true);
    for edit in report["fixes"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|it| it["edits"].as_array().unwrap())
    {
        let start = ["line", "column"].map(|it| edit["start"][it].as_u64().unwrap());
        assert!(edit["start"] == edit["end"] || start < [2, 30], "{edit}");
        assumed |= edit["text"].as_str().unwrap().contains("GF !dry");
    }
    assert!(assumed, "{report}");
}
