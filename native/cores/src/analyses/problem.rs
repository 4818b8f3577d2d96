//! What every thread of one analysis works on: the module, the limits and the counts.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::time::{Duration, Instant};

use spectra_cores_game::{Context, Settings};
use spectra_cores_module::Module;

use super::elements::Elements;

/// Read by the caller's thread while the analysis runs.
#[derive(Default)]
pub(crate) struct Counters {
    /// By the thread that has asked the most.
    pub asked: AtomicU64,
    pub run: AtomicU64,
}

#[derive(Clone)]
pub(crate) struct Problem {
    pub module: Module,
    pub elements: Arc<Elements>,
    pub settings: Settings,
    pub context: Context,
    pub threads: usize,
    pub counters: Arc<Counters>,
    pub started: Instant,
    /// Whether a realizable module is examined for a win that is none.
    pub checks_vacuity: bool,
}

impl Problem {
    /// The same problem with every shortcut off.
    pub fn plain(&self) -> Self {
        let mut problem = self.clone();
        problem.settings.shortcuts = false;
        problem
    }

    /// How long to spend on what an analysis can do without: about as long as it has taken so far.
    pub fn patience(&self) -> Duration {
        self.started.elapsed() + Duration::from_millis(if cfg!(debug_assertions) { 0 } else { 20 })
    }
}
