//! Every core and their intersection, by duality or by the paper's searches.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Found, Set, punch, top_down};

use super::core::minimize;
use super::definition::{Definition, open_cores};
use super::enumeration::enumerate;
use super::intersection;
use super::reporting::{decide, report_core};
use crate::Algorithm::{Duality, Punch, PunchDdMin, TopDown};
use crate::Description;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::run::sufficiency::Sufficiency;

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        algorithms: &[Duality, Punch, PunchDdMin, TopDown],
        lists: Some("core"),
        ..Description::new(
            "Compute All Unrealizable Cores",
            "Find every core, and what they have in common",
        )
    },
    open: open_cores,
    run,
    verify: |audit| audit.cores().and_then(|()| intersection::verify(audit)),
};

pub(super) fn run(problem: &Problem) -> Outcome {
    let elements = problem.varied();
    Ok(match problem.request.algorithm {
        None | Some(Duality) => enumerate(problem, false, tell),
        Some(algorithm) => portfolio::run(problem, |check| match decide(check)? {
            None => tell(check, Found::Intersection(&Set::new())),
            Some(_) if algorithm == TopDown => top_down(check, elements, tell),
            Some(_) => punch(check, elements, minimize, tell),
        }),
    }?)
}

fn tell(check: &mut Sufficiency, found: Found) -> Result<(), Halt> {
    match found {
        Found::Core(core) => report_core(check, core)?,
        Found::Intersection(common) => check.problem.findings.intersection(common),
        _ => {}
    }
    check.problem.findings.within_limit()
}
