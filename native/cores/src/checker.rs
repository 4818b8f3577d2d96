//! The monotonic checks behind the analyses. A memo answers where it can, and a game where it cannot.
//! A check that is halted has no verdict, and leaves the memo as it was.

use spectra_cores_game::{Game, Halt, Loss};
use spectra_cores_minimize::{Check, Memo, Set};

use crate::elements::Elements;
use crate::solver::Solver;
use crate::{Failure, FailureKind, Stop};

/// A check of one side's elements against the whole other side.
pub(crate) struct Checker<'s, 'a> {
    solver: &'s mut Solver<'a>,
    other_side: &'a Set,
    /// The verdict that makes the check hold.
    when_realizable: bool,
    memo: Memo,
}

impl<'s, 'a> Checker<'s, 'a> {
    /// Are these guarantees unrealizable under all assumptions?
    pub fn of_guarantees(solver: &'s mut Solver<'a>) -> Self {
        let other_side = &solver.job.elements.assumptions;
        Self {
            solver,
            other_side,
            when_realizable: false,
            memo: Memo::default(),
        }
    }

    /// Are all guarantees realizable under these assumptions?
    pub fn of_assumptions(solver: &'s mut Solver<'a>) -> Self {
        let other_side = &solver.job.elements.guarantees;
        Self {
            solver,
            other_side,
            when_realizable: true,
            memo: Memo::default(),
        }
    }

    pub fn elements(&self) -> &'a Elements {
        self.solver.job.elements
    }

    pub fn game(&mut self) -> &mut Game {
        &mut self.solver.game
    }

    /// The same check for sets that differ from `set` in initial constraints only, at the price of
    /// one winning region for all of them.
    pub fn varying_initials(&mut self, set: &Set) -> impl Check<Error = Stop> {
        let elements = set | self.other_side;
        let mut region = None;
        move |set: &Set| {
            self.ask(set, |game, with_initials| {
                let region = match &region {
                    Some(region) => region,
                    None => region.insert(game.winning_region(&elements)?),
                };
                game.opens_within(with_initials, region)
            })
        }
    }

    /// Is `core` still unrealizable if it speaks of no system variables but these?
    pub fn of_variables(&mut self, core: &Set) -> impl Check<Error = Stop> {
        let (job, game) = (self.solver.job, &self.solver.game);
        move |kept: &Set| {
            job.count_question()?;
            let freed = &job.elements.outputs - kept;
            Ok(!job.run(kept.len(), || {
                game.is_realizable_freeing(&job.elements.assumptions, core, &freed)
            })?)
        }
    }

    /// How a core fails, if it is one of guarantees. A limit must not cost the core itself, so it is no error here.
    pub fn failure(&mut self, core: &Set) -> Option<Failure> {
        if self.when_realizable {
            return None;
        }
        let (kind, steps) = match self.solver.game.loss(&(core | self.other_side)) {
            Ok(Loss::Initial) => (FailureKind::Initial, None),
            Ok(Loss::Safety(steps)) => (FailureKind::Safety, Some(steps)),
            Ok(Loss::Justice) => (FailureKind::Justice, None),
            _ => (FailureKind::Unknown, None),
        };
        Some(Failure { kind, steps })
    }

    fn ask(
        &mut self,
        set: &Set,
        is_realizable: impl FnOnce(&mut Game, &Set) -> Result<bool, Halt>,
    ) -> Result<bool, Stop> {
        let Solver { job, game, .. } = self.solver;
        job.count_question()?;
        if let Some(holds) = self.memo.recall(set) {
            return Ok(holds);
        }
        let holds = job.run(set.len(), || is_realizable(game, &(set | self.other_side)))?
            == self.when_realizable;
        self.memo.record(set, holds);
        Ok(holds)
    }
}

impl Check for Checker<'_, '_> {
    type Error = Stop;

    fn holds(&mut self, set: &Set) -> Result<bool, Stop> {
        self.ask(set, Game::is_realizable)
    }

    fn proceed(&mut self) -> Result<(), Stop> {
        Ok(self.solver.job.context.poll()?)
    }
}
