//! C and the loader give the command's answers on the quick entries of the corpus, which
//! `SPECTRA_CORES_CORPUS` names. Without it, only the project's examples are compared.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use spectra_cores_loader::Request;
use spectra_cores_tests::corpus::{self, Entry};

use crate::support::*;

/// The analyses that Spectra finishes in four seconds, or one core of a small realizable module.
fn quick_analyses(entry: &Entry) -> impl Iterator<Item = &'static str> + use<> {
    let quick = |seconds: Option<f64>| seconds.is_some_and(|seconds| seconds <= 4.0);
    let (core, all) = match entry.spectra {
        Some(times) => (quick(times.core_seconds), quick(times.all_seconds)),
        None => (entry.module.metadata().unwrap().len() <= 16 << 10, false),
    };
    core.then_some("core")
        .into_iter()
        .chain(all.then_some("all"))
}

/// A report without what may differ between two runs.
fn answer(mut report: Value) -> Value {
    report["statistics"].take();
    let cores = report["cores"].as_array_mut().unwrap();
    cores.sort_by_cached_key(Value::to_string);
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

fn compare(c_host: &Path, module: &Path, analysis: &str) {
    let ask = |command: &mut Command| answer(serde_json::from_slice(&output(command)).unwrap());
    let mut command = Command::new(BUILT.join("spectra-cores"));
    let expected = ask(command.args([analysis, "--json"]).arg(module));
    let through_c = ask(Command::new(c_host).arg(analysis).arg(module));
    assert_eq!(through_c, expected, "C: {analysis} {module:?}");
    let loaded = PLUGIN.module_from_json(&std::fs::read(module).unwrap());
    let report = loaded.unwrap().analyze(&Request::new(analysis)).unwrap();
    let through_loader = answer(serde_json::to_value(report).unwrap());
    assert_eq!(through_loader, expected, "loader: {analysis} {module:?}");
}

#[test]
fn every_door_gives_the_same_answers_on_the_examples() {
    let c_host = compile_c_host("ask-examples");
    for name in ["lift", "car-park", "crossing", "crossing-repaired"] {
        for analysis in ["core", "all"] {
            compare(
                &c_host,
                &checkout(&format!("examples/{name}.json")),
                analysis,
            );
        }
    }
}

#[test]
fn every_door_gives_the_same_answers_on_the_corpus() {
    // The test harness hides what `eprintln!` prints.
    let say = |message: &str| writeln!(std::io::stderr(), "{message}").unwrap();
    let Some(directory) = std::env::var_os("SPECTRA_CORES_CORPUS").filter(|path| !path.is_empty())
    else {
        return say("SKIPPED the corpus through C and the loader: set SPECTRA_CORES_CORPUS");
    };
    let c_host = compile_c_host("ask-corpus");
    let mut compared = 0;
    for entry in corpus::read(Path::new(&directory)).unwrap() {
        for analysis in quick_analyses(&entry) {
            compare(&c_host, &entry.module, analysis);
            compared += 1;
        }
    }
    assert!(compared > 0, "the corpus has no quick entry");
    say(&format!(
        "{compared} answers agree through C, the loader and the command"
    ));
}
