//! Puts an analysis into words: each event as it comes, and at the end what only the report knows.

mod ending;
mod results;
pub(crate) mod runs;
mod verdict;

use self::results::Results;
use crate::{Error, Event, Finding, FindingKind, Module, Observer, Report, Request};

pub(crate) use self::ending::cut_short;
pub(crate) use self::results::{WITHOUT_THESE, core, warning};

/// A report words so many of its cores or repairs, of which there can be millions.
const MOST_LISTED: usize = 20;

/// Runs `analyze`, and adds the findings to its events and to its report.
pub(crate) fn with_findings(
    module: &Module,
    request: &Request,
    observer: &mut dyn Observer,
    analyze: impl FnOnce(&mut dyn Observer) -> Result<Report, Error>,
) -> Result<Report, Error> {
    let mut stream = Stream {
        observer,
        results: Results::new(module, request),
        waiting: Vec::new(),
        early_warnings: Vec::new(),
    };
    let mut report = analyze(&mut stream)?;
    let warnings = Vec::from_iter(report.warnings.iter().map(warning));
    let ending = ending::findings(module, request, &report);
    let late = (warnings.iter()).filter(|it| !stream.early_warnings.contains(it));
    stream.waiting.extend(late.chain(&ending).cloned());
    stream.flush();

    let (opening, listed) = results_of(module, request, &report);
    report.findings = [opening, warnings, listed, ending].concat();
    Ok(report)
}

/// The findings up to the verdict, and those of the results, as if the report's had come in its order.
fn results_of(module: &Module, request: &Request, report: &Report) -> (Vec<Finding>, Vec<Finding>) {
    let mut results = Results::new(module, request);
    let mut opening = Vec::from_iter(report.selection.iter().flat_map(|it| results.selection(it)));
    let vacuity = report.warnings.iter().find(|it| it.is_vacuity());
    results.headline.verdict = report.verdict;
    results.headline.difference = report.differences().next().cloned();
    opening.extend(results.headline.finding(vacuity));

    let claim = report
        .claim
        .iter()
        .filter(|_| report.has_correct_run == Some(true));
    let mut listed = Vec::from_iter(claim.map(runs::answer));
    let cores = report.cores.as_deref().unwrap_or_default();
    let repairs = report.repairs.as_deref().unwrap_or_default();
    results.has_bounds = report.lower_bound.is_some();
    for (index, ids) in cores.iter().enumerate().take(MOST_LISTED) {
        let failure = report.failures.iter().flatten().nth(index).copied();
        let parts = report.parts.iter().flatten().nth(index);
        listed.extend(results.core(ids, failure, parts, &report.obstacles));
    }
    for ids in repairs.iter().take(MOST_LISTED) {
        listed.push(results.repair(ids));
    }
    if let more @ 1.. = cores.len().max(repairs.len()).saturating_sub(MOST_LISTED) {
        listed.push(Finding::remark(format!("And {more} more.")));
    }
    listed.extend((report.intersection.iter()).filter_map(|it| results.intersection(it)));
    listed.extend((report.suggestions.iter().flatten()).map(|it| results.suggestion(it)));
    listed.extend(report.fixes.iter().flatten().map(|it| results.fix(it)));
    (opening, listed)
}

struct Stream<'a> {
    observer: &'a mut dyn Observer,
    results: Results<'a>,
    /// They follow the next event, since a selection comes before all else.
    waiting: Vec<Finding>,
    early_warnings: Vec<Finding>,
}

impl Stream<'_> {
    fn flush(&mut self) {
        for finding in self.waiting.drain(..) {
            self.observer.event(&Event::Finding { finding });
        }
    }
}

impl Observer for Stream<'_> {
    fn event(&mut self, event: &Event) {
        if let Event::Finding { finding } = event {
            if finding.kind == FindingKind::Warning {
                self.early_warnings.push(finding.clone());
            }
            return self.waiting.push(finding.clone());
        }
        self.observer.event(event);
        self.waiting.extend(self.results.of_event(event));
        self.flush();
    }

    fn log_level(&self) -> log::LevelFilter {
        self.observer.log_level()
    }

    fn log(&mut self, level: log::Level, message: &str) {
        self.observer.log(level, message);
    }
}
