//! Where the games of one analysis are played, and counted.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use spectra_cores_game::{Context, Game, Halt, Settings};
use spectra_cores_module::Module;

use crate::Stop;
use crate::elements::Elements;

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Timeout => Self::Timeout,
            Halt::Memory => Self::Memory,
            _ => Self::Cancelled,
        }
    }
}

/// Read by the supervising thread while the analysis runs.
#[derive(Default)]
pub(crate) struct Counters {
    pub asked: AtomicU64,
    pub run: AtomicU64,
}

/// What every part of one analysis shares.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub module: &'a Module,
    pub elements: &'a Elements,
    pub settings: Settings,
    pub context: &'a Context,
    pub counters: &'a Counters,
}

impl Job<'_> {
    /// The same job with every shortcut off.
    pub fn plain(mut self) -> Self {
        self.settings.shortcuts = false;
        self
    }

    /// Counts a question, and stops the analysis here if it is to stop.
    pub fn count_question(&self) -> Result<(), Stop> {
        self.context.poll()?;
        self.counters.asked.fetch_add(1, Ordering::Relaxed);
        Ok(())
    }

    /// Counts and logs a check that no memo could answer.
    pub fn run(
        &self,
        size: usize,
        is_realizable: impl FnOnce() -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        self.counters.run.fetch_add(1, Ordering::Relaxed);
        let started = Instant::now();
        let realizable = is_realizable()?;
        let verdict = if realizable {
            "realizable"
        } else {
            "unrealizable"
        };
        let seconds = started.elapsed().as_secs_f64();
        self.context.log(
            log::Level::Trace,
            format_args!("a set of {size} is {verdict} ({seconds:.4} s)"),
        );
        Ok(realizable)
    }
}

pub(crate) struct Solver<'a> {
    pub job: Job<'a>,
    pub game: Game,
}

impl<'a> Solver<'a> {
    pub fn new(job: Job<'a>) -> Result<Self, Stop> {
        Ok(Self {
            job,
            game: Game::new(job.module, job.settings, job.context.clone())?,
        })
    }
}
