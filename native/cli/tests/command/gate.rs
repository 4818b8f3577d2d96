//! `check` on many files, with a policy and in each format.

use std::fs;

use serde_json::{Value, json};

use crate::support::*;

const HEADER: &str = "spec Pump sys boolean on; env boolean dry; // @allow unused-variable\n";
const SOUND: &str = "gar GF on; gar GF !on;";
const CONFLICT: &str = "gar G dry -> !on;\ngar GF on;";
const VACUOUS: &str = "asm G !on;\ngar GF on & dry;";
const LINTED: &str = "gar on = TRUE; gar GF !on;";
const BROKEN: &str = "gar G onn;";
const ENDLESS: &str = "sys Int(0..1099511627775) time; gar time = 0; gar G next(time) = time + 1;";

/// Runs in a folder with these files.
fn check(files: &[(&str, &str)], arguments: &str) -> Run {
    check_from("", files, arguments)
}

fn check_from(below: &str, files: &[(&str, &str)], arguments: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, body) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(
            path,
            if body.starts_with("spec") || body.starts_with("import") {
                body.to_string()
            } else {
                format!("{HEADER}{body}")
            },
        )
        .unwrap();
    }
    Run::of(start(
        command(&format!("check {arguments}")).current_dir(folder.path().join(below)),
        "",
    ))
}

fn reports(run: &Run) -> Vec<Value> {
    run.stdout
        .lines()
        .map(|it| serde_json::from_str(it).unwrap())
        .collect()
}

#[test]
fn a_folder_gives_each_specification_in_order_whatever_fails() {
    let files = [
        ("all/a.spectra", ENDLESS),
        ("all/b/broken.spectra", BROKEN),
        ("all/b/conflict.spectra", CONFLICT),
        ("all/c.spectra", SOUND),
        (
            "all/library.spectra",
            "spec Library pattern often(p) { GF p; }",
        ),
        ("all/notes.txt", BROKEN),
        ("all/.hidden/old.spectra", BROKEN),
    ];
    let run = check(&files, "all absent.spectra --json --timeout 2").exits(2);
    let reports = reports(&run);
    let outline = |it: &Value| {
        json!([
            it["file"].as_str().unwrap().replace('\\', "/"),
            it["verdict"],
            it["cores"]
        ])
    };
    let expected = json!([
        ["all/a.spectra", "unknown", []],
        ["all/b/broken.spectra", "unknown", null],
        ["all/b/conflict.spectra", "unrealizable", [[1, 2]]],
        ["all/c.spectra", "realizable", []],
        ["absent.spectra", "unknown", null],
    ]);
    assert_eq!(Value::from_iter(reports.iter().map(outline)), expected);
    assert_eq!(
        reports[1]["error"]["span"]["start"],
        json!({"line": 2, "column": 7})
    );
    let summary = "5 specifications: 1 realizable, 1 unrealizable, 2 with errors, 1 cut short; 1 warning; 1 library file skipped";
    assert!(run.stderr.starts_with(summary), "{run:#?}");
}

#[test]
fn a_file_that_exhausts_its_memory_stops_no_other() {
    let product =
        "sys Int(0..4095) x; sys Int(0..4095) y; sys Int(0..16777215) z; gar G x * y = z;";
    let run = check(
        &[("a.spectra", product), ("b.spectra", SOUND)],
        ". --json --memory 2",
    )
    .exits(3);
    let reports = reports(&run);
    assert_eq!(
        (&reports[0]["stopped_by"], &reports[1]["verdict"]),
        (&json!("memory"), &json!("realizable"))
    );
}

#[test]
fn a_core_does_not_depend_on_the_files_beside_it() {
    let two_conflicts = "gar GF dry;\ngar G dry -> !on;\ngar GF on;";
    let beside = reports(&check(
        &[("a.spectra", CONFLICT), ("b.spectra", two_conflicts)],
        ". --json --threads 1",
    ));
    let alone = reports(&check(&[("b.spectra", two_conflicts)], ". --json"));
    assert_eq!(
        (&beside[1]["cores"], &alone[0]["cores"]),
        (&json!([[1]]), &json!([[1]]))
    );
}

#[test]
fn the_status_is_the_gravest() {
    for (bodies, options, status) in [
        ([SOUND, VACUOUS], "", 0),
        ([SOUND, ENDLESS], "", 3),
        ([CONFLICT, ENDLESS], "", 1),
        ([CONFLICT, BROKEN], "", 2),
        ([ENDLESS, LINTED], "--deny not-spectra", 1),
        ([SOUND, VACUOUS], "--deny warnings", 1),
        (
            [SOUND, LINTED],
            "--deny counter-overflow,breakable-assumptions",
            0,
        ),
        ([SOUND, LINTED], "--allow not-spectra --deny warnings", 0),
        ([SOUND, LINTED], "--deny not-spectra --allow warnings", 1),
        ([SOUND, LINTED], "--deny not-spectra --allow not-spectra", 0),
    ] {
        let files = [("a.spectra", bodies[0]), ("b.spectra", bodies[1])];
        check(
            &files,
            &format!("a.spectra b.spectra --timeout 2 {options}"),
        )
        .exits(status);
    }
    check(&[("empty/notes.txt", SOUND)], "empty")
        .prints("no .spectra file")
        .exits(2);
    check(&[], ". --deny typos").refuses("not-spectra");
}

#[test]
fn one_file_is_as_before_unless_an_option_makes_it_a_gate() {
    let files = &[("a.spectra", CONFLICT), ("b.spectra", LINTED)];
    assert!(!check(files, "a.spectra").exits(1).stdout.contains("line 2"));
    check(files, "a.spectra --deny warnings")
        .prints("a.spectra: unrealizable\n  line 2  gar G dry -> !on;\n");
    assert_eq!(
        check(files, "b.spectra --json --allow warnings").json()["warnings"],
        json!([])
    );
    check(&[("a.spectra", BROKEN)], "a.spectra --json").reports_error("unknown name `onn`");
}

#[test]
fn short_lines_begin_with_their_place() {
    let files = [
        ("a.spectra", CONFLICT),
        ("b.spectra", LINTED),
        ("c.spectra", BROKEN),
        ("d.spectra", SOUND),
    ];
    let run = check(
        &files,
        "a.spectra b.spectra c.spectra d.spectra --format short --deny not-spectra",
    );
    let starts = [
        "a.spectra:2:1: error: Pump is unrealizable. 2 guarantees conflict.",
        "a.spectra:2:1: note: gar G dry -> !on;",
        "a.spectra:3:1: note: gar GF on;",
        "b.spectra:2:10: error: ",
        "c.spectra:2:7: error: unknown name `onn`; did you mean `on`? [invalid]",
    ];
    let lines = Vec::from_iter(run.stdout.lines());
    assert_eq!(lines.len(), starts.len(), "{run:#?}");
    assert!(
        lines
            .iter()
            .zip(starts)
            .all(|(line, start)| line.starts_with(start)),
        "{run:#?}"
    );
}

#[test]
fn sarif_has_the_core_and_the_fixes_under_any_name() {
    let files = [
        ("d\u{e9}j\u{e0} vu/it's #1.spectra", CONFLICT),
        ("linted.spectra", LINTED),
        ("sound.spectra", SOUND),
    ];
    let log = check(&files, ". --format sarif").exits(1).json();
    let [conflict, lint] = &log["runs"][0]["results"].as_array().unwrap()[..] else {
        panic!("{log}");
    };
    let related = conflict["relatedLocations"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| &it["physicalLocation"]);
    for (place, line) in related.zip([2, 3]) {
        assert_eq!(
            place["artifactLocation"]["uri"],
            "d%C3%A9j%C3%A0%20vu/it%27s%20%231.spectra"
        );
        assert_eq!(place["region"]["startLine"], line);
    }
    assert_eq!(
        conflict["relatedLocations"][1]["message"]["text"],
        "gar GF on;"
    );
    let region = json!({"startLine": 2, "startColumn": 10, "endLine": 2, "endColumn": 14});
    let replacement = json!({"deletedRegion": region, "insertedContent": {"text": "true"}});
    assert_eq!(
        lint["fixes"][0]["artifactChanges"][0]["replacements"],
        json!([replacement])
    );
    assert_eq!(
        check(&files, "sound.spectra --format sarif")
            .exits(0)
            .json()["runs"][0]["results"],
        json!([])
    );
}

#[test]
fn sarif_links_to_each_statement_and_keeps_its_brackets_as_text() {
    let conflict = "sys boolean[2] lit;\ngar G dry -> !lit[0];\ngar GF lit[0];";
    let log = check(&[("a.spectra", conflict)], ". --format sarif").json();
    let run = &log["runs"][0];
    let message = run["results"][0]["message"]["text"].as_str().unwrap();
    let links = [
        r"[line 3: gar G dry -> !lit\[0\];](1)",
        r"[line 4: gar GF lit\[0\];](2)",
    ];
    assert_eq!(Vec::from_iter(message.lines().skip(1)), links);
    let related = run["results"][0]["relatedLocations"].as_array().unwrap();
    assert_eq!(Vec::from_iter(related.iter().map(|it| &it["id"])), [1, 2]);
    for rule in run["tool"]["driver"]["rules"].as_array().unwrap() {
        for field in ["fullDescription", "help"] {
            let text = rule[field]["text"].as_str().unwrap();
            assert!(text.ends_with('.') && text.len() <= 1024, "{rule}");
            assert!(!text.contains('['), "a link of rustdoc in {rule}");
        }
    }
}

#[test]
fn sarif_paths_start_at_the_root_of_the_repository() {
    let files = [
        ("repo/.git", ""),
        ("repo/docs/notes.txt", ""),
        ("repo/specs/a.spectra", CONFLICT),
        ("b.spectra", CONFLICT),
    ];
    let uri = |below, path| {
        let log = check_from(below, &files, &format!("{path} --format sarif")).json();
        let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
        place["artifactLocation"]["uri"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    for (below, path) in [
        ("repo", "."),
        ("repo/specs", "a.spectra"),
        ("repo/docs", "../specs"),
        ("", "repo"),
    ] {
        assert_eq!(uri(below, path), "specs/a.spectra");
    }
    let outside = uri("repo", "../b.spectra");
    assert!(
        outside.starts_with("file:///") && outside.ends_with("/b.spectra"),
        "{outside}"
    );
}

#[test]
fn a_finding_in_an_import_is_told_once() {
    let importer = |path| format!("import \"{path}\" {HEADER} gar GF is(on); gar GF !on;");
    for (body, status, summary) in [("y", 2, "3 with errors"), ("x = TRUE", 0, "; 1 warning;")] {
        let files = [
            ("a.spectra", &*importer("lib.spectra")),
            ("b/b.spectra", &importer("../lib.spectra")),
            (
                "lib.spectra",
                &format!("spec Lib predicate is(boolean x): {body};"),
            ),
        ];
        let run = |format| check(&files, &format!(". --format {format}")).exits(status);
        let short = run("short");
        assert_eq!(
            short
                .stdout
                .lines()
                .filter(|it| !it.contains(": note: "))
                .count(),
            1,
            "{short:#?}"
        );
        assert!(short.stderr.contains(summary), "{short:#?}");
        assert_eq!(
            run("sarif").json()["runs"][0]["results"]
                .as_array()
                .unwrap()
                .len(),
            1
        );
        run("human").prints("\n  see above for ");
    }
}
