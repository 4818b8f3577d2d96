//! The corpus's `.spectra` files, as our reader lowers them, against Spectra's lowering and answers.
//! The settings are those of `corpus.rs`.

mod diagrams;
mod meaning;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use serde::Deserialize;
use spectra_cores_api::{Analysis, Module, Request, Verdict, analyze};
use spectra_cores_spectra::read_file;
use spectra_cores_tests::corpus::{self, Entry, entries, limit_for_all, say};
use spectra_cores_tests::oracle::{Ids, sorted};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// A reader that takes this long over one file has hung.
const PATIENCE: Duration = Duration::from_secs(60);

/// Gives `examine` every entry with its source and our module of it, and fails on all faults at once.
fn for_each_source(entries: &[Entry], mut examine: impl FnMut(&Entry, &Path, Module) -> Outcome) {
    let mut faults = Vec::new();
    for entry in entries {
        let source = entry.source.as_deref().expect("an entry names its source");
        let outcome = read_file(source).map_err(Into::into);
        if let Err(fault) = outcome.and_then(|read| examine(entry, source, read.into_module())) {
            faults.push(format!("{}: {fault}", source.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Whether the analysis finished. What it found must agree with the entry either way.
fn agrees(entry: &Entry, module: &Module, analysis: Analysis) -> Outcome<bool> {
    let mut request = Request::new(analysis);
    request.timeout_seconds = limit_for_all();
    let report = analyze(module, &request)?;
    if report.verdict != Verdict::Unknown && report.verdict.name() != entry.verdict {
        return Err(format!("the verdict is {}", report.verdict).into());
    }
    let line = |id| i64::from(report.elements[id].line.expect("the reader gives lines"));
    let cores = report.cores.iter().flatten();
    let cores: Vec<Ids> = cores.map(|core| sorted(core.iter().map(line))).collect();
    let all = report.complete && analysis == Analysis::All;
    if let Some(fault) = entry.by_line()?.contradiction(&cores, all) {
        return Err(format!("by line, {fault}").into());
    }
    // Elements that share a line give cores that look alike.
    if all && cores.len() != entry.cores.len() {
        return Err(format!("{} cores, not {}", cores.len(), entry.cores.len()).into());
    }
    Ok(report.complete)
}

#[test]
fn sources_give_spectras_verdicts_and_cores() {
    let Some(entries) = entries("the sources' answers") else {
        return;
    };
    let everything = limit_for_all().is_some();
    let (mut verdicts, mut lists) = (0, 0);
    for_each_source(&entries, |entry, _, module| {
        let ask = |analysis| -> Outcome<usize> {
            if !everything && !entry.is_quick(analysis == Analysis::All) {
                return Ok(0);
            }
            let finished = agrees(entry, &module, analysis)?;
            if !finished {
                say(&format!("INCOMPLETE {}: {analysis}", entry.name()));
            }
            Ok(finished.into())
        };
        verdicts += ask(Analysis::Core)?;
        if entry.complete && !entry.is_realizable() {
            lists += ask(Analysis::All)?;
        }
        Ok(())
    });
    say(&format!(
        "read {} sources; {verdicts} verdicts and {lists} complete lists of cores agree",
        entries.len()
    ));
    assert!(verdicts > 0 && lists > 0, "the corpus has no quick entry");
}

#[test]
fn elements_mean_what_spectra_lowers_them_to() {
    let Some(entries) = entries("the sources' meaning") else {
        return;
    };
    let (mut compared, mut elements) = (0, 0);
    for_each_source(&entries, |entry, source, ours| {
        let theirs = Module::from_file(&entry.module)?;
        let text = std::fs::read(source)?;
        elements += theirs.elements().len();
        compared += meaning::compare(&theirs, &ours, &String::from_utf8_lossy(&text))?;
        Ok(())
    });
    say(&format!(
        "{compared} of {elements} elements mean the same; the others read generated variables"
    ));
    assert!(compared > elements / 2, "too few elements were compared");
}

#[test]
fn sources_that_spectra_cannot_lower_neither_crash_nor_hang() {
    #[derive(Deserialize)]
    struct Unsupported {
        source: PathBuf,
        why: String,
    }
    let Some(directory) = corpus::directory("the unsupported sources") else {
        return;
    };
    let listed: Vec<Unsupported> = corpus::parse(&directory.join("unsupported.json")).unwrap();
    let mut refused = 0;
    for Unsupported { source, why } in &listed {
        let (path, (sender, receiver)) = (directory.join(source), mpsc::channel());
        assert!(path.is_file(), "{path:?} is missing");
        thread::spawn(move || {
            let refusal = read_file(&path).err().map(|errors| {
                let mut messages = errors.iter().map(|error| error.message());
                let names_weights = messages.any(|message| message.contains("weight"));
                (names_weights, errors.render(false))
            });
            sender.send(refusal)
        });
        let refusal = receiver.recv_timeout(PATIENCE);
        let refusal = refusal.unwrap_or_else(|fault| panic!("{source:?}: {fault}"));
        refused += usize::from(refusal.is_some());
        assert!(
            why != "weights" || matches!(refusal, Some((true, _))),
            "{source:?}: {refusal:?}"
        );
    }
    say(&format!(
        "refused {refused} of {} unsupported sources",
        listed.len()
    ));
}
