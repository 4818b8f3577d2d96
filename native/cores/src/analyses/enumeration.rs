//! All cores and all repairs, by duality.
//!
//! The threads search in different orders. They share the results as well as the verdicts, so what
//! one has done costs the others next to nothing.

use std::sync::Mutex;

use spectra_cores_minimize::{Duality, Found, Set};

use super::findings::Findings;
use super::known::Known;
use super::next_core::CoreFinder;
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
        let common = finder.intersection(check, &first, |check, found| self.tell(check, found))?;
        self.tell(check, Found::Intersection(&common))?;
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
