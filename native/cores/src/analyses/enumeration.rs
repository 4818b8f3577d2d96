//! All cores and all repairs, by duality.
//!
//! The threads search in different orders. They share the results as well as the verdicts, so what
//! one has done costs the others next to nothing.

use std::sync::Mutex;

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Duality, Found, Set};

use super::reporting::decide_with_core;
use crate::run::portfolio;
use crate::run::problem::Problem;
use crate::run::sufficiency::Sufficiency;
use crate::run::threads::lock;
use crate::search::known::Known;
use crate::search::next_core::CoreFinder;

pub(crate) fn enumerate(
    problem: &Problem,
    smallest_repairs_first: bool,
    report: impl Fn(&mut Sufficiency, Found) -> Result<(), Halt> + Sync,
) -> Result<(), Halt> {
    let known = &Mutex::new(Known::new(problem.module.elements().len()));
    let tell = |check: &mut Sufficiency, found: Found| {
        report(check, found)?;
        lock(known).add(found);
        problem.findings.within_limit()
    };
    portfolio::run(problem, |check| {
        let Some(first) = decide_with_core(check)? else {
            return tell(check, Found::Intersection(&Set::new()));
        };
        tell(check, Found::Core(&first))?;
        let mut finder = CoreFinder::new(known, check.thread() % 2 == 1);
        let common = finder.intersection(check, &first, tell)?;
        tell(check, Found::Intersection(&common))?;
        let duality = Duality {
            smallest_repairs_first,
            seed: check.thread() as u64,
        };
        let find_core = |check: &mut Sufficiency, set: &Set| finder.find_core(check, set);
        duality.run(check, problem.varied(), find_core, tell)
    })
}
