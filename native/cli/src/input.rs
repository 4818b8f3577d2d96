//! Turns the FILE argument into a module. This is the one place that knows the input formats. The
//! extensions `.spectra` and `.json` decide between them; under any other name the content does.

use std::error::Error;
use std::fs::File;
use std::io;
use std::path::Path;

use spectra_cores_api::Module;
use spectra_cores_api::module::{self, read_limited};
use spectra_cores_spectra::{Diagnostic, Specification, read_bytes, read_file};

pub struct Input {
    pub module: Module,
    /// The reader's, if the module came from a specification.
    pub warnings: Vec<Diagnostic>,
}

impl From<Module> for Input {
    fn from(module: Module) -> Self {
        let warnings = Vec::new();
        Self { module, warnings }
    }
}

impl From<Specification> for Input {
    fn from(specification: Specification) -> Self {
        Self {
            warnings: specification.warnings().to_vec(),
            module: specification.into_module(),
        }
    }
}

/// Reads `file`, where `-` is standard input. An error names the file.
pub fn load(file: &Path) -> Result<Input, Box<dyn Error>> {
    let is_standard_input = file == Path::new("-");
    let name = match is_standard_input {
        true => "standard input".into(),
        false => file.to_string_lossy(),
    };
    let named = |error: module::Error| format!("{name}: {error}");
    // Windows would say that access is denied.
    if !is_standard_input && file.is_dir() {
        return Err(format!("{name}: this is a folder, and not a file").into());
    }
    let extension = file.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("spectra") {
        return Ok(read_file(file)?.into());
    }
    if extension.eq_ignore_ascii_case("json") {
        return Ok(Module::from_file(file).map_err(named)?.into());
    }
    let bytes = match is_standard_input {
        true => read_limited(io::stdin().lock()),
        false => File::open(file).map_err(Into::into).and_then(read_limited),
    };
    let bytes = bytes.map_err(named)?;
    Ok(if !is_source(&bytes) {
        Module::from_json(&bytes).map_err(named)?.into()
    } else if !is_standard_input && file.is_file() {
        read_file(file)?.into()
    } else {
        // A pipe cannot be read again, and has no directory to import from.
        read_bytes(&name, &bytes)?.into()
    })
}

/// A specification opens with a keyword or a comment. Looking at visible ASCII alone passes over
/// byte-order marks and the zeros of UTF-16.
fn is_source(bytes: &[u8]) -> bool {
    let first = bytes.iter().find(|byte| byte.is_ascii_graphic());
    first.is_some_and(|first| !b"{[".contains(first))
}
