//! All cores and all repairs at once.
//!
//! A *repair* is a minimal set whose removal makes the check fail. Cores and repairs are each
//! other's minimal hitting sets (Reiter). So take a minimal hitting set of the cores known so far and
//! remove it: either the check fails, and it is a repair, or what is left holds a core that is new.
//! Every check at this level thus yields a result, and no punched set is visited for its own sake
//! twice. When all the hitting sets are repairs, no core is missing.

use rustc_hash::FxHashSet;

use crate::hitting::{Coverage, Family, Ruling};
use crate::{Check, Found, Set};

/// The search for all cores and all repairs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Duality {
    /// Tells the repairs by size, so that a search cut short has missed none smaller than its last.
    pub smallest_repairs_first: bool,
    /// Searches with different seeds take different paths to the same results.
    pub seed: u64,
}

impl Duality {
    /// Tells every core and every repair of `elements`. It recurses once for each element of a repair.
    ///
    /// `find_core(check, set)` gives a core within `set`, or `None` if the check fails of `set`.
    pub fn run<C: Check>(
        self,
        check: &mut C,
        elements: &Set,
        mut find_core: impl FnMut(&mut C, &Set) -> Result<Option<Set>, C::Error>,
        mut tell: impl FnMut(&mut C, Found) -> Result<(), C::Error>,
    ) -> Result<(), C::Error> {
        let mut repairs = FxHashSet::default();
        let mut judge = |check: &mut C, removed: &Set| {
            if !repairs.contains(removed) {
                if let Some(core) = find_core(check, &(elements - removed))? {
                    tell(check, Found::Core(&core))?;
                    return Ok(Ruling::Misses(core));
                }
                tell(check, Found::Repair(removed))?;
                repairs.insert(removed.clone());
            }
            Ok(Ruling::Accept)
        };
        let mut cores = Family::seeded(self.seed);
        let mut limit = self.smallest_repairs_first.then_some(1);
        while cores.search(limit, check, &mut judge)? == Coverage::UpToLimit {
            limit = limit.map(|size| size + 1);
        }
        Ok(())
    }
}
