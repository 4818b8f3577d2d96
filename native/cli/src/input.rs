//! Turns the FILE argument into a module. This is the one place that knows the input formats.

use std::io;
use std::path::Path;

use spectra_cores_api::Module;

/// Reads the module at `file`, where `-` is standard input. An error names the file.
pub fn load(file: &Path) -> Result<Module, String> {
    if file == Path::new("-") {
        Module::from_reader(io::stdin().lock()).map_err(|error| format!("standard input: {error}"))
    } else {
        Module::from_file(file).map_err(|error| format!("{}: {error}", file.display()))
    }
}
