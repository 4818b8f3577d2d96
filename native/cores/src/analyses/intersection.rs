//! The guarantees that are in every core, without finding more than one.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Check, Set};

use super::definition::Definition;
use crate::Description;
use crate::run::portfolio;
use crate::run::sufficiency::Sufficiency;
use crate::search::intersection::{of_all_cores, verify};
use crate::search::verdict::decide_with_core;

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
        Some(core) => of_all_cores(check, &core, check.thread % 2 == 1, |check, set, _| {
            check.holds(set)
        })?,
        None => Set::new(),
    };
    check.problem.findings.intersection(&common);
    Ok(())
}
