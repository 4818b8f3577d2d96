//! How a game is lost: at the opening, after finitely many steps, or only in the limit.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;

use crate::Game;
use crate::compile::rules::Selection;

/// How the system loses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// Some initial input has no initial output.
    Initial,
    /// The environment can leave the system without a move, in this many steps and no fewer.
    Safety(u64),
    /// The system can stay safe, but not while it meets its justices.
    Justice,
}

/// How the system loses with `elements`, which must be unrealizable. It iterates `νZ. cpre Z`.
pub fn loss(game: &mut Game, elements: &Set) -> Result<Loss, Halt> {
    let (opening, arena, _) = game.shortcuts.set_up(&game.book, Selection::of(elements))?;
    // The states from which the system survives `steps` steps.
    let mut safe = game.truth();
    let mut steps = 0;
    while opening.can_force(&safe)?.is_true() {
        let safer = safe.and(&arena.cpre(&safe)?)?;
        if safer == safe {
            return Ok(Loss::Justice);
        }
        (safe, steps) = (safer, steps + 1);
    }
    Ok(if steps == 0 {
        Loss::Initial
    } else {
        Loss::Safety(steps)
    })
}
