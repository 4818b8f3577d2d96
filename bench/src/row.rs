//! One module's result: the measurement, held against the corpus's answer and Spectra's time.

use std::fmt;

use serde::Serialize;
use spectra_cores_api::{Analysis, Report, Stop, Verdict};
use spectra_cores_tests::corpus::Entry;

use crate::Fallible;
use crate::measure::{Measurement, Origin};
use crate::spectra::Baseline;
use crate::subject::{Subject, is_slow_punch};

pub const HEADING: &str =
    " #  seconds   asked    run cores size complete   MiB  Spectra    ratio  module";

#[derive(Default, Serialize)]
pub struct Row {
    pub name: String,
    /// This and `slow_punch` follow the corpus, and without one what Spectra takes in this run.
    pub hard: bool,
    pub slow_punch: bool,
    /// Whether it is a field benchmark.
    pub field: bool,
    /// Whether the run gave a whole answer that the corpus does not contradict.
    pub complete: bool,
    pub stopped_by: Option<Stop>,
    /// Why the run failed, or what is wrong with its answer.
    pub fault: Option<String>,
    pub seconds: Option<f64>,
    pub checks_asked: u64,
    pub checks_run: u64,
    pub cores: usize,
    pub smallest_core: Option<usize>,
    pub peak_mib: Option<f64>,
    /// Spectra's time, or its limit if it did not finish.
    pub spectra_seconds: Option<f64>,
    pub spectra_finished: bool,
    /// Spectra's time over ours.
    pub ratio: Option<f64>,
}

impl Row {
    pub fn new(
        subject: &Subject,
        origin: Origin,
        outcome: Fallible<Measurement>,
        baseline: &Fallible<Option<Baseline>>,
    ) -> Self {
        let mut row = Self {
            name: subject.name.clone(),
            field: subject.verdict.is_some(),
            ..Self::default()
        };
        let recorded = outcome.and_then(|measurement| row.record(subject, origin, measurement));
        row.fault = recorded.err().map(|error| error.to_string());
        match baseline {
            Ok(Some(baseline)) => row.compare(baseline.seconds, baseline.limit),
            Ok(None) => {}
            Err(error) => row.fault = row.fault.or(Some(format!("Spectra: {error}"))),
        }
        let (entry, is_slow) = (subject.entry.as_ref(), row.spectra_seconds >= Some(1.0));
        row.hard = entry.map_or(is_slow, Entry::is_hard);
        row.slow_punch = entry.map_or(is_slow && row.spectra_finished, is_slow_punch);
        row
    }

    fn record(&mut self, subject: &Subject, origin: Origin, run: Measurement) -> Fallible<()> {
        let mut report = run.report;
        let cores = report.cores.as_deref().unwrap_or_default();
        self.stopped_by = report.stopped_by;
        self.seconds = Some(run.seconds);
        self.checks_asked = report.statistics.checks_asked;
        self.checks_run = report.statistics.checks_run;
        self.cores = cores.len();
        self.smallest_core = cores.iter().map(Vec::len).min();
        self.peak_mib = run.peak_mib;
        // Spectra's verdict is an accident where an assumption reads a next output.
        if let Some(published) = subject.verdict
            && ![published, Verdict::Unknown].contains(&report.verdict)
            && (report.warnings.iter()).all(|it| it.kind.is_some() && it.caveat.is_none())
        {
            return Err(format!("the module is {published}, not {}", report.verdict).into());
        }
        let contradiction = match (&subject.entry, origin) {
            (None, _) => None,
            (Some(entry), Origin::Module) => contradiction(entry, &report),
            (Some(entry), Origin::Source) => contradiction(&entry.by_line()?, by_line(&mut report)),
        };
        self.complete = report.complete && contradiction.is_none();
        contradiction.map_or(Ok(()), |it| Err(it.into()))
    }

    /// An unfinished run is charged at least Spectra's limit, so that stopping early never wins.
    fn compare(&mut self, spectra_seconds: Option<f64>, limit: f64) {
        let theirs = spectra_seconds.unwrap_or(limit);
        let ours = match self.seconds {
            Some(seconds) if self.complete => seconds,
            seconds => seconds.unwrap_or(limit).max(limit).max(theirs),
        };
        self.spectra_seconds = Some(theirs);
        self.spectra_finished = spectra_seconds.is_some();
        self.ratio = Some(theirs / ours);
    }

    pub fn finished_in(&self) -> Option<f64> {
        self.seconds.filter(|_| self.complete)
    }
}

/// Our reader and Spectra give an element different IDs, but the same line.
fn by_line(report: &mut Report) -> &Report {
    let cores = report.cores.iter_mut().flatten();
    for set in cores.chain(&mut report.intersection) {
        for id in set.iter_mut() {
            *id = report.elements[id].line.map_or(0, i64::from);
        }
        set.sort_unstable();
    }
    report
}

fn contradiction(entry: &Entry, report: &Report) -> Option<String> {
    let (known, found) = (&entry.verdict, report.verdict.name());
    if report.complete && found != known {
        return Some(format!("the module is {known}, not {found}"));
    }
    if let (Some(found), Some(known)) = (&report.intersection, &entry.intersection)
        && found != known
    {
        return Some(format!("the intersection is {known:?}, not {found:?}"));
    }
    let all = report.complete && report.analysis == Analysis::All;
    entry.contradiction(report.cores.as_deref()?, all)
}

fn figure(value: Option<impl fmt::Display>, decimals: usize) -> String {
    value.map_or("-".into(), |value| format!("{value:.decimals$}"))
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (asked, run, cores) = (self.checks_asked, self.checks_run, self.cores);
        let (seconds, size) = (figure(self.seconds, 3), figure(self.smallest_core, 0));
        write!(f, "{seconds:>8} {asked:>7} {run:>6} {cores:>5} {size:>4} ")?;
        let status = match self.fault {
            Some(_) => "FAULT",
            None => self.stopped_by.map_or("yes", Stop::name),
        };
        let spectra = match self.spectra_seconds {
            Some(limit) if !self.spectra_finished => format!(">{limit}"),
            seconds => figure(seconds, 3),
        };
        let (memory, ratio) = (figure(self.peak_mib, 0), figure(self.ratio, 2));
        let name = self.name.escape_debug();
        write!(f, "{status:>8} {memory:>5} {spectra:>8} {ratio:>8}  {name}")?;
        let mut faults = self.fault.iter();
        faults.try_for_each(|fault| write!(f, ": {}", fault.escape_debug()))
    }
}

#[cfg(test)]
mod tests {
    use super::Row;

    fn ratio(seconds: Option<f64>, complete: bool, spectra: Option<f64>) -> Option<f64> {
        let mut row = Row {
            seconds,
            complete,
            ..Row::default()
        };
        row.compare(spectra, 120.0);
        row.ratio
    }

    #[test]
    fn spectra_past_its_limit_counts_as_the_limit() {
        assert_eq!(ratio(Some(2.0), true, None), Some(60.0));
    }

    #[test]
    fn an_unfinished_run_never_wins() {
        assert_eq!(ratio(Some(2.0), false, None), Some(1.0));
        assert_eq!(ratio(Some(2.0), false, Some(60.0)), Some(0.5));
        assert_eq!(ratio(None, false, Some(30.0)), Some(0.25));
    }
}
