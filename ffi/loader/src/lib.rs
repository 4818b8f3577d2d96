//! Loads the spectra-cores plugin into a Rust host, which then needs neither its engine nor its
//! compiler. Versions and layouts are checked before the first analysis.
//!
//! ```no_run
//! use spectra_cores_loader::{Plugin, Request};
//!
//! // SAFETY: the manifest names a library that we trust.
//! let plugin = unsafe { Plugin::load("spectra-cores/plugin.toml") }?;
//! let module = plugin.module_from_json(&std::fs::read("lift.json")?)?;
//! let report = module.analyze(&Request::new("all").with("timeout_seconds", 10))?;
//! println!("{:?}", report.cores);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
mod error;
mod manifest;
mod messages;
mod plugin;
mod source;

pub use analysis::{Job, Module, Observer};
pub use error::{Error, LoadError};
pub use manifest::{Capabilities, Manifest};
pub use messages::{Event, Report, Request};
pub use plugin::Plugin;
pub use source::{Diagnostic, Location, Source};
pub use spectra_cores_interface::ABI_VERSION;
