//! `plugin.toml`: what a host can know without running any of the plugin's code.

use std::collections::BTreeMap;
use std::env::consts::{ARCH, OS};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::LoadError;

/// What a plugin offers. Its manifest and its library both state it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub struct Capabilities {
    /// `spectra-cores`.
    pub name: String,
    /// The release.
    pub version: String,
    /// Must be the host's [`ABI_VERSION`](crate::ABI_VERSION).
    pub abi_version: u32,
    /// Each analysis with its algorithms, the default first.
    pub analyses: BTreeMap<String, Vec<String>>,
}

/// The contents of a `plugin.toml`. Unknown keys are ignored.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct Manifest {
    /// What the library offers.
    #[serde(flatten)]
    pub capabilities: Capabilities,
    /// The library's path from the manifest, by `os-arch` or by `os` alone.
    pub libraries: BTreeMap<String, PathBuf>,
    #[serde(skip)]
    path: PathBuf,
}

impl Manifest {
    /// Reads the manifest at `path`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        let path = path.as_ref();
        let unusable = |cause: String| LoadError::Manifest(path.into(), cause);
        // A pipe could keep the host waiting forever.
        if path.metadata().is_ok_and(|it| !it.is_file()) {
            return Err(unusable("it is not a regular file".into()));
        }
        let text = std::fs::read_to_string(path).map_err(|error| match error.kind() {
            ErrorKind::NotFound => LoadError::Missing(path.into()),
            _ => unusable(error.to_string()),
        })?;
        let manifest: Self = toml::from_str(&text).map_err(|error| {
            let before = error.span().and_then(|span| text.get(..span.start));
            let line = before.unwrap_or_default().split('\n').count();
            unusable(format!("line {line}: {}", error.message().escape_debug()))
        })?;
        // Given a bare file name, the system would search its own directories for the library.
        let path = std::path::absolute(path).map_err(|error| unusable(error.to_string()))?;
        Ok(Self { path, ..manifest })
    }

    /// The absolute path of the library for this platform.
    pub fn library(&self) -> Result<PathBuf, LoadError> {
        let platform = format!("{OS}-{ARCH}");
        match self.libraries.get(&platform).or(self.libraries.get(OS)) {
            // Windows loads a library only by a path with its own separators.
            Some(file) => Ok(self.path.with_file_name(file).components().collect()),
            None => Err(LoadError::Platform(self.path.clone(), platform)),
        }
    }
}
