//! The figures of a whole run. Ratios are averaged geometrically, and those to Spectra only over
//! modules that take it a second or more, where its times are more than noise.

use std::fmt;

use serde::Serialize;
use spectra_cores_api::Analysis;

use crate::row::Row;

#[derive(Default, Serialize)]
pub struct Summary {
    modules: usize,
    finished: usize,
    faults: usize,
    spectra_finished: usize,
    mean_ratio: Option<Figure>,
    worst_ratio: Option<Figure>,
    worst_hard_ratio: Option<Figure>,
    mean_ratio_to_earlier: Option<Figure>,
    worst_ratio_to_earlier: Option<Figure>,
    mean_time_over_first: Option<Figure>,
    mean_checks_over_first: Option<Figure>,
    slowest_seconds: Option<Figure>,
    peak_mib: Option<Figure>,
}

#[derive(Serialize)]
struct Figure {
    value: f64,
    /// The modules of a mean, or the module of an extreme.
    on: String,
}

impl Summary {
    pub fn new(analysis: Analysis, rows: &[Row]) -> Self {
        let count = |test: fn(&Row) -> bool| rows.iter().filter(|row| test(row)).count();
        let each = |figure: fn(&Row) -> Option<f64>| pairs(rows, rows, |row, _| figure(row));
        let mean_ratio = if analysis == Analysis::All {
            let ratios = each(|row| row.ratio.filter(|_| row.slow_punch));
            mean(ratios, "modules that Spectra finishes in 1 to 60 s")
        } else if count(|row| row.field) > 0 {
            mean(each(|row| row.ratio), "field benchmarks")
        } else {
            mean(each(|row| row.ratio.filter(|_| row.hard)), "hard modules")
        };
        Self {
            modules: rows.len(),
            finished: count(|row| row.complete),
            faults: count(|row| row.fault.is_some()),
            spectra_finished: count(|row| row.spectra_finished),
            mean_ratio,
            worst_ratio: least(each(|row| row.ratio)),
            worst_hard_ratio: least(each(|row| row.ratio.filter(|_| row.hard))),
            slowest_seconds: most(each(Row::finished_in)),
            peak_mib: most(each(|row| row.peak_mib)),
            ..Self::default()
        }
    }

    /// Counts the modules that are slow enough to time. A run that was stopped counts as its limit.
    pub fn against_earlier(mut self, rows: &[Row], earlier: &[Row]) -> Self {
        let ratios = |least_seconds: f64| {
            pairs(rows, earlier, |row, earlier| {
                Some(earlier.seconds.filter(|&it| it >= least_seconds)? / row.seconds?)
            })
        };
        self.mean_ratio_to_earlier = mean(ratios(1.0), "modules that take it a second or more");
        self.worst_ratio_to_earlier = least(ratios(0.1));
        self
    }

    pub fn against_first(mut self, rows: &[Row], first: &[Row]) -> Self {
        let checks = pairs(rows, first, |row, first| {
            time_over(row, first).and(Some(row.checks_run as f64 / first.checks_run as f64))
        });
        self.mean_time_over_first = mean(pairs(rows, first, time_over), "that both finish");
        self.mean_checks_over_first = mean(checks, "that both finish");
        self
    }
}

fn time_over(row: &Row, other: &Row) -> Option<f64> {
    Some(row.finished_in()? / other.finished_in()?)
}

/// A figure for each module that has one, from its rows in two columns.
fn pairs(rows: &[Row], others: &[Row], value: impl Fn(&Row, &Row) -> Option<f64>) -> Vec<Figure> {
    let figure = |(row, other): (&Row, &Row)| {
        let on = row.name.clone();
        value(row, other).map(|value| Figure { value, on })
    };
    rows.iter().zip(others).filter_map(figure).collect()
}

pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

fn mean(ratios: Vec<Figure>, modules: &str) -> Option<Figure> {
    (!ratios.is_empty()).then(|| Figure {
        value: geometric_mean(ratios.iter().map(|ratio| ratio.value)),
        on: format!("{} {modules}, in geometric mean", ratios.len()),
    })
}

fn least(all: Vec<Figure>) -> Option<Figure> {
    all.into_iter().min_by(|a, b| a.value.total_cmp(&b.value))
}

fn most(all: Vec<Figure>) -> Option<Figure> {
    all.into_iter().max_by(|a, b| a.value.total_cmp(&b.value))
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:>9} of {} finished", self.finished, self.modules)?;
        if self.worst_ratio.is_some() {
            writeln!(f, "{:>9} finished by Spectra", self.spectra_finished)?;
        }
        if self.faults > 0 {
            writeln!(f, "{:>9} FAULTS", self.faults)?;
        }
        let mut line = |figure: &Option<Figure>, what: &str| match figure {
            Some(it) => writeln!(f, "{:>9.2} {what} on {}", it.value, it.on.escape_debug()),
            None => Ok(()),
        };
        line(&self.mean_ratio, "times Spectra's speed")?;
        line(&self.worst_ratio, "times at worst,")?;
        line(&self.worst_hard_ratio, "times at worst if hard,")?;
        line(&self.mean_ratio_to_earlier, "times the earlier speed")?;
        line(&self.worst_ratio_to_earlier, "times the earlier at worst,")?;
        line(&self.mean_time_over_first, "times the time of column 1")?;
        line(&self.mean_checks_over_first, "times the checks of column 1")?;
        line(&self.slowest_seconds, "s for the slowest answer,")?;
        line(&self.peak_mib, "MiB at most,")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_is_set_against_the_first_where_both_finish() {
        let row = |complete, seconds, checks_run| Row {
            complete,
            seconds: Some(seconds),
            checks_run,
            ..Row::default()
        };
        let first = [row(true, 1.0, 10), row(true, 1.0, 10), row(false, 9.0, 1)];
        let other = [row(true, 2.0, 10), row(true, 8.0, 90), row(true, 1.0, 99)];
        let summary = Summary::new(Analysis::Core, &other).against_first(&other, &first);
        assert!((summary.mean_time_over_first.unwrap().value - 4.0).abs() < 1e-9);
        assert!((summary.mean_checks_over_first.unwrap().value - 3.0).abs() < 1e-9);
    }

    #[test]
    fn an_earlier_build_counts_where_it_is_slow_enough_to_time() {
        let rows = |seconds: [f64; 4]| {
            seconds.map(|seconds| Row {
                seconds: Some(seconds),
                ..Row::default()
            })
        };
        let (now, earlier) = (rows([1.0, 1.0, 1.0, 1.0]), rows([2.0, 8.0, 0.5, 0.01]));
        let summary = Summary::new(Analysis::Core, &now).against_earlier(&now, &earlier);
        assert!((summary.mean_ratio_to_earlier.unwrap().value - 4.0).abs() < 1e-9);
        assert_eq!(summary.worst_ratio_to_earlier.unwrap().value, 0.5);
    }

    #[test]
    fn each_figure_covers_its_own_modules() {
        let row = |hard, spectra_finished, spectra_seconds: f64, ratio: f64| Row {
            hard,
            slow_punch: hard && spectra_finished,
            complete: spectra_finished,
            seconds: Some(spectra_seconds / ratio),
            spectra_finished,
            spectra_seconds: Some(spectra_seconds),
            ratio: Some(ratio),
            ..Row::default()
        };
        let rows = [
            row(true, true, 2.0, 2.0),
            row(true, false, 60.0, 8.0),
            row(false, true, 0.1, 0.5),
        ];
        for (analysis, expected) in [(Analysis::Core, 4.0), (Analysis::All, 2.0)] {
            let summary = Summary::new(analysis, &rows);
            assert!((summary.mean_ratio.unwrap().value - expected).abs() < 1e-9);
            assert_eq!(summary.worst_ratio.unwrap().value, 0.5);
            assert_eq!(summary.worst_hard_ratio.unwrap().value, 2.0);
            assert_eq!(summary.slowest_seconds.unwrap().value, 1.0);
        }
    }
}
