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

/// A play in which the environment beats a core although the system tries, or one of a vacuous win.
///
/// The first ends in one of three ways: [`stuck`](Self::stuck), [`forbidden`](Self::forbidden), or in a
/// loop. The second has [`breaks`](Self::breaks), and ends in a loop or where the environment has no move.
/// A correct run, from `ask` or `simulate`, has this form too, and may end anywhere.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Play {
    /// Every variable in each step. At a dead end of the system, the last has the inputs only.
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
    /// Where the environment wins. Absent if no input matters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decisive: Option<Decisive>,
    /// The step in which a trigger or a pattern fails for good. A person needs to see no later one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub missed: Option<usize>,
    /// For each step, the values of the defines that the core reads. Empty if there are none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub defines: Vec<Step>,
    /// Each guarantee outside the core that the system breaks, with the first step in which it does.
    /// A vacuous win has no core.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub abandoned: Vec<Abandoned>,
    /// For each step, what happens in it, in a few words or none.
    #[serde(default)]
    pub notes: Vec<String>,
    /// The stretches that a table can leave out, in their order.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub folds: Vec<Fold>,
    /// For a vacuous win, the assumption that fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub breaks: Option<ElementId>,
    /// For a vacuous win, the guarantees that take part.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guarantees: Option<Vec<ElementId>>,
    /// Up to two other ways in which the system could try.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub alternatives: Vec<Play>,
}

/// Where the environment wins.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Decisive {
    /// The step.
    pub step: usize,
    /// The names of the inputs that it wins with.
    pub inputs: Vec<String>,
}

/// Steps in which what is shown only goes on as before, as in a long count.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fold {
    /// The first of them.
    pub first: usize,
    /// The last of them.
    pub last: usize,
    /// How it goes on, such as "waited rises by 1 in each step".
    pub note: String,
}

/// A guarantee outside the core that the system no longer keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Abandoned {
    /// The first step that breaks it.
    pub step: usize,
    /// The guarantee.
    pub id: ElementId,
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
