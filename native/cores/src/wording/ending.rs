//! The words for what only the report knows.

use spectra_cores_spectra::one_line;

use super::verdict::Headline;
use crate::api::report::{count, plural};
use crate::{
    Analysis, Finding, FindingKind, Module, Related, Report, Request, Severity, Stop, Unexamined,
    Verdict,
};

pub(super) fn findings(module: &Module, request: &Request, report: &Report) -> Vec<Finding> {
    let (analysis, mut findings) = (request.analysis.description(), Vec::new());
    if report.verdict == Verdict::Unknown {
        findings.push(Headline::new(module, request).unknown());
    }
    findings.extend(claim(report));
    findings.extend(changes(module, report));
    let may_rewrite = report.fixes.is_some() && report.differences().next().is_some();
    if report.verdict != Verdict::Unknown && (analysis.applies_to(report.verdict) || may_rewrite) {
        findings.extend((analysis.conclude)(report));
    }
    findings.extend(nothing_to_explain(report));
    findings.extend(not_examined(&report.not_examined));
    findings.extend(verification(request, report));
    findings.extend(cut_short("Cut short", request, report));
    findings
}

/// What became of the set that the request has named.
fn claim(report: &Report) -> Option<Finding> {
    let is_core = report.is_core?;
    let headline = match (report.analysis.description().needs_ids, report.unneeded) {
        (false, _) if is_core => return None,
        (false, _) => "The set is realizable, so there is no play that beats it.",
        _ if is_core => "The set is a core: it is unrealizable, and needs each of its guarantees.",
        (_, None) => "The set is not a core: it is realizable.",
        (_, Some(id)) => {
            &format!("The set is not a core: it is still unrealizable without element {id}.")
        }
    };
    let severity = match is_core {
        true => Severity::Info,
        false => Severity::Error,
    };
    Some(Finding {
        ids: Vec::from_iter(report.unneeded),
        ..Finding::new(FindingKind::Answer, severity, headline)
    })
}

fn nothing_to_explain(report: &Report) -> Option<Finding> {
    let headline = "`simulate` shows a controller at work, and `ask` tests a claim about its runs.";
    let has_no_play = report.complete && report.plays.as_ref().is_some_and(Vec::is_empty);
    (report.analysis == Analysis::Explain && report.verdict == Verdict::Realizable && has_no_play)
        .then(|| Finding::new(FindingKind::Hint, Severity::Info, headline))
}

fn changes(module: &Module, report: &Report) -> Option<Finding> {
    let edited = |span| Related::new(span, one_line(module.text_at(span).unwrap_or_default()));
    let headline = "Changed since it was last realizable:";
    let finding = Finding {
        related: report.changed.iter().flatten().map(edited).collect(),
        notes: Vec::from_iter(report.removed.iter().map(|it| format!("deleted  {it}"))),
        ..Finding::set(FindingKind::Change, "Changes", headline, &[])
    };
    (!finding.related.is_empty() || !finding.notes.is_empty()).then_some(finding)
}

fn not_examined(open: &[Unexamined]) -> Option<Finding> {
    let questions = Vec::from_iter(open.iter().map(|it| it.question())).join(", and ");
    let headline = format!("Not examined: {questions}.");
    (!open.is_empty()).then(|| Finding::new(FindingKind::Unexamined, Severity::Warning, headline))
}

fn verification(request: &Request, report: &Report) -> Option<Finding> {
    let (severity, headline) = match report.verified {
        Some(true) => (Severity::Info, "Verified with every shortcut off."),
        Some(false) => (
            Severity::Error,
            "Verification failed: do not rely on this answer.",
        ),
        None if request.verify => (Severity::Warning, "Not verified."),
        None => return None,
    };
    Some(Finding::new(FindingKind::Verification, severity, headline))
}

/// What stopped the work, in a sentence that begins with `opening`.
pub(crate) fn cut_short(opening: &str, request: &Request, report: &Report) -> Option<Finding> {
    let (found, listed) = (report.listed(), report.analysis.description().lists);
    let seconds = request.timeout_seconds.unwrap_or_default();
    let mebibytes = request.memory_mib.unwrap_or(Request::DEFAULT_MEMORY_MIB);
    let cause = match report.stopped_by? {
        Stop::Timeout => &format!("the time limit of {seconds} s"),
        Stop::Memory if report.memory_refused => "the system, which refused more memory",
        Stop::Memory => &format!("the memory limit of {mebibytes} MiB"),
        Stop::MaxCores => &format!("the limit of {}", count(found, listed.unwrap_or("core"))),
        Stop::Cancelled => "an interrupt",
        Stop::Budget => "its budget: the search gave up with candidates left",
    };
    let consequence = match listed.map(plural) {
        _ if report.verdict == Verdict::Unknown => "The verdict is unknown.".into(),
        Some(nouns) if found > 0 => {
            format!("What is shown is exact, but there may be more {nouns}.")
        }
        _ => "The answer is incomplete.".into(),
    };
    let headline = format!("{opening} by {cause}.");
    Some(Finding {
        notes: vec![consequence],
        ..Finding::new(FindingKind::Incomplete, Severity::Warning, headline)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No real analysis fails its verification, so this forges one.
    #[test]
    fn a_failed_verification_is_an_error_even_when_cut_short() {
        let module = Module::from_json(include_bytes!("../../../../examples/crossing.json"));
        let (module, request) = (module.unwrap(), Request::new(crate::Analysis::Core));
        for stopped_by in [None, Some(Stop::Timeout)] {
            let report = Report {
                verified: Some(false),
                stopped_by,
                ..Report::default()
            };
            let mut told = findings(&module, &request, &report).into_iter();
            let error = told.find(|it| it.severity == Severity::Error).unwrap();
            assert!(error.headline.starts_with("Verification failed"));
        }
    }
}
