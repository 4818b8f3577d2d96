//! Sets of states that no play leaves while both players keep their safeties.
//!
//! Whether one of them is winning depends on the others alone, so a fixed point may start from them.
//! Outside them a winning region is often at its most intricate.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Halt, Shortcut};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;

/// The states that meet what the environment promises of every state, and in which each `frozen` input has
/// a value that it can start with.
pub(crate) fn invariant(book: &Rulebook, selection: Selection, frozen: &Set) -> Result<Bdd, Halt> {
    let (encoding, manager) = (&book.encoding, &book.manager);
    let mut promises = book.selected(selection, Player::Env, ConstraintKind::Safety);
    promises.retain(|it| it.support.is_subset(&encoding.env.next));
    if promises.len() + frozen.len() == 0 || !manager.context().takes(Shortcut::Invariant) {
        return Ok(manager.constant(true));
    }
    let start = book.initial_states(selection, Player::Env)?;
    let values = frozen.iter().map(|input| {
        let others = &encoding.env.now - &encoding.diagram_variables(&Set::from_iter([input]));
        start.exists(&manager.cube(&others)?)
    });
    let mut states = manager.all(values)?;
    for promise in promises {
        let promise = promise.bdd.unprime()?;
        if start.implies(&promise)? {
            states = states.and(&promise)?;
        }
    }
    Ok(states)
}

/// Keeps the search to half of a game's work, since it can be harder than the game.
#[derive(Default)]
pub(crate) struct Reachability {
    /// The engine's steps that were not this game's.
    earlier: u64,
    spent: u64,
    /// The next search waits until it can have this many steps.
    needed: u64,
}

impl Reachability {
    pub fn new(book: &Rulebook) -> Self {
        Self {
            earlier: book.manager.steps(),
            ..Self::default()
        }
    }

    /// The reachable states, or `None` if they are not worth it.
    pub fn states(
        &mut self,
        book: &Rulebook,
        selection: Selection,
        scope: &Set,
    ) -> Result<Option<Bdd>, Halt> {
        let (context, before) = (book.manager.context(), book.manager.steps());
        let earned = context.tuning.reachable_steps as u64 + (before - self.earlier) / 2;
        let allowance = earned.saturating_sub(self.spent);
        if allowance <= self.needed || !context.takes(Shortcut::Reachable) {
            return Ok(None);
        }
        let outcome = (book.manager).within(allowance, || search(book, selection, scope));
        self.spent += book.manager.steps() - before;
        if outcome == Ok(None) {
            self.needed = 4 * allowance;
        }
        Ok(outcome?.flatten())
    }
}

/// The reachable states `μR. initial ∨ post R`, or `None` if some lie beyond the depth that the tuning allows.
pub(crate) fn search(
    book: &Rulebook,
    selection: Selection,
    scope: &Set,
) -> Result<Option<Bdd>, Halt> {
    let mut reached = book.first_states(selection)?;
    let mut frontier = reached.clone();
    let steps = book.steps(selection, scope)?;
    for _ in 0..book.tuning.reachable_depth {
        let new = steps.can_meet(&frontier)?.unprime()?.and(&reached.not())?;
        if new.is_false() {
            return Ok(Some(reached));
        }
        reached = reached.or(&new)?;
        frontier = if new.size() < reached.size() {
            new
        } else {
            reached.clone()
        };
    }
    Ok(None)
}
