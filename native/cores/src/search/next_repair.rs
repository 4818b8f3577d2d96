//! Finds a repair that spares a given set, with about one realizable check.
//!
//! Realizable checks of nearly the whole module are the dear ones, and a minimizer would take several.
//! So the repair is built up instead: it takes an element of each core that is left, until none is.

use spectra_cores_game::Halt;
use spectra_cores_minimize::Set;

use super::next_core::CoreFinder;
use crate::run::sufficiency::Sufficiency;

/// A repair with nothing of `spared`, which must be realizable. Of the `best` core it has as little as
/// it can, and so of other repairs, since disjoint ones add up to a lower bound.
pub(crate) fn repair_sparing(
    check: &mut Sufficiency,
    finder: &mut CoreFinder,
    spared: &Set,
    best: &Set,
    mut tell_core: impl FnMut(&mut Sufficiency, &Set) -> Result<(), Halt>,
) -> Result<Set, Halt> {
    if let Some(repair) = finder.known().repairs.disjoint_from(spared) {
        return Ok(repair);
    }
    let guarantees = &check.elements().guarantees;
    let mut find_core = |finder: &mut CoreFinder, set: &Set| {
        let core = finder.find_core(check, set)?;
        core.iter().try_for_each(|core| tell_core(check, core))?;
        Ok::<_, Halt>(core)
    };
    let mut removed = Vec::new();
    let mut left = Some(best.clone());
    while let Some(core) = left {
        let mut choices = (&core - spared).to_vec();
        if finder.backwards {
            choices.reverse();
        }
        let repairs_with = |element| finder.known().repairs.count_with(element);
        let choice = (choices.into_iter()).min_by_key(|&it| (best.contains(it), repairs_with(it)));
        removed.push(choice.expect("a realizable set holds no core"));
        left = find_core(finder, &guarantees.without(&removed))?;
    }

    // A later element may hit all the cores that an earlier one was taken for.
    let mut repair = Set::from_iter(removed.iter().copied());
    for element in removed {
        let smaller = repair.without(&[element]);
        if find_core(finder, &(guarantees - &smaller))?.is_none() {
            repair = smaller;
        }
    }
    Ok(repair)
}
