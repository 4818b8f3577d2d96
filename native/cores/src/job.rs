//! What every thread of one analysis shares: the module, the limits and the counts.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;
use std::{io, thread};

use spectra_cores_game::{Context, Game, Halt, Settings, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::Module;

use crate::Cutoff;
use crate::elements::Elements;

/// A helper thread with less memory than this would soon retire.
const LEAST_HELPER_BYTES: usize = 64 << 20;

/// Read by the supervising thread while the analysis runs.
#[derive(Default)]
pub(crate) struct Counters {
    pub asked: AtomicU64,
    pub run: AtomicU64,
}

#[derive(Clone)]
pub(crate) struct Job {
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

impl Job {
    /// The same job with every shortcut off.
    pub fn plain(&self) -> Self {
        let mut job = self.clone();
        job.settings.shortcuts = false;
        job
    }

    /// One-threaded jobs for the leading thread and for each helper, and the number of helpers. The
    /// helpers share half of the memory.
    pub fn divide(&self) -> (Self, Self, usize) {
        let half = self.context.memory_bytes / 2;
        let helpers = (self.threads - 1).min(half / LEAST_HELPER_BYTES);
        let with_memory = |bytes| {
            let mut job = Self {
                threads: 1,
                ..self.clone()
            };
            job.context.memory_bytes = if helpers == 0 {
                self.context.memory_bytes
            } else {
                bytes
            };
            job
        };
        (
            with_memory(half),
            with_memory(half / helpers.max(1)),
            helpers,
        )
    }

    /// A thread with the stack for a game of this job.
    pub fn thread(&self) -> io::Result<thread::Builder> {
        let stack = Game::stack_bytes(&self.module);
        claim_memory(stack).map_err(|_| io::ErrorKind::OutOfMemory)?;
        Ok(thread::Builder::new()
            .name("spectra-cores".into())
            .stack_size(stack))
    }

    /// A game that also halts while `interrupt` is raised.
    pub fn game(&self, order: Option<&[usize]>, interrupt: Arc<AtomicBool>) -> Result<Game, Halt> {
        let mut context = self.context.clone();
        context.interrupts.push(interrupt);
        match order {
            Some(order) => Game::with_order(&self.module, self.settings, context, order),
            None => Game::new(&self.module, self.settings, context),
        }
    }

    /// Counts a question, and stops the analysis here if it is to stop.
    pub fn count_question(&self) -> Result<(), Cutoff> {
        self.context.poll()?;
        // The memo may keep the set.
        claim_memory(self.module.elements().len() / 4 + 64)?;
        self.counters.asked.fetch_add(1, Ordering::Relaxed);
        Ok(())
    }

    /// Logs a check that no memo could answer.
    pub fn run(
        &self,
        elements: &Set,
        is_realizable: impl FnOnce() -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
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
            format_args!("{} elements are {verdict} ({seconds:.4} s)", elements.len()),
        );
        Ok(realizable)
    }

    pub fn count_run(&self) {
        self.counters.run.fetch_add(1, Ordering::Relaxed);
    }
}
