//! Finds the next core with few checks, by using those before it.
//!
//! New cores are mostly made of the elements of old ones, so those are tried before the whole set.
//! And where the known repairs suffice to pin a core down, one check confirms it, instead of one for
//! each of its elements.

use std::sync::{Mutex, MutexGuard};

use spectra_cores_minimize::{Check, Found, Set};

use super::first_core;
use super::known::Known;
use super::probing::sufficient_subset;
use super::quickcore::quickcore_preferring;
use super::realizability::{Realizability, Side};
use crate::Cutoff;
use crate::threads::lock;

/// After this many sets in a row with no core, the next probably has none, and is checked whole.
const DRY_SPELL: usize = 4;

pub(super) struct CoreFinder<'a> {
    known: &'a Mutex<Known>,
    sets_without_core: usize,
}

impl<'a> CoreFinder<'a> {
    pub fn new(known: &'a Mutex<Known>) -> Self {
        Self {
            known,
            sets_without_core: 0,
        }
    }

    /// A core within `set`, if the check holds of it.
    pub fn find_core(
        &mut self,
        check: &mut Realizability,
        set: &Set,
    ) -> Result<Option<Set>, Cutoff> {
        if let Some(core) = self.known().core_within(set) {
            return Ok(Some(core));
        }
        if check.recall(set) == Some(false) {
            return Ok(None);
        }
        let core = match self.sets_without_core < DRY_SPELL || check.holds(set)? {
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

    /// The intersection of all cores, from one of them. Each of its elements is a repair, or another
    /// core avoids it. The first is dear to show, so the cores that come quickly are told before.
    pub fn intersection(
        &mut self,
        check: &mut Realizability,
        core: &Set,
        mut tell: impl FnMut(&mut Realizability, Found) -> Result<(), Cutoff>,
    ) -> Result<Set, Cutoff> {
        let elements = check.elements();
        let everything = check.side.of(&elements);
        let justices = core & &elements.justices;
        let mut others = (core - &justices).to_vec();
        if check.thread % 2 == 1 {
            others.reverse();
        }
        // A core that avoids a safety mostly has the same justices.
        let nearby = &(everything - &elements.justices) | core;
        for &x in &others {
            if let Some(core) = self.find_core(check, &nearby.without(&[x]))? {
                tell(check, Found::Core(&core))?;
            }
        }
        self.sets_without_core = 0;
        let mut common = Set::new();
        // Justices go first: a game that is won with all safeties shortens those with fewer.
        for x in justices.iter().chain(others) {
            let rest = &everything.without(&[x]);
            if (justices.contains(x) || check.holds(rest)?)
                && let Some(core) = self.find_core(check, rest)?
            {
                tell(check, Found::Core(&core))?;
            } else {
                common.insert(x);
                tell(check, Found::Repair(&Set::from_iter([x])))?;
            }
        }
        Ok(common)
    }

    fn search(&self, check: &mut Realizability, set: &Set) -> Result<Option<Set>, Cutoff> {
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
                return self.first_core(check, &subset);
            }
        }
        self.first_core(check, set)
    }

    /// It has all that the repairs show to be needed, and otherwise what is in many cores.
    fn first_core(&self, check: &mut Realizability, set: &Set) -> Result<Option<Set>, Cutoff> {
        if check.side == Side::Assumptions {
            return first_core(check, set);
        }
        let subset = match check.recall(set) {
            Some(true) => Some(set.clone()),
            _ => sufficient_subset(check, set)?,
        };
        let minimize = |subset: Set| {
            let needed = self.known().needed_in(&subset);
            quickcore_preferring(check, &subset, &needed, |it| {
                self.known().cores.count_with(it)
            })
        };
        subset.map(minimize).transpose()
    }

    fn known(&self) -> MutexGuard<'a, Known> {
        lock(self.known)
    }
}
