//! All cores and all repairs at once.
//!
//! A *repair* is a minimal set whose removal makes the check fail. Cores and repairs are each
//! other's minimal hitting sets (Reiter). So take a minimal hitting set of the cores known so far and
//! remove it: either the check fails, and it is a repair, or what is left holds a core that is new.
//! Every check at this level thus yields a result, and no punched set is visited for its own sake
//! twice. When all the hitting sets are repairs, no core is missing.

use rustc_hash::FxHashSet;

use crate::hitting::{Coverage, Family, Judge, Ruling};
use crate::{Check, Found, Set};

/// The search for all cores and all repairs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Duality {
    smallest_repairs_first: bool,
    seed: u64,
}

impl Duality {
    /// The search in whichever order is quickest.
    pub fn new() -> Self {
        Self::default()
    }

    /// Tells the repairs by size, so that a search cut short has missed none smaller than its last.
    pub fn smallest_repairs_first(self, smallest_repairs_first: bool) -> Self {
        Self {
            smallest_repairs_first,
            ..self
        }
    }

    /// Searches with different seeds take different paths to the same results.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Tells every core and every repair of `elements`. It recurses once for each element of a repair.
    ///
    /// `find_core(check, set)` gives a core within `set`, or `None` if the check fails of `set`.
    pub fn run<C: Check>(
        self,
        check: &mut C,
        elements: &Set,
        find_core: impl FnMut(&mut C, &Set) -> Result<Option<Set>, C::Error>,
        tell: impl FnMut(&mut C, Found) -> Result<(), C::Error>,
    ) -> Result<(), C::Error> {
        let mut judge = Removal {
            check,
            elements,
            find_core,
            tell,
            repairs: FxHashSet::default(),
        };
        let mut cores = Family::seeded(self.seed);
        let mut limit = self.smallest_repairs_first.then_some(1);
        while cores.search(limit, &mut judge)? == Coverage::UpToLimit {
            limit = limit.map(|size| size + 1);
        }
        Ok(())
    }
}

struct Removal<'a, C, F, T> {
    check: &'a mut C,
    elements: &'a Set,
    find_core: F,
    tell: T,
    repairs: FxHashSet<Set>,
}

impl<C, F, T> Judge for Removal<'_, C, F, T>
where
    C: Check,
    F: FnMut(&mut C, &Set) -> Result<Option<Set>, C::Error>,
    T: FnMut(&mut C, Found) -> Result<(), C::Error>,
{
    type Error = C::Error;

    fn proceed(&mut self) -> Result<(), C::Error> {
        self.check.proceed()
    }

    fn judge(&mut self, removed: &Set) -> Result<Ruling, C::Error> {
        if self.repairs.contains(removed) {
            return Ok(Ruling::Accept);
        }
        if let Some(core) = (self.find_core)(self.check, &(self.elements - removed))? {
            (self.tell)(self.check, Found::Core(&core))?;
            return Ok(Ruling::Misses(core));
        }
        (self.tell)(self.check, Found::Repair(removed))?;
        self.repairs.insert(removed.clone());
        Ok(Ruling::Accept)
    }
}
