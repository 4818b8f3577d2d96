//! Times one analysis on every selected module of a corpus, or on plain module files, and sets the
//! times against Spectra's, recorded or taken in the same run. Exits with 1 if a run fails or
//! contradicts the corpus.

mod column;
mod field;
mod latency;
mod measure;
mod plot;
mod row;
mod spectra;
mod summary;

use std::error::Error;
use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use spectra_cores_api::{Algorithm, Analysis, Engine, Request, Verdict};
use spectra_cores_tests::corpus::{self, Entry};

use crate::column::Column;
use crate::measure::Origin;
use crate::row::Row;
use crate::spectra::{Baseline, Spectra};

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Times an analysis on each module, from the loaded module to the answer.
///
/// Each combination of the listed algorithms, engines, threads and starting points is a column of the results.
#[derive(Parser)]
struct Options {
    /// Corpus directories (with an expected.json) or module files
    #[arg(required = true, value_name = "CORPUS")]
    inputs: Vec<PathBuf>,
    /// Take CORPUS as the list of the field set, whose files are in this checkout of SPECVER
    #[arg(long, value_name = "DIR")]
    specver: Option<PathBuf>,
    /// Also time this earlier build of the command, with the options of the first column
    #[arg(long, value_name = "COMMAND")]
    earlier: Option<PathBuf>,
    /// What to find out
    #[arg(long, default_value = "core", value_parser = one_of(Analysis::ALL, Analysis::name))]
    analysis: Analysis,
    /// How to search [default: that of the analysis]
    #[arg(long, value_delimiter = ',', value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    algorithm: Vec<Algorithm>,
    /// The decision diagram package [default: compact]
    #[arg(long, value_delimiter = ',', value_parser = one_of(Engine::ALL, Engine::name))]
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
    /// The class path of the Java library and its Spectra adapter [default: Maven's output]
    #[arg(long, value_name = "CLASSPATH", requires = "spectra")]
    adapter: Option<OsString>,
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
    /// Also write the requests, the rows and the summaries to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Also draw the modules solved against time
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Instead, cancel the analysis after each of these times and measure how long it runs on
    #[arg(
        long,
        value_name = "SECONDS",
        value_delimiter = ',',
        conflicts_with_all = ["earlier", "from", "json", "plot", "spectra"]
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
    /// The benchmarks on which Spectra's Punch finds all cores in 1 to 60 seconds
    #[value(name = "punch-1-60")]
    SlowPunch,
    /// Every module, the realizable ones too
    All,
}

impl Selection {
    fn admits(self, entry: &Entry) -> bool {
        match self {
            Self::Benchmarks => entry.is_benchmark(),
            Self::Hard => entry.is_hard(),
            Self::Easy => row::is_easy(entry),
            Self::SlowPunch => row::is_slow_punch(entry),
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
    /// The `.spectra` file that it came from.
    source: Option<PathBuf>,
    /// The published verdict of a field benchmark.
    verdict: Option<Verdict>,
}

fn subjects(options: &Options) -> Fallible<Vec<Subject>> {
    let mut subjects = Vec::new();
    for input in &options.inputs {
        if let Some(checkout) = &options.specver {
            subjects.extend(field::subjects(input, checkout)?);
        } else if input.is_dir() {
            let entries = corpus::read(input)?.into_iter();
            let selected = entries.filter(|entry| options.select.admits(entry));
            subjects.extend(selected.map(|entry| Subject {
                name: entry.name(),
                path: entry.module.clone(),
                source: entry.source.clone(),
                entry: Some(entry),
                verdict: None,
            }));
        } else {
            subjects.push(Subject {
                name: input.display().to_string(),
                path: input.clone(),
                entry: None,
                source: None,
                verdict: None,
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
    let limit = options
        .spectra_timeout
        .unwrap_or(row::spectra_limit(options.analysis));
    let subjects = subjects(options)?;
    let spectra = options.spectra.as_deref();
    let spectra = spectra
        .map(|directory| Spectra::new(directory, options, limit, &subjects))
        .transpose()?;
    let mut request = Request::new(options.analysis);
    request.timeout_seconds = options.timeout.or(Some(limit));
    request.no_vacuity_check = true;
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

    if let Some(command) = &options.earlier {
        columns.push(columns[0].for_earlier_build(command));
    }

    let mut out = io::stdout();
    if !options.cancel_after.is_empty() {
        for column in &columns {
            if columns.len() > 1 {
                writeln!(out, "\n{}", column.label)?;
            }
            latency::measure(&subjects, &column.request, &options.cancel_after)?;
        }
        return Ok(ExitCode::SUCCESS);
    }

    // Saved first and after each module, so that neither a bad path nor an interrupt costs a run.
    save(options, &columns)?;
    writeln!(out, "{}", column::heading(&columns))?;
    for (number, subject) in subjects.iter().enumerate() {
        let baseline = match &spectra {
            Some(_) if number % options.spectra_every != 0 => Ok(None),
            Some(spectra) => spectra
                .time(subject)
                .map(Some)
                .map_err(|error| format!("Spectra: {error}")),
            None => Ok(Baseline::recorded(subject, options.analysis)),
        };
        for column in &mut columns {
            let outcome = match &column.earlier_build {
                Some(command) => measure::by_command(command, subject, &column.request),
                None => measure::in_child(subject, column.origin, &column.request),
            };
            column
                .rows
                .push(Row::new(subject, column.origin, outcome, &baseline));
        }
        save(options, &columns)?;
        writeln!(out, "{}", column::last_line(&columns))?;
    }
    for column in &columns {
        if columns.len() > 1 {
            write!(out, "\n{}", column.label)?;
        }
        write!(out, "\n{}", column.summary(&columns))?;
    }
    let faulty = columns
        .iter()
        .any(|column| column.summary(&columns).faults > 0);
    Ok(ExitCode::from(u8::from(faulty)))
}

fn save(options: &Options, columns: &[Column]) -> Fallible<()> {
    let write = |path: &Path, text: String| {
        fs::write(path, text).map_err(|error| format!("cannot write {path:?}: {error}"))
    };
    if let Some(path) = &options.json {
        let mut results = columns[0].json(columns);
        results["columns"] = columns.iter().map(|column| column.json(columns)).collect();
        results["spectra_live"] = options.spectra.is_some().into();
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
