//! Why a core fails, and what to add: plays and suggestions.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use spectra_cores_module::{Constraint, Domain};

use crate::ElementId;

/// The value of a variable.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "a value must be a Boolean, an integer or the name of an enum value"
)]
pub enum Value {
    /// Of a Boolean.
    Boolean(bool),
    /// Of a range.
    Integer(i64),
    /// Of an enum.
    Name(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(truth) => truth.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// Values by the names of their variables.
pub type Step = BTreeMap<String, Value>;

/// A play in which the environment beats a core, while the system resists as long as it can.
///
/// It ends in one of three ways: [`stuck`](Self::stuck), [`forbidden`](Self::forbidden), or in a loop.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Play {
    /// Every variable in each step. Unless the play is a loop, the last step has the inputs only.
    pub steps: Vec<Step>,
    /// The variables that a person needs to see, the inputs first.
    pub shown: Vec<String>,
    /// Those of them that the system chooses, each with the values that it can take.
    pub outputs: BTreeMap<String, Domain>,
    /// What to call those of them that were generated.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub labels: BTreeMap<String, String>,
    /// A minimal set of the core's guarantees that leaves no output in the last step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stuck: Option<Vec<ElementId>>,
    /// A minimal set of elements that forbids what [`Request::moves`](crate::Request::moves) gives for
    /// the last step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub forbidden: Option<Vec<ElementId>>,
    /// The step that follows the last.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loop_start: Option<usize>,
    /// The element whose justice never holds in the loop.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub starved: Option<ElementId>,
    /// The ending in words.
    pub sentence: String,
    /// The same, for a host that put a step of its own before step 0. Only with a generated input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sentence_after_prologue: Option<String>,
}

/// An assumption to add.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assumption {
    /// A line of Spectra.
    pub text: String,
    /// The same, for an element of the module.
    pub constraints: Vec<Constraint>,
    /// The inputs that could change again and again, and that it keeps from changing. If there are
    /// any, that is all it says.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub freezes: Vec<String>,
}
