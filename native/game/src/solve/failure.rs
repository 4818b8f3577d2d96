//! How a game is lost: at the opening, after finitely many steps, or only in the limit.

use spectra_cores_context::Halt;

use crate::compile::relation::{Arena, Round};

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

/// How a game that is known to be lost is lost.
pub(crate) fn loss(arena: &Arena, opening: &Round) -> Result<Loss, Halt> {
    // The states from which the system survives `steps` steps.
    let mut safe = arena.manager.constant(true);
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
