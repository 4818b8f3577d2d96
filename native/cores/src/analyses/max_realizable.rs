//! A maximal realizable set of guarantees: what one repair leaves.

use std::sync::Mutex;

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Check, Set, repair};

use super::definition::Definition;
use super::reporting::decide_with_core;
use crate::api::report::count;
use crate::run::audit::Audit;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::run::threads::lock;
use crate::wording::WITHOUT_THESE;
use crate::{Description, Finding, FindingKind, Report};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        otherwise: Some("nothing needs to be dropped"),
        conclude,
        ..Description::new(
            "Compute Maximal Realizable Guarantees",
            "Find one minimal set of guarantees to drop, keeping the rest",
        )
    },
    open: |_| {},
    run,
    verify,
};

fn run(problem: &Problem) -> Outcome {
    let guarantees = &problem.elements.guarantees;
    let largest = Mutex::new(None::<Set>);
    let offer = |set: &Set| {
        let largest = &mut *lock(&largest);
        if largest.as_ref().is_none_or(|it| it.len() < set.len()) {
            *largest = Some(set.clone());
        }
    };
    let outcome = portfolio::run(problem, |check| {
        let Some(core) = decide_with_core(check)? else {
            return Ok(Some(guarantees.clone()));
        };
        if core.is_empty() {
            return Ok(None);
        }
        offer(&core.iter().skip(1).collect());
        let mut watched = |set: &Set| {
            let unrealizable = check.holds(set)?;
            if !unrealizable {
                offer(set);
            }
            Ok::<_, Halt>(unrealizable)
        };
        Ok(Some(
            guarantees - &repair(&mut watched, guarantees, &Set::new(), &core)?,
        ))
    });
    if outcome == Ok(None) {
        let message = "the module is unrealizable even with no guarantee at all";
        problem.findings.warn(None, message);
    }
    let kept = match &outcome {
        Ok(maximal) => Some(maximal.clone().unwrap_or_default()),
        Err(_) => lock(&largest).take(),
    };
    if let Some(kept) = kept {
        let ids = [&kept, &(guarantees - &kept)].map(|it| Some(problem.findings.ids(it)));
        problem
            .findings
            .write(|report| [report.realizable, report.dropped] = ids);
    }
    Ok(outcome.map(drop)?)
}

fn verify(audit: &mut Audit) -> Result<(), Halt> {
    if let Some(kept) = &audit.report.realizable {
        let dropped = &audit.check.elements().guarantees - &audit.set(kept);
        let is_right =
            kept.is_empty() && audit.check.holds(&Set::new())? || audit.is_repair(&dropped)?;
        audit.require(
            is_right,
            format_args!("{kept:?} is not a maximal realizable set"),
        );
    }
    Ok(())
}

fn conclude(report: &Report) -> Vec<Finding> {
    let kept = match report.realizable.as_deref() {
        Some([]) if report.complete => return vec![Finding::remark("No guarantee can be kept.")],
        None | Some([]) => return Vec::new(),
        Some(kept) => kept,
    };
    let quality = match report.complete {
        true => "and nothing that was dropped can be put back",
        false => "but it may be enough to drop fewer",
    };
    let dropped = report.dropped.as_deref().unwrap_or_default();
    let size = count(kept.len(), "guarantee");
    let rest = format!("The rest ({size}) is realizable, {quality}.");
    vec![
        Finding::set(FindingKind::Set, "Drop", WITHOUT_THESE, dropped),
        Finding::set(FindingKind::Remark, "Keep", &rest, kept),
    ]
}
