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
use spectra_cores_tests::corpus::{SPECTRA_ALL_LIMIT, SPECTRA_CORE_LIMIT};

use crate::Fallible;
use crate::subject::Subject;

const TIMER: &str = "org.spectracores.spectra.SpectraTimer";
/// Sets the timer's lines apart from Spectra's own.
const MARK: &str = "spectra-timer ";
/// For the JVM's start, the warm-up, parsing and lowering, none of which is timed.
const PREPARATION: Duration = Duration::from_secs(600);

/// The seconds after which Spectra was stopped for the corpus.
pub fn recorded_limit(analysis: Analysis) -> f64 {
    match analysis {
        Analysis::All => SPECTRA_ALL_LIMIT,
        _ => SPECTRA_CORE_LIMIT,
    }
}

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
        let limit = recorded_limit(analysis);
        Some(Self { seconds, limit })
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
    pub fn new(directory: &Path, analysis: Analysis, limit: f64) -> Fallible<Self> {
        let search = match analysis {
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
        Ok(Self {
            directory: directory.into(),
            limit: limit.ok_or("--spectra-timeout must be a positive number of seconds")?,
            class_path: built_adapter()?,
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
            .arg(subject.source.as_ref().ok_or("it has no source")?)
            // The timer halts when this pipe closes, should we be killed.
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|error| format!("cannot start java: {error}"))?;
        let output = BufReader::new(jvm.stdout.take().ok_or("the JVM has no output")?);
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            let lines = output.split(b'\n').map_while(Result::ok);
            let lines = lines.filter_map(|line| String::from_utf8(line).ok());
            let mut marked = lines.filter_map(|line| Some(line.strip_prefix(MARK)?.trim().into()));
            marked.try_for_each(|message| sender.send(message))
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

fn built_adapter() -> Fallible<OsString> {
    let bindings = Path::new(env!("CARGO_MANIFEST_DIR")).join("../java-bindings");
    let classes = ["core", "spectra"].map(|module| bindings.join(module).join("target/classes"));
    if !classes.iter().all(|directory| directory.is_dir()) {
        return Err("the adapter is not built: run scripts/test-spectra".into());
    }
    Ok(env::join_paths(classes)?)
}

/// The limit counts from `started`; `None` is past it.
fn await_seconds(messages: &Receiver<String>, limit: Duration) -> Fallible<Option<f64>> {
    let next = |patience| match messages.recv_timeout(patience) {
        Err(RecvTimeoutError::Disconnected) => Err("the JVM ended without an answer".into()),
        Ok(message) if message.starts_with("error ") => Err(message.replacen("error ", "", 1)),
        message => Ok(message.ok()),
    };
    next(PREPARATION)?.ok_or_else(|| format!("not lowered after {PREPARATION:?}"))?;
    let seconds = next(limit)?.map(|message| message.trim_start_matches("seconds ").parse());
    Ok(seconds.transpose()?.filter(|&it| it <= limit.as_secs_f64()))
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
