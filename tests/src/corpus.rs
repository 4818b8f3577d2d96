//! Reads a corpus: a directory of lowered modules, with their known answers and Spectra's recorded
//! times in `expected.json`.

use std::path::{Path, PathBuf};

use serde::Deserialize;

/// Spectra's search for one core was stopped after this many seconds.
pub const SPECTRA_CORE_LIMIT: f64 = 120.0;
/// Spectra's search for all cores was stopped after this many seconds.
pub const SPECTRA_ALL_LIMIT: f64 = 60.0;

/// The sets on which Maoz and Shalom evaluated QuickCore and Punch.
const BENCHMARK_SETS: [&str; 3] = ["syn15u", "syn17u", "amgn"];

/// A module and what is known about it. Sets are element IDs in ascending order.
#[derive(Clone, Debug, Deserialize)]
pub struct Entry {
    /// The collection that it belongs to.
    pub set: String,
    /// The module's file.
    pub module: PathBuf,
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

/// The entries of the corpus in `directory`, with paths that can be opened.
pub fn read(directory: &Path) -> Result<Vec<Entry>, String> {
    let path = directory.join("expected.json");
    let failure = |cause: &dyn std::fmt::Display| format!("cannot read {path:?}: {cause}");
    let bytes = std::fs::read(&path).map_err(|error| failure(&error))?;
    let mut entries: Vec<Entry> =
        serde_json::from_slice(&bytes).map_err(|error| failure(&error))?;
    for entry in &mut entries {
        entry.module = directory.join(&entry.module);
        let sets = entry.cores.iter_mut().chain(&mut entry.intersection);
        for set in sets.chain(entry.repairs.iter_mut().flatten()) {
            set.sort_unstable();
        }
    }
    Ok(entries)
}
