//! The states that some play reaches while both players keep their safeties.
//!
//! No legal move leaves them, so whether one of them is winning depends on the others alone, and the
//! fixed point may start from them. That spares it the states that an `alw` or an initial constraint
//! rules out, where a winning region is often at its most intricate.

use std::time::{Duration, Instant};

use spectra_cores_minimize::Set;
use spectra_cores_module::Player;

use crate::Halt;
use crate::bdd::Bdd;
use crate::rulebook::Rulebook;
use crate::rules::Selection;

/// A long count takes a step for each value, and the fixed point may never need to follow it.
const MOST_STEPS: usize = if cfg!(debug_assertions) { 3 } else { 256 };
/// What the search may take before the game has taken any time.
const ADVANCE: Duration = Duration::from_millis(200);

/// Keeps the search to half of a game's time, since it can be harder than the game.
pub(crate) struct Reachability {
    born: Instant,
    spent: Duration,
    /// The next search waits until it can have this long.
    needed: Duration,
}

impl Reachability {
    pub fn new() -> Self {
        Self {
            born: Instant::now(),
            spent: Duration::ZERO,
            needed: Duration::ZERO,
        }
    }

    /// The reachable states, or `None` if they are not worth it.
    pub fn states(
        &mut self,
        book: &Rulebook,
        elements: &Set,
        scope: &Set,
    ) -> Result<Option<Bdd>, Halt> {
        let allowance = (ADVANCE + self.born.elapsed() / 2).saturating_sub(self.spent);
        if allowance <= self.needed {
            return Ok(None);
        }
        let started = Instant::now();
        let outer = book.manager.context();
        book.manager.set_context(outer.until(started + allowance));
        let outcome = search(book, Selection::of(elements), scope, MOST_STEPS);
        book.manager.set_context(outer.clone());
        self.spent += started.elapsed();
        if !matches!(outcome, Err(Halt::Timeout)) {
            return outcome;
        }
        self.needed = 4 * allowance;
        outer.poll().map(|()| None)
    }
}

/// `None` if some lie beyond `most_steps`.
pub(crate) fn search(
    book: &Rulebook,
    selection: Selection,
    scope: &Set,
    most_steps: usize,
) -> Result<Option<Bdd>, Halt> {
    let inputs = book.initial_states(selection, Player::Env)?;
    let mut reached = inputs.and(&book.initial_states(selection, Player::Sys)?)?;
    let mut frontier = reached.clone();
    let steps = book.steps(selection, scope)?;
    for _ in 0..most_steps {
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
