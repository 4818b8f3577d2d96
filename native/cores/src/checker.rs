//! The monotonic checks behind the analyses. A memo answers where it can, and a game where it cannot.
//! A check that is halted has no verdict, and leaves the memo as it was.

use std::sync::{Arc, PoisonError, RwLock};

use spectra_cores_game::{Game, Halt, Loss};
use spectra_cores_minimize::{Check, Memo, Set};

use crate::Cutoff;
use crate::elements::Elements;
use crate::job::Job;
use crate::solver::Solver;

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

/// A memo that the checkers of several threads can share.
#[derive(Clone, Default)]
pub(crate) struct SharedMemo(Arc<RwLock<Memo>>);

impl SharedMemo {
    fn recall(&self, set: &Set) -> Option<bool> {
        self.0
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .recall(set)
    }

    fn record(&self, set: &Set, holds: bool) {
        self.0
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .record(set, holds);
    }
}

pub(crate) struct Checker {
    solver: Solver,
    side: Side,
    other_side: Set,
    memo: SharedMemo,
}

impl Checker {
    pub fn new(job: &Job, side: Side) -> Result<Self, Cutoff> {
        Self::sharing(job, side, SharedMemo::default())
    }

    pub fn sharing(job: &Job, side: Side, memo: SharedMemo) -> Result<Self, Cutoff> {
        let other_side =
            &(&job.elements.guarantees | &job.elements.assumptions) - side.of(&job.elements);
        Ok(Self {
            solver: Solver::new(job)?,
            side,
            other_side,
            memo,
        })
    }

    pub fn elements(&self) -> Arc<Elements> {
        self.solver.job.elements.clone()
    }

    pub fn job(&self) -> &Job {
        &self.solver.job
    }

    /// The answer, if it takes no game.
    pub fn recall(&self, set: &Set) -> Option<bool> {
        self.memo.recall(set)
    }

    pub fn game(&mut self) -> &mut Game {
        &mut self.solver.game
    }

    /// The same check for sets that differ from `set` in initial constraints only, at the price of
    /// one winning region for all of them.
    pub fn varying_initials(&mut self, set: Set) -> impl Check<Error = Cutoff> {
        let elements = &set | &self.other_side;
        let mut region = None;
        move |set: &Set| {
            self.ask(set, |Solver { game, .. }, with_initials| {
                let region = match &region {
                    Some(region) => region,
                    None => region.insert(game.winning_region(&elements)?),
                };
                game.opens_within(with_initials, region)
            })
        }
    }

    /// Is `core` still unrealizable if it speaks of no system variables but these?
    pub fn of_variables(&mut self, core: &Set) -> impl Check<Error = Cutoff> {
        let Solver { job, game, .. } = &self.solver;
        move |kept: &Set| {
            job.count_question()?;
            job.count_run();
            let freed = &job.elements.outputs - kept;
            Ok(!job.run(core, || {
                game.is_realizable_freeing(&job.elements.assumptions, core, &freed)
            })?)
        }
    }

    /// How a core fails, if it is one of guarantees.
    pub fn failure(&mut self, core: &Set) -> Option<Result<Loss, Halt>> {
        (self.side == Side::Guarantees).then(|| self.solver.game.loss(&(core | &self.other_side)))
    }

    fn ask(
        &mut self,
        set: &Set,
        is_realizable: impl FnOnce(&mut Solver, &Set) -> Result<bool, Halt>,
    ) -> Result<bool, Cutoff> {
        self.solver.job.count_question()?;
        if let Some(holds) = self.memo.recall(set) {
            return Ok(holds);
        }
        self.solver.job.count_run();
        let holds = is_realizable(&mut self.solver, &(set | &self.other_side))?
            == self.side.holds_if_realizable();
        self.memo.record(set, holds);
        Ok(holds)
    }

    /// Has the threads put into the memo whatever `candidates` need, up to the first that holds.
    /// Returns the positions of those that they solved.
    fn look_ahead(&mut self, candidates: &[Set]) -> Result<Set, Cutoff> {
        let recalled = candidates
            .iter()
            .map(|set| self.memo.recall(set))
            .enumerate();
        let unknown: Vec<usize> = recalled
            .take_while(|&(_, holds)| holds != Some(true))
            .filter(|(_, holds)| holds.is_none())
            .map(|(position, _)| position)
            .collect();
        let mut solved = Set::new();
        if unknown.len() > 1 {
            let sought = self.side.holds_if_realizable();
            let sets = unknown
                .iter()
                .map(|&position| &candidates[position] | &self.other_side)
                .collect();
            for (verdict, position) in self
                .solver
                .solve_ahead(sets, sought)?
                .into_iter()
                .zip(unknown)
            {
                if let Some(realizable) = verdict {
                    self.memo
                        .record(&candidates[position], realizable == sought);
                    solved.insert(position);
                }
            }
        }
        Ok(solved)
    }
}

impl Check for Checker {
    type Error = Cutoff;

    fn holds(&mut self, set: &Set) -> Result<bool, Cutoff> {
        self.ask(set, Solver::is_realizable)
    }

    fn first_that_holds(&mut self, candidates: &[Set]) -> Result<Option<usize>, Cutoff> {
        let mut ahead: Option<(usize, Set)> = None;
        for (position, candidate) in candidates.iter().enumerate() {
            if ahead.is_none() && self.solver.is_worth_sharing() {
                ahead = Some((position, self.look_ahead(&candidates[position..])?));
            }
            let holds = self.holds(candidate)?;
            if ahead
                .as_ref()
                .is_some_and(|(start, solved)| solved.contains(position - start))
            {
                self.solver.job.count_run();
            }
            if holds {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    fn proceed(&mut self) -> Result<(), Cutoff> {
        Ok(self.solver.job.context.poll()?)
    }
}
