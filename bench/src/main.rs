//! Times one analysis on every selected module of a corpus, or on plain module files, and sets the
//! times against Spectra's, recorded or taken in the same run. Exits with 1 if a run fails or
//! contradicts the corpus.

mod cases;
mod column;
mod latency;
mod measure;
mod plot;
mod row;
mod spectra;
mod subject;
mod summary;

use std::fs;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;
use serde::de::DeserializeOwned;
use serde_json::json;
use spectra_cores_api::{Algorithm, Analysis, Engine, Request};

use crate::column::Column;
use crate::measure::Origin;
use crate::row::Row;
use crate::spectra::{Baseline, Spectra};
use crate::subject::{Selection, Subject};

/// The benchmark only prints its errors, so they need no type of their own.
type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// Times an analysis on each module, from the loaded module to the answer.
///
/// Each combination of the listed algorithms, engines, threads and starting points is a column of the results.
#[derive(Parser)]
struct Options {
    /// Corpus directories (with an expected.json), .spectra files or module files
    #[arg(required = true, value_name = "CORPUS")]
    inputs: Vec<PathBuf>,
    /// Take CORPUS as the list of the field set, whose files are in this checkout of SPECVER
    #[arg(long, value_name = "DIR")]
    specver: Option<PathBuf>,
    /// Also time this earlier build of the command, with the options of the first column
    #[arg(long, value_name = "COMMAND")]
    earlier: Option<PathBuf>,
    /// What to find out
    #[arg(long, default_value = "core", value_parser = named::<Analysis>)]
    analysis: Analysis,
    /// How to search [default: that of the analysis]
    #[arg(long, value_delimiter = ',', value_parser = named::<Algorithm>)]
    algorithm: Vec<Algorithm>,
    /// The decision diagram package [default: compact]
    #[arg(long, value_delimiter = ',', value_parser = named::<Engine>)]
    engine: Vec<Engine>,
    /// The most threads to check on [default: those of the machine]
    #[arg(long, value_name = "N", value_delimiter = ',')]
    threads: Vec<u32>,
    /// Where the clock starts [default: module]
    #[arg(long, value_enum, value_delimiter = ',')]
    from: Vec<Origin>,
    /// The limit for each module [default: Spectra's]
    #[arg(long, value_name = "SECONDS")]
    timeout: Option<f64>,
    /// Time the Spectra whose jars are in this directory, instead of using its recorded times
    #[arg(long, value_name = "DIR")]
    spectra: Option<PathBuf>,
    /// Spectra's limit for each module [default: 60 for `all` and otherwise 120]
    #[arg(long, value_name = "SECONDS", requires = "spectra")]
    spectra_timeout: Option<f64>,
    /// Time Spectra on every Nth module only
    #[arg(long, value_name = "N", default_value = "1", requires = "spectra")]
    spectra_every: NonZeroUsize,
    /// Which modules of a corpus to run
    #[arg(long, value_enum, default_value_t = Selection::Benchmarks)]
    select: Selection,
    /// Run only the modules whose name contains this
    #[arg(long, value_name = "SUBSTRING", default_value = "")]
    filter: String,
    /// Also write the requests, the rows and the summaries to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Also draw the modules solved against time
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Instead, cancel the first column after each of these times and measure how long it runs on
    #[arg(long, value_name = "SECONDS", value_delimiter = ',')]
    #[arg(conflicts_with_all = ["earlier", "from", "json", "plot", "spectra"])]
    cancel_after: Vec<f64>,
    /// Instead, take CORPUS as lists of cases whose paths start from this directory: mistakes for
    /// `fix` and `suggest`, and saves for any other analysis
    #[arg(long, value_name = "DIR")]
    #[arg(conflicts_with_all = ["cancel_after", "earlier", "filter", "from", "json", "plot"])]
    #[arg(conflicts_with_all = ["select", "spectra", "specver"])]
    cases: Option<PathBuf>,
}

/// The value with this name in JSON. The error lists the names.
fn named<T: DeserializeOwned>(name: &str) -> serde_json::Result<T> {
    serde_json::from_value(name.into())
}

fn subjects(options: &Options) -> Fallible<Vec<Subject>> {
    let mut subjects = Vec::new();
    for input in &options.inputs {
        subjects.extend(match &options.specver {
            Some(checkout) => subject::of_specver(input, checkout)?,
            None if input.is_dir() => subject::of_corpus(input, options.select)?,
            None => vec![subject::of_file(input)],
        });
    }
    subjects.retain(|subject| subject.name.contains(&options.filter));
    if subjects.is_empty() {
        return Err("no module matches --select and --filter".into());
    }
    Ok(subjects)
}

fn benchmark(options: &Options) -> Fallible<ExitCode> {
    let analysis = options.analysis;
    let limit = (options.spectra_timeout).unwrap_or(spectra::recorded_limit(analysis));
    let installed = |directory| Spectra::new(directory, analysis, limit);
    let spectra = options.spectra.as_deref().map(installed).transpose()?;
    let mut request = Request::new(analysis);
    request.timeout_seconds = options.timeout.or(Some(limit));
    request.no_vacuity_check = options.cases.is_none();
    let mut columns = Column::combinations(
        &request,
        &options.algorithm,
        &options.engine,
        &options.threads,
        &options.from,
    );
    for column in &columns {
        column.request.validate()?;
    }
    if let Some(root) = &options.cases {
        for list in &options.inputs {
            cases::measure(list, root, &columns[0].request)?;
        }
        return Ok(ExitCode::SUCCESS);
    }
    let subjects = subjects(options)?;
    if !options.cancel_after.is_empty() {
        latency::measure(&subjects, &columns[0].request, &options.cancel_after)?;
        return Ok(ExitCode::SUCCESS);
    }
    if let Some(command) = &options.earlier {
        columns.push(columns[0].for_earlier_build(command));
    }

    let mut out = io::stdout();
    // Saved first and after each module, so that neither a bad path nor an interrupt costs a run.
    save(options, &columns)?;
    writeln!(out, "{}", row::HEADING)?;
    for (number, subject) in subjects.iter().enumerate() {
        let baseline = match &spectra {
            Some(_) if number % options.spectra_every != 0 => Ok(None),
            Some(spectra) => spectra.time(subject).map(Some),
            None => Ok(Baseline::recorded(subject, analysis)),
        };
        for (column, number) in columns.iter_mut().zip(1..) {
            let outcome = match &column.earlier_build {
                Some(command) => measure::by_command(command, subject, &column.request),
                None => measure::in_child(subject, column.origin, &column.request),
            };
            let row = Row::new(subject, column.origin, outcome, &baseline);
            writeln!(out, "{number:>2} {row}")?;
            column.rows.push(row);
        }
        save(options, &columns)?;
    }
    for (column, number) in columns.iter().zip(1..) {
        let summary = column.summary(&columns);
        write!(out, "\n{number}: {}\n{summary}", column.label)?;
    }
    let mut rows = columns.iter().flat_map(|column| &column.rows);
    Ok(u8::from(rows.any(|row| row.fault.is_some())).into())
}

fn save(options: &Options, columns: &[Column]) -> Fallible<()> {
    let write = |path: &Path, text: String| {
        fs::write(path, text).map_err(|error| format!("cannot write {path:?}: {error}"))
    };
    if let Some(path) = &options.json {
        let columns = Vec::from_iter(columns.iter().map(|column| column.json(columns)));
        let results = json!({"columns": columns, "spectra_live": options.spectra.is_some()});
        write(path, format!("{results:#}\n"))?;
    }
    if let Some(path) = &options.plot {
        write(path, plot::svg(columns)?)?;
    }
    Ok(())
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
