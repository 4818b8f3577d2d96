//! Checks results against their definitions, in a fresh game with every shortcut off.
//!
//! Nearly every result is a minimal set for some monotonic check, so one test serves them all. That
//! a list is complete, or a core the smallest, is not checked again.

use std::fmt::Arguments;

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Check, Removing, Set};

use super::sufficiency::Sufficiency;
use crate::elements::indexes;
use crate::{ElementId, Report};

pub(crate) struct Audit<'a> {
    pub check: &'a mut Sufficiency,
    pub report: &'a Report,
    /// The first result that is wrong, in words.
    pub fault: Option<String>,
}

impl Audit<'_> {
    pub fn require(&mut self, is_right: bool, fault: Arguments) {
        if !is_right && self.fault.is_none() {
            self.fault = Some(fault.to_string());
        }
    }

    pub fn set(&self, ids: &[ElementId]) -> Set {
        indexes(&self.check.problem.module, ids)
    }

    pub fn first_core(&self) -> Option<Set> {
        Some(self.set(self.report.cores.as_ref()?.first()?))
    }

    pub fn cores(&mut self) -> Result<(), Halt> {
        for core in self.report.cores.iter().flatten() {
            let set = self.set(core);
            let is_core = flaw(self.check, &set)?.is_none();
            self.require(is_core, format_args!("{core:?} is not a core"));
        }
        Ok(())
    }

    pub fn is_repair(&mut self, set: &Set) -> Result<bool, Halt> {
        let elements = &self.check.problem.varied().clone();
        let check = &mut *self.check;
        Ok(flaw(&mut Removing { check, elements }, set)?.is_none())
    }
}

/// Why a set is not minimal for a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// The check fails of it.
    Insufficient,
    /// The check holds without this element.
    Unneeded(usize),
}

pub(crate) fn flaw<C: Check>(check: &mut C, set: &Set) -> Result<Option<Flaw>, C::Error> {
    if !check.holds(set)? {
        return Ok(Some(Flaw::Insufficient));
    }
    let elements = set.to_vec();
    let smaller: Vec<Set> = elements.iter().map(|&x| set.without(&[x])).collect();
    let position = check.first_that_holds(&smaller)?;
    Ok(position.map(|position| Flaw::Unneeded(elements[position])))
}
