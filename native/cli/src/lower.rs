//! The `lower` command: the module as JSON, with a line for each variable and each element, so
//! that `grep` and `diff` work on it.

use std::error::Error;

use spectra_cores_api::{Module, text_findings};

use crate::output::Output;
use crate::status::Status;
use crate::{diagnostics, text};

/// What opens a line. None of these can stand inside a JSON string, where quotes are escaped.
const OPENINGS: [&str; 2] = [r#"{"name":"#, r#"{"id":"#];

pub fn print(module: &Module) -> Result<Status, Box<dyn Error>> {
    for warning in text_findings(module) {
        diagnostics::finding(module, &warning);
    }
    let mut json = text::neutralise_json(&module.to_json());
    for opening in OPENINGS {
        json = json.replace(opening, &format!("\n{opening}"));
    }
    let mut output = Output::new();
    output.write(&(json + "\n"));
    output.finish()?;
    Ok(Status::Answered)
}
