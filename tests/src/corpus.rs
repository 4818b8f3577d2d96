//! Reads a corpus: a directory of lowered modules, with their known answers and Spectra's recorded
//! times in `expected.json`.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::setting;

/// Spectra's search for one core was stopped after this many seconds.
pub const SPECTRA_CORE_LIMIT: f64 = 120.0;
/// Spectra's search for all cores was stopped after this many seconds.
pub const SPECTRA_ALL_LIMIT: f64 = 60.0;

/// An analysis is quick if Spectra finishes it in this many seconds.
const QUICK_SECONDS: f64 = 4.0;
/// Realizable modules have no recorded time, so their size stands in for it.
const QUICK_BYTES: u64 = 16 * 1024;

/// The sets on which Maoz and Shalom evaluated QuickCore and Punch.
const BENCHMARK_SETS: [&str; 3] = ["syn15u", "syn17u", "amgn"];

/// A module and what is known about it. Sets are element IDs in ascending order.
#[derive(Clone, Debug, Deserialize)]
pub struct Entry {
    /// The collection that it belongs to.
    pub set: String,
    /// The module's file.
    pub module: PathBuf,
    /// The `.spectra` file that it was lowered from.
    pub source: Option<PathBuf>,
    /// `realizable` or `unrealizable`.
    pub verdict: String,
    /// The known cores.
    #[serde(default)]
    pub cores: Vec<Vec<i64>>,
    /// Whether there are no other cores.
    #[serde(default)]
    pub complete: bool,
    /// The intersection of all cores, where known.
    pub intersection: Option<Vec<i64>>,
    /// Every minimal repair, where known.
    pub repairs: Option<Vec<Vec<i64>>>,
    /// Spectra's times; recorded for unrealizable modules only.
    pub spectra: Option<Recorded>,
}

/// What Spectra took. An absent time is past its limit.
#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Recorded {
    /// Seconds for one core.
    pub core_seconds: Option<f64>,
    /// Seconds for all cores.
    pub all_seconds: Option<f64>,
}

impl Entry {
    /// The set and the file's stem, such as `paper/lift`.
    pub fn name(&self) -> String {
        let stem = self.module.file_stem().unwrap_or_default();
        format!("{}/{}", self.set, stem.to_string_lossy())
    }

    /// Whether the module is realizable.
    pub fn is_realizable(&self) -> bool {
        self.verdict == "realizable"
    }

    /// Whether it is one of the paper's benchmarks.
    pub fn is_benchmark(&self) -> bool {
        BENCHMARK_SETS.contains(&self.set.as_str())
    }

    /// Whether it is a benchmark on which Spectra needs a second or more for one core.
    pub fn is_hard(&self) -> bool {
        let slow = |times: Recorded| times.core_seconds.is_none_or(|seconds| seconds >= 1.0);
        self.is_benchmark() && self.spectra.is_some_and(slow)
    }

    /// Whether a search for one core, or with `all` for every core, is quick enough for CI.
    pub fn is_quick(&self, all: bool) -> bool {
        let seconds = match self.spectra {
            None => return self.module.metadata().map_or(0, |file| file.len()) <= QUICK_BYTES,
            Some(times) if all => times.all_seconds,
            Some(times) => times.core_seconds,
        };
        seconds.is_some_and(|seconds| seconds <= QUICK_SECONDS)
    }

    /// The entry with source lines in place of IDs, to judge another lowering of its source.
    pub fn by_line(&self) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Outline {
            elements: Vec<Element>,
        }
        #[derive(Deserialize)]
        struct Element {
            id: i64,
            line: Option<i64>,
        }
        let elements = parse::<Outline>(&self.module)?.elements.into_iter();
        let lines: HashMap<_, _> = elements.map(|element| (element.id, element.line)).collect();
        let mut entry = self.clone();
        for set in entry.sets() {
            for id in set.iter_mut() {
                let line = lines.get(id).copied().flatten();
                *id = line.ok_or_else(|| format!("element {id} has no line"))?;
            }
            set.sort_unstable();
        }
        Ok(entry)
    }

    fn sets(&mut self) -> impl Iterator<Item = &mut Vec<i64>> {
        let sets = self.cores.iter_mut().chain(&mut self.intersection);
        sets.chain(self.repairs.iter_mut().flatten())
    }

    /// What is known to be wrong with these cores, if anything; `all` claims that none is missing.
    pub fn contradiction(&self, cores: &[Vec<i64>], all: bool) -> Option<String> {
        let within = |part: &[i64], whole: &[i64]| part.iter().all(|id| whole.contains(id));
        for core in cores.iter().filter(|core| !self.cores.contains(core)) {
            if self.complete || self.is_realizable() {
                return Some(format!("{core:?} is not a core"));
            }
            let nested = |known: &&Vec<i64>| within(known, core) || within(core, known);
            if let Some(known) = self.cores.iter().find(nested) {
                return Some(format!("{core:?} is nested with the core {known:?}"));
            }
        }
        let missing = self
            .cores
            .iter()
            .find(|known| all && !cores.contains(known))?;
        Some(format!("the core {missing:?} is missing"))
    }
}

/// The contents of a JSON file of the corpus.
pub fn parse<T: DeserializeOwned>(path: &Path) -> Result<T, String> {
    let failure = |cause: &dyn std::fmt::Display| format!("cannot read {path:?}: {cause}");
    let bytes = std::fs::read(path).map_err(|error| failure(&error))?;
    serde_json::from_slice(&bytes).map_err(|error| failure(&error))
}

/// The entries of the corpus in `directory`, with paths that can be opened.
pub fn read(directory: &Path) -> Result<Vec<Entry>, String> {
    let mut entries: Vec<Entry> = parse(&directory.join("expected.json"))?;
    for entry in &mut entries {
        for path in entry.source.iter_mut().chain([&mut entry.module]) {
            *path = directory.join(&path);
        }
        entry.sets().for_each(|set| set.sort_unstable());
    }
    Ok(entries)
}

/// Writes past the test harness, which hides what a passing test prints.
pub fn say(message: &str) {
    writeln!(std::io::stderr(), "{message}").expect("standard error is open");
}

/// The corpus that `SPECTRA_CORES_CORPUS` names. Without one, says that `test` is skipped.
pub fn directory(test: &str) -> Option<PathBuf> {
    let directory = std::env::var_os("SPECTRA_CORES_CORPUS").filter(|path| !path.is_empty());
    if directory.is_none() {
        say(&format!(
            "SKIPPED {test}: set SPECTRA_CORES_CORPUS to the corpus directory"
        ));
    }
    directory.map(PathBuf::from)
}

/// The entries of the corpus in [`directory`].
pub fn entries(test: &str) -> Option<Vec<Entry>> {
    Some(read(&directory(test)?).expect("SPECTRA_CORES_CORPUS names a corpus"))
}

/// The seconds that each analysis gets if all entries are asked for, and not only the quick ones.
pub fn limit_for_all() -> Option<f64> {
    let everything = setting("SPECTRA_CORES_CORPUS_ALL", 0) != 0;
    everything.then(|| setting("SPECTRA_CORES_CORPUS_SECONDS", 10.0))
}
