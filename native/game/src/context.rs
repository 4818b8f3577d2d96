//! The limits that a game is solved under, and where its log lines go.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Why a question got no answer. The game stays usable, unless memory was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// One of the context's flags was raised.
    #[error("interrupted")]
    Interrupted,
    /// The deadline passed.
    #[error("out of time")]
    Timeout,
    /// The diagrams outgrew the memory limit.
    #[error("out of memory")]
    Memory,
    /// The system refused memory that the limit allows.
    #[error("the system refused memory")]
    Refused,
}

/// The limits that a game is solved under.
#[derive(Clone)]
#[non_exhaustive]
pub struct Context {
    /// Work halts while any of these is raised.
    pub interrupts: Vec<Arc<AtomicBool>>,
    /// Work halts after this moment.
    pub deadline: Option<Instant>,
    /// What the diagrams and their tables may take.
    pub memory_bytes: usize,
    /// Where log lines go.
    pub logger: Arc<dyn log::Log>,
}

impl Default for Context {
    fn default() -> Self {
        Self {
            interrupts: Vec::new(),
            deadline: None,
            memory_bytes: 2 << 30,
            logger: Arc::new(log::logger()),
        }
    }
}

impl Context {
    /// Whether work may go on.
    pub fn poll(&self) -> Result<(), Halt> {
        if self
            .interrupts
            .iter()
            .any(|flag| flag.load(Ordering::Relaxed))
        {
            Err(Halt::Interrupted)
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Halt::Timeout)
        } else {
            Ok(())
        }
    }

    /// The same, with a deadline no later than this.
    pub(crate) fn until(&self, deadline: Instant) -> Self {
        let deadline = Some(self.deadline.map_or(deadline, |own| own.min(deadline)));
        Self {
            deadline,
            ..self.clone()
        }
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
