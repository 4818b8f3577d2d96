//! The guarantees that are in every core, without finding more than one.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Check, Set, intersection};

use super::definition::Definition;
use super::reporting::decide_with_core;
use crate::Description;
use crate::run::audit::Audit;
use crate::run::portfolio;
use crate::run::sufficiency::Sufficiency;
use crate::search::first_core::first_core;
use crate::search::intersection::of_all_cores;

pub(super) const DEFINITION: Definition = Definition {
    description: Description::new(
        "Compute Intersection of All Cores",
        "Find the guarantees that are in every core, without listing the cores",
    ),
    open: |_| {},
    run: |problem| Ok(portfolio::run(problem, search)?),
    verify,
};

fn search(check: &mut Sufficiency) -> Result<(), Halt> {
    let common = match decide_with_core(check)? {
        Some(core) => of_all_cores(check, &core, check.thread() % 2 == 1, |check, set, _| {
            check.holds(set)
        })?,
        None => Set::new(),
    };
    check.problem.findings.intersection(&common);
    Ok(())
}

pub(super) fn verify(audit: &mut Audit) -> Result<(), Halt> {
    if let Some(common) = &audit.report.intersection {
        let elements = &audit.check.problem.varied().clone();
        let core = first_core(audit.check, elements)?.unwrap_or_default();
        let is_right = intersection(audit.check, elements, &core)? == audit.set(common);
        audit.require(is_right, format_args!("{common:?} is not the intersection"));
    }
    Ok(())
}
