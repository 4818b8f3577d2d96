//! Each analysis, as a search that every thread of a portfolio runs over its own check.

mod assumptions;
pub mod cutoff;
pub mod elements;
mod enumeration;
mod explain;
pub mod findings;
mod guarantees;
mod intersection;
mod known;
mod max_realizable;
mod next_core;
mod next_repair;
mod probing;
pub mod problem;
mod quickcore;
pub mod realizability;
mod smallest;
mod suggest;
mod vacuity;
mod verify;

use spectra_cores_minimize::{Minimizer, Set};

use self::findings::Findings;
use self::probing::sufficient_subset;
use self::problem::Problem;
use self::quickcore::quickcore;
use self::realizability::{Realizability, Side};
use crate::threads::portfolio;
use crate::{Algorithm, Analysis, Cutoff, Error, Request};

/// Why an analysis ended before its answer.
pub(crate) enum Interruption {
    Stopped(Cutoff),
    Refused(Error),
}

impl From<Cutoff> for Interruption {
    fn from(cutoff: Cutoff) -> Self {
        Self::Stopped(cutoff)
    }
}

impl From<Error> for Interruption {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

pub(crate) fn run(
    request: &Request,
    problem: &Problem,
    findings: &Findings,
) -> Result<(), Interruption> {
    let (analysis, side) = (request.analysis, request.analysis.side());
    let problem = &match side {
        Side::Assumptions => assumptions::with_shared_definitions_apart(problem, findings)?,
        Side::Guarantees => problem.clone(),
    };
    let outcome = match (analysis, request.chosen_algorithm(), &request.ids) {
        (Analysis::Explain, ..) => Ok(explain::run(request, problem, findings)?),
        (Analysis::Suggest, ..) => suggest::run(request, problem, findings),
        (.., Some(ids)) => {
            let claimed = problem.elements.guarantees_named(&problem.module, ids);
            verify::claim(&claimed?, problem, findings)
        }
        (Analysis::Repairs | Analysis::AllAssumptions, ..) | (_, Some(Algorithm::Duality), _) => {
            enumeration::run(analysis, problem, findings)
        }
        (Analysis::Assumptions, ..) => assumptions::run(problem, findings),
        (Analysis::Smallest, ..) => smallest::run(problem, findings),
        (Analysis::MaxRealizable, ..) => max_realizable::run(problem, findings),
        _ => guarantees::run(request, problem, findings),
    };
    if request.verify && matches!(outcome, Ok(()) | Err(Cutoff::MaxCores)) {
        let report = &findings.so_far();
        findings.verified(portfolio::run(&problem.plain(), side, |check| {
            verify::fault_in(request, report, check)
        })?);
    }
    Ok(outcome?)
}

/// Gives the verdict, and returns a subset of the check's side that it holds of, if it holds of any.
fn decide(check: &mut Realizability, findings: &Findings) -> Result<Option<Set>, Cutoff> {
    let subset = sufficient_subset(check, check.side.of(&check.elements()))?;
    let realizable = subset.is_some() == check.side.holds_if_realizable();
    findings.verdict(realizable, || {
        if realizable && check.problem.checks_vacuity {
            vacuity::examine(&check.problem, &mut check.game, findings);
        }
    });
    Ok(subset)
}

/// A core within `set`, if the check holds of it.
fn first_core(check: &mut Realizability, set: &Set) -> Result<Option<Set>, Cutoff> {
    let subset = sufficient_subset(check, set)?;
    subset.map(|subset| minimize(check, &subset)).transpose()
}

/// A core within `set`, which the check holds of.
fn minimize(check: &mut Realizability, set: &Set) -> Result<Set, Cutoff> {
    match check.side {
        Side::Guarantees => quickcore(check, set, &Set::new()),
        Side::Assumptions => Minimizer::Progression.core(check, set, &Set::new()),
    }
}
