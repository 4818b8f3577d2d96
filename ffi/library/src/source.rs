//! Spectra source, as every host reads it.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;
use spectra_cores_api::Module;
use spectra_cores_spectra::{Overlay, Provider, read_with};

use crate::failure::{Code, Failure, Outcome};

pub(crate) struct Reading {
    /// The module, or the first error on one line.
    pub module: Outcome<Module>,
    /// The places and the warnings, or the errors.
    pub description: Value,
}

impl Reading {
    /// Reads the file at `path` and its imports, from `files`.
    pub fn new(path: &str, files: &dyn Provider) -> Outcome<Self> {
        let (description, module) = match read_with(Path::new(path), files) {
            Ok(source) => (serde_json::to_value(&source), Ok(source.into_module())),
            Err(errors) => {
                let first = errors.iter().take(1).map(|error| {
                    let line = error.line().map_or(String::new(), |it| format!(":{it}"));
                    format!("{}{line}: {}", error.file(), error.message())
                });
                (
                    serde_json::to_value(&errors),
                    Err(Failure::new(Code::InvalidModule, String::from_iter(first))),
                )
            }
        };
        Ok(Self {
            module,
            description: description?,
        })
    }
}

/// Reads a JSON object from paths to texts.
pub(crate) fn overlay(json: &[u8]) -> Outcome<Overlay> {
    let files: BTreeMap<String, String> = serde_json::from_slice(json)
        .map_err(|error| Failure::new(Code::BadArgument, format_args!("`unsaved`: {error}")))?;
    Ok(files.into_iter().collect())
}
