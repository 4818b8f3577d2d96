//! C and the loader give the command's answers on the quick entries of the corpus, which
//! `SPECTRA_CORES_CORPUS` names. Without it, only the project's examples are compared.
//! `SPECTRA_CORES_COMMAND` names another command, such as that of another platform.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use spectra_cores_loader::Request;
use spectra_cores_tests::corpus::{self, Entry};

use crate::support::*;

const OF_UNREALIZABLE: [&str; 9] = [
    "core",
    "explain",
    "all",
    "intersection",
    "smallest",
    "repairs",
    "max-realizable",
    "variables",
    "verify",
];
const OF_REALIZABLE: [&str; 3] = ["core", "assumptions", "all-assumptions"];

/// Spectra finds all its cores in four seconds, or it is realizable and small.
fn is_quick(entry: &Entry) -> bool {
    match entry.spectra {
        Some(times) => times.all_seconds.is_some_and(|seconds| seconds <= 4.0),
        None => entry.module.metadata().unwrap().len() <= 16 << 10,
    }
}

/// A report without what may differ between two runs on one thread.
fn answer(mut report: Value) -> Value {
    report["statistics"].take();
    report
}

fn compile_c_host(name: &str) -> PathBuf {
    let host = scratch(name);
    output(
        Command::new("cc")
            .arg("-I")
            .args([
                checkout("ffi/include"),
                checkout("ffi/tests/c/ask.c"),
                library(),
            ])
            .arg(format!("-Wl,-rpath,{}", BUILT.display()))
            .arg("-o")
            .arg(&host),
    );
    host
}

/// `claim` is what `verify` is asked about.
fn compare(c_host: &Path, module: &Path, analysis: &str, claim: &[i64]) {
    let named = std::env::var_os("SPECTRA_CORES_COMMAND").map(PathBuf::from);
    let mut command = Command::new(named.unwrap_or_else(|| BUILT.join("spectra-cores")));
    let mut options = json!({"analysis": analysis, "threads": 1});
    match analysis {
        "all-assumptions" => command.args(["assumptions", "--all"]),
        _ => command.arg(analysis),
    };
    if analysis == "verify" {
        let ids: Vec<_> = claim.iter().map(i64::to_string).collect();
        command.args(["--ids", &ids.join(",")]);
        options["ids"] = json!(claim);
    }
    command.arg(module);
    if analysis == "ask" {
        command.arg("can true");
        options["claim"] = json!("can true");
    }
    // The status is part of the answer, and the command's own tests check it.
    let printed = command.args(["--json", "--threads", "1"]).output().unwrap();
    let parse = |json: &[u8]| answer(serde_json::from_slice(json).unwrap());
    assert!(!printed.stdout.is_empty(), "{command:?}: {printed:?}");
    let expected = parse(&printed.stdout);
    assert_eq!(expected["complete"], true, "{analysis} {module:?}");

    let through_c = parse(&output(
        Command::new(c_host).arg(options.to_string()).arg(module),
    ));
    assert_eq!(through_c, expected, "C: {analysis} {module:?}");

    let request = options
        .as_object()
        .unwrap()
        .iter()
        .fold(Request::new(analysis), |request, (name, value)| {
            request.with(name, value.clone())
        });
    let loaded = PLUGIN.module_from_json(&std::fs::read(module).unwrap());
    let report = loaded.unwrap().analyze(&request).unwrap();
    let through_loader = answer(serde_json::to_value(report).unwrap());
    assert_eq!(through_loader, expected, "loader: {analysis} {module:?}");
}

#[test]
fn every_host_gives_the_same_answers_on_the_examples() {
    let c_host = compile_c_host("ask-examples");
    for name in ["crossing", "crossing-repaired"] {
        let module = checkout(&format!("examples/{name}.json"));
        for analysis in PLUGIN.capabilities().analyses.keys() {
            compare(&c_host, &module, analysis, &[6, 9, 11]);
        }
    }
}

#[test]
fn every_host_gives_the_same_answers_on_the_corpus() {
    let Some(directory) = std::env::var_os("SPECTRA_CORES_CORPUS").filter(|path| !path.is_empty())
    else {
        return say("SKIPPED the corpus through C and the loader: set SPECTRA_CORES_CORPUS");
    };
    let c_host = compile_c_host("ask-corpus");
    let mut compared = 0;
    let entries = corpus::read(Path::new(&directory)).unwrap();
    let (realizable, unrealizable): (Vec<_>, Vec<_>) = entries
        .iter()
        .filter(|entry| is_quick(entry))
        .partition(|entry| entry.is_realizable());
    for (entries, analyses) in [
        (realizable, &OF_REALIZABLE[..]),
        (unrealizable, &OF_UNREALIZABLE),
    ] {
        // Every entry is compared, and the analyses take turns.
        for (entry, analysis) in entries.iter().zip(analyses.iter().cycle()) {
            let claim = entry.cores.first().cloned().unwrap_or_default();
            compare(&c_host, &entry.module, analysis, &claim);
            compared += 1;
        }
    }
    assert!(compared > 0, "the corpus has no quick entry");
    say(&format!(
        "{compared} answers agree through C, the loader and the command"
    ));
}

/// Writes past the test harness, which hides what a passing test prints.
fn say(message: &str) {
    writeln!(std::io::stderr(), "{message}").expect("standard error is open");
}
