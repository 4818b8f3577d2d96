//! A core of minimum size, without enumerating cores.
//!
//! Every core hits every repair, so a smallest hitting set of some repairs is a lower bound, and a
//! smallest core if the check holds of it. If it does not, it grows into a repair that it misses.
//! The elements of the intersection are the repairs of size one, and give the first bound.

use crate::hitting::{Coverage, Family, Judge, Ruling};
use crate::{Check, Set, intersection, repair};

/// A smallest core of `elements`, given any `core` of them. Passes each lower bound on the
/// way to `at_least`.
pub fn smallest_core<C: Check>(
    check: &mut C,
    elements: &Set,
    core: &Set,
    at_least: impl FnMut(usize),
) -> Result<Set, C::Error> {
    let mut suspects = core.clone();
    let find_repair = |check: &mut C, spared: &Set| {
        repair(check, elements, spared, &suspects).inspect(|found| suspects |= found)
    };
    smallest_core_by(check, elements, core, find_repair, at_least)
}

/// The same, where `find_repair(check, set)` gives a repair that has nothing of `set`, of which the
/// check fails.
pub fn smallest_core_by<C: Check>(
    check: &mut C,
    elements: &Set,
    core: &Set,
    find_repair: impl FnMut(&mut C, &Set) -> Result<Set, C::Error>,
    mut at_least: impl FnMut(usize),
) -> Result<Set, C::Error> {
    let common = intersection(check, elements, core)?;
    let mut repairs = Family::default();
    common
        .iter()
        .for_each(|element| repairs.add(Set::from_iter([element])));

    let mut judge = Candidate {
        check,
        find_repair,
        smaller: None,
    };
    for size in common.len().max(1)..core.len() {
        at_least(size);
        if repairs.search(Some(size), &mut judge)? != Coverage::UpToLimit {
            break;
        }
    }
    Ok(judge.smaller.unwrap_or_else(|| core.clone()))
}

struct Candidate<'a, C, F> {
    check: &'a mut C,
    find_repair: F,
    smaller: Option<Set>,
}

impl<C: Check, F> Judge for Candidate<'_, C, F>
where
    F: FnMut(&mut C, &Set) -> Result<Set, C::Error>,
{
    type Error = C::Error;

    fn proceed(&mut self) -> Result<(), C::Error> {
        self.check.proceed()
    }

    fn judge(&mut self, candidate: &Set) -> Result<Ruling, C::Error> {
        if self.check.holds(candidate)? {
            self.smaller = Some(candidate.clone());
            return Ok(Ruling::Finish);
        }
        (self.find_repair)(self.check, candidate).map(Ruling::Misses)
    }
}
