//! Reads the files that the arguments name, within the limits of the request.

use std::path::Path;

use spectra_cores_api::{Cancellation, Module, Request, within_limits};
use spectra_cores_spectra::{Diagnostics, Input, InputError, decode, decode_file};

use crate::failure::Failure;
use crate::stream::{Stream, is_stream};

/// Runs `read` until a limit of `request` or the `cancellation` ends it.
pub fn limited<T, E: Into<Failure>>(
    request: &Request,
    cancellation: &Cancellation,
    read: impl FnOnce() -> Result<T, E>,
) -> Result<T, Failure> {
    let read = within_limits(request, cancellation, read).map_err(Failure::CutShort)?;
    read.map_err(Into::into)
}

/// Reads `file`, where `-` is standard input. An error names the file.
pub fn load(file: &Path) -> Result<Module, InputError> {
    let input = match file.to_string_lossy() {
        name if name == "-" => Input::from_reader("standard input", Stream::standard_input()),
        name if is_stream(file) => Input::from_reader(&name, Stream::at(file)),
        _ => Input::from_file(file),
    };
    Ok(input?.module)
}

/// The text of an earlier version.
pub fn text(file: &Path) -> Result<String, Diagnostics> {
    match is_stream(file) {
        true => decode(&file.to_string_lossy(), Stream::at(file)),
        false => decode_file(file),
    }
}
