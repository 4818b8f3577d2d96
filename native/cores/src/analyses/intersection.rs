//! The guarantees that are in every core, with few checks of nearly the whole module.

use spectra_cores_minimize::{Set, intersection};

use super::realizability::Realizability;
use crate::Cutoff;

pub(super) fn of_all_cores(check: &mut Realizability, core: &Set) -> Result<Set, Cutoff> {
    let elements = check.elements();
    // A core that avoids an element mostly has the same justices, and is far cheaper to see among those.
    let nearby = &(&elements.guarantees - &elements.justices) | core;
    let candidates = intersection(check, &nearby, core)?;
    // Justices go first: a game that is won with all safeties shortens those with fewer.
    let justices = intersection(
        check,
        &elements.guarantees,
        &(&candidates & &elements.justices),
    )?;
    let others = intersection(
        check,
        &elements.guarantees,
        &(&candidates - &elements.justices),
    )?;
    Ok(&justices | &others)
}
