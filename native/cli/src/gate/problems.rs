//! The findings that count as a file's problems. They outlive its module, so they quote their statements.

use spectra_cores_api::FindingKind::{self, Core, Incomplete, Unexamined, Vacuity, Warning};
use spectra_cores_api::{Finding, Module, Related, Report, Severity, Verdict, WarningKind};

use super::Answer;
use super::policy::{Level, Policy};
use crate::listing::Listing;

pub fn of(answer: &Answer, policy: &Policy) -> Vec<Finding> {
    let (module, report) = match answer {
        Ok(answer) => answer,
        Err(failure) => return failure.findings(),
    };
    let of_kind = |kind| report.findings.iter().find(|it| it.kind == kind).cloned();
    let is_unrealizable = report.verdict == Verdict::Unrealizable;
    let mut conflict = of_kind(FindingKind::Verdict).filter(|_| is_unrealizable);
    if let Some((conflict, core)) = conflict.as_mut().zip(of_kind(Core)) {
        conflict.notes = [vec![core.headline], core.notes].concat();
        conflict.ids = core.ids;
    }
    let open = of_kind(Unexamined).filter(|_| is_denied_kind_open(report, policy));
    let mut problems = Vec::from_iter(conflict.into_iter().chain(of_kind(Incomplete).or(open)));
    let warnings = (report.findings.iter()).filter(|it| matches!(it.kind, Warning | Vacuity));
    problems.extend(warnings.cloned());
    for problem in &mut problems {
        quote_statements(problem, module);
    }
    problems
}

/// Leaves out the warnings that are allowed, and makes errors of those that are denied.
pub fn apply(policy: &Policy, report: &mut Report) {
    (report.warnings).retain(|it| policy.level(it.kind) != Level::Allow);
    report.findings.retain_mut(|finding| {
        if !matches!(finding.kind, Warning | Vacuity) {
            return finding.kind != FindingKind::Hint;
        }
        let level = policy.level(finding.lint);
        finding.severity = match level {
            Level::Deny => Severity::Error,
            _ => Severity::Warning,
        };
        level != Level::Allow
    });
}

/// A gate cannot vouch for a denied kind that was not looked for.
fn is_denied_kind_open(report: &Report, policy: &Policy) -> bool {
    let mut open = (report.not_examined.iter()).filter_map(|it| WarningKind::from_name(it.name()));
    open.any(|it| policy.level(Some(it)) == Level::Deny)
}

fn quote_statements(problem: &mut Finding, module: &Module) {
    // The lines of a module file are those of a source that is not at hand.
    let has_source = !module.sources().is_empty();
    problem.span.take_if(|_| !has_source);
    let is_located = problem.span.is_some() && problem.ids.len() == 1;
    if problem.ids.is_empty() || is_located {
        return;
    }
    for entry in Listing::new(module).entries(problem.ids.iter().copied()) {
        let text = entry.lines.join(" ");
        match entry.element.span.clone().filter(|_| has_source) {
            Some(span) => {
                problem.related.push(Related::new(&span, text));
                problem.span.get_or_insert(span);
            }
            None => problem.notes.push(format!("{}: {text}", entry.place)),
        }
    }
}

/// The name that a problem is reported under.
pub fn rule(problem: &Finding) -> &'static str {
    match problem.kind {
        FindingKind::Verdict => "unrealizable",
        FindingKind::Invalid => "invalid",
        Incomplete | Unexamined => "incomplete",
        _ => problem.lint.map_or("other", WarningKind::name),
    }
}

/// Its headline and notes on one line.
pub fn message(problem: &Finding) -> String {
    let mut message = problem.headline.clone();
    for note in &problem.notes {
        let has_end = message.ends_with(['.', ';']);
        message += if has_end { " " } else { "; " };
        message += note;
    }
    message
}
