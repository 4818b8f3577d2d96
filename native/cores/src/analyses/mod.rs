//! The table of analyses. Each has a file or a folder, with its [`Definition`].

mod all;
pub(crate) mod ask;
mod assumptions;
mod check;
mod core;
mod definition;
mod enumeration;
mod explain;
mod fix;
mod intersection;
mod max_realizable;
mod repairs;
pub(crate) mod reporting;
pub(crate) mod shared_definitions;
mod simulate;
mod smallest;
mod suggest;
mod variables;
mod verify;

use self::definition::Definition;
use crate::{Algorithm, Analysis, Description};

impl Analysis {
    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            Self::Check => &check::DEFINITION,
            Self::Core => &core::DEFINITION,
            Self::All => &all::DEFINITION,
            Self::Intersection => &intersection::DEFINITION,
            Self::Smallest => &smallest::DEFINITION,
            Self::Repairs => &repairs::DEFINITION,
            Self::MaxRealizable => &max_realizable::DEFINITION,
            Self::Variables => &variables::DEFINITION,
            Self::Assumptions => &assumptions::ONE,
            Self::AllAssumptions => &assumptions::ALL,
            Self::Verify => &verify::DEFINITION,
            Self::Explain => &explain::DEFINITION,
            Self::Suggest => &suggest::DEFINITION,
            Self::Fix => &fix::DEFINITION,
            Self::Ask => &ask::DEFINITION,
            Self::Simulate => &simulate::DEFINITION,
        }
    }

    /// How to offer it, and how to word its answer.
    pub fn description(self) -> &'static Description {
        &self.definition().description
    }

    /// The algorithms that can answer this analysis, the default first. Empty if there is no choice.
    pub fn algorithms(self) -> &'static [Algorithm] {
        self.description().algorithms
    }
}
