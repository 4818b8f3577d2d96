//! The one place that chooses a reader. The extensions `.spectra` and `.json` decide between the
//! formats; under any other name the content does.

use std::io::Read;
use std::path::Path;

use spectra_cores_module::{Error, Module, open_regular, read_limited};

use crate::{Diagnostic, Diagnostics, Disk, Provider, Specification, read_bytes, read_with};

/// A module, from either format.
#[derive(Debug, Clone)]
pub struct Input {
    /// What was read.
    pub module: Module,
    /// The reader's, if the module came from a specification.
    pub warnings: Vec<Diagnostic>,
}

/// Why an input was refused. The message names the file.
#[derive(Debug, Clone, thiserror::Error)]
pub enum InputError {
    /// The path names a folder.
    #[error("{0}: this is a folder, and not a file")]
    Folder(String),
    /// The file of this name could not be read, or is no valid module.
    #[error("{0}: {1}")]
    Module(String, Error),
    /// The specification has errors.
    #[error(transparent)]
    Source(#[from] Diagnostics),
}

impl Input {
    /// Reads a module file, or a specification and its imports. Each must be a regular file.
    pub fn from_file(path: &Path) -> Result<Self, InputError> {
        Self::from_file_with(path, &Disk)
    }

    /// The same, with the files of a specification taken from `provider`.
    pub fn from_file_with(path: &Path, provider: &dyn Provider) -> Result<Self, InputError> {
        let name = path.to_string_lossy();
        let extension = path.extension().unwrap_or_default();
        // Windows would say that access is denied.
        if path.is_dir() {
            return Err(InputError::Folder(name.into()));
        }
        if extension.eq_ignore_ascii_case("spectra") {
            return Self::of_source(read_with(path, provider));
        }
        if extension.eq_ignore_ascii_case("json") {
            return Self::of_module(&name, Module::from_file(path));
        }
        let file =
            open_regular(path).map_err(|it| InputError::Module(name.to_string(), it.into()))?;
        Self::by_content(&name, file, Some((path, provider)))
    }

    /// Reads a stream or a slice of bytes, which errors call `name`. Imports are refused.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, InputError> {
        Self::by_content(name, reader, None)
    }

    fn by_content(
        name: &str,
        reader: impl Read,
        file: Option<(&Path, &dyn Provider)>,
    ) -> Result<Self, InputError> {
        match read_limited(reader) {
            Ok(bytes) if is_source(&bytes) => Self::of_source(
                file.map_or_else(|| read_bytes(name, &bytes), |it| read_with(it.0, it.1)),
            ),
            bytes => Self::of_module(name, bytes.and_then(|it| Module::from_json(&it))),
        }
    }

    fn of_module(name: &str, read: Result<Module, Error>) -> Result<Self, InputError> {
        let module = read.map_err(|error| InputError::Module(name.into(), error))?;
        let warnings = Vec::new();
        Ok(Self { module, warnings })
    }

    fn of_source(read: Result<Specification, Diagnostics>) -> Result<Self, InputError> {
        let Specification {
            module, warnings, ..
        } = read?;
        Ok(Self { module, warnings })
    }
}

/// A specification opens with a keyword or a comment. Looking at visible ASCII alone passes over
/// byte-order marks and the zeros of UTF-16.
fn is_source(bytes: &[u8]) -> bool {
    let first = bytes.iter().find(|byte| byte.is_ascii_graphic());
    first.is_some_and(|first| !b"{[".contains(first))
}
