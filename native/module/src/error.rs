//! Why a module was refused: a kind for programs, and a place and a cause for people.

use std::fmt;
use std::ops::Range;

use crate::{Element, ElementId};

/// A refusal. It displays as one line, with control characters of the input escaped.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", if *.place == Place::Module { String::new() } else { format!("{}: ", .place) })]
pub struct Error {
    kind: ErrorKind,
    place: Place,
    cause: String,
    reason: Range<usize>,
}

/// The class of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input could not be read.
    Io,
    /// The input is neither UTF-8 nor UTF-16.
    Encoding,
    /// The input is not JSON, or a field is missing or has the wrong shape.
    Json,
    /// The input is JSON but not a module.
    Format,
    /// The module has a version that this library does not read.
    Version,
    /// One of the [`limits`](crate::limits) was passed.
    Limit,
    /// An ID, a name, an enum value or a bit appears twice.
    Duplicate,
    /// A variable has no value to take.
    EmptyDomain,
    /// A bit or a node refers to something that is absent or does not come before it.
    Diagram,
    /// A constraint has no single body, or its player or its use of `next` is not allowed.
    Constraint,
    /// An expression breaks the grammar.
    Syntax,
    /// A name or an ID means nothing, or more than one thing.
    Name,
    /// An operator does not apply to its operands.
    Type,
    /// The system refused memory. The input may be valid.
    Memory,
}

/// Where an [`Error`] lies. Array indices count from 0, lines and columns from 1.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The module as a whole.
    Module,
    /// A position in the input text.
    Text {
        /// Its line.
        line: usize,
        /// Its column, in bytes of UTF-8.
        column: usize,
    },
    /// An index into `variables`.
    Variable(usize),
    /// An index into `bits`.
    Bit(usize),
    /// An index into `nodes`.
    Node(usize),
    /// An element.
    Element {
        /// The host's ID.
        id: ElementId,
        /// Its line in the specification.
        line: Option<u32>,
    },
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, place: Place, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self {
            kind,
            place,
            reason: 0..cause.len(),
            cause,
        }
    }

    pub(crate) fn in_constraint(
        kind: ErrorKind,
        element: &Element,
        index: usize,
        reason: &str,
        position: &str,
    ) -> Self {
        let prefix = format!("constraints[{index}]: ");
        Self {
            reason: prefix.len()..prefix.len() + reason.len(),
            ..Self::new(kind, element.into(), prefix + reason + position)
        }
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the error lies.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The cause, without the constraint and the position in its expression.
    pub fn reason(&self) -> &str {
        &self.cause[self.reason.clone()]
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        let cause = format!("cannot read the input: {error}");
        Self::new(ErrorKind::Io, Place::Module, cause)
    }
}

impl From<&Element> for Place {
    fn from(&Element { id, line, .. }: &Element) -> Self {
        Self::Element { id, line }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Module => write!(f, "module"),
            Self::Text { line, column } => write!(f, "line {line}, column {column}"),
            Self::Variable(index) => write!(f, "variables[{index}]"),
            Self::Bit(index) => write!(f, "bits[{index}]"),
            Self::Node(index) => write!(f, "nodes[{index}]"),
            Self::Element { id, line } => {
                write!(f, "element {id}")?;
                line.map_or(Ok(()), |line| write!(f, " (line {line})"))
            }
        }
    }
}

/// Makes text from the input fit for one line of a terminal: inert, and cut after `length`.
pub(crate) fn printable(text: &str, length: usize) -> String {
    let mut shown = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(length) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    if characters.next().is_some() {
        shown.push_str("...");
    }
    shown
}

/// A name or token from the input, as messages show it.
pub(crate) fn cite(text: &str) -> String {
    format!("`{}`", printable(text, 80))
}
