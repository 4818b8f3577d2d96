//! The answer in words. A host draws these, and needs no sentence of its own.

use serde::{Deserialize, Serialize};
use spectra_cores_module::Span;
use spectra_cores_spectra::Diagnostic;

use super::named::named_enum;
use crate::{ElementId, Fix, Parts, Play, WarningKind};

named_enum! {
    /// What a finding is. A host draws a kind that it does not know as a `set`.
    #[derive(Default)]
    FindingKind {
        /// The elements that an option has named.
        Selection = "selection",
        /// The verdict. In a stream, a later one replaces an earlier one and begins with its words.
        Verdict = "verdict",
        /// What follows from the verdict for the question that was asked.
        Answer = "answer",
        /// A lint, or something else that is suspect.
        Warning = "warning",
        /// Why a win is vacuous, which the verdict mentions too.
        Vacuity = "vacuity",
        /// A core of guarantees.
        Core = "core",
        /// A core of assumptions.
        AssumptionCore = "assumption-core",
        /// Guarantees to drop.
        Repair = "repair",
        /// Assumptions to add, which are its notes.
        Suggestion = "suggestion",
        /// One fix.
        Fix = "fix",
        /// The elements that are in every core.
        Intersection = "intersection",
        /// Any other elements or variables under a title.
        #[default]
        Set = "set",
        /// What has changed since the last realizable version.
        Change = "change",
        /// A conclusion.
        Remark = "remark",
        /// Which analysis to ask for next, by its name.
        Hint = "hint",
        /// The questions that a limit left open.
        Unexamined = "unexamined",
        /// The outcome of the verification.
        Verification = "verification",
        /// What cut the work short.
        Incomplete = "incomplete",
        /// An error in the input.
        Invalid = "invalid",
    }
}

named_enum! {
    /// How grave a finding is.
    #[derive(Default)]
    Severity {
        /// Nothing is wrong with it.
        #[default]
        Info = "info",
        /// It deserves a look.
        Warning = "warning",
        /// It fails the specification, or the answer.
        Error = "error",
    }
}

/// One thing to tell the engineer. Its texts may quote the source, so a host must show them as text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Finding {
    /// What it is.
    pub kind: FindingKind,
    /// How grave it is.
    pub severity: Severity,
    /// The name by which a warning is allowed or denied.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lint: Option<WarningKind>,
    /// What to list it under, such as "Core 2". Empty if it is a plain sentence.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub title: String,
    /// What it says, in one line.
    pub headline: String,
    /// Further lines, such as how a core fails or what to do about a warning.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The elements that it is about.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ids: Vec<ElementId>,
    /// What matters in their statements.
    #[serde(deserialize_with = "super::part::by_id")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parts: Option<Parts>,
    /// The names of the variables that it is about.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub variables: Vec<String>,
    /// The text to mark, in place of the whole elements.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub span: Option<Span>,
    /// Other places that have a part in it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub related: Vec<Related>,
    /// A correct run that shows a warning.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub play: Option<Box<Play>>,
    /// Ways to mend it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

/// A place that has a part in a finding.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Related {
    /// Where it is.
    pub span: Span,
    /// Which part it has, or what stands there.
    pub label: String,
}

impl Related {
    /// A place from its two fields.
    pub fn new(span: &Span, label: impl Into<String>) -> Self {
        let (span, label) = (span.clone(), label.into());
        Self { span, label }
    }
}

impl Finding {
    /// A plain sentence.
    pub fn new(kind: FindingKind, severity: Severity, headline: impl Into<String>) -> Self {
        Self {
            kind,
            severity,
            headline: headline.into(),
            ..Self::default()
        }
    }

    pub(crate) fn remark(headline: impl Into<String>) -> Self {
        Self::new(FindingKind::Remark, Severity::Info, headline)
    }

    pub(crate) fn set(kind: FindingKind, title: &str, headline: &str, ids: &[ElementId]) -> Self {
        Self {
            title: title.into(),
            ids: ids.into(),
            ..Self::new(kind, Severity::Info, headline)
        }
    }
}

/// An error of the reader's.
impl From<&Diagnostic> for Finding {
    fn from(error: &Diagnostic) -> Self {
        Self {
            notes: Vec::from_iter(error.help().map(String::from)),
            span: error.span().cloned(),
            related: Vec::from_iter(error.related().map(|it| Related::new(it.0, it.1))),
            ..Self::new(FindingKind::Invalid, Severity::Error, error.message())
        }
    }
}
