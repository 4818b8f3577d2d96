//! The monotonic check behind the analyses, as one thread asks it. The shared verdicts answer where
//! they can, and the thread's game where they cannot.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use spectra_cores_game::{Context, Game, Halt, Loss, Settings, claim_memory};
use spectra_cores_minimize::{Check, Set};

use super::elements::Elements;
use super::problem::Problem;
use crate::Cutoff;
use crate::threads::lock;
use crate::threads::verdicts::Verdicts;

/// The elements that a check varies. The other side stays whole.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// Are these guarantees unrealizable under all assumptions?
    Guarantees,
    /// Are all guarantees realizable under these assumptions?
    Assumptions,
}

impl Side {
    pub fn of(self, elements: &Elements) -> &Set {
        match self {
            Self::Guarantees => &elements.guarantees,
            Self::Assumptions => &elements.assumptions,
        }
    }

    /// Whether the check holds of realizable sets, rather than of unrealizable ones.
    pub fn holds_if_realizable(self) -> bool {
        self == Self::Assumptions
    }
}

/// Who settles a quicker check first is a matter of luck.
const SLOW_CHECK: Duration = Duration::from_millis(if cfg!(debug_assertions) { 0 } else { 100 });
const MOST_RACES_LOST: usize = 3;

pub(crate) struct Realizability<'a> {
    pub problem: Problem,
    pub game: Game,
    pub side: Side,
    /// Its number in the portfolio.
    pub thread: usize,
    other_side: Set,
    verdicts: &'a Verdicts,
    asked: u64,
    settings: Settings,
    /// The slow checks in a row that another thread has settled first.
    races_lost: usize,
}

impl<'a> Realizability<'a> {
    pub fn new(
        problem: Problem,
        side: Side,
        verdicts: &'a Verdicts,
        thread: usize,
    ) -> Result<Self, Cutoff> {
        let settings = problem.settings.variant(thread);
        let elements = &problem.elements;
        Ok(Self {
            game: Game::new(
                &problem.module,
                settings,
                context(&problem, verdicts, thread),
            )?,
            settings,
            races_lost: 0,
            other_side: &(&elements.guarantees | &elements.assumptions) - side.of(elements),
            asked: problem.counters.asked.load(Ordering::Relaxed) * u64::from(thread == 0),
            problem,
            side,
            thread,
            verdicts,
        })
    }

    /// The check of guarantees in another game, in which the `other_side` stays whole.
    pub fn of_game<'v>(
        &self,
        game: Game,
        other_side: Set,
        verdicts: &'v Verdicts,
    ) -> Realizability<'v> {
        Realizability {
            problem: self.problem.clone(),
            game,
            side: Side::Guarantees,
            thread: 0,
            other_side,
            verdicts,
            asked: self.asked,
            settings: self.settings,
            races_lost: 0,
        }
    }

    pub fn elements(&self) -> Arc<Elements> {
        self.problem.elements.clone()
    }

    /// The answer, if it takes no game.
    pub fn recall(&self, set: &Set) -> Option<bool> {
        self.verdicts.recall(set)
    }

    /// Gives `None` if the checks of `work` take longer than `patience`.
    pub fn within<T>(
        &mut self,
        patience: Duration,
        work: impl FnOnce(&mut Self) -> Result<T, Cutoff>,
    ) -> Result<Option<T>, Cutoff> {
        self.game.hurry(Some(Instant::now() + patience));
        let outcome = work(self);
        self.game.hurry(None);
        match outcome {
            Err(Cutoff::Halted(Halt::Timeout)) => self.proceed().map(|()| None),
            outcome => outcome.map(Some),
        }
    }

    /// Is `core` still unrealizable if it speaks of no system variables but these?
    pub fn of_variables(&mut self, core: &Set) -> impl Check<Error = Cutoff> {
        move |kept: &Set| {
            self.count_question()?;
            if self.thread == 0 {
                self.problem.counters.run.fetch_add(1, Ordering::Relaxed);
            }
            let Elements {
                assumptions,
                outputs,
                ..
            } = &*self.problem.elements;
            Ok(!self
                .game
                .is_realizable_freeing(assumptions, core, &(outputs - kept))?)
        }
    }

    /// How a core fails, if it is one of guarantees.
    pub fn failure(&mut self, core: &Set) -> Option<Result<Loss, Halt>> {
        (self.side == Side::Guarantees).then(|| self.game.loss(&(core | &self.other_side)))
    }

    /// Counts a question that the memo has no part in.
    pub fn count_game(&mut self) -> Result<(), Cutoff> {
        self.count_question()?;
        self.problem.counters.run.fetch_add(1, Ordering::Relaxed);
        Ok(())
    }

    /// Also stops the analysis here if it is to stop.
    fn count_question(&mut self) -> Result<(), Cutoff> {
        self.proceed()?;
        // The memo may keep the set.
        claim_memory(self.problem.module.elements().len() / 4 + 64)?;
        self.asked += 1;
        self.problem
            .counters
            .asked
            .fetch_max(self.asked, Ordering::Relaxed);
        Ok(())
    }

    fn solve(&mut self, set: &Set) -> Result<bool, Cutoff> {
        if self.races_lost >= MOST_RACES_LOST {
            self.imitate_winner()?;
        }
        let started = Instant::now();
        let elements = set | &self.other_side;
        let (holds, is_news) = self.verdicts.settle(self.thread, set, || {
            Ok::<_, Halt>(self.game.is_realizable(&elements)? == self.side.holds_if_realizable())
        })?;
        if started.elapsed() >= SLOW_CHECK {
            self.races_lost = if is_news { 0 } else { self.races_lost + 1 };
            if is_news {
                *lock(&self.verdicts.winner) = Some((self.settings, self.game.order()));
            }
        }
        if is_news {
            self.problem.counters.run.fetch_add(1, Ordering::Relaxed);
            let realizable = holds == self.side.holds_if_realizable();
            let verdict = if realizable {
                "realizable"
            } else {
                "unrealizable"
            };
            let (count, seconds) = (elements.len(), started.elapsed().as_secs_f64());
            self.problem.context.log(
                log::Level::Trace,
                format_args!(
                    "{count} elements are {verdict} ({seconds:.4} s, thread {})",
                    self.thread
                ),
            );
        }
        Ok(holds)
    }

    /// A thread that keeps losing is of more use as a second one of the winning kind, for other checks.
    fn imitate_winner(&mut self) -> Result<(), Halt> {
        self.races_lost = 0;
        let winner = lock(&self.verdicts.winner).clone();
        if let Some((settings, order)) = winner.filter(|(settings, _)| *settings != self.settings) {
            let context = context(&self.problem, self.verdicts, self.thread);
            self.game = Game::with_order(&self.problem.module, settings, context, &order)?;
            self.settings = settings;
        }
        Ok(())
    }

    /// While another thread has `first`, checks those `later` that nobody has and that may be needed.
    fn look_ahead(&mut self, first: &Set, later: &[Set]) -> Result<(), Cutoff> {
        for set in later {
            match self.recall(set) {
                _ if !self.verdicts.is_in_progress(first) => break,
                Some(true) => break,
                None if !self.verdicts.is_in_progress(set) && self.solve(set)? => break,
                _ => {}
            }
        }
        Ok(())
    }
}

fn context(problem: &Problem, verdicts: &Verdicts, thread: usize) -> Context {
    let mut context = problem.context.clone();
    context.interrupts.push(verdicts.interrupt_of(thread));
    context
}

impl Check for Realizability<'_> {
    type Error = Cutoff;

    fn holds(&mut self, set: &Set) -> Result<bool, Cutoff> {
        self.count_question()?;
        self.recall(set).map_or_else(|| self.solve(set), Ok)
    }

    fn first_that_holds(&mut self, candidates: &[Set]) -> Result<Option<usize>, Cutoff> {
        for (position, candidate) in candidates.iter().enumerate() {
            self.look_ahead(candidate, &candidates[position + 1..])?;
            if self.holds(candidate)? {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn proceed(&mut self) -> Result<(), Cutoff> {
        Ok(self.problem.context.poll()?)
    }
}
