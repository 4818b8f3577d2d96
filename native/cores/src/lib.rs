//! Unrealizable cores of GR(1) specifications.
//!
//! Give [`analyze`] a lowered [`Module`] and a [`Request`], and get a [`Report`] in the module's own
//! element IDs. [`analyze_with`] also streams results and can be cancelled. The algorithms are those
//! of Maoz and Shalom, "Unrealizable Cores for Reactive Systems Specifications" (ICSE 2021).
//!
//! ```
//! use spectra_cores_api::{Analysis, Module, Request, analyze};
//!
//! let module = Module::from_json(br#"{
//!   "format": "gr1-module", "version": 1,
//!   "variables": [{"name": "alarm", "owner": "env", "type": "boolean"},
//!                 {"name": "pump", "owner": "sys", "type": "boolean"}],
//!   "elements": [
//!     {"id": 1, "kind": "guarantee",
//!      "constraints": [{"player": "sys", "type": "safety", "expr": "alarm -> !next(pump)"}]},
//!     {"id": 2, "kind": "guarantee",
//!      "constraints": [{"player": "sys", "type": "initial", "expr": "!pump"}]},
//!     {"id": 3, "kind": "guarantee",
//!      "constraints": [{"player": "sys", "type": "justice", "expr": "pump"}]}]
//! }"#)?;
//! let report = analyze(&module, &Request::new(Analysis::Core))?;
//! assert_eq!(report.cores, Some(vec![vec![1, 3]]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analyses;
mod analyze;
mod api;
mod elements;
mod lints;
mod run;
mod search;
mod selection;
mod session;
mod wording;

pub use analyze::{analyze, analyze_with, within_limits};
pub use api::analysis::{Algorithm, Analysis};
pub use api::claim::{Claim, ClaimAnswer};
pub use api::description::Description;
pub use api::diagnosis::{Abandoned, Assumption, Decisive, Fold, Play, Step, Value};
pub use api::error::Error;
pub use api::finding::{Finding, FindingKind, Related, Severity};
pub use api::fix::{Fix, FixKind};
pub use api::observer::{Cancellation, Event, Observer};
pub use api::part::{Part, Parts};
pub use api::report::{
    Failure, FailureKind, Report, Source, Statistics, Stop, Unexamined, Verdict, Warning,
    WarningKind, WhyNot, count, plural,
};
pub use api::request::{Engine, Request};
pub use api::selection::Selection;
pub use lints::text_findings;
pub use session::Session;
pub use spectra_cores_context::Metered;
pub use spectra_cores_minimize as minimize;
pub use spectra_cores_module as module;
pub use spectra_cores_module::{ElementId, Module};
