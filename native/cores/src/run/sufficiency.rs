//! The monotonic check behind the analyses, as one thread asks it: do these guarantees suffice to make
//! the module unrealizable, or these assumptions to keep it realizable? The other side stays whole.
//! The shared verdicts answer where they can, and the thread's game where they cannot.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use spectra_cores_game::{Game, Halt, claim_memory};
use spectra_cores_minimize::{Check, Set};

use super::problem::Problem;
use super::race::{Race, Racer};
use crate::elements::Elements;

pub(crate) struct Sufficiency {
    pub problem: Problem,
    pub game: Game,
    pub other_side: Set,
    /// Sets that are likely to suffice, and so are worth asking about first.
    pub suspects: Vec<Set>,
    racer: Racer,
    asked: u64,
}

impl Sufficiency {
    pub(super) fn new(problem: Problem, game: Game, racer: Racer, suspects: Vec<Set>) -> Self {
        Self {
            other_side: &problem.elements.all() - problem.varied(),
            asked: problem.counters.asked.load(Ordering::Relaxed) * u64::from(racer.thread == 0),
            problem,
            game,
            suspects,
            racer,
        }
    }

    /// The check of guarantees in another game, in which the `other_side` stays whole.
    pub fn of_game(&self, game: Game, other_side: Set) -> Self {
        Self {
            problem: self.problem.clone(),
            game,
            other_side,
            suspects: Vec::new(),
            racer: Racer::new(Race::new(1), 0),
            asked: self.asked,
        }
    }

    pub fn elements(&self) -> Arc<Elements> {
        self.problem.elements.clone()
    }

    /// Its number in the portfolio.
    pub fn thread(&self) -> usize {
        self.racer.thread
    }

    /// The answer, if it takes no game.
    pub fn recall(&self, set: &Set) -> Option<bool> {
        self.racer.race.recall(set)
    }

    /// Notes that `set` suffices, which another game has shown.
    pub fn learn(&self, set: &Set) -> Result<(), Halt> {
        (self.racer.race.settle(self.thread(), set, || Ok(true))).map(drop)
    }

    /// Counts a question that the memo has no part in.
    pub fn count_game(&mut self) -> Result<(), Halt> {
        self.count_question()?;
        self.problem.counters.run.fetch_add(1, Ordering::Relaxed);
        Ok(())
    }

    /// Also stops the analysis here if it is to stop.
    fn count_question(&mut self) -> Result<(), Halt> {
        self.proceed()?;
        // The memo may keep the set.
        claim_memory(self.problem.module.elements().len() / 4 + 64)?;
        self.asked += 1;
        let counters = &self.problem.counters;
        counters.asked.fetch_max(self.asked, Ordering::Relaxed);
        Ok(())
    }

    fn solve(&mut self, set: &Set) -> Result<bool, Halt> {
        let (problem, elements, started) = (&self.problem, set | &self.other_side, Instant::now());
        let solve =
            |game: &mut Game| Ok(game.is_realizable(&elements)? == problem.varies_assumptions);
        let (holds, is_news) = (self.racer).settle(set, &problem.module, &mut self.game, solve)?;
        if is_news {
            problem.counters.run.fetch_add(1, Ordering::Relaxed);
            let verdict = match holds == problem.varies_assumptions {
                true => "realizable",
                false => "unrealizable",
            };
            let (count, thread) = (elements.len(), self.thread());
            let seconds = started.elapsed().as_secs_f64();
            let line =
                format_args!("{count} elements are {verdict} ({seconds:.4} s, thread {thread})");
            problem.context.log(log::Level::Trace, line);
        }
        Ok(holds)
    }

    /// While another thread has `first`, checks those `later` that nobody has and that may be needed.
    fn look_ahead(&mut self, first: &Set, later: &[Set]) -> Result<(), Halt> {
        for set in later {
            match self.recall(set) {
                _ if !self.racer.race.is_in_progress(first) => break,
                Some(true) => break,
                None if !self.racer.race.is_in_progress(set) && self.solve(set)? => break,
                _ => {}
            }
        }
        Ok(())
    }
}

impl Check for Sufficiency {
    type Error = Halt;

    fn holds(&mut self, set: &Set) -> Result<bool, Halt> {
        self.count_question()?;
        self.recall(set).map_or_else(|| self.solve(set), Ok)
    }

    fn first_that_holds(&mut self, candidates: &[Set]) -> Result<Option<usize>, Halt> {
        for (position, candidate) in candidates.iter().enumerate() {
            self.look_ahead(candidate, &candidates[position + 1..])?;
            if self.holds(candidate)? {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn proceed(&mut self) -> Result<(), Halt> {
        self.problem.context.poll()
    }
}
