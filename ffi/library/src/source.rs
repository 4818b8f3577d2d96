//! Spectra source, as the C ABI and the plugin read it.

use std::path::Path;

use serde_json::Value;
use spectra_cores_api::Module;
use spectra_cores_spectra::{read_file, read_text};

use crate::failure::{Code, Failure, Outcome};

pub(crate) struct Reading {
    /// The module, or the first error on one line.
    module: Result<Module, String>,
    /// The places and the warnings, or the errors.
    pub description: Value,
}

impl Reading {
    /// Reads the file at `path`, or `text` as if it were that file.
    pub fn new(path: &str, text: Option<&str>) -> Outcome<Self> {
        let path = Path::new(path);
        let read = text.map_or_else(|| read_file(path), |text| read_text(path, text));
        let (description, module) = match read {
            Ok(source) => (serde_json::to_value(&source), Ok(source.into_module())),
            Err(errors) => {
                let first = errors.iter().take(1).map(|error| {
                    let line = error.line().map(|line| format!(":{line}"));
                    format!(
                        "{}{}: {}",
                        error.file(),
                        line.unwrap_or_default(),
                        error.message()
                    )
                });
                (serde_json::to_value(&errors), Err(first.collect()))
            }
        };
        let description = description.map_err(Failure::internal)?;
        Ok(Self {
            module,
            description,
        })
    }

    pub fn module(&self) -> Outcome<Module> {
        (self.module.clone()).map_err(|cause| Failure::new(Code::InvalidModule, cause))
    }
}
