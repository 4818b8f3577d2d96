//! One core.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Minimizer, Set};

use super::definition::{Definition, open_cores};
use super::reporting::{decide, report_core};
use crate::Algorithm::{DdMin, Linear, PunchDdMin, QuickCore, QuickXplain};
use crate::run::portfolio;
use crate::run::sufficiency::Sufficiency;
use crate::search::quickcore::quickcore;
use crate::{Description, Finding, FindingKind, Severity};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        algorithms: &[QuickCore, DdMin, QuickXplain, Linear],
        conclude: |report| match report.cores.as_deref() {
            Some([_]) => vec![Finding::new(
                FindingKind::Hint,
                Severity::Info,
                "`explain` shows how it fails, and `suggest` finds assumptions to add.",
            )],
            _ => Vec::new(),
        },
        ..Description::new(
            "Compute Unrealizable Core",
            "Find one minimal set of guarantees that conflict",
        )
    },
    open: open_cores,
    run: |problem| {
        Ok(portfolio::run(problem, |check| {
            report_one(check).map(drop)
        })?)
    },
    verify: |audit| audit.cores(),
};

/// Gives the verdict, and a core if there is one.
pub(super) fn report_one(check: &mut Sufficiency) -> Result<Option<Set>, Halt> {
    let Some(unrealizable) = decide(check)? else {
        return Ok(None);
    };
    let core = minimize(check, &unrealizable, &Set::new())?;
    report_core(check, &core).map(|()| Some(core))
}

/// A core of `set` by the request's algorithm. Every core of it contains `known`.
pub(super) fn minimize(check: &mut Sufficiency, set: &Set, known: &Set) -> Result<Set, Halt> {
    match check.problem.request.algorithm {
        Some(DdMin | PunchDdMin) => Minimizer::DdMin.core(check, set, known),
        Some(QuickXplain) => Minimizer::QuickXplain.core(check, set, known),
        Some(Linear) => Minimizer::Linear.core(check, set, known),
        _ => quickcore(check, set, known),
    }
}
