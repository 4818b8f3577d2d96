//! The `lower` command: the module as JSON, with a line for each variable and each element, so
//! that `grep` and `diff` work on it.

use spectra_cores_api::{Module, text_findings};

use crate::failure::Failure;
use crate::status::Status;
use crate::{diagnostics, output, text};

/// What opens a line. None of these can stand inside a JSON string, where quotes are escaped.
const OPENINGS: [&str; 2] = [r#"{"name":"#, r#"{"id":"#];

pub fn print(module: &Module) -> Result<Status, Failure> {
    for warning in text_findings(module) {
        diagnostics::finding(module, &warning);
    }
    let mut json = text::neutralise_json(&module.to_json());
    for opening in OPENINGS {
        json = json.replace(opening, &format!("\n{opening}"));
    }
    output::print(&(json + "\n"))?;
    Ok(Status::Answered)
}
