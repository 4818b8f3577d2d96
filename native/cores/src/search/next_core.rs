//! Finds the next core with few checks, by using those before it.
//!
//! New cores are mostly made of the elements of old ones, so those are tried before the whole set.
//! And where the known repairs suffice to pin a core down, one check confirms it, instead of one for
//! each of its elements.

use std::sync::{Mutex, MutexGuard};

use spectra_cores_minimize::{Check, Found, Set};

use super::first_core::first_core;
use super::intersection;
use super::known::Known;
use super::probing::sufficient_subset;
use super::quickcore::quickcore_preferring;
use crate::run::sufficiency::Sufficiency;
use crate::run::threads::lock;
use spectra_cores_game::Halt;

/// What it finds depends on the known sets, and not on which verdicts the threads have shared.
pub(crate) struct CoreFinder<'a> {
    known: &'a Mutex<Known>,
    /// Whether it takes its choices from the other end, so that two threads do different work.
    pub backwards: bool,
    sets_without_core: usize,
}

impl<'a> CoreFinder<'a> {
    pub fn new(known: &'a Mutex<Known>, backwards: bool) -> Self {
        Self {
            known,
            backwards,
            sets_without_core: 0,
        }
    }

    /// A core within `set`, if the check holds of it.
    pub fn find_core(&mut self, check: &mut Sufficiency, set: &Set) -> Result<Option<Set>, Halt> {
        if let Some(core) = self.known().core_within(set) {
            return Ok(Some(core));
        }
        if check.recall(set) == Some(false) {
            return Ok(None);
        }
        let is_unlikely = self.sets_without_core >= check.problem.context.tuning.sets_without_core;
        let core = match !is_unlikely || check.holds(set)? {
            true => self.search(check, set)?,
            false => None,
        };
        self.sets_without_core = if core.is_some() {
            0
        } else {
            self.sets_without_core + 1
        };
        Ok(core)
    }

    /// The intersection of all cores, telling the cores and the repairs that show it.
    pub fn intersection(
        &mut self,
        check: &mut Sufficiency,
        core: &Set,
        mut tell: impl FnMut(&mut Sufficiency, Found) -> Result<(), Halt>,
    ) -> Result<Set, Halt> {
        intersection::of_all_cores(check, core, self.backwards, |check, set, lacked| {
            self.sets_without_core *= usize::from(lacked.is_none());
            let core = self.find_core(check, set)?;
            match (&core, lacked) {
                (Some(core), _) => tell(check, Found::Core(core))?,
                (None, Some(x)) => tell(check, Found::Repair(&Set::from_iter([x])))?,
                (None, None) => {}
            }
            Ok(core.is_some())
        })
    }

    fn search(&self, check: &mut Sufficiency, set: &Set) -> Result<Option<Set>, Halt> {
        let Some(guess) = self.known().guess_within(set) else {
            return Ok(None);
        };
        if check.holds(&guess)? {
            return Ok(Some(guess));
        }
        let familiar = self.known().familiar(set);
        // Other safeties are likelier than other justices, which are dear.
        let nearby = &(set - &check.elements().justices) | &familiar;
        for subset in [familiar, nearby] {
            if check.holds(&subset)? {
                return self.minimize(check, &subset);
            }
        }
        sufficient_subset(check, set)?.map_or(Ok(None), |subset| self.minimize(check, &subset))
    }

    /// The core has all that the repairs show to be needed, and otherwise what is in many cores.
    fn minimize(&self, check: &mut Sufficiency, set: &Set) -> Result<Option<Set>, Halt> {
        if check.problem.varies_assumptions {
            return first_core(check, set);
        }
        let needed = self.known().needed_in(set);
        quickcore_preferring(check, set, &needed, |it| self.known().cores.count_with(it)).map(Some)
    }

    pub fn known(&self) -> MutexGuard<'a, Known> {
        lock(self.known)
    }
}
