//! Why a file has no report, for a person and as JSON.

use std::error::Error;

use serde_json::{Value, json};
use spectra_cores_api::{Analysis, Finding, FindingKind, Report, Severity};
use spectra_cores_spectra::{Diagnostic, Diagnostics, InputError};

use crate::{diagnostics, human};

pub enum Failure {
    Source(Diagnostics),
    /// A limit came while it was read.
    CutShort(Box<Report>),
    Other(String),
}

impl<E: Into<Box<dyn Error>>> From<E> for Failure {
    fn from(error: E) -> Self {
        let error = error.into();
        match (error.downcast_ref(), error.downcast_ref::<Diagnostics>()) {
            (Some(InputError::Source(errors)), _) | (_, Some(errors)) => {
                Self::Source(errors.clone())
            }
            _ => Self::Other(error.to_string()),
        }
    }
}

impl Failure {
    /// On standard error.
    pub fn show(&self) {
        match self {
            Self::Source(errors) => diagnostics::source_errors(errors),
            _ => (self.findings().iter()).for_each(|it| diagnostics::error(&it.headline)),
        }
    }

    pub fn findings(&self) -> Vec<Finding> {
        let error = |message| Finding::new(FindingKind::Invalid, Severity::Error, message);
        match self {
            Self::Source(errors) => errors.iter().map(Finding::from).collect(),
            Self::CutShort(report) => (report.findings.iter())
                .map(|it| error(human::with_option(it, report)))
                .collect(),
            Self::Other(message) => vec![error(message.clone())],
        }
    }

    /// A report without a verdict. It has the first `error`, and all `errors`.
    pub fn report(&self, analysis: Analysis) -> Value {
        let describe = |it: &Diagnostic| json!({"message": it.message(), "span": it.span(), "help": it.help()});
        let errors = match self {
            Self::Source(errors) => errors.iter().map(describe).collect(),
            Self::CutShort(report) => return json!(report),
            Self::Other(message) => vec![json!({"message": message, "span": null, "help": null})],
        };
        let mut report = Report::default();
        (report.analysis, report.findings) = (analysis, self.findings());
        let mut report = json!(report);
        (report["error"], report["errors"]) = (json!(errors.first()), json!(errors));
        report
    }
}
