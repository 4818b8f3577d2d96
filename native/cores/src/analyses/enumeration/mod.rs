//! All cores and all repairs, by duality.
//!
//! The threads search in different orders. They share the results as well as the verdicts, so what
//! one has done costs the others next to nothing.

mod known;
mod next_core;

use std::sync::Mutex;

use spectra_cores_minimize::{Duality, Found, Set};

use self::known::Known;
use self::next_core::CoreFinder;
use super::findings::Findings;
use super::problem::Problem;
use super::realizability::Realizability;
use super::{decide, minimize};
use crate::threads::{lock, portfolio};
use crate::{Analysis, Cutoff};

pub(super) fn run(
    analysis: Analysis,
    problem: &Problem,
    findings: &Findings,
) -> Result<(), Cutoff> {
    let search = Search {
        wants_repairs: analysis == Analysis::Repairs,
        known: Mutex::new(Known::new(problem.module.elements().len())),
        findings,
    };
    portfolio::run(problem, analysis.side(), |check| search.run(check))
}

struct Search<'a> {
    wants_repairs: bool,
    known: Mutex<Known>,
    findings: &'a Findings<'a>,
}

impl Search<'_> {
    fn run(&self, check: &mut Realizability) -> Result<(), Cutoff> {
        let Some(subset) = decide(check, self.findings)? else {
            return self.tell(check, Found::Intersection(&Set::new()));
        };
        let first = minimize(check, &subset)?;
        self.tell(check, Found::Core(&first))?;
        let mut finder = CoreFinder::new(&self.known);
        if !self.wants_repairs {
            self.settle_intersection(check, &mut finder, &first)?;
        }
        let elements = check.elements();
        Duality::new()
            .smallest_repairs_first(self.wants_repairs)
            .seed(check.thread as u64)
            .run(
                check,
                check.side.of(&elements),
                |check, set| finder.find_core(check, set),
                |check, found| self.tell(check, found),
            )
    }

    /// Each element of a core is in the intersection, or some core avoids it. The first is dear to
    /// show, so the cores that come quickly are not kept waiting for it.
    fn settle_intersection(
        &self,
        check: &mut Realizability,
        finder: &mut CoreFinder,
        core: &Set,
    ) -> Result<(), Cutoff> {
        let elements = check.elements();
        let everything = check.side.of(&elements);
        let mut open = core.to_vec();
        // A game that is won with all safeties shortens those with fewer.
        open.sort_by_key(|&x| !elements.justices.contains(x));
        if check.thread % 2 == 1 {
            let justices = (core & &elements.justices).len();
            open[justices..].reverse();
        }
        let patience = check.problem.patience();
        for &x in &open {
            let others = everything.without(&[x]);
            let found = check.within(patience, |check| finder.find_core(check, &others))?;
            if let Some(core) = found.flatten() {
                self.tell(check, Found::Core(&core))?;
            }
        }
        let mut common = Set::new();
        for x in open {
            match finder.find_core(check, &everything.without(&[x]))? {
                Some(core) => self.tell(check, Found::Core(&core))?,
                None => {
                    common.insert(x);
                    self.tell(check, Found::Repair(&Set::from_iter([x])))?;
                }
            }
        }
        self.tell(check, Found::Intersection(&common))
    }

    fn tell(&self, check: &mut Realizability, found: Found) -> Result<(), Cutoff> {
        let findings = self.findings;
        match found {
            Found::Core(core) => {
                if !self.wants_repairs && !findings.has(core) {
                    findings.core(core, check.failure(core));
                }
                lock(&self.known).cores.add(core);
            }
            Found::Repair(repair) => {
                if self.wants_repairs {
                    findings.repair(repair);
                }
                lock(&self.known).repairs.add(repair);
            }
            Found::Intersection(common) if !self.wants_repairs => findings.intersection(common),
            _ => {}
        }
        findings.within_limit()
    }
}
