//! The variables of a module, and their values.

use serde::{Deserialize, Serialize};

use crate::Bindings;

/// Who chooses the value of a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Owner {
    /// The environment.
    Env,
    /// The system.
    Sys,
    /// The system, for a variable that the lowering made.
    Aux,
}

/// The values of a variable. Each has an index, counted from 0.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Domain {
    /// `false`, then `true`.
    Boolean,
    /// The integers from the first bound to the second, both included.
    Range(i64, i64),
    /// The named values of an enum.
    Values(Vec<String>),
}

impl Domain {
    /// An enum with these values.
    pub fn values(values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::Values(values.into_iter().map(Into::into).collect())
    }

    /// The values of an enum, and none of any other domain.
    pub fn names(&self) -> &[String] {
        match self {
            Self::Values(names) => names,
            _ => &[],
        }
    }

    /// The index of the last value: the size less one, or 0 for an empty domain.
    pub fn max_index(&self) -> u64 {
        match self {
            Self::Boolean => 1,
            Self::Range(low, high) => high.max(low).abs_diff(*low),
            Self::Values(values) => values.len().saturating_sub(1) as u64,
        }
    }

    /// The number of bits that hold an index, at least one.
    pub fn bits(&self) -> u32 {
        self.max_index().max(1).ilog2() + 1
    }
}

/// A variable of the game.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Variable {
    /// Any text, unique in the module.
    pub name: String,
    /// Who chooses its value.
    pub owner: Owner,
    /// The values it can take.
    #[serde(rename = "type")]
    pub domain: Domain,
    /// Its line in the specification, for reports.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// Whether a lowering made it, if the module says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) generated: Option<bool>,
    /// What to call it, if the source does not have its name.
    #[serde(skip)]
    pub label: Option<String>,
    /// For a generated variable, the instance of the statement that it serves.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bindings: Bindings,
}

impl Variable {
    /// A variable without a line.
    pub fn new(name: impl Into<String>, owner: Owner, domain: Domain) -> Self {
        Self {
            name: name.into(),
            owner,
            domain,
            line: None,
            generated: None,
            label: None,
            bindings: Bindings::new(),
        }
    }

    /// Says that a lowering made it, and perhaps what it tracks.
    #[must_use]
    pub fn generated(mut self, label: Option<&str>) -> Self {
        (self.generated, self.label) = (Some(true), label.map(Into::into));
        self
    }

    /// Says that the engineer declared it.
    #[must_use]
    pub fn declared(mut self) -> Self {
        self.generated = Some(false);
        self
    }

    /// Whether a lowering made it.
    pub fn is_generated(&self) -> bool {
        self.generated == Some(true)
    }

    /// Sets the line.
    #[must_use]
    pub fn with_line(mut self, line: u32) -> Self {
        self.line = Some(line);
        self
    }
}
