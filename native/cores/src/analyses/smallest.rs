//! A core of minimum size, between two bounds that close in.
//!
//! The lower one comes from repairs, which take dear checks of nearly the whole module. Cores are
//! cheap, so the upper one is improved first, and again by the cores that the repairs are built from.

use std::sync::Mutex;

use spectra_cores_game::{Halt, Loss};
use spectra_cores_minimize::{Check, Found, Set, smallest_core_by};

use super::findings::Findings;
use super::known::Known;
use super::next_core::CoreFinder;
use super::next_repair::repair_sparing;
use super::problem::Problem;
use super::realizability::{Realizability, Side};
use super::{decide, minimize};
use crate::Cutoff;
use crate::threads::{lock, portfolio};

struct Search<'a> {
    findings: &'a Findings<'a>,
    known: Mutex<Known>,
    best: Mutex<Option<Best>>,
}

struct Best {
    core: Set,
    loss: Option<Result<Loss, Halt>>,
    lower_bound: usize,
}

pub(super) fn run(problem: &Problem, findings: &Findings) -> Result<(), Cutoff> {
    let search = Search {
        findings,
        known: Mutex::new(Known::new(problem.module.elements().len())),
        best: Mutex::default(),
    };
    let outcome = portfolio::run(problem, Side::Guarantees, |check| search.run(check));
    if let Some(Best { core, loss, .. }) = &*lock(&search.best) {
        findings.core(core, *loss);
    }
    outcome
}

impl Search<'_> {
    fn run(&self, check: &mut Realizability) -> Result<(), Cutoff> {
        let Some(unrealizable) = decide(check, self.findings)? else {
            return Ok(());
        };
        let first = minimize(check, &unrealizable)?;
        let best = self.offer(check, &first);
        if best.len() <= 1 {
            return Ok(());
        }
        let finder = &mut CoreFinder::new(&self.known);
        self.bound_by_intersection(check, finder, &best)?;
        self.bound_by_repairs(check, finder, &best)
    }

    /// Looks for a core without each element of `core`. Where there is none, every core has it.
    fn bound_by_intersection(
        &self,
        check: &mut Realizability,
        finder: &mut CoreFinder,
        core: &Set,
    ) -> Result<(), Cutoff> {
        let mut in_every_core = 0;
        finder.intersection(check, core, |check, found| {
            match found {
                Found::Core(core) => drop(self.offer(check, core)),
                Found::Repair(repair) => {
                    lock(&self.known).repairs.add(repair);
                    in_every_core += 1;
                    self.at_least(in_every_core);
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(())
    }

    fn bound_by_repairs(
        &self,
        check: &mut Realizability,
        finder: &mut CoreFinder,
        core: &Set,
    ) -> Result<(), Cutoff> {
        let best = self.offer(check, core);
        let guarantees = &check.elements().guarantees;
        let find_repair = |watched: &mut Watched, spared: &Set| {
            let best = &self.offer(watched.check, &best);
            let find_core = |check: &mut Realizability, set: &Set| {
                let core = finder.find_core(check, set)?;
                core.iter().for_each(|core| drop(self.offer(check, core)));
                Ok(core)
            };
            repair_sparing(watched.check, &self.known, spared, best, find_core).map_err(End::Cutoff)
        };
        let watched = &mut Watched {
            search: self,
            check,
        };
        let at_least = |size| self.at_least(size);
        match smallest_core_by(watched, guarantees, &best, find_repair, at_least) {
            Ok(smallest) => self.at_least(self.offer(check, &smallest).len()),
            Err(End::BoundsMet) => {}
            Err(End::Cutoff(cutoff)) => return Err(cutoff),
        }
        Ok(())
    }

    /// Returns the best core, this one included.
    fn offer(&self, check: &mut Realizability, core: &Set) -> Set {
        lock(&self.known).cores.add(core);
        let is_better =
            |best: &Option<Best>| best.as_ref().is_none_or(|it| core.len() < it.core.len());
        if is_better(&lock(&self.best)) {
            let loss = check.failure(core);
            let best = &mut *lock(&self.best);
            if is_better(best) {
                // A core that is not empty shows that the empty set is none.
                let lower_bound = best.as_ref().map_or(core.len().min(1), |it| it.lower_bound);
                self.findings.bounds(lower_bound, core.len());
                *best = Some(Best {
                    core: core.clone(),
                    loss,
                    lower_bound,
                });
            }
        }
        lock(&self.best)
            .as_ref()
            .map_or(core, |best| &best.core)
            .clone()
    }

    fn at_least(&self, size: usize) {
        if let Some(best) = &mut *lock(&self.best)
            && size > best.lower_bound
        {
            best.lower_bound = size;
            self.findings.bounds(size, best.core.len());
        }
    }
}

/// The check, which ends the search once the bounds meet.
struct Watched<'a, 'b> {
    search: &'a Search<'a>,
    check: &'a mut Realizability<'b>,
}

enum End {
    BoundsMet,
    Cutoff(Cutoff),
}

impl Check for Watched<'_, '_> {
    type Error = End;

    fn holds(&mut self, set: &Set) -> Result<bool, End> {
        self.proceed()?;
        self.check.holds(set).map_err(End::Cutoff)
    }

    fn first_that_holds(&mut self, candidates: &[Set]) -> Result<Option<usize>, End> {
        self.proceed()?;
        self.check.first_that_holds(candidates).map_err(End::Cutoff)
    }

    fn proceed(&mut self) -> Result<(), End> {
        match &*lock(&self.search.best) {
            Some(best) if best.lower_bound == best.core.len() => Err(End::BoundsMet),
            _ => self.check.proceed().map_err(End::Cutoff),
        }
    }
}
