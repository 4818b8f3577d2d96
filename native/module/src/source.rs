//! Where the parts of a module were written. None of this changes a meaning.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::lines::Lines;

/// A place in a source file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Position {
    /// Counted from 1.
    pub line: u32,
    /// In characters, counted from 1.
    pub column: u32,
}

/// A stretch of source text.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    /// Its first character.
    pub start: Position,
    /// Just past its last character.
    pub end: Position,
    /// The path of the import that it lies in. None for the main file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
}

impl Span {
    /// Whether `inner` lies within it.
    pub fn contains(&self, inner: &Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }
}

/// The value of a quantified variable or a parameter.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum BoundValue {
    /// `true` or `false`.
    Boolean(bool),
    /// A value of a range.
    Integer(i64),
    /// A value of an enum.
    Name(String),
}

impl fmt::Display for BoundValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(truth) => truth.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// The parameters of a statement and then its quantified variables, from the outermost.
pub type Bindings = Vec<(String, BoundValue)>;

/// The part of a statement that a constraint was lowered from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Origin {
    /// The text of that part.
    pub span: Span,
    /// Which instance of it this is.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bindings: Bindings,
    /// What brought the constraint in, if the statement does not write it out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub implied: Option<Implied>,
}

/// What implies a constraint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Implied {
    /// A counter keeps its value when no clause applies.
    Counter,
    /// An assertion of a pattern that the statement uses.
    Pattern,
    /// The variable of a past operator, or of a justice that reads the next state.
    Past,
    /// The automaton of a trigger or of `regexp(...)`.
    Trigger,
}

/// A file that a module was read from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SourceFile {
    /// Its path, or the name that the text was given.
    pub path: PathBuf,
    /// Decoded, without a byte-order mark, and with its own line ends.
    pub text: String,
    /// Each import that was found, as it is written, with the index of its file.
    pub imports: BTreeMap<String, usize>,
    pub(crate) lines: Lines,
}
