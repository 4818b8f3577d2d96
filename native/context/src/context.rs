//! The limits that work is done under, and where its counts and log lines go.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;

use crate::{Meter, PerShortcut, Shortcut, Tuning};

/// Why work stopped before its answer. A game stays usable, unless memory was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// One of the context's flags was raised.
    #[error("interrupted")]
    Interrupted,
    /// The deadline passed.
    #[error("out of time")]
    Timeout,
    /// The work outgrew the memory limit.
    #[error("out of memory")]
    Memory,
    /// The system refused memory that the limit allows.
    #[error("the system refused memory")]
    Refused,
    /// The work that one question or search was allowed is spent.
    #[error("out of budget")]
    Budget,
    /// A search has all the results that it was asked for.
    #[error("enough results")]
    Enough,
}

impl Halt {
    /// Turns this reason into `None`, for the caller that has brought it about.
    pub fn caught<T>(self, outcome: Result<T, Self>) -> Result<Option<T>, Self> {
        match outcome {
            Err(halt) if halt == self => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

/// The limits that work is done under.
#[derive(Clone)]
#[non_exhaustive]
pub struct Context {
    /// Work halts while any of these is raised.
    pub interrupts: Vec<Arc<AtomicBool>>,
    /// Work halts after this moment.
    pub deadline: Option<Instant>,
    /// What all the work holds, and may hold.
    pub meter: Meter,
    /// What the diagrams of one engine and their tables may take.
    pub memory_bytes: usize,
    /// Diagram operations halt once their engine has taken this many steps.
    pub last_step: u64,
    /// How the work is done.
    pub tuning: Arc<Tuning>,
    /// How often each shortcut was taken.
    pub taken: Arc<PerShortcut<AtomicU64>>,
    /// Where log lines go.
    pub logger: Arc<dyn log::Log>,
}

impl Default for Context {
    fn default() -> Self {
        Self {
            interrupts: Vec::new(),
            deadline: None,
            meter: Meter::new(usize::MAX),
            memory_bytes: 2 << 30,
            last_step: u64::MAX,
            tuning: Arc::default(),
            taken: Arc::default(),
            logger: Arc::new(log::logger()),
        }
    }
}

impl Context {
    /// Whether work may go on.
    pub fn poll(&self) -> Result<(), Halt> {
        let is_raised = |flag: &Arc<AtomicBool>| flag.load(Ordering::Relaxed);
        if self.interrupts.iter().any(is_raised) {
            Err(Halt::Interrupted)
        } else if self.deadline.is_some_and(|it| Instant::now() >= it) {
            Err(Halt::Timeout)
        } else {
            self.meter.poll()
        }
    }

    /// The same, for an engine that has taken so many steps.
    pub fn poll_at(&self, steps: u64) -> Result<(), Halt> {
        self.poll()?;
        (steps <= self.last_step).then_some(()).ok_or(Halt::Budget)
    }

    /// Whether `shortcut` is switched on. If so it is counted, so ask where it applies.
    pub fn takes(&self, shortcut: Shortcut) -> bool {
        let is_on = self.tuning.shortcuts[shortcut];
        self.taken[shortcut].fetch_add(is_on.into(), Ordering::Relaxed);
        is_on
    }

    /// Logs to this context's logger. The `log` macros would consult the process-wide level first.
    pub fn log(&self, level: log::Level, message: std::fmt::Arguments) {
        let record = log::Record::builder()
            .level(level)
            .target("spectra_cores")
            .args(message)
            .build();
        if self.logger.enabled(record.metadata()) {
            self.logger.log(&record);
        }
    }
}
