//! Turns the FILE argument into a module.

use std::error::Error;
use std::io;
use std::path::Path;

pub use spectra_cores_spectra::Input;
use spectra_cores_spectra::InputError;

/// Reads `file`, where `-` is standard input. An error names the file.
pub fn load(file: &Path) -> Result<Input, Box<dyn Error>> {
    let input = match file == Path::new("-") {
        true => Input::from_reader("standard input", io::stdin().lock()),
        false => Input::from_file(file),
    };
    input.map_err(|error| match error {
        // These are printed in colour, with their source.
        InputError::Source(diagnostics) => diagnostics.into(),
        other => other.into(),
    })
}
