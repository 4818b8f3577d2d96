//! Times one analysis on every selected module of a corpus, or on plain module files, and sets the
//! times against those recorded for Spectra. Exits with 1 if a run fails or contradicts the corpus.

mod latency;
mod measure;
mod row;
mod summary;

use std::error::Error;
use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use spectra_cores_api::{Algorithm, Analysis, Engine, Request};
use spectra_cores_tests::corpus::{self, Entry};

use crate::row::Row;
use crate::summary::Summary;

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Times an analysis on each module, from the loaded module to the answer.
#[derive(Parser)]
struct Options {
    /// Corpus directories (with an expected.json) or module files
    #[arg(required = true, value_name = "CORPUS")]
    inputs: Vec<PathBuf>,
    /// What to find out
    #[arg(long, default_value = "core", value_parser = one_of(Analysis::ALL, Analysis::name))]
    analysis: Analysis,
    /// How to search [default: that of the analysis]
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Option<Algorithm>,
    /// The decision diagram package [default: compact]
    #[arg(long, value_parser = one_of(Engine::ALL, Engine::name))]
    engine: Option<Engine>,
    /// The most threads to check on [default: those of the machine]
    #[arg(long, value_name = "N")]
    threads: Option<u32>,
    /// The limit for each module [default: Spectra's, 60 for `all` and otherwise 120]
    #[arg(long, value_name = "SECONDS")]
    timeout: Option<f64>,
    /// Which modules of a corpus to run
    #[arg(long, value_enum, default_value_t = Selection::Benchmarks)]
    select: Selection,
    /// Run only the modules whose name contains this
    #[arg(
        long,
        value_name = "SUBSTRING",
        default_value = "",
        hide_default_value = true
    )]
    filter: String,
    /// Also write the request, the rows and the summary to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Instead, cancel the analysis after each of these times and measure how long it runs on
    #[arg(
        long,
        value_name = "SECONDS",
        value_delimiter = ',',
        conflicts_with = "json"
    )]
    cancel_after: Vec<f64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Selection {
    /// The paper's benchmarks
    Benchmarks,
    /// The benchmarks on which Spectra needs a second or more for one core
    Hard,
    /// The other benchmarks
    Easy,
    /// Every module, the realizable ones too
    All,
}

impl Selection {
    fn admits(self, entry: &Entry) -> bool {
        match self {
            Self::Benchmarks => entry.is_benchmark(),
            Self::Hard => entry.is_hard(),
            Self::Easy => entry.is_benchmark() && !entry.is_hard(),
            Self::All => true,
        }
    }
}

fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |text: String| {
        all.iter()
            .copied()
            .find(|&value| name(value) == text)
            .ok_or("unknown name")
    })
}

/// A module to run, with what the corpus knows about it.
struct Subject {
    name: String,
    path: PathBuf,
    entry: Option<Entry>,
}

fn subjects(options: &Options) -> Fallible<Vec<Subject>> {
    let mut subjects = Vec::new();
    for input in &options.inputs {
        if input.is_dir() {
            let entries = corpus::read(input)?.into_iter();
            let selected = entries.filter(|entry| options.select.admits(entry));
            subjects.extend(selected.map(|entry| Subject {
                name: entry.name(),
                path: entry.module.clone(),
                entry: Some(entry),
            }));
        } else {
            subjects.push(Subject {
                name: input.display().to_string(),
                path: input.clone(),
                entry: None,
            });
        }
    }
    subjects.retain(|subject| subject.name.contains(&options.filter));
    if subjects.is_empty() {
        return Err("no module matches --select and --filter".into());
    }
    Ok(subjects)
}

fn benchmark(options: &Options) -> Fallible<ExitCode> {
    let mut request = Request::new(options.analysis);
    request.algorithm = options.algorithm;
    request.engine = options.engine;
    request.threads = options.threads;
    request.timeout_seconds = options
        .timeout
        .or(Some(row::spectra_limit(options.analysis)));
    request.validate()?;
    let subjects = subjects(options)?;
    if !options.cancel_after.is_empty() {
        latency::measure(&subjects, &request, &options.cancel_after)?;
        return Ok(ExitCode::SUCCESS);
    }
    // Created first, so that a bad path does not cost a whole run.
    let create =
        |path| File::create(path).map_err(|error| format!("cannot write {path:?}: {error}"));
    let json = options.json.as_ref().map(create).transpose()?;

    let mut out = io::stdout();
    writeln!(out, "{}", Row::heading())?;
    let mut rows = Vec::new();
    for subject in &subjects {
        let row = Row::new(
            subject,
            request.analysis,
            measure::in_child(&subject.path, &request),
        );
        writeln!(out, "{row}")?;
        rows.push(row);
    }
    let summary = Summary::new(request.analysis, &rows);
    write!(out, "\n{summary}")?;
    if let Some(mut file) = json {
        let results = serde_json::json!({"request": request, "rows": rows, "summary": summary});
        file.write_all(format!("{results:#}\n").as_bytes())?;
    }
    Ok(ExitCode::from(u8::from(summary.faults > 0)))
}

fn main() -> ExitCode {
    let outcome = match measure::serve_parent() {
        Some(served) => served.map(|()| ExitCode::SUCCESS),
        None => benchmark(&Options::parse()),
    };
    outcome.unwrap_or_else(|error| {
        let kind = error.downcast_ref::<io::Error>().map(io::Error::kind);
        if kind == Some(io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}
