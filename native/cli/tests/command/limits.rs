//! A limit ends the run with what was found, says why, and exits with 3.

use serde_json::json;

use crate::support::*;

#[test]
fn the_limit_on_cores_keeps_that_many() {
    let cut = run("all crossing.json --max-cores 2 --json").exits(3);
    assert_eq!(cut.cores().len(), 2);
    assert_eq!(cut.json()["complete"], false);
    run("all crossing.json --max-cores 1")
        .exits(3)
        .prints("Core 1 (")
        .prints("Cut short by the limit of 1 core (--max-cores).");
    run("all crossing.json --max-cores 4 --timeout 1e30 --memory 1G").exits(0);
}

#[test]
fn the_time_limit_ends_endless_work() {
    let cut = run_on("all - --timeout 0.7", endless())
        .exits(3)
        .prints("Cut short by the time limit of 0.7 s");
    assert_eq!(cut.stderr, "", "progress is for terminals only");
    assert_eq!(
        run("check crossing.json --timeout 0 --json")
            .exits(3)
            .json()["verdict"],
        "unknown"
    );
}

#[test]
fn the_memory_limit_ends_work_that_needs_more() {
    // No variable order makes the diagram of a product small.
    let mut module = safeties(3, &["x0 * x1 = x2"]);
    for (variable, top) in [4095, 4095, 16_777_215].into_iter().enumerate() {
        module["variables"][variable]["type"] = json!({"range": [0, top]});
    }
    run_on("check - --memory 1", module.to_string())
        .exits(3)
        .prints("Cut short by the memory limit of 1 MiB (--memory).\nThe verdict is unknown.");
}

#[test]
fn the_limits_hold_while_the_file_is_read() {
    let long = &format!(
        "spec Long sys boolean a; gar G {}a;",
        "a&a|".repeat(100_000)
    );
    for (limit, stop) in [("--memory 2", "memory"), ("--timeout 0", "timeout")] {
        for command in ["core", "check --deny warnings"] {
            let cut = run_on(&format!("{command} - --json {limit}"), long).exits(3);
            assert_eq!(cut.json()["stopped_by"], stop, "{cut:#?}");
        }
    }
}

#[test]
fn a_search_that_gives_up_says_so() {
    let cells = Vec::from_iter((0..100).map(|n| format!("x = {} & y = {}", n % 10, n / 10)));
    let zone = format!(
        "spec Zone env Int(0..15) x; env Int(0..15) y; sys boolean alarm;
        define zone := {}; gar G zone -> alarm; gar GF !alarm;",
        cells.join(" | ")
    );
    let cut = run_on(
        "fix - --json --max-cores 50 --tuning most_candidates=1000",
        zone,
    )
    .exits(3);
    assert_eq!(cut.json()["stopped_by"], "budget");
    assert_eq!(cut.json()["complete"], false);
}

#[cfg(unix)]
#[test]
fn a_pipe_without_a_writer_holds_nothing_up() {
    let folder = tempfile::tempdir().unwrap();
    let made = std::process::Command::new("mkfifo")
        .arg(folder.path().join("x.spectra"))
        .status();
    assert!(made.unwrap().success());
    let declarations = "spec A sys boolean a; gar G a;";
    std::fs::write(folder.path().join("plain.spectra"), declarations).unwrap();
    let importer = format!("import \"x.spectra\" {declarations}");
    std::fs::write(folder.path().join("importer.spectra"), importer).unwrap();
    for (arguments, status, cause) in [
        ("check .", 2, "not a regular file"),
        ("check importer.spectra", 2, "not a regular file"),
        ("watch x.spectra", 2, "needs a file"),
        ("core x.spectra --timeout 0.1", 3, "--timeout"),
        (
            "check x.spectra plain.spectra --timeout 0.1",
            3,
            "x.spectra",
        ),
        (
            "fix plain.spectra --since x.spectra --timeout 0.1",
            3,
            "--timeout",
        ),
    ] {
        let run = Run::of(start(command(arguments).current_dir(&folder), "")).exits(status);
        assert!(
            run.stdout.contains(cause) || run.stderr.contains(cause),
            "{run:#?}"
        );
    }
}

#[test]
fn a_core_behind_thousands_of_defines_is_printed_briefly() {
    let defines = String::from_iter((0..5000).map(|n| format!("d{n} := k = {n};\n")));
    let names = Vec::from_iter((0..5000).map(|n| format!("d{n}"))).join(" | ");
    let wide = format!(
        "spec Wide env Int(0..8191) k; sys boolean b; define {defines} gar G {names} -> b; gar GF !b;"
    );
    let core = run_on("core -", wide).exits(0).prints("and more");
    assert!(core.stdout.lines().count() < 100, "{core:#?}");
}
