//! A core of minimum size, without enumerating cores.
//!
//! Every core hits every repair, so a smallest hitting set of some repairs is a lower bound, and a
//! smallest core if the check holds of it. If it does not, it grows into a repair that it misses.
//! The elements of the intersection are the repairs of size one, and give the first bound.

use crate::hitting::{Coverage, Family, Ruling};
use crate::{Check, Set, intersection};

/// A smallest core of `elements`, given any `core` of them. Passes each lower bound on the
/// way to `at_least`.
///
/// `find_repair(check, set)` gives a repair that has nothing of `set`, of which the check fails.
pub fn smallest_core<C: Check>(
    check: &mut C,
    elements: &Set,
    core: &Set,
    mut find_repair: impl FnMut(&mut C, &Set) -> Result<Set, C::Error>,
    mut at_least: impl FnMut(usize),
) -> Result<Set, C::Error> {
    let common = intersection(check, elements, core)?;
    let mut repairs = Family::default();
    common
        .iter()
        .for_each(|element| repairs.add(Set::from_iter([element])));

    let mut smallest = core.clone();
    let mut judge = |check: &mut C, candidate: &Set| {
        if !check.holds(candidate)? {
            return find_repair(check, candidate).map(Ruling::Misses);
        }
        smallest = candidate.clone();
        Ok(Ruling::Finish)
    };
    for size in common.len().max(1)..core.len() {
        at_least(size);
        if repairs.search(Some(size), check, &mut judge)? != Coverage::UpToLimit {
            break;
        }
    }
    Ok(smallest)
}
