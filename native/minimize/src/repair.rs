//! One repair. "Removing this makes the check fail" is monotonic too, and its cores are the repairs,
//! so any minimizer finds one.

use crate::{Check, Minimizer, Set};

/// The check that holds of a set if the inner check fails of `elements` without it.
pub struct Removing<'a, C> {
    /// The inner check.
    pub check: &'a mut C,
    /// What sets are removed from.
    pub elements: &'a Set,
}

impl<C: Check> Check for Removing<'_, C> {
    type Error = C::Error;

    fn holds(&mut self, removed: &Set) -> Result<bool, C::Error> {
        Ok(!self.check.holds(&(self.elements - removed))?)
    }

    fn proceed(&mut self) -> Result<(), C::Error> {
        self.check.proceed()
    }
}

/// A repair of `elements` that spares `kept`, of which the check must fail. It prefers to remove
/// `suspects`, such as the elements of a core.
pub fn repair<C: Check>(
    check: &mut C,
    elements: &Set,
    kept: &Set,
    suspects: &Set,
) -> Result<Set, C::Error> {
    let removable = elements - kept;
    let (first, rest) = (&removable & suspects, &removable - suspects);
    let candidates = [first.to_vec(), rest.to_vec()].concat();
    Minimizer::Progression.with_base(&mut Removing { check, elements }, &Set::new(), &candidates)
}
