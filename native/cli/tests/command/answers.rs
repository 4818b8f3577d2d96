//! What each command prints, for a program and for a person.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::support::*;

const CROSSING_CORES: [&[i64]; 3] = [&[6, 11], &[7, 8, 11], &[9, 10, 11]];

#[test]
fn check_answers_by_its_exit_status() {
    run("check crossing.json")
        .exits(1)
        .prints("Crossing is unrealizable.\n");
    run("check crossing-repaired.json")
        .exits(0)
        .prints("RepairedCrossing is realizable.\n");
    assert_eq!(
        run("--json check crossing.json").exits(1).json()["verdict"],
        "unrealizable"
    );
}

#[test]
fn every_algorithm_finds_the_cores() {
    for options in [
        "",
        "--no-shortcuts --threads 1",
        "--algorithm punch",
        "--algorithm punch-ddmin",
        "--algorithm top-down",
    ] {
        let all = run(&format!("all crossing.json --json {options}")).exits(0);
        assert_eq!(all.cores(), CROSSING_CORES, "{options}");
        assert_eq!(all.json()["intersection"], json!([11]));
        assert_eq!(all.json()["complete"], true);
        assert_eq!(
            all.json()["elements"]["11"],
            json!({"line": 20, "text": "gar GF gate = OPEN;"})
        );
        assert_eq!(all.stderr, "");
    }
    for algorithm in ["quickcore", "ddmin", "quickxplain", "linear"] {
        let cores = run(&format!(
            "core crossing.json --json --algorithm {algorithm}"
        ))
        .exits(0)
        .cores();
        assert!(
            matches!(&cores[..], [core] if CROSSING_CORES.contains(&&core[..])),
            "{cores:?}"
        );
    }
}

#[test]
fn a_realizable_module_has_no_core() {
    for analysis in ["core", "all"] {
        assert_eq!(
            run_on(&format!("{analysis} - --json"), REPAIRED)
                .exits(0)
                .json()["cores"],
            json!([])
        );
    }
    let told = run_on("intersection -", REPAIRED)
        .exits(0)
        .prints("realizable, so it has no core.");
    assert!(!told.stdout.contains("Intersection"));
}

#[test]
fn a_person_gets_source_lines_a_table_and_a_summary() {
    let intersection = "Intersection (1 guarantee):\n  line 20  gar GF gate = OPEN;\n";
    run("intersection crossing.json")
        .exits(0)
        .prints(intersection);
    run("all crossing.json")
        .exits(0)
        .prints(intersection)
        .prints(
            "(2 guarantees):\n  line 15  gar G train = INSIDE -> gate = CLOSED;\n  line 20  gar GF",
        )
        .prints("\n* line 20  gar GF gate = OPEN;                       x x x\n")
        .prints("\n3 cores; ")
        .prints(" checks asked, ");
}

#[test]
fn text_of_several_lines_keeps_its_shape() {
    run("all car-park.json").exits(0).prints(
        "  line 12  gar G (admit & !leaves) ->\n                 next(parked) = parked + 1;\n",
    );
}

#[test]
fn ids_stand_in_where_lines_are_missing_or_shared() {
    let mut module = safeties(3, &["x0", "x0 -> x1", "x1 -> x2", "!x2"]);
    module["elements"][1]["text"] = json!("loose");
    for twin in [2, 3] {
        module["elements"][twin]["line"] = json!(5);
        module["elements"][twin]["text"] = json!("twin");
    }
    run_on("core -", module.to_string())
        .prints("  line 5, id 3  twin\n  line 5, id 4  twin\n  id 1\n  id 2          loose\n");
}

#[test]
fn empty_sets_are_explained() {
    run_on("all -", safeties(1, &["false", "x0 & !x0"]).to_string())
        .prints("Intersection is empty: no guarantee is in every core.");
}

#[test]
fn the_table_fits_many_cores_and_wide_text() {
    let mut module = chain(7);
    for element in module["elements"].as_array_mut().unwrap() {
        element["text"] = json!("踏切 gate ".repeat(30));
    }
    let all = Run::of(start(
        command("all -").env("COLUMNS", "60"),
        module.to_string(),
    ))
    .exits(0);
    let (_, table) = all.stdout.split_once("Guarantees against cores").unwrap();
    assert!(table.lines().all(|line| line.width() <= 60), "{table}");
    let rows = |start| table.lines().filter(move |line| line.starts_with(start));
    assert_eq!(
        rows("* ").filter(|row| row.ends_with(" 128")).count(),
        2,
        "{table}"
    );
    assert_eq!(
        rows("  id").filter(|row| row.ends_with(" 64")).count(),
        14,
        "{table}"
    );
    assert_eq!(
        rows("  id")
            .map(|row| row.matches('x').count())
            .sum::<usize>(),
        128 * 7,
        "{table}"
    );
}

#[test]
fn users_text_stays_text() {
    const ACTIVE: &str = "a\x1b[2J\x07\r\u{9b}\u{7f}\u{202e}z";
    let mut module = chain(1);
    module["name"] = json!(ACTIVE);
    module["elements"][0]["text"] = json!(ACTIVE);
    let told =
        run_on("all -", module.to_string()).prints(r"a\u{1b}[2J\u{7}\r\u{9b}\u{7f}\u{202e}z");
    let report = run_on("all - --json", module.to_string());
    assert_eq!(report.json()["elements"]["1"]["text"], ACTIVE);
    module["elements"][0]["kind"] = json!(ACTIVE);
    let bad_module = run_on("all -", module.to_string()).exits(2);
    let bad_arguments = [
        command("all").arg(ACTIVE),
        command("all - --timeout").arg(ACTIVE),
    ]
    .map(|command| Run::of(start(command, "")).exits(2));
    for Run { stdout, stderr, .. } in [told, report, bad_module].into_iter().chain(bad_arguments) {
        let printed = stdout + &stderr;
        assert!(
            printed.chars().all(|c| matches!(c, '\n' | ' '..='~')),
            "{printed:?}"
        );
    }
}

#[test]
fn warnings_and_logs_go_to_standard_error() {
    let peeking = CROSSING.replace("\"train = AWAY\"", "\"train = AWAY & bell\"");
    let warned = run_on("core - --json", peeking).exits(0);
    assert_eq!(warned.stderr.matches("warning: ").count(), 1, "{warned:?}");
    assert_eq!(warned.json()["warnings"][0]["element"], 1);

    let logged = run("all crossing.json --json -vv").exits(0);
    assert!(logged.stderr.starts_with('['), "{logged:?}");
    assert_eq!(logged.cores(), CROSSING_CORES);
}
