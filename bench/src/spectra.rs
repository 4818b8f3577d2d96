//! Spectra's side of the comparison: its recorded time, or a live one from the adapter's
//! `SpectraTimer`. That gets a JVM for each module, since only killing it stops a search.

use std::ffi::OsString;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

use spectra_cores_api::Analysis;

use crate::{Fallible, Options, Subject, row};

const TIMER: &str = "org.spectracores.spectra.SpectraTimer";
/// Sets the timer's lines apart from Spectra's own.
const MARK: &str = "spectra-timer ";
/// For the JVM's start, the warm-up, parsing and lowering, none of which is timed.
const PREPARATION: Duration = Duration::from_secs(600);

/// What Spectra took on one module.
pub struct Baseline {
    /// `None` if it passed the limit.
    pub seconds: Option<f64>,
    pub limit: f64,
}

impl Baseline {
    pub fn recorded(subject: &Subject, analysis: Analysis) -> Option<Self> {
        let times = subject.entry.as_ref()?.spectra?;
        let seconds = match analysis {
            Analysis::Core => times.core_seconds,
            Analysis::All => times.all_seconds,
            _ => return None,
        };
        Some(Self {
            seconds,
            limit: row::spectra_limit(analysis),
        })
    }
}

/// An installed Spectra.
pub struct Spectra {
    directory: PathBuf,
    class_path: OsString,
    search: &'static str,
    limit: Duration,
}

impl Spectra {
    /// Refuses at once what would fail on every module.
    pub fn new(
        directory: &Path,
        options: &Options,
        limit: f64,
        subjects: &[Subject],
    ) -> Fallible<Self> {
        let search = match options.analysis {
            Analysis::Core => "QUICK_CORE",
            Analysis::All => "PUNCH",
            _ => return Err("--spectra needs --analysis core or all".into()),
        };
        if !directory.is_dir() {
            return Err(format!("--spectra: {directory:?} is not a directory").into());
        }
        let limit = Duration::try_from_secs_f64(limit)
            .ok()
            .filter(|limit| !limit.is_zero());
        subjects
            .iter()
            .try_for_each(|subject| source(subject).map(drop))?;
        Ok(Self {
            directory: directory.into(),
            limit: limit.ok_or("--spectra-timeout must be a positive number of seconds")?,
            class_path: options.adapter.clone().map_or_else(built_adapter, Ok)?,
            search,
        })
    }

    /// Returns only once the JVM is gone, so that the two sides never run together.
    pub fn time(&self, subject: &Subject) -> Fallible<Baseline> {
        let mut jvm = Command::new("java")
            .args(["-Xss64m", "-cp"])
            .arg(&self.class_path)
            .arg(TIMER)
            .arg(&self.directory)
            .arg(self.search)
            .arg(source(subject)?)
            // The timer halts when this pipe closes, should we be killed.
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|error| format!("cannot start java: {error}"))?;
        let output = BufReader::new(jvm.stdout.take().ok_or("the JVM has no output")?);
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            let lines = output.split(b'\n').map_while(Result::ok);
            let marked = |line: Vec<u8>| {
                Some(
                    String::from_utf8_lossy(&line)
                        .strip_prefix(MARK)?
                        .trim()
                        .to_owned(),
                )
            };
            lines
                .filter_map(marked)
                .try_for_each(|message| sender.send(message))
        });
        let seconds = await_seconds(&messages, self.limit);
        jvm.kill()?;
        jvm.wait()?;
        Ok(Baseline {
            seconds: seconds?,
            limit: self.limit.as_secs_f64(),
        })
    }
}

fn source(subject: &Subject) -> Fallible<&Path> {
    let source = subject.source.as_deref().filter(|source| source.is_file());
    Ok(source.ok_or_else(|| {
        format!(
            "--spectra needs a corpus with the source of {:?}",
            subject.name
        )
    })?)
}

fn built_adapter() -> Fallible<OsString> {
    let bindings = Path::new(env!("CARGO_MANIFEST_DIR")).join("../java-bindings");
    let classes = ["core", "spectra"].map(|module| bindings.join(module).join("target/classes"));
    if !classes.iter().all(|directory| directory.is_dir()) {
        return Err("the adapter is not built: run scripts/test-spectra, or give --adapter".into());
    }
    Ok(env::join_paths(classes)?)
}

/// The limit counts from `started`; `None` is past it.
fn await_seconds(messages: &Receiver<String>, limit: Duration) -> Fallible<Option<f64>> {
    let mut started = false;
    loop {
        match messages.recv_timeout(if started { limit } else { PREPARATION }) {
            Ok(message) => match message.split_once(' ') {
                Some(("seconds", seconds)) => {
                    return Ok(
                        Some(seconds.parse()?).filter(|&seconds| seconds <= limit.as_secs_f64())
                    );
                }
                Some((_, error)) => return Err(error.into()),
                None => started = true,
            },
            Err(RecvTimeoutError::Timeout) if started => return Ok(None),
            Err(RecvTimeoutError::Timeout) => {
                return Err(format!("not lowered after {PREPARATION:?}").into());
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err("the JVM ended without an answer".into());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(lines: &[&str], lives_on: bool) -> Result<Option<f64>, String> {
        let (sender, messages) = mpsc::channel();
        for line in lines {
            sender.send(line.to_string()).unwrap();
        }
        let _open = lives_on.then_some(sender);
        await_seconds(&messages, Duration::from_millis(10)).map_err(|error| error.to_string())
    }

    #[test]
    fn only_a_search_that_is_too_slow_counts_as_the_limit() {
        assert_eq!(
            outcome(&["started", "seconds 5.0E-4"], false),
            Ok(Some(0.0005))
        );
        assert_eq!(outcome(&["started", "seconds 2.0"], false), Ok(None));
        assert_eq!(outcome(&["started"], true), Ok(None));
        assert_eq!(outcome(&["error no CUDD"], false), Err("no CUDD".into()));
        assert_eq!(
            outcome(&["started"], false),
            Err("the JVM ended without an answer".into())
        );
    }
}
