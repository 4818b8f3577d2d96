//! One configuration of ours with its results, and the table that sets several side by side.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use spectra_cores_api::{Algorithm, Engine, Request};

use crate::measure::Origin;
use crate::row::{Row, figure};
use crate::summary::Summary;

pub struct Column {
    pub label: String,
    pub request: Request,
    pub origin: Origin,
    /// The command to run in place of this build.
    pub earlier_build: Option<PathBuf>,
    pub rows: Vec<Row>,
}

/// An option that is not given has one choice, its default.
fn choices<T: Copy>(given: &[T]) -> Vec<Option<T>> {
    match given {
        [] => vec![None],
        _ => given.iter().copied().map(Some).collect(),
    }
}

impl Column {
    /// At least one column.
    pub fn combinations(
        base: &Request,
        algorithms: &[Algorithm],
        engines: &[Engine],
        threads: &[u32],
        origins: &[Origin],
    ) -> Vec<Self> {
        let mut columns = Vec::new();
        for algorithm in choices(algorithms) {
            for engine in choices(engines) {
                for threads in choices(threads) {
                    let mut request = base.clone();
                    (request.algorithm, request.engine, request.threads) =
                        (algorithm, engine, threads);
                    columns.extend(choices(origins).into_iter().map(|origin| Self {
                        label: label(&request, origin),
                        request: request.clone(),
                        origin: origin.unwrap_or(Origin::Module),
                        earlier_build: None,
                        rows: Vec::new(),
                    }));
                }
            }
        }
        columns
    }

    pub fn for_earlier_build(&self, command: &Path) -> Self {
        Self {
            label: "the earlier build".into(),
            request: self.request.clone(),
            origin: Origin::Module,
            earlier_build: Some(command.into()),
            rows: Vec::new(),
        }
    }

    /// A column from source is also set against its twin from the module, if `all` has one.
    pub fn summary(&self, all: &[Self]) -> Summary {
        let mut summary = Summary::new(self.request.analysis, &self.rows);
        if let (None, Some(earlier)) = (
            &self.earlier_build,
            all.iter().find(|it| it.earlier_build.is_some()),
        ) {
            summary = summary.against_earlier(&self.rows, &earlier.rows);
        }
        let is_twin =
            |other: &&Self| other.origin == Origin::Module && other.request == self.request;
        match (self.origin, all.iter().find(is_twin)) {
            (Origin::Source, Some(twin)) => summary.with_cost_of_source(&self.rows, &twin.rows),
            _ => summary,
        }
    }

    pub fn json(&self, all: &[Self]) -> Value {
        json!({
            "label": self.label, "request": self.request, "from": self.origin.name(),
            "rows": self.rows, "summary": self.summary(all),
        })
    }
}

fn label(request: &Request, origin: Option<Origin>) -> String {
    let origin = origin.map(|origin| format!("from {}", origin.name()));
    let threads = request
        .threads
        .map(|count| format!("{count} thread{}", if count == 1 { "" } else { "s" }));
    let parts = [
        Some("spectra-cores"),
        request.algorithm.map(Algorithm::name),
        request.engine.map(Engine::name),
        threads.as_deref(),
        origin.as_deref(),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// A single column is shown in detail; several by their seconds and ratios.
pub fn heading(columns: &[Column]) -> String {
    if columns.len() == 1 {
        return Row::heading();
    }
    let (mut legend, mut titles) = (String::new(), String::new());
    for (column, number) in columns.iter().zip(1..) {
        legend += &format!("[{number}] {}\n", column.label);
        titles += &cells(&format!("[{number}] s"), "ratio");
    }
    format!("{legend}\n{:>8}{titles}  module", "Spectra")
}

/// The table's line for the module that ran last.
pub fn last_line(columns: &[Column]) -> String {
    let rows: Vec<&Row> = columns
        .iter()
        .filter_map(|column| column.rows.last())
        .collect();
    let first = match rows[..] {
        [] => return String::new(),
        [only] => return only.to_string(),
        [first, ..] => first,
    };
    let (mut figures, mut faults) = (String::new(), String::new());
    for (row, number) in rows.iter().zip(1..) {
        let seconds = if row.complete {
            figure(row.seconds, 3)
        } else {
            row.status().into()
        };
        figures += &cells(&seconds, &figure(row.ratio, 2));
        if let Some(fault) = &row.fault {
            faults += &format!(": [{number}] {}", fault.escape_debug());
        }
    }
    format!(
        "{:>8}{figures}  {}{faults}",
        first.spectra_cell(),
        first.name.escape_debug()
    )
}

fn cells(seconds: &str, ratio: &str) -> String {
    format!(" | {seconds:>8} {ratio:>8}")
}

#[cfg(test)]
mod tests {
    use spectra_cores_api::Analysis;

    use super::*;

    #[test]
    fn every_combination_is_a_column() {
        let labels = |engines: &[Engine], threads: &[u32], origins: &[Origin]| -> Vec<String> {
            let columns = Column::combinations(
                &Request::new(Analysis::Core),
                &[],
                engines,
                threads,
                origins,
            );
            columns.into_iter().map(|column| column.label).collect()
        };
        assert_eq!(labels(&[], &[], &[]), ["spectra-cores"]);
        assert_eq!(
            labels(&[], &[], &[Origin::Module, Origin::Source]),
            ["spectra-cores, from module", "spectra-cores, from source"]
        );
        assert_eq!(
            labels(&[Engine::Compact], &[1, 2], &[]),
            [
                "spectra-cores, compact, 1 thread",
                "spectra-cores, compact, 2 threads"
            ]
        );
    }
}
