//! Minimal sets of assumptions that keep a realizable module realizable: one, or all.

use super::all;
use super::definition::Definition;
use super::reporting::{decide_with_core, report_core};
use crate::Description;
use crate::run::portfolio;

pub(super) const ONE: Definition = Definition {
    description: Description {
        is_of_assumptions: true,
        otherwise: Some("it has no core of assumptions"),
        ..Description::new(
            "Compute Core of Assumptions",
            "Find a minimal set of assumptions that keeps the module realizable",
        )
    },
    open: |report| report.cores = Some(Vec::new()),
    run: |problem| {
        Ok(portfolio::run(problem, |check| {
            decide_with_core(check)?.map_or(Ok(()), |core| report_core(check, &core))
        })?)
    },
    verify: |audit| audit.cores(),
};

pub(super) const ALL: Definition = Definition {
    description: Description {
        title: "Compute All Cores of Assumptions",
        about: "Find every minimal set of assumptions that keeps the module realizable",
        lists: Some("core"),
        ..ONE.description
    },
    open: ONE.open,
    ..all::DEFINITION
};
