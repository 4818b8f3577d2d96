//! One configuration of ours with its results.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use spectra_cores_api::{Algorithm, Engine, Request, count};

use crate::measure::Origin;
use crate::row::Row;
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

    /// The first of `all` is set against an earlier build, and the others against the first.
    pub fn summary(&self, all: &[Self]) -> Summary {
        let summary = Summary::new(self.request.analysis, &self.rows);
        let (first, last) = (&all[0], &all[all.len() - 1]);
        match (std::ptr::eq(self, first), &last.earlier_build) {
            (true, Some(_)) => summary.against_earlier(&self.rows, &last.rows),
            (true, None) => summary,
            _ => summary.against_first(&self.rows, &first.rows),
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
    let mut parts = vec!["spectra-cores".to_owned()];
    parts.extend(request.algorithm.map(|it| it.to_string()));
    parts.extend(request.engine.map(|it| it.to_string()));
    parts.extend(request.threads.map(|it| count(it as usize, "thread")));
    parts.extend(origin.map(|it| format!("from {}", it.name())));
    parts.join(", ")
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
