//! The findings that the gate reports, with the policy applied and their elements resolved to places.

use spectra_cores_api::module::Span;
use spectra_cores_api::{
    Finding, FindingKind, Fix, Module, Report, Severity, Verdict, WarningKind,
};

use super::Answer;
use super::policy::{Level, Policy};
use crate::listing;

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Invalid,
    Unrealizable,
    Incomplete,
    Warning(Option<WarningKind>),
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Self::Invalid => "invalid",
            Self::Unrealizable => "unrealizable",
            Self::Incomplete => "incomplete",
            Self::Warning(kind) => kind.map_or("other", WarningKind::name),
        }
    }
}

pub struct Alert {
    pub rule: Rule,
    pub is_error: bool,
    pub message: String,
    /// None for the whole file.
    pub span: Option<Span>,
    /// Its elements in the order of the source, and then its related places, each with its text.
    pub places: Vec<(Option<Span>, String)>,
    pub has_related: bool,
    pub fixes: Vec<Fix>,
}

impl Alert {
    fn new(rule: Rule, finding: &Finding) -> Self {
        let mut message = finding.headline.clone();
        for note in &finding.notes {
            message += if message.ends_with('.') { " " } else { "; " };
            message += note;
        }
        let related = finding.related.iter();
        Self {
            rule,
            is_error: finding.severity == Severity::Error,
            message,
            span: finding.span.clone(),
            places: Vec::from_iter(related.map(|it| (Some(it.span.clone()), it.label.clone()))),
            has_related: !finding.related.is_empty(),
            fixes: finding.fixes.clone(),
        }
    }

    fn in_module(rule: Rule, finding: &Finding, module: &Module) -> Self {
        // The lines of a module file are those of a source that is not at hand.
        let at_hand = |span: &Option<Span>| span.clone().filter(|_| !module.sources().is_empty());
        let indexes = finding.ids.iter().filter_map(|&it| module.index_of(it));
        let mut elements = Vec::from_iter(indexes.map(|it| &module.elements()[it]));
        elements.sort_by_key(|it| (&it.file, it.line));
        let first = elements.first().and_then(|it| at_hand(&it.span));
        let statements = elements.into_iter().map(|element| {
            let place = listing::location(element).unwrap_or(format!("id {}", element.id));
            match (at_hand(&element.span), listing::wording(element)) {
                (None, text) => (None, format!("{place}: {text}")),
                located => located,
            }
        });
        let mut alert = Self::new(rule, finding);
        alert.span = at_hand(&finding.span).or(first);
        alert.places.splice(..0, statements);
        alert
    }

    pub fn level(&self) -> &'static str {
        if self.is_error { "error" } else { "warning" }
    }
}

pub fn of(answer: &Answer, policy: &Policy) -> Vec<Alert> {
    let (module, report) = match answer {
        Ok(answer) => answer,
        Err(failure) => {
            let errors = failure.findings().into_iter();
            return errors.map(|it| Alert::new(Rule::Invalid, &it)).collect();
        }
    };
    let of_kind = |kind| report.findings.iter().find(|it| it.kind == kind);
    let mut alerts = Vec::new();
    if let Some(verdict) = of_kind(FindingKind::Verdict)
        && report.verdict == Verdict::Unrealizable
    {
        let mut conflict = verdict.clone();
        if let Some(core) = of_kind(FindingKind::Core) {
            conflict.notes = [vec![core.headline.clone()], core.notes.clone()].concat();
            conflict.ids = core.ids.clone();
        }
        alerts.push(Alert::in_module(Rule::Unrealizable, &conflict, module));
    }
    let open = of_kind(FindingKind::Unexamined).filter(|_| is_denied_kind_open(report, policy));
    let incomplete = of_kind(FindingKind::Incomplete).or(open);
    alerts.extend(incomplete.map(|it| Alert::new(Rule::Incomplete, it)));
    for finding in &report.findings {
        if matches!(finding.kind, FindingKind::Warning | FindingKind::Vacuity) {
            alerts.push(Alert {
                is_error: policy.level(finding.lint) == Level::Deny,
                ..Alert::in_module(Rule::Warning(finding.lint), finding, module)
            });
        }
    }
    alerts
}

/// A gate cannot vouch for a denied kind that was not looked for.
fn is_denied_kind_open(report: &Report, policy: &Policy) -> bool {
    let mut open = (report.not_examined.iter()).filter_map(|it| WarningKind::from_name(it.name()));
    open.any(|it| policy.level(Some(it)) == Level::Deny)
}
