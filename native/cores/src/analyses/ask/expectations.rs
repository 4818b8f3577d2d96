//! The claims that a file keeps in comments.

use spectra_cores_game::Halt;
use spectra_cores_minimize::Check;
use spectra_cores_spectra::{self as spectra, Expectation};

use super::reading::{Unread, read};
use super::{Evidence, UNDEFINED, evidence};
use crate::Verdict;
use crate::run::portfolio;
use crate::run::problem::Problem;
use crate::run::sufficiency::Sufficiency;
use crate::wording::runs::{self, Unmet};

/// Those of the problem's main file.
pub(crate) fn of(problem: &Problem) -> Result<Vec<Expectation>, Halt> {
    (problem.context).govern(|| spectra::expectations(problem.module.sources()))
}

/// Warns of each that fails in a realizable module. The report does not pass until all are known to hold.
pub(crate) fn report(problem: &Problem) -> Result<(), Halt> {
    let findings = &problem.findings;
    if findings.write(|it| it.verdict) != Verdict::Realizable {
        return Ok(());
    }
    let passes = findings.write(|it| std::mem::take(&mut it.passes));
    let (expectations, mut failures) = (of(problem)?, Vec::new());
    if !expectations.is_empty() {
        // A session has this version already.
        let problem = &Problem {
            session: None,
            ..problem.clone()
        };
        failures = portfolio::run(problem, |check| {
            // The check leaves the winning region behind.
            check.holds(problem.varied())?;
            expectations.iter().map(|it| failure(check, it)).collect()
        })?;
    }
    for (expectation, failure) in expectations.iter().zip(&failures) {
        if let Some(failure) = failure {
            let mut warning = runs::failed_expectation(&problem.module, expectation, failure);
            if let Unmet::Impossible(statements) = failure {
                warning.because = Some(findings.ids(statements));
            }
            findings.write(|it| it.warnings.push(warning));
        }
    }
    findings.write(|it| it.passes = passes && failures.iter().all(Option::is_none));
    Ok(())
}

/// Whether one is false of the realizable module of `check`. One that has no meaning is not.
pub(crate) fn is_any_false(
    check: &mut Sufficiency,
    expectations: &[Expectation],
) -> Result<bool, Halt> {
    for expectation in expectations {
        let claim = match read(&check.problem, &expectation.claim.as_str().into()) {
            Err(Unread::Halted(halt)) => return Err(halt),
            Err(Unread::Refused(_)) => continue,
            Ok(claim) => claim,
        };
        match (evidence(check, &claim)?, claim.is_possibility) {
            (Evidence::NoRun, _) | (Evidence::Shown(_), false) | (Evidence::Absent(_), true) => {
                return Ok(true);
            }
            _ => {}
        }
    }
    Ok(false)
}

fn failure(check: &mut Sufficiency, expectation: &Expectation) -> Result<Option<Unmet>, Halt> {
    let claim = match read(&check.problem, &expectation.claim.as_str().into()) {
        Ok(claim) => claim,
        Err(Unread::Halted(halt)) => return Err(halt),
        Err(Unread::Refused(cause)) => return Ok(Some(Unmet::Meaningless(cause))),
    };
    Ok(match (evidence(check, &claim)?, claim.is_possibility) {
        (Evidence::NoRun, _) => Some(Unmet::NoRun),
        (Evidence::Undefined, _) => Some(Unmet::Meaningless(UNDEFINED.into())),
        (Evidence::Shown(run), false) => Some(Unmet::Broken(run)),
        (Evidence::Absent(mut forced), true) => {
            Some(Unmet::Impossible(forced.because()?.statements))
        }
        (Evidence::Shown(_), true) | (Evidence::Absent(_), false) => None,
    })
}
