//! An assumption can "help" by keeping an input from ever changing, so that what the specification is
//! about never happens.

use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::Set;

/// Those of `inputs` that change again and again in no play that meets `elements`.
pub(crate) fn frozen_inputs(game: &Game, elements: &Set, inputs: &Set) -> Result<Set, Halt> {
    let mut frozen = Set::new();
    for input in inputs.iter() {
        frozen.extend((!game.can_keep_changing(elements, input)?).then_some(input));
    }
    Ok(frozen)
}
