//! One check with every shortcut, the cheapest first.

mod frozen;
pub mod parts;
pub mod reachable;
mod regions;
pub mod relevance;

use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Halt, Shortcut};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::relation::Round;
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;
use crate::shortcuts::frozen::Frozen;
use crate::shortcuts::reachable::Reachability;
use crate::shortcuts::regions::Regions;
use crate::shortcuts::relevance::Relevance;
use crate::solve::fixed_point::{self, Hints};

/// What one check leaves to the next.
pub(crate) struct Shortcuts {
    regions: Regions,
    frozen: Frozen,
    reachability: Reachability,
}

impl Shortcuts {
    pub fn new(book: &Rulebook) -> Self {
        Self {
            regions: Regions::new(&book.rules, book.manager.context().tuning.most_regions),
            frozen: Frozen::new(),
            reachability: Reachability::new(book),
        }
    }

    /// A set that contains the winning region.
    pub fn upper_bound(&mut self, book: &Rulebook, elements: &Set) -> Bdd {
        let bound = self.regions.upper_bound(elements);
        let bound = bound.filter(|_| book.manager.context().takes(Shortcut::UpperBound));
        bound.unwrap_or_else(|| book.manager.constant(true))
    }

    pub fn is_realizable(
        &mut self,
        book: &Rulebook,
        relevance: &Relevance,
        elements: &Set,
    ) -> Result<bool, Halt> {
        let (selection, context) = (Selection::of(elements), book.manager.context());
        let upper = self.upper_bound(book, elements);
        let lower = self.regions.lower_bound(elements);
        let lower = lower.filter(|_| context.takes(Shortcut::LowerBound));
        // A region of other elements may read other variables.
        let scope = book.scope(
            elements,
            &[&upper, lower.as_ref().map_or(&upper, |it| &it.0)],
        );
        let opening = book.opening(selection, &scope)?;
        if !opening.can_force(&upper)?.is_true() {
            return Ok(false);
        }
        if let Some((states, unmet)) = &lower
            && unmet.is_empty()
            && opening.can_force(states)?.is_true()
        {
            return Ok(true);
        }

        let [guarantees, assumptions] = [Player::Sys, Player::Env]
            .map(|it| book.select(selection, it, ConstraintKind::Justice));
        let rules: Vec<usize> = book.indexes(selection).collect();
        let mut hints = Hints {
            attracts_fully: book.tactics.attracts_fully,
            ..Hints::default()
        };
        if assumptions.len() > 1 && context.takes(Shortcut::NearestAssumptions) {
            hints.nearest_assumptions = relevance.nearest(&guarantees, &assumptions, &rules);
        }

        let frozen = self.frozen.inputs(book, elements)?;
        let solve_smaller = |book: &Rulebook| {
            let (opening, arena) = book.set_up(selection, &book.scope(elements, &[]))?;
            let (won, region) =
                fixed_point::is_won(&arena, &hints, book.manager.constant(true), &opening)?;
            (!won)
                .then(|| winning_inputs(book, selection, &opening, &region))
                .transpose()
        };
        if !frozen.is_empty() && self.frozen.refute(book, elements, &frozen, solve_smaller)? {
            return Ok(false);
        }

        let reachable = match book.tactics.starts_from_reachable && !guarantees.is_empty() {
            true => self.reachability.states(book, elements, &scope)?,
            false => None,
        };
        let examined = reachable.unwrap_or_else(|| book.manager.constant(true));
        hints.carried = lower.map(|(states, unmet)| {
            let is_met = |&index: &usize| !unmet.contains(book.rules[index].element);
            (states, guarantees.iter().map(is_met).collect())
        });
        if let Some((states, _)) = &mut hints.carried {
            // No move leaves the reachable states, so the system can stay in this part too.
            *states = states.and(&examined)?;
        }
        let arena = book.arena(selection, &scope)?;
        let (won, region) = fixed_point::is_won(&arena, &hints, upper.and(&examined)?, &opening)?;
        if !won && !frozen.is_empty() {
            let winning = winning_inputs(book, selection, &opening, &region)?;
            self.frozen.note_winner(book, &frozen, &winning)?;
        }
        self.regions.remember(
            elements,
            examined.ite(&region, &upper)?,
            won.then_some(region),
        );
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
