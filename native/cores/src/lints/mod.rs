//! The ordinary slips, each a fact that was checked.

mod not_spectra;

use spectra_cores_context::Tuning;
use spectra_cores_game::{Game, Halt};

use crate::{Module, Warning};

/// The lints of `module`, of which `game` is a game.
#[allow(dead_code)]
pub(crate) fn find(module: &Module, _game: &Game, _tuning: &Tuning) -> Result<Vec<Warning>, Halt> {
    Ok(not_spectra::find(module))
}
