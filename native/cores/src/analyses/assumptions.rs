//! The analyses of a realizable module: which assumptions it needs.

use spectra_cores_minimize::{Check, Minimizer, Set, punch};

use super::{Ending, enumerated};
use crate::checker::Checker;
use crate::findings::Findings;
use crate::solver::Solver;
use crate::{Analysis, Error, Request, Stop};

/// More assumptions must never make a module less realizable, or a minimal set of them means nothing.
pub(super) fn ensure_monotonic(solver: &mut Solver) -> Result<(), Ending> {
    let elements = solver.job.elements;
    let culprit = solver
        .game
        .burdensome_assumption(&elements.assumptions, &elements.auxiliaries);
    let Some(index) = culprit.map_err(Stop::from)? else {
        return Ok(());
    };
    let element = &solver.job.module.elements()[index];
    let line = element
        .line
        .map(|line| format!(" (line {line})"))
        .unwrap_or_default();
    Err(Ending::Refused(Error::InvalidRequest(format!(
        "element {}{line}: cores of assumptions need an assumption's `sys` constraints to restrict only \
         `aux` variables that no other element reads",
        element.id
    ))))
}

pub(super) fn run(
    request: &Request,
    solver: &mut Solver,
    findings: &mut Findings,
) -> Result<(), Stop> {
    let assumptions = &solver.job.elements.assumptions;
    let check = &mut Checker::of_assumptions(solver);
    let compute_core = |check: &mut Checker, set: &Set, known: &Set| {
        Minimizer::Progression.core(check, set, known)
    };

    let realizable = check.holds(assumptions)?;
    findings.verdict(realizable);
    match (request.analysis, realizable) {
        (Analysis::AllAssumptions, true) => {
            punch(check, assumptions, compute_core, |check, found| {
                enumerated(check, findings, found)
            })?;
        }
        (Analysis::AllAssumptions, false) => findings.intersection(&Set::new()),
        (_, true) => findings.core(&compute_core(check, assumptions, &Set::new())?, None),
        (_, false) => {}
    }
    Ok(())
}
