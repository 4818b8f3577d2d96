//! The elements that are in every core, from one core. Each of its elements is a repair, or another
//! core avoids it. The first is dear to show, so the cores that come quickly are sought before.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Check, Set};

use crate::run::sufficiency::Sufficiency;

/// `has_core` says whether a set is sufficient. It is told which element alone the set lacks, if so.
pub(crate) fn of_all_cores(
    check: &mut Sufficiency,
    core: &Set,
    backwards: bool,
    mut has_core: impl FnMut(&mut Sufficiency, &Set, Option<usize>) -> Result<bool, Halt>,
) -> Result<Set, Halt> {
    let (elements, everything) = (check.elements(), &check.problem.varied().clone());
    let justices = core & &elements.justices;
    let mut others = (core - &justices).to_vec();
    if backwards {
        others.reverse();
    }
    // A core that avoids a safety mostly has the same justices, and is far cheaper to see among those.
    let nearby = &(everything - &elements.justices) | core;
    let mut common = core.clone();
    for &x in &others {
        if has_core(check, &nearby.without(&[x]), None)? {
            common.remove(x);
        }
    }
    others.retain(|&x| common.contains(x));
    // Justices go first: a game that is won with all safeties shortens those with fewer.
    for x in justices.iter().chain(others) {
        let rest = &everything.without(&[x]);
        if !justices.contains(x) {
            // Probing it would be in vain.
            check.holds(rest)?;
        }
        if has_core(check, rest, Some(x))? {
            common.remove(x);
        }
    }
    Ok(common)
}
