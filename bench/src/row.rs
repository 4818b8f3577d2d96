//! One module's result: the measurement, held against the corpus's answer and Spectra's time.

use std::fmt;

use serde::Serialize;
use spectra_cores_api::{Analysis, Report, Stop, Verdict};
use spectra_cores_tests::corpus::{Entry, SPECTRA_ALL_LIMIT, SPECTRA_CORE_LIMIT};

use crate::measure::{Measurement, Origin};
use crate::spectra::Baseline;
use crate::{Fallible, Subject};

/// The seconds after which Spectra was stopped.
pub fn spectra_limit(analysis: Analysis) -> f64 {
    match analysis {
        Analysis::All => SPECTRA_ALL_LIMIT,
        _ => SPECTRA_CORE_LIMIT,
    }
}

/// Whether it is a benchmark that is not hard.
pub fn is_easy(entry: &Entry) -> bool {
    entry.is_benchmark() && !entry.is_hard()
}

/// Whether it is a benchmark for which the corpus records all cores in 1 to 60 seconds.
pub fn is_slow_punch(entry: &Entry) -> bool {
    entry.is_benchmark() && entry.spectra.and_then(|times| times.all_seconds) >= Some(1.0)
}

#[derive(Default, Serialize)]
pub struct Row {
    pub name: String,
    /// This and the next two follow the corpus, whatever Spectra takes in this run.
    pub hard: bool,
    pub easy: bool,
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
        baseline: &Result<Option<Baseline>, String>,
    ) -> Self {
        let entry = subject.entry.as_ref();
        let mut row = Self {
            name: subject.name.clone(),
            hard: entry.is_some_and(Entry::is_hard),
            easy: entry.is_some_and(is_easy),
            slow_punch: entry.is_some_and(is_slow_punch),
            field: subject.verdict.is_some(),
            ..Self::default()
        };
        let recorded = outcome.and_then(|mut measurement| {
            let report = &measurement.report;
            // Spectra's verdict is an accident where an assumption reads a next output.
            if let Some(published) = subject.verdict
                && ![published, Verdict::Unknown].contains(&report.verdict)
                && report.warnings.is_empty()
            {
                return Err(format!("the module is {published}, not {}", report.verdict).into());
            }
            // Our reader and Spectra give an element different IDs, but the same line.
            if origin == Origin::Source {
                use_lines(&mut measurement.report);
                row.record(
                    &measurement,
                    entry.map(Entry::by_line).transpose()?.as_ref(),
                );
            } else {
                row.record(&measurement, entry);
            }
            Ok(())
        });
        if let Err(error) = recorded {
            row.fault = Some(error.to_string());
        }
        match baseline {
            Ok(Some(baseline)) => row.compare(baseline.seconds, baseline.limit),
            Ok(None) => {}
            Err(error) => row.fault = row.fault.or(Some(error.clone())),
        }
        row
    }

    fn record(&mut self, measurement: &Measurement, entry: Option<&Entry>) {
        let report = &measurement.report;
        let cores = report.cores.as_deref().unwrap_or_default();
        self.fault = entry.and_then(|entry| contradiction(entry, report));
        self.complete = report.complete && self.fault.is_none();
        self.stopped_by = report.stopped_by;
        self.seconds = Some(measurement.seconds);
        self.checks_asked = report.statistics.checks_asked;
        self.checks_run = report.statistics.checks_run;
        self.cores = cores.len();
        self.smallest_core = cores.iter().map(Vec::len).min();
        self.peak_mib = measurement.peak_mib;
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

    /// How much longer we took than Spectra, as charged in the ratio.
    pub fn milliseconds_slower(&self) -> Option<f64> {
        let theirs = self.spectra_seconds?;
        Some((theirs / self.ratio? - theirs) * 1e3)
    }

    pub fn status(&self) -> &'static str {
        match (&self.fault, self.stopped_by) {
            (Some(_), _) => "FAULT",
            (None, Some(stop)) => stop.name(),
            (None, None) => "yes",
        }
    }

    pub fn spectra_cell(&self) -> String {
        match self.spectra_seconds {
            Some(limit) if !self.spectra_finished => format!(">{limit}"),
            seconds => figure(seconds, 3),
        }
    }

    pub fn heading() -> String {
        let titles = [
            "seconds", "asked", "run", "cores", "size", "complete", "MiB", "Spectra", "ratio",
        ];
        line(titles.map(String::from), "module")
    }
}

/// Puts lines in place of IDs, in the sets that are held against the corpus.
fn use_lines(report: &mut Report) {
    for set in report
        .cores
        .iter_mut()
        .flatten()
        .chain(&mut report.intersection)
    {
        for id in set.iter_mut() {
            *id = report.elements[id].line.map_or(0, i64::from);
        }
        set.sort_unstable();
    }
}

fn contradiction(entry: &Entry, report: &Report) -> Option<String> {
    if report.complete && report.verdict.name() != entry.verdict {
        return Some(format!(
            "the module is {}, not {}",
            entry.verdict, report.verdict
        ));
    }
    if let (Some(found), Some(known)) = (&report.intersection, &entry.intersection)
        && found != known
    {
        return Some(format!("the intersection is {known:?}, not {found:?}"));
    }
    let all = report.complete && report.analysis == Analysis::All;
    entry.contradiction(report.cores.as_deref()?, all)
}

pub fn figure(value: Option<f64>, decimals: usize) -> String {
    value.map_or("-".into(), |value| format!("{value:.decimals$}"))
}

fn line(cells: [String; 9], name: &str) -> String {
    const WIDTHS: [usize; 9] = [8, 7, 6, 5, 4, 8, 5, 8, 8];
    let padded = cells
        .iter()
        .zip(WIDTHS)
        .map(|(cell, width)| format!("{cell:>width$} "));
    format!("{} {}", padded.collect::<String>(), name.escape_debug())
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = [
            figure(self.seconds, 3),
            self.checks_asked.to_string(),
            self.checks_run.to_string(),
            self.cores.to_string(),
            self.smallest_core
                .map_or("-".into(), |size| size.to_string()),
            self.status().into(),
            figure(self.peak_mib, 0),
            self.spectra_cell(),
            figure(self.ratio, 2),
        ];
        f.write_str(&line(cells, &self.name))?;
        self.fault
            .iter()
            .try_for_each(|fault| write!(f, ": {}", fault.escape_debug()))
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
