//! An assumption can "help" by keeping an input from ever changing, so that what the specification is
//! about never happens.

use spectra_cores_game::{Game, Halt, questions};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ElementKind, Module};

/// Those of `inputs` that change again and again in no play that meets `elements`.
pub(crate) fn frozen_inputs(game: &Game, elements: &Set, inputs: &Set) -> Result<Set, Halt> {
    match inputs.is_empty() {
        true => Ok(Set::new()),
        false => Ok(inputs - &questions::changing(game, elements, inputs)?),
    }
}

/// The assumptions, monitors and counters: what holds whichever guarantees the system keeps.
pub(crate) fn surroundings(module: &Module) -> Set {
    let elements = module.elements();
    Set::from_iter((0..elements.len()).filter(|&it| elements[it].kind != ElementKind::Guarantee))
}
