//! Specifications in Spectra's language, as the plugin reads them.

use std::collections::BTreeMap;

use serde::Deserialize;
use spectra_cores_interface as interface;

use crate::error::{parse_reply, received};
use crate::{Error, Module};

/// A specification that was read, with or without errors.
#[non_exhaustive]
pub struct Source {
    /// Its module, or the first of its errors.
    pub module: Result<Module, Error>,
    /// Its errors, in the order of the text.
    pub errors: Vec<Diagnostic>,
    /// What is probably a slip.
    pub warnings: Vec<Diagnostic>,
    /// Where each element stands, by its ID.
    pub elements: BTreeMap<i64, Location>,
    /// Where each variable is declared, by its name.
    pub variables: BTreeMap<String, Location>,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The cause, in one line.
    pub message: String,
    /// What might repair it.
    pub help: Option<String>,
    /// The text that it is about, unless that is the whole file.
    pub location: Option<Location>,
    /// All of it, as a compiler would print it.
    pub rendered: String,
}

/// A stretch of text in a file.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct Location {
    /// The file's path.
    pub file: String,
    /// The line that it starts on, counted from 1.
    pub line: u32,
    /// The column that it starts in, counted from 1.
    pub column: u32,
    /// The characters before it.
    pub start: u32,
    /// The characters before its end.
    pub end: u32,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Description {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    elements: BTreeMap<i64, Location>,
    variables: BTreeMap<String, Location>,
}

impl Source {
    pub(crate) fn new(reply: interface::Source) -> Result<Self, Error> {
        let description: Description = parse_reply(&reply.description)?;
        Ok(Self {
            module: received(reply.module).map(Module),
            errors: description.errors,
            warnings: description.warnings,
            elements: description.elements,
            variables: description.variables,
        })
    }
}
