//! Finds a repair that spares a given set, with about one realizable check.
//!
//! Realizable checks of nearly the whole module are the dear ones, and a minimizer would take several.
//! So the repair is built up instead: it takes an element of each core that is left, until none is.

use std::sync::Mutex;

use spectra_cores_minimize::Set;

use super::known::Known;
use super::realizability::Realizability;
use crate::Cutoff;
use crate::threads::lock;

/// A repair with nothing of `spared`, which must be realizable. Of the `best` core it has as little as
/// it can, and so of other repairs, since disjoint ones add up to a lower bound.
pub(super) fn repair_sparing(
    check: &mut Realizability,
    known: &Mutex<Known>,
    spared: &Set,
    best: &Set,
    mut find_core: impl FnMut(&mut Realizability, &Set) -> Result<Option<Set>, Cutoff>,
) -> Result<Set, Cutoff> {
    if let Some(repair) = lock(known).repairs.disjoint_from(spared) {
        return Ok(repair);
    }
    let guarantees = &check.elements().guarantees;
    let mut removed = Vec::new();
    let mut left = Some(best.clone());
    while let Some(core) = left {
        let mut choices = (&core - spared).to_vec();
        if check.thread % 2 == 1 {
            choices.reverse();
        }
        let repairs_with = |element| lock(known).repairs.count_with(element);
        let choice = (choices.into_iter()).min_by_key(|&it| (best.contains(it), repairs_with(it)));
        removed.push(choice.expect("a realizable set holds no core"));
        left = find_core(check, &guarantees.without(&removed))?;
    }

    // A later element may hit all the cores that an earlier one was taken for.
    let mut repair = Set::from_iter(removed.iter().copied());
    for element in removed {
        let smaller = repair.without(&[element]);
        if find_core(check, &(guarantees - &smaller))?.is_none() {
            repair = smaller;
        }
    }
    lock(known).repairs.add(&repair);
    Ok(repair)
}
