//! The questions beyond cores of guarantees, and what is said about each answer.

use serde_json::{Value, json};

use crate::support::*;

/// One guarantee for each constraint's type and expression, over the system's `x0` and `x1`.
fn guarantees(constraints: &[(&str, &str)]) -> Value {
    let rules: Vec<_> = constraints.iter().map(|(_, rule)| rule).collect();
    let mut module = safeties(2, &rules);
    for (index, (kind, _)) in constraints.iter().enumerate() {
        module["elements"][index]["constraints"][0]["type"] = json!(kind);
    }
    module
}

/// The guarantee `x0`, about an input, and one assumption for each of `rules`, with IDs from 2.
fn assuming(rules: &[&str]) -> String {
    let mut module = safeties(2, &[&["next(x0)"], rules].concat());
    module["variables"][0]["owner"] = json!("env");
    for element in &mut module["elements"].as_array_mut().unwrap()[1..] {
        element["kind"] = json!("assumption");
        element["constraints"][0]["player"] = json!("env");
    }
    module.to_string()
}

/// Unrealizable with no guarantee at all.
fn hopeless() -> String {
    let mut module = safeties(1, &["false", "x0"]);
    module["elements"][0]["kind"] = json!("assumption");
    module.to_string()
}

#[test]
fn a_complete_answer_has_every_field_of_its_command() {
    let commands: [(&str, &[&str]); 11] = [
        ("check", &[]),
        ("core", &["cores"]),
        ("smallest", &["cores"]),
        ("all", &["cores", "intersection"]),
        ("intersection", &["intersection"]),
        ("repairs", &["repairs"]),
        ("max-realizable", &["realizable"]),
        ("assumptions", &["cores"]),
        ("assumptions --all", &["cores", "intersection"]),
        ("variables", &["cores", "variables"]),
        ("verify --ids 6,11", &["is_core"]),
    ];
    for (command, fields) in commands {
        for module in [CROSSING, REPAIRED] {
            let report = run_on(&format!("{command} - --json --verify"), module).json();
            assert_eq!(report["complete"], true, "{report}");
            assert_eq!(report["verified"], true, "{report}");
            for field in fields.iter().chain(&["verdict", "elements"]) {
                assert!(!report[field].is_null(), "no {field} in {report}");
            }
        }
        run(&format!("{command} crossing.json --timeout 0 --verify"))
            .exits(3)
            .prints("Not verified.\nCut short by the time limit");
    }
}

#[test]
fn smallest_is_proved_or_bounded() {
    run("smallest crossing.json")
        .exits(0)
        .prints("Smallest core (2 guarantees):\n  line 15 ");
    run_on("smallest - --timeout 1", LONG_COUNT)
        .exits(3)
        .prints("Best core so far (2 guarantees)")
        .prints("Every core has at least 1 guarantee.");
}

#[test]
fn repairs_come_smallest_first() {
    let report = run("repairs crossing.json --json").exits(0).json();
    assert_eq!(
        report["repairs"],
        json!([[11], [6, 7, 9], [6, 7, 10], [6, 8, 9], [6, 8, 10]])
    );
    run("repairs crossing.json --max-cores 1")
        .exits(3)
        .prints("Repair 1 (1 guarantee):\n  line 20 ")
        .prints("the limit of 1 repair (--max-cores).\nWhat is shown is exact, but there may be more repairs.");
    run_on("repairs -", REPAIRED).prints("so nothing needs to be dropped.");
    run_on("repairs -", hopeless()).prints("There is no repair: ");
}

#[test]
fn max_realizable_says_what_to_drop() {
    run_on(
        "max-realizable -",
        safeties(2, &["x0", "false", "x1"]).to_string(),
    )
    .exits(0)
    .prints("Drop (1 guarantee):\n  id 2\n\nThe rest (2 guarantees) is realizable, and");
    run_on("max-realizable -", hopeless()).prints("No guarantee can be kept.");
}

#[test]
fn variables_are_named() {
    run_on("variables -", safeties(2, &["x0 & x1", "!x1"]).to_string())
        .exits(0)
        .prints("that the conflict needs:\n  x1\n\n");
    run_on("variables -", safeties(1, &["false"]).to_string()).prints("needs no system variable");
}

#[test]
fn assumptions_have_cores_too() {
    let twice = assuming(&["next(x0)", "true", "next(x0)"]);
    run_on("assumptions -", &twice).prints("Core (1 assumption):");
    assert_eq!(
        run_on("assumptions - --all --json", &twice).cores(),
        [[2], [4]]
    );
    run_on("assumptions - --all", &twice)
        .exits(0)
        .prints("no assumption is in every core")
        .prints("Assumptions against cores");
    run_on("assumptions - --all --max-cores 1", &twice).exits(3);
    run("assumptions crossing.json").prints("so it has no core of assumptions.");
    run_on("assumptions -", safeties(1, &["x0"]).to_string()).prints("no assumption at all");
}

#[test]
fn verify_says_why_not() {
    run("verify crossing.json --ids 11,6")
        .exits(0)
        .prints("The set is a core");
    run("verify crossing.json --ids 6,9,11")
        .exits(1)
        .prints("without element 9.\n  line 18  gar G train != AWAY -> bell;\n");
    for ids in ["--ids 6", "--ids="] {
        run(&format!("verify crossing.json {ids}"))
            .exits(1)
            .prints("not a core: it is realizable.");
    }
    run_on("verify - --ids=", hopeless()).exits(0);
    let negative = CROSSING.replace("\"id\": 6", "\"id\": -6");
    run_on("verify --ids -6,11 -", negative).exits(0);
    run("verify crossing.json").refuses("--ids");
    run("verify crossing.json --ids 6,x").refuses("`x` is not");
    run("verify crossing.json --ids 99").refuses("99");
    run("verify crossing.json --ids 1").refuses("assumption");
}

#[test]
fn each_core_says_how_it_fails() {
    let modules: [(&[_], _); 3] = [
        (&[("initial", "false")], "no initial output is allowed."),
        (
            &[
                ("initial", "x0"),
                ("safety", "x0 -> next(x1)"),
                ("safety", "!x1"),
            ],
            "safety violation within 2 steps.",
        ),
        (&[("safety", "x0"), ("justice", "!x0")], "starve a justice."),
    ];
    for (constraints, words) in modules {
        for command in ["core -", "all -", "smallest -"] {
            run_on(command, guarantees(constraints).to_string()).prints(words);
        }
    }
}

#[test]
fn check_warns_of_assumptions_that_cannot_be_met() {
    let vacuous = run_on("check -", assuming(&["false"])).exits(0);
    assert!(vacuous.stderr.contains("cannot be met"), "{vacuous:?}");
    assert_eq!(run_on("check -", REPAIRED).stderr, "");
}

#[test]
fn every_engine_answers_or_is_refused() {
    for engine in spectra_cores_api::Engine::ALL {
        let core = run(&format!(
            "smallest crossing.json --verify --engine {engine}"
        ));
        if engine.is_available() {
            core.exits(0)
                .prints("(2 guarantees)")
                .prints("Verified with");
        } else {
            core.refuses("cargo feature");
        }
    }
}

#[test]
fn the_columns_of_the_table_follow_the_printed_numbers() {
    let all = run("all lift.json --algorithm top-down --threads 1").stdout;
    let (cores, table) = all.split_once("Guarantees against cores").unwrap();
    let cores: Vec<_> = cores
        .split("\n\n")
        .filter(|part| part.starts_with("Core "))
        .collect();
    assert_eq!(cores.len(), 6);
    let sizes = cores.iter().map(|core| core.lines().count());
    assert!(!sizes.is_sorted(), "this order must not be the report's");
    let rows: Vec<_> = table.lines().filter(|row| row.contains("line ")).collect();
    assert_eq!(rows.len(), 7);
    for row in rows {
        let marks = row[row.len() - 11..].split(' ').map(|mark| mark == "x");
        let place = &row[2..9];
        assert!(
            marks.eq(cores.iter().map(|core| core.contains(place))),
            "{all}"
        );
    }
}
