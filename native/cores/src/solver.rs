//! The game of one analysis, and the threads that help with it once checks are slow enough.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::Set;

use crate::Cutoff;
use crate::job::Job;
use crate::pool::Pool;

/// Waking a thread for a check that is quicker than this does not pay. Tests of small modules would
/// then never reach the threads, so a build with debug assertions always wakes them.
pub(crate) const WORTH_SHARING: Duration =
    Duration::from_micros(if cfg!(debug_assertions) { 0 } else { 500 });

pub(crate) struct Solver {
    pub job: Job,
    pub game: Game,
    interrupt: Arc<AtomicBool>,
    helper_job: Job,
    helpers: usize,
    pool: Option<Pool>,
    /// A moving average.
    time_per_check: Duration,
}

impl Solver {
    pub fn new(job: &Job) -> Result<Self, Cutoff> {
        let (leader_job, helper_job, helpers) = job.divide();
        let interrupt = Arc::<AtomicBool>::default();
        let game = leader_job.game(None, interrupt.clone())?;
        Ok(Self {
            job: leader_job,
            game,
            interrupt,
            helper_job,
            helpers,
            pool: None,
            time_per_check: Duration::ZERO,
        })
    }

    /// Whether there are helpers, and checks are slow enough for them just now.
    pub fn is_worth_sharing(&self) -> bool {
        self.helpers > 0 && self.time_per_check >= WORTH_SHARING
    }

    pub fn is_realizable(&mut self, elements: &Set) -> Result<bool, Halt> {
        let started = Instant::now();
        let realizable = self
            .job
            .run(elements, || self.game.is_realizable(elements))?;
        self.note_time(started.elapsed());
        Ok(realizable)
    }

    /// Whether each of `sets` is realizable, known at least up to the first where that is `sought`.
    pub fn solve_ahead(&mut self, sets: Vec<Set>, sought: bool) -> Result<Vec<Option<bool>>, Halt> {
        let start = || {
            Pool::start(
                &self.helper_job,
                self.helpers,
                self.game.order(),
                self.interrupt.clone(),
            )
        };
        let pool = self.pool.get_or_insert_with(start);
        let started = Instant::now();
        let verdicts = pool.solve(&self.job, &mut self.game, sets, sought)?;
        let rounds = verdicts
            .iter()
            .flatten()
            .count()
            .div_ceil(1 + self.helpers)
            .max(1);
        self.note_time(started.elapsed() / rounds as u32);
        Ok(verdicts)
    }

    fn note_time(&mut self, time: Duration) {
        self.time_per_check = (self.time_per_check * 3 + time) / 4;
    }
}
