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
    mut at_least: impl FnMut(usize),
) -> Result<Set, C::Error> {
    let common = intersection(check, elements, core)?;
    let mut repairs = Family::default();
    common
        .iter()
        .for_each(|element| repairs.add(Set::from_iter([element])));

    let mut judge = Candidate {
        check,
        elements,
        suspects: core.clone(),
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

struct Candidate<'a, C> {
    check: &'a mut C,
    elements: &'a Set,
    /// The elements of the first core and of the repairs so far.
    suspects: Set,
    smaller: Option<Set>,
}

impl<C: Check> Judge for Candidate<'_, C> {
    type Error = C::Error;

    fn proceed(&mut self) -> Result<(), C::Error> {
        self.check.proceed()
    }

    fn judge(&mut self, candidate: &Set) -> Result<Ruling, C::Error> {
        if self.check.holds(candidate)? {
            self.smaller = Some(candidate.clone());
            return Ok(Ruling::Finish);
        }
        let missed = repair(self.check, self.elements, candidate, &self.suspects)?;
        self.suspects |= &missed;
        Ok(Ruling::Misses(missed))
    }
}
