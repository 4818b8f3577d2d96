//! One core, of guarantees or of assumptions.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Set, minimal};

use super::probing::sufficient_subset;
use super::quickcore::quickcore;
use crate::run::sufficiency::Sufficiency;

/// A core within `set`, if that is sufficient.
pub(crate) fn first_core(check: &mut Sufficiency, set: &Set) -> Result<Option<Set>, Halt> {
    let subset = sufficient_subset(check, set)?;
    subset.map(|subset| minimize(check, &subset)).transpose()
}

/// A core within `set`, which is sufficient.
pub(crate) fn minimize(check: &mut Sufficiency, set: &Set) -> Result<Set, Halt> {
    match check.problem.varies_assumptions {
        true => minimal(check, set),
        false => quickcore(check, set, &Set::new()),
    }
}
