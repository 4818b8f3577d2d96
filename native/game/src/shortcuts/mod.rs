//! One check with every shortcut, the cheapest first.

pub mod components;
mod forced;
pub mod frozen;
pub mod knowledge;
pub mod reachable;
pub mod regions;
pub mod relevance;

use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Halt, Shortcut};
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::relation::{Arena, Round};
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;
use crate::shortcuts::forced::Forced;
use crate::shortcuts::frozen::Frozen;
use crate::shortcuts::reachable::{Reachability, invariant};
use crate::shortcuts::regions::Regions;
use crate::shortcuts::relevance::Relevance;
use crate::solve::fixed_point::{self, Hints};

/// What one check leaves to the next.
pub(crate) struct Shortcuts {
    pub regions: Regions,
    forced: Forced,
    frozen: Frozen,
    reachability: Reachability,
    /// Its number among the games that share their knowledge.
    pub thread: usize,
}

impl Shortcuts {
    pub fn new(book: &Rulebook) -> Self {
        Self {
            regions: Regions::new(&book.rules),
            forced: Forced::default(),
            frozen: Frozen::new(),
            reachability: Reachability::new(book),
            thread: 0,
        }
    }

    /// The opening, the arena, and a set that contains the winning region.
    pub fn set_up(
        &mut self,
        book: &Rulebook,
        selection: Selection,
    ) -> Result<(Round, Arena, Bdd), Halt> {
        let scope = &book.scope(selection.elements);
        let upper = self.regions.of(book, selection, scope).upper_bound()?;
        let arena = self.forced.arena(book, selection, scope)?;
        Ok((book.opening(selection, scope)?, arena, upper))
    }

    pub fn is_realizable(
        &mut self,
        book: &Rulebook,
        relevance: &Relevance,
        selection: Selection,
    ) -> Result<bool, Halt> {
        let (knowledge, context) = (self.regions.knowledge.clone(), &book.manager.context());
        let obligations = &self.regions.obligations(book, selection);
        let known = (knowledge.facts().verdicts.as_ref()).and_then(|it| it.recall(obligations));
        let is_lost = match known {
            Some(is_lost) => is_lost,
            None => !self.solve(book, relevance, selection)?,
        };
        knowledge.facts().record(obligations, is_lost, context);
        Ok(!is_lost)
    }

    fn solve(
        &mut self,
        book: &Rulebook,
        relevance: &Relevance,
        selection: Selection,
    ) -> Result<bool, Halt> {
        let (scope, context) = (&book.scope(selection.elements), book.manager.context());
        let mut check = self.regions.of(book, selection, scope);
        let (opening, upper) = (book.opening(selection, scope)?, check.upper_bound()?);
        if !opening.can_force(&upper)?.is_true() {
            return Ok(false);
        }
        let [guarantees, assumptions] = [Player::Sys, Player::Env]
            .map(|it| book.select(selection, it, ConstraintKind::Justice));
        let lower = check.lower_bound()?;
        if let Some((states, met)) = &lower
            && met.len() == guarantees.len()
            && opening.can_force(states)?.is_true()
        {
            return Ok(true);
        }

        let rules: Vec<usize> = book.indexes(selection).collect();
        let mut hints = Hints {
            attracts_fully: book.tactics.attracts_fully,
            is_backwards: self.thread % 2 == 1,
            ..Hints::default()
        };
        if assumptions.len() > 1
            && !selection.must_break
            && context.takes(Shortcut::NearestAssumptions)
        {
            hints.nearest_assumptions = relevance.nearest(&guarantees, &assumptions, &rules);
        }

        let frozen = self.frozen.inputs(book, selection)?;
        let solve_smaller = |book: &Rulebook| {
            let (opening, arena, all) = Self::new(book).set_up(book, selection)?;
            let (won, region) = fixed_point::is_won(&arena, &hints, all, &opening, None)?;
            (!won)
                .then(|| winning_inputs(book, selection, &opening, &region))
                .transpose()
        };
        let tries_values = !frozen.is_empty() && context.takes(Shortcut::Frozen);
        if tries_values
            && self
                .frozen
                .refute(book, selection, &frozen, solve_smaller)?
        {
            return Ok(false);
        }

        // The states that break an assumption are few and simple, and a bound would only blur them.
        let mut start = book.truth();
        if !selection.must_break {
            let searches = book.tactics.starts_from_reachable && !guarantees.is_empty();
            let reachable = searches.then(|| self.reachability.states(book, selection, scope));
            let reachable = reachable.transpose()?.flatten();
            check.examined = reachable.map_or_else(|| invariant(book, selection, &frozen), Ok)?;
            start = upper.and(&check.examined)?;
        }
        if let Some((states, met)) = lower {
            // No move leaves the examined states, so the system can stay in this part too.
            hints.carried = Some((states.and(&check.examined)?, met));
        }
        let arena = self.forced.arena(book, selection, scope)?;
        let exchange = &mut |region: &Bdd, met: &[usize]| check.exchange(region, met);
        let (won, region) = fixed_point::is_won(&arena, &hints, start, &opening, Some(exchange))?;
        check.tell_upper(&region)?;
        if won {
            check.tell_lower(&region, &Vec::from_iter(0..guarantees.len()))?;
        } else if !frozen.is_empty() {
            let winning = winning_inputs(book, selection, &opening, &region)?;
            self.frozen.last_winner = self.frozen.choose(book, &frozen, &winning)?;
        }
        Ok(won)
    }
}

/// The initial inputs that have no output within `region`.
fn winning_inputs(
    book: &Rulebook,
    selection: Selection,
    opening: &Round,
    region: &Bdd,
) -> Result<Bdd, Halt> {
    let answered = opening.sys.can_meet(region)?;
    book.initial_states(selection, Player::Env)?
        .and(&answered.not())
}
