//! The figures of a whole run. Ratios are averaged geometrically, and only over modules that take
//! Spectra a second or more, where its times are more than noise.

use std::fmt;

use serde::Serialize;
use spectra_cores_api::Analysis;

use crate::row::Row;

#[derive(Serialize)]
pub struct Summary {
    modules: usize,
    finished: usize,
    pub faults: usize,
    spectra_finished: Option<usize>,
    mean_ratio: Option<Mean>,
    /// The time from source over the time from the module.
    mean_source_over_module: Option<Mean>,
    /// The earlier build's time over this one's.
    mean_ratio_to_earlier: Option<Mean>,
    /// The least of those, where the earlier build takes a tenth of a second or more.
    worst_ratio_to_earlier: Option<Extreme>,
    worst_ratio: Option<Extreme>,
    worst_hard_ratio: Option<Extreme>,
    slowest_seconds: Option<Extreme>,
    easy_modules: usize,
    /// Negative if we are faster on every easy benchmark.
    most_easy_milliseconds_slower: Option<Extreme>,
    peak_mib: Option<Extreme>,
}

#[derive(Serialize)]
struct Mean {
    value: f64,
    modules: usize,
    over: &'static str,
}

#[derive(Serialize)]
struct Extreme {
    value: f64,
    module: String,
}

impl Summary {
    pub fn new(analysis: Analysis, rows: &[Row]) -> Self {
        let count = |test: fn(&Row) -> bool| rows.iter().filter(|row| test(row)).count();
        let figures = |figure: fn(&Row) -> Option<f64>| {
            rows.iter().filter_map(move |row| {
                Some(Extreme {
                    value: figure(row)?,
                    module: row.name.clone(),
                })
            })
        };
        let by_value = |a: &Extreme, b: &Extreme| a.value.total_cmp(&b.value);
        let compared = count(|row| row.ratio.is_some()) > 0;
        Self {
            modules: rows.len(),
            finished: count(|row| row.complete),
            faults: count(|row| row.fault.is_some()),
            spectra_finished: compared.then(|| count(|row| row.spectra_finished)),
            mean_ratio: match analysis {
                Analysis::All => mean(rows, "modules that Spectra finishes in 1 to 60 s", |row| {
                    row.slow_punch
                }),
                _ if rows.iter().any(|row| row.field) => {
                    mean(rows, "field benchmarks", |row| row.field)
                }
                _ => mean(rows, "hard benchmarks", |row| row.hard),
            },
            mean_source_over_module: None,
            mean_ratio_to_earlier: None,
            worst_ratio_to_earlier: None,
            worst_ratio: figures(|row| row.ratio).min_by(by_value),
            worst_hard_ratio: figures(|row| row.ratio.filter(|_| row.hard)).min_by(by_value),
            slowest_seconds: figures(|row| row.seconds.filter(|_| row.complete)).max_by(by_value),
            easy_modules: count(|row| row.easy),
            most_easy_milliseconds_slower: figures(|row| {
                row.milliseconds_slower().filter(|_| row.easy)
            })
            .max_by(by_value),
            peak_mib: figures(|row| row.peak_mib).max_by(by_value),
        }
    }

    /// Adds the comparison with an earlier build. A run that was stopped counts as its limit.
    pub fn against_earlier(mut self, rows: &[Row], earlier: &[Row]) -> Self {
        let ratios = |least_seconds: f64| {
            rows.iter().zip(earlier).filter_map(move |(row, earlier)| {
                let value = earlier.seconds.filter(|&it| it >= least_seconds)? / row.seconds?;
                Some(Extreme {
                    value,
                    module: row.name.clone(),
                })
            })
        };
        let slow = ratios(1.0).map(|ratio| ratio.value).collect();
        self.mean_ratio_to_earlier = geometric_mean(slow, "modules that take it a second or more");
        self.worst_ratio_to_earlier = ratios(0.1).min_by(|a, b| a.value.total_cmp(&b.value));
        self
    }

    /// Adds what starting from source costs, given the same modules' rows from either origin.
    pub fn with_cost_of_source(mut self, from_source: &[Row], from_module: &[Row]) -> Self {
        let seconds = |row: &Row| row.seconds.filter(|_| row.hard && row.complete);
        let pairs = from_source.iter().zip(from_module);
        let ratios = pairs.filter_map(|(source, module)| Some(seconds(source)? / seconds(module)?));
        self.mean_source_over_module =
            geometric_mean(ratios.collect(), "hard benchmarks that both finish");
        self
    }
}

fn mean(rows: &[Row], over: &'static str, counts: fn(&Row) -> bool) -> Option<Mean> {
    let ratios: Vec<f64> = rows
        .iter()
        .filter(|row| counts(row))
        .filter_map(|row| row.ratio)
        .collect();
    geometric_mean(ratios, over)
}

fn geometric_mean(ratios: Vec<f64>, over: &'static str) -> Option<Mean> {
    let logarithm = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    (!ratios.is_empty()).then(|| Mean {
        value: logarithm.exp(),
        modules: ratios.len(),
        over,
    })
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "finished        {} of {}", self.finished, self.modules)?;
        match self.spectra_finished {
            Some(count) => writeln!(f, " (Spectra: {count})")?,
            None => writeln!(f)?,
        }
        if self.faults > 0 {
            writeln!(f, "FAULTS          {}", self.faults)?;
        }
        if let Some(Mean {
            value,
            modules,
            over,
        }) = &self.mean_ratio
        {
            writeln!(
                f,
                "geometric mean  {value:.2} times Spectra's speed on {modules} {over}"
            )?;
        }
        if let Some(mean) = &self.mean_source_over_module {
            writeln!(
                f,
                "geometric mean  {:.2} times the time from the module on {} {}",
                mean.value, mean.modules, mean.over
            )?;
        }
        if let Some(Mean {
            value,
            modules,
            over,
        }) = &self.mean_ratio_to_earlier
        {
            writeln!(
                f,
                "geometric mean  {value:.2} times the earlier build's speed on {modules} {over}"
            )?;
        }
        let extremes = [
            ("worst to earlier", &self.worst_ratio_to_earlier, 2, ""),
            ("worst ratio", &self.worst_ratio, 2, ""),
            ("worst if hard", &self.worst_hard_ratio, 2, ""),
            ("slowest answer", &self.slowest_seconds, 3, " s"),
            ("peak memory", &self.peak_mib, 0, " MiB"),
        ];
        for (title, extreme, decimals, unit) in extremes {
            if let Some(Extreme { value, module }) = extreme {
                writeln!(
                    f,
                    "{title:<15} {value:.decimals$}{unit} on {}",
                    module.escape_debug()
                )?;
            }
        }
        if let Some(Extreme { value, module }) = &self.most_easy_milliseconds_slower {
            write!(f, "{:<16}", format!("{} easy", self.easy_modules))?;
            if *value > 0.0 {
                writeln!(
                    f,
                    "at most {value:.1} ms slower, on {}",
                    module.escape_debug()
                )?;
            } else {
                writeln!(f, "never slower")?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cost_of_source_covers_the_hard_modules_that_both_finish() {
        let rows = |seconds: [f64; 4], complete: bool| {
            let kinds = [(true, true), (true, true), (false, true), (true, complete)];
            let row = |((hard, complete), seconds)| Row {
                hard,
                complete,
                seconds: Some(seconds),
                ..Row::default()
            };
            Vec::from_iter(kinds.into_iter().zip(seconds).map(row))
        };
        let (source, module) = (rows([2.0, 8.0, 9.0, 9.0], true), rows([1.0; 4], false));
        let summary = Summary::new(Analysis::Core, &source).with_cost_of_source(&source, &module);
        assert!(
            summary
                .to_string()
                .contains("4.00 times the time from the module on 2 hard")
        );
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
            easy: !hard,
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
            assert!((summary.most_easy_milliseconds_slower.unwrap().value - 100.0).abs() < 1e-9);
        }
    }
}
