//! The states that some play reaches while both players keep their safeties.
//!
//! No legal move leaves them, so whether one of them is winning depends on the others alone, and the
//! fixed point may start from them. That spares it the states that an `alw` or an initial constraint
//! rules out, where a winning region is often at its most intricate.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Halt, Shortcut};
use spectra_cores_minimize::Set;
use spectra_cores_module::Player;

use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;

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
        elements: &Set,
        scope: &Set,
    ) -> Result<Option<Bdd>, Halt> {
        let (context, before) = (book.manager.context(), book.manager.steps());
        let earned = context.tuning.reachable_steps as u64 + (before - self.earlier) / 2;
        let allowance = earned.saturating_sub(self.spent);
        if allowance <= self.needed || !context.takes(Shortcut::Reachable) {
            return Ok(None);
        }
        let outcome =
            (book.manager).within(allowance, || search(book, Selection::of(elements), scope));
        self.spent += book.manager.steps() - before;
        if outcome == Ok(None) {
            self.needed = 4 * allowance;
        }
        Ok(outcome?.flatten())
    }
}

/// `None` if some lie beyond the depth that the tuning allows.
pub(crate) fn search(
    book: &Rulebook,
    selection: Selection,
    scope: &Set,
) -> Result<Option<Bdd>, Halt> {
    let inputs = book.initial_states(selection, Player::Env)?;
    let mut reached = inputs.and(&book.initial_states(selection, Player::Sys)?)?;
    let mut frontier = reached.clone();
    let steps = book.steps(selection, scope)?;
    for _ in 0..book.manager.context().tuning.reachable_depth {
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
