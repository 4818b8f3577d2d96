//! Each analysis, as a few lines over a check and the algorithms.

mod assumptions;
mod enumeration;
mod guarantees;

use spectra_cores_minimize::{Check, Minimizer, Set};

use crate::checker::{Checker, Side};
use crate::findings::Findings;
use crate::job::Job;
use crate::quickcore::quickcore;
use crate::verify::{self, Flaw};
use crate::{Algorithm, Analysis, Error, Request, Stop};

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

pub(crate) fn run(request: &Request, job: &Job, findings: &mut Findings) -> Result<(), Ending> {
    let (analysis, side) = (request.analysis, request.analysis.side());
    let job = &match side {
        Side::Assumptions => assumptions::with_shared_definitions_apart(job, findings)?,
        Side::Guarantees => job.clone(),
    };
    let outcome = match (analysis, request.chosen_algorithm(), &request.ids) {
        (.., Some(ids)) => {
            let claimed = job
                .elements
                .guarantees_named(&job.module, ids)
                .map_err(Ending::Refused)?;
            verify_claim(&claimed, job, findings)
        }
        (Analysis::Repairs | Analysis::AllAssumptions, ..) | (_, Some(Algorithm::Duality), _) => {
            enumeration::run(analysis, job, findings)
        }
        (Analysis::Assumptions, ..) => needed_assumptions(job, findings),
        _ => guarantees::run(request, &mut Checker::new(job, side)?, findings),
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

/// A core within `set`, if the check holds of it.
fn first_core(check: &mut Checker, side: Side, set: &Set) -> Result<Option<Set>, Stop> {
    let none = &Set::new();
    match side {
        Side::Guarantees => {
            unrealizable_subset(check, set)?.map(|subset| quickcore(check, &subset, none))
        }
        Side::Assumptions => check
            .holds(set)?
            .then(|| Minimizer::Progression.core(check, set, none)),
    }
    .transpose()
}

/// Any unrealizable subset proves `guarantees` unrealizable, so the cheap one goes first. Its region
/// is where the whole would have begun anyway.
fn unrealizable_subset(check: &mut Checker, guarantees: &Set) -> Result<Option<Set>, Stop> {
    for subset in [guarantees - &check.elements().justices, guarantees.clone()] {
        if check.holds(&subset)? {
            return Ok(Some(subset));
        }
    }
    Ok(None)
}

fn needed_assumptions(job: &Job, findings: &mut Findings) -> Result<(), Stop> {
    let (side, assumptions) = (Side::Assumptions, &job.elements.assumptions);
    let check = &mut Checker::new(job, side)?;
    findings.verdict(check.holds(assumptions)?);
    if let Some(core) = first_core(check, side, assumptions)? {
        findings.core(&core, None);
    }
    Ok(())
}

fn verify_claim(claimed: &Set, job: &Job, findings: &mut Findings) -> Result<(), Stop> {
    let flaw = verify::flaw(&mut Checker::new(&job.plain(), Side::Guarantees)?, claimed)?;
    findings.claim(claimed, flaw);
    // A realizable claim says nothing about the module as a whole.
    let realizable = flaw == Some(Flaw::Insufficient)
        && unrealizable_subset(
            &mut Checker::new(job, Side::Guarantees)?,
            &job.elements.guarantees,
        )?
        .is_none();
    findings.verdict(realizable);
    Ok(())
}
