//! Each analysis, as a few lines over a check and the algorithms.

mod assumptions;
mod guarantees;

use spectra_cores_minimize::{Found, Set};

use crate::checker::Checker;
use crate::findings::Findings;
use crate::solver::{Job, Solver};
use crate::verify::{self, Flaw};
use crate::{Analysis, Error, Request, Stop};

/// Why an analysis ended before its answer.
pub(crate) enum Ending {
    Stopped(Stop),
    Refused(Error),
}

impl From<Stop> for Ending {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

pub(crate) fn run(request: &Request, job: Job, findings: &mut Findings) -> Result<(), Ending> {
    let outcome = match (request.analysis, &request.ids) {
        (_, Some(ids)) => {
            let claimed = job
                .elements
                .guarantees_named(job.module, ids)
                .map_err(Ending::Refused)?;
            verify_claim(&claimed, job, findings)
        }
        (Analysis::Assumptions | Analysis::AllAssumptions, _) => {
            let mut solver = Solver::new(job)?;
            assumptions::ensure_monotonic(&mut solver)?;
            assumptions::run(request, &mut solver, findings)
        }
        _ => guarantees::run(request, &mut Solver::new(job)?, findings),
    };
    if request.verify && matches!(outcome, Ok(()) | Err(Stop::MaxCores)) {
        let fault = verify::fault_in(&findings.report, job)?;
        findings.report.verified = Some(fault.is_none());
        if let Some(fault) = fault {
            findings.warn(None, format!("verification failed: {fault}"));
        }
    }
    Ok(outcome?)
}

fn verify_claim(claimed: &Set, job: Job, findings: &mut Findings) -> Result<(), Stop> {
    let flaw = verify::flaw(
        &mut Checker::of_guarantees(&mut Solver::new(job.plain())?),
        claimed,
    )?;
    findings.claim(claimed, flaw);
    // A realizable claim says nothing about the module as a whole.
    let realizable = flaw == Some(Flaw::Insufficient)
        && guarantees::unrealizable_subset(
            &mut Checker::of_guarantees(&mut Solver::new(job)?),
            &job.elements.guarantees,
        )?
        .is_none();
    findings.verdict(realizable);
    Ok(())
}

/// Passes on a result of an enumeration of cores.
fn enumerated(check: &mut Checker, findings: &mut Findings, found: Found) -> Result<(), Stop> {
    match found {
        Found::Core(core) => findings.core(core, check.failure(core)),
        Found::Intersection(common) => findings.intersection(common),
        _ => {}
    }
    findings.within_limit()
}
