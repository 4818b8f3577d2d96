//! The verdict alone.

use super::definition::Definition;
use super::reporting::decide;
use crate::Description;
use crate::run::portfolio;

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        otherwise: None,
        ..Description::new(
            "Check Realizability",
            "Say whether the module is realizable",
        )
    },
    open: |_| {},
    run: |problem| Ok(portfolio::run(problem, |check| decide(check).map(drop))?),
    verify: |_| Ok(()),
};
