//! Why a plugin was not loaded, and why a call into one failed.

use std::path::PathBuf;

use abi_stable::std_types::RResult;
use spectra_cores_interface::Failure;

/// Why a plugin was not loaded. The path is that of the file at fault.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The manifest or the library is not there.
    #[error("{0:?} does not exist")]
    Missing(PathBuf),
    /// The manifest is unreadable, malformed, or another plugin's.
    #[error("{0:?} is not a usable plugin manifest: {1}")]
    Manifest(PathBuf, String),
    /// The manifest has no entry for the given platform, which is this one.
    #[error("{0:?} names no library for {1}; build one there with scripts/package")]
    Platform(PathBuf, String),
    /// The system cannot load the file: it is no library, or is for another processor.
    #[error("{0:?} cannot be loaded as a library: {1}")]
    Unloadable(PathBuf, String),
    /// The file is some other library.
    #[error("{0:?} is not the spectra-cores library: {1}")]
    Foreign(PathBuf, String),
    /// Two of the host, the manifest and the library disagree on a version.
    #[error("{0:?} has the wrong version: {1}")]
    Version(PathBuf, String),
    /// The library's types are not laid out as the host's are.
    #[error("{0:?} has the wrong layout: {1}")]
    Layout(PathBuf, String),
}

/// Why a call failed. Limits and cancellation are not errors: they give an incomplete report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The module was refused.
    #[error("{message}")]
    #[non_exhaustive]
    InvalidModule {
        /// The place and the cause.
        message: String,
        /// The element at fault, if it is a single one.
        element: Option<i64>,
    },
    /// The request was refused.
    #[error("{0}")]
    InvalidRequest(String),
    /// The system refused a thread, or the plugin has a fault.
    #[error("{0}")]
    Internal(String),
}

/// The outcome of a call into the plugin.
pub(crate) fn received<T>(reply: RResult<T, Failure>) -> Result<T, Error> {
    reply.into_result().map_err(|failure| {
        let (message, element) = (failure.message.into(), failure.element.into());
        match failure.code {
            Failure::INVALID_MODULE => Error::InvalidModule { message, element },
            Failure::INVALID_REQUEST => Error::InvalidRequest(message),
            _ => Error::Internal(message),
        }
    })
}

pub(crate) fn parse_reply<T: serde::de::DeserializeOwned>(json: &str) -> Result<T, Error> {
    serde_json::from_str(json)
        .map_err(|error| Error::Internal(format!("cannot read the plugin's reply: {error}")))
}
