//! What there is to say about one file, in the terms that all formats share.

use spectra_cores_api::module::Span;
use spectra_cores_api::{ElementId, Fix, Module, Report, Verdict, Warning, WarningKind};
use spectra_cores_spectra::Diagnostic;

use super::Answer;
use super::policy::{Level, Policy};
use crate::failure::Failure;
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

pub struct Finding {
    pub rule: Rule,
    pub is_error: bool,
    pub message: String,
    /// None for the whole file.
    pub span: Option<Span>,
    /// The elements that it is about, in the order of the source, each with its text.
    pub statements: Vec<(Option<Span>, String)>,
    pub fixes: Vec<Fix>,
}

impl Finding {
    fn new(rule: Rule, message: String) -> Self {
        Self {
            rule,
            is_error: matches!(rule, Rule::Invalid | Rule::Unrealizable),
            message,
            span: None,
            statements: Vec::new(),
            fixes: Vec::new(),
        }
    }

    fn of_diagnostic(rule: Rule, diagnostic: &Diagnostic) -> Self {
        let help = diagnostic
            .help()
            .map_or(String::new(), |it| format!("; {it}"));
        Self {
            span: diagnostic.span().cloned(),
            ..Self::new(rule, format!("{}{help}", diagnostic.message()))
        }
    }

    fn of_warning(module: &Module, warning: &Warning) -> Self {
        let ids = warning
            .ids
            .clone()
            .unwrap_or(warning.element.into_iter().collect());
        let finding =
            Self::new(Rule::Warning(warning.kind), warning.message.clone()).about(module, &ids);
        Self {
            span: (warning.span.clone().filter(|_| has_source(module))).or(finding.span),
            fixes: warning.fixes.clone(),
            ..finding
        }
    }

    fn about(mut self, module: &Module, ids: &[ElementId]) -> Self {
        let elements = ids
            .iter()
            .filter_map(|&it| Some(&module.elements()[module.index_of(it)?]));
        let mut elements = Vec::from_iter(elements);
        elements.sort_by_key(|it| (&it.file, it.line));
        for element in elements {
            let (span, wording) = (
                element.span.clone().filter(|_| has_source(module)),
                listing::wording(element),
            );
            let place = listing::location(element).unwrap_or(format!("id {}", element.id));
            let text = if span.is_some() {
                wording
            } else {
                format!("{place}: {wording}")
            };
            self.statements.push((span, text));
        }
        self.span = self.statements.first().and_then(|it| it.0.clone());
        self
    }

    pub fn level(&self) -> &'static str {
        if self.is_error { "error" } else { "warning" }
    }
}

/// The lines of a module file are those of a source that is not at hand.
fn has_source(module: &Module) -> bool {
    !module.sources().is_empty()
}

pub fn of(answer: &Answer, policy: &Policy) -> Vec<Finding> {
    let (input, report) = match answer {
        Ok(answer) => answer,
        Err(Failure::Other(message)) => return vec![Finding::new(Rule::Invalid, message.clone())],
        Err(Failure::CutShort(report)) => {
            return vec![Finding::new(
                Rule::Invalid,
                crate::failure::cut_short(report),
            )];
        }
        Err(Failure::Source(errors)) => {
            return errors
                .iter()
                .map(|it| Finding::of_diagnostic(Rule::Invalid, it))
                .collect();
        }
    };
    let module = &input.module;
    let is_shown = |it: &&Warning| {
        !input
            .warnings
            .iter()
            .any(|own| it.kind.is_none() && own.element().is_some() && own.element() == it.element)
    };
    // A lint says the same as the reader about that statement, and has a kind.
    let has_lint = |own: &Diagnostic| {
        (report.warnings.iter()).any(|it| {
            matches!(
                it.kind,
                Some(WarningKind::NotSpectra | WarningKind::SpectraDiffers)
            ) && it.element.is_some()
                && it.element == own.element()
        })
    };
    let warnings = (input.warnings.iter().filter(|it| !has_lint(it)))
        .map(|it| Finding::of_diagnostic(Rule::Warning(None), it))
        .chain(
            report
                .warnings
                .iter()
                .filter(is_shown)
                .map(|it| Finding::of_warning(module, it)),
        );

    let mut findings =
        Vec::from_iter((report.verdict == Verdict::Unrealizable).then(|| conflict(module, report)));
    findings.extend(incompleteness(report, policy).map(|it| Finding::new(Rule::Incomplete, it)));
    findings.extend(warnings.filter_map(|it| {
        let Rule::Warning(kind) = it.rule else {
            return None;
        };
        let level = policy.level(kind);
        (level != Level::Allow).then(|| Finding {
            is_error: level == Level::Deny,
            ..it
        })
    }));
    findings
}

fn conflict(module: &Module, report: &Report) -> Finding {
    let Some(core) = report.cores.iter().flatten().next() else {
        return Finding::new(
            Rule::Unrealizable,
            "The specification is unrealizable.".into(),
        );
    };
    let what = match core.len() {
        0 => "it needs no guarantee for that".into(),
        1 => "this guarantee alone cannot be kept".into(),
        size => format!("{size} guarantees conflict"),
    };
    let how = String::from_iter(report.failures.iter().flatten().map(|it| format!(" {it}")));
    Finding::new(
        Rule::Unrealizable,
        format!("The specification is unrealizable: {what}.{how}"),
    )
    .about(module, core)
}

/// A gate cannot vouch for a denied kind that was not looked for.
fn incompleteness(report: &Report, policy: &Policy) -> Option<String> {
    if let Some(stop) = report.stopped_by {
        let open = if report.verdict == Verdict::Unknown {
            "the verdict"
        } else {
            "the end"
        };
        return Some(format!("the check was cut short before {open}: {stop}"));
    }
    let mut open = report
        .not_examined
        .iter()
        .filter_map(|it| WarningKind::from_name(it.name()));
    let kind = open.find(|&it| policy.level(Some(it)) == Level::Deny)?;
    Some(format!(
        "`{kind}` is denied, but a limit came before it was ruled out"
    ))
}
