//! What is asked about the correct runs, and whether it is so.

use serde::{Deserialize, Serialize};
use spectra_cores_module::Constraint;

/// A claim about the correct runs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "a claim must be a text or a list of constraints"
)]
#[non_exhaustive]
pub enum Claim {
    /// What may follow `gar`, or `can` and a condition. Without source, it is an expression of the module's
    /// format, perhaps after `ini`, `G`, `alw`, `GF`, `alwEv` or `can`.
    Text(String),
    /// Every correct run meets all of these. Their players do not matter.
    Constraints(Vec<Constraint>),
}

impl From<&str> for Claim {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

/// What has become of a claim.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ClaimAnswer {
    /// The claim.
    pub text: String,
    /// Whether it holds. None does if there is no correct run.
    pub holds: bool,
}
