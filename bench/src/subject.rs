//! The modules to run: those of a corpus, the field benchmarks of SPECVER, or single files.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use serde::Deserialize;
use spectra_cores_api::Verdict;
use spectra_cores_tests::corpus::{self, Entry};

use crate::Fallible;

/// A module to run, with what is known about it.
pub struct Subject {
    pub name: String,
    pub path: PathBuf,
    pub entry: Option<Entry>,
    /// The `.spectra` file that it came from.
    pub source: Option<PathBuf>,
    /// The published verdict of a field benchmark.
    pub verdict: Option<Verdict>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Selection {
    /// The benchmarks of Maoz and Shalom
    Benchmarks,
    /// The benchmarks on which Spectra needs a second or more for one core
    Hard,
    /// The benchmarks on which Spectra's Punch finds all cores in 1 to 60 seconds
    #[value(name = "punch-1-60")]
    SlowPunch,
    /// Every module, the realizable ones too
    All,
}

pub fn is_slow_punch(entry: &Entry) -> bool {
    entry.is_benchmark() && entry.spectra.and_then(|times| times.all_seconds) >= Some(1.0)
}

pub fn of_file(path: &Path) -> Subject {
    Subject {
        name: path.display().to_string(),
        path: path.into(),
        entry: None,
        source: Some(path.into()),
        verdict: None,
    }
}

pub fn of_corpus(directory: &Path, selection: Selection) -> Fallible<Vec<Subject>> {
    let mut entries = corpus::read(directory)?;
    entries.retain(|entry| match selection {
        Selection::Benchmarks => entry.is_benchmark(),
        Selection::Hard => entry.is_hard(),
        Selection::SlowPunch => is_slow_punch(entry),
        Selection::All => true,
    });
    let subject = |entry: Entry| Subject {
        name: entry.name(),
        path: entry.module.clone(),
        source: entry.source.clone(),
        entry: Some(entry),
        verdict: None,
    };
    Ok(entries.into_iter().map(subject).collect())
}

/// The benchmarks among the files of `checkout` that `list` names.
pub fn of_specver(list: &Path, checkout: &Path) -> Fallible<Vec<Subject>> {
    #[derive(Deserialize)]
    struct Listed {
        source: PathBuf,
        verdict: Verdict,
        #[serde(default)]
        benchmark: bool,
    }
    let mut files: Vec<Listed> = corpus::parse(list)?;
    files.retain(|file| file.benchmark);
    let subject = |file: Listed| Subject {
        name: file.source.display().to_string(),
        verdict: Some(file.verdict),
        ..of_file(&checkout.join(file.source))
    };
    Ok(files.into_iter().map(subject).collect())
}
