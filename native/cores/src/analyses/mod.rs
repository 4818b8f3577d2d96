//! Each analysis, as a few lines over a check and the algorithms.

mod assumptions;
mod enumeration;
mod guarantees;
mod vacuity;

use spectra_cores_minimize::{Check, Minimizer, Set};

pub(crate) use self::vacuity::Vacuity;
use crate::checker::{Checker, Side};
use crate::findings::Findings;
use crate::job::Job;
use crate::quickcore::quickcore;
use crate::verify::{self, Flaw};
use crate::{Algorithm, Analysis, Cutoff, Error, Request};

/// Why an analysis ended before its answer.
pub(crate) enum Ending {
    Stopped(Cutoff),
    Refused(Error),
}

impl From<Cutoff> for Ending {
    fn from(stop: Cutoff) -> Self {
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
    if request.verify && matches!(outcome, Ok(()) | Err(Cutoff::MaxCores)) {
        let fault = verify::fault_in(&findings.report, job)?;
        findings.report.verified = Some(fault.is_none());
        if let Some(fault) = fault {
            findings.warn(None, format!("verification failed: {fault}"));
        }
    }
    Ok(outcome?)
}

fn give_verdict(realizable: bool, check: &mut Checker, findings: &mut Findings) {
    findings.verdict(realizable);
    let job = check.job().clone();
    if realizable && job.checks_vacuity {
        vacuity::examine(&job, check.game(), findings);
    }
}

/// A core within `set`, if the check holds of it.
fn first_core(check: &mut Checker, side: Side, set: &Set) -> Result<Option<Set>, Cutoff> {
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
fn unrealizable_subset(check: &mut Checker, guarantees: &Set) -> Result<Option<Set>, Cutoff> {
    for subset in [guarantees - &check.elements().justices, guarantees.clone()] {
        if check.holds(&subset)? {
            return Ok(Some(subset));
        }
    }
    Ok(None)
}

fn needed_assumptions(job: &Job, findings: &mut Findings) -> Result<(), Cutoff> {
    let (side, assumptions) = (Side::Assumptions, &job.elements.assumptions);
    let check = &mut Checker::new(job, side)?;
    give_verdict(check.holds(assumptions)?, check, findings);
    if let Some(core) = first_core(check, side, assumptions)? {
        findings.core(&core, None);
    }
    Ok(())
}

fn verify_claim(claimed: &Set, job: &Job, findings: &mut Findings) -> Result<(), Cutoff> {
    let flaw = verify::flaw(&mut Checker::new(&job.plain(), Side::Guarantees)?, claimed)?;
    findings.claim(claimed, flaw);
    if flaw != Some(Flaw::Insufficient) {
        findings.verdict(false);
        return Ok(());
    }
    // A realizable claim says nothing about the module as a whole.
    let check = &mut Checker::new(job, Side::Guarantees)?;
    let realizable = unrealizable_subset(check, &job.elements.guarantees)?.is_none();
    give_verdict(realizable, check, findings);
    Ok(())
}
