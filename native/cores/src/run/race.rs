//! What the threads of a portfolio know between them, and what each is working out.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, RwLock};

use spectra_cores_game::{Game, Halt, Knowledge, Settings};
use spectra_cores_minimize::{Memo, Set};
use spectra_cores_module::Module;

use super::threads::lock;

pub(super) struct Race {
    memo: RwLock<Memo>,
    pub knowledge: Arc<Knowledge>,
    /// The set that each thread is checking.
    in_progress: Mutex<Vec<Option<Set>>>,
    /// Raised for a thread whose check another has settled.
    pub interrupts: Vec<Arc<AtomicBool>>,
    /// The settings and the variable order of the game that last settled a slow check.
    winner: Mutex<Option<(Settings, Vec<usize>)>>,
}

/// One thread's part in a race.
pub(super) struct Racer {
    pub race: Arc<Race>,
    pub thread: usize,
    /// The slow checks in a row that another thread has settled first.
    races_lost: usize,
}

impl Racer {
    pub fn new(race: Arc<Race>, thread: usize) -> Self {
        Self {
            race,
            thread,
            races_lost: 0,
        }
    }

    /// [Settles](Race::settle) `set` with a `game` of `module`. A thread that keeps losing is of more use
    /// with the winner's tactics, so its game is then replaced.
    pub fn settle(
        &mut self,
        set: &Set,
        module: &Module,
        game: &mut Game,
        solve: impl FnOnce(&mut Game) -> Result<bool, Halt>,
    ) -> Result<(bool, bool), Halt> {
        if self.races_lost >= game.context().tuning.most_races_lost {
            self.races_lost = 0;
            let winner = lock(&self.race.winner).clone();
            if let Some((settings, order)) = winner.filter(|it| it.0 != game.setup().0) {
                *game = Game::with_order(module, settings, game.context().clone(), &order)?;
                game.share(self.race.knowledge.clone(), self.thread);
            }
        }
        let steps = game.steps();
        let (holds, is_news) = self.race.settle(self.thread, set, || solve(game))?;
        if game.steps() - steps >= game.context().tuning.slow_check_steps as u64 {
            self.races_lost = if is_news { 0 } else { self.races_lost + 1 };
            if is_news {
                *lock(&self.race.winner) = Some(game.setup());
            }
        }
        Ok((holds, is_news))
    }
}

impl Race {
    pub fn new(threads: usize) -> Arc<Self> {
        Arc::new(Self {
            memo: RwLock::default(),
            knowledge: Arc::default(),
            in_progress: Mutex::new(vec![None; threads]),
            interrupts: (0..threads).map(|_| Arc::default()).collect(),
            winner: Mutex::default(),
        })
    }

    pub fn recall(&self, set: &Set) -> Option<bool> {
        let memo = self.memo.read().unwrap_or_else(PoisonError::into_inner);
        memo.recall(set)
    }

    pub fn is_in_progress(&self, set: &Set) -> bool {
        lock(&self.in_progress)
            .iter()
            .flatten()
            .any(|other| other == set)
    }

    /// The verdict on `set`, by `solve` or by whichever thread settles it first, and whether it is
    /// news. A check that is halted leaves no trace.
    pub fn settle<E>(
        &self,
        thread: usize,
        set: &Set,
        solve: impl FnOnce() -> Result<bool, E>,
    ) -> Result<(bool, bool), E> {
        // From here on a verdict raises the interrupt, and an earlier one is in the memo.
        lock(&self.in_progress)[thread] = Some(set.clone());
        let outcome = self.recall(set).map_or_else(solve, Ok);
        let mut in_progress = lock(&self.in_progress);
        in_progress[thread] = None;
        self.interrupts[thread].store(false, Ordering::Relaxed);
        if let Some(holds) = self.recall(set) {
            return Ok((holds, false));
        }
        let holds = outcome?;
        let mut memo = self.memo.write().unwrap_or_else(PoisonError::into_inner);
        memo.record(set, holds);
        for (other, interrupt) in in_progress.iter().zip(&self.interrupts) {
            let follows = |other: &Set| match holds {
                true => set.is_subset(other),
                false => other.is_subset(set),
            };
            if other.as_ref().is_some_and(follows) {
                interrupt.store(true, Ordering::Relaxed);
            }
        }
        Ok((holds, true))
    }
}
