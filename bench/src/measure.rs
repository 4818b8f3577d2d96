//! One measurement. Each module runs in a child process of this program, so that peak memory is
//! that module's alone and a crash or a missed time limit costs one row only.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use spectra_cores_api::{Module, Report, Request, analyze};

use crate::{Fallible, Subject};

/// The first argument of a child; the origin, its file and the request as JSON follow.
const CHILD_FLAG: &str = "--measure-one";
/// How long past its time limit a child may live.
const GRACE_SECONDS: f64 = 30.0;

/// Where the clock starts.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Origin {
    /// At the loaded module, as Spectra lowered it
    Module,
    /// At the .spectra file, so that reading and lowering count
    Source,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::Module => "module",
            Self::Source => "source",
        }
    }
}

/// What a child reports.
#[derive(Serialize, Deserialize)]
pub struct Measurement {
    pub report: Report,
    /// From the origin to the answer.
    pub seconds: f64,
    /// Peak resident memory, where the system tells it.
    pub peak_mib: Option<f64>,
}

/// Does a child's work, if this process is one.
pub fn serve_parent() -> Option<Fallible<()>> {
    match &env::args_os().collect::<Vec<_>>()[..] {
        [_, flag, origin, path, request] if flag == CHILD_FLAG => {
            let origin = Origin::from_str(&origin.to_string_lossy(), false).ok()?;
            Some(measure(origin, Path::new(path), &request.to_string_lossy()))
        }
        _ => None,
    }
}

fn measure(origin: Origin, path: &Path, request: &str) -> Fallible<()> {
    let request: Request = serde_json::from_str(request)?;
    let (start, module) = match origin {
        Origin::Module => {
            let module = load(path)?;
            (Instant::now(), module)
        }
        Origin::Source => (
            Instant::now(),
            spectra_cores_spectra::read_file(path)?.into_module(),
        ),
    };
    let report = analyze(&module, &request)?;
    let seconds = start.elapsed().as_secs_f64();
    let measurement = Measurement {
        report,
        seconds,
        peak_mib: peak_mib(),
    };
    Ok(io::stdout().write_all(&serde_json::to_vec(&measurement)?)?)
}

pub fn load(path: &Path) -> Fallible<Module> {
    Ok(match path.extension().is_some_and(|it| it == "spectra") {
        true => spectra_cores_spectra::read_file(path)?.into_module(),
        false => Module::from_file(path)?,
    })
}

fn peak_mib() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kib: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kib / 1024.0)
}

/// Puts `request` to another build of the command. It gets the same module, and its own clock counts.
pub fn by_command(command: &Path, subject: &Subject, request: &Request) -> Fallible<Measurement> {
    let options = [
        (
            "--timeout",
            request.timeout_seconds.map(|it| it.to_string()),
        ),
        ("--threads", request.threads.map(|it| it.to_string())),
        ("--algorithm", request.algorithm.map(|it| it.to_string())),
        ("--engine", request.engine.map(|it| it.to_string())),
    ];
    let options = options
        .into_iter()
        .filter_map(|(name, value)| Some(format!("{name}={}", value?)));
    let module = load(&subject.path)?.to_json();
    let mut child = Command::new(command)
        .args([request.analysis.name(), "-", "--json"])
        .args(options)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(|error| format!("cannot start {command:?}: {error}"))?;
    child
        .stdin
        .take()
        .ok_or("the run has no input")?
        .write_all(module.as_bytes())?;
    let output = child.wait_with_output()?;
    let report: Report = serde_json::from_slice(&output.stdout).map_err(|_| {
        format!(
            "{command:?} gave no report, and ended with {}",
            output.status
        )
    })?;
    Ok(Measurement {
        seconds: report.statistics.seconds,
        report,
        peak_mib: None,
    })
}

/// Puts `request` to the subject in a new process.
pub fn in_child(subject: &Subject, origin: Origin, request: &Request) -> Fallible<Measurement> {
    let path = match origin {
        Origin::Module => &subject.path,
        Origin::Source => subject.source.as_ref().ok_or("it has no source")?,
    };
    let mut child = Command::new(env::current_exe()?)
        .arg(CHILD_FLAG)
        .arg(origin.name())
        .arg(path)
        .arg(serde_json::to_string(request)?)
        .stdout(Stdio::piped())
        .spawn()?;
    let stdout = child.stdout.take().ok_or("the run has no output")?;
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(io::read_to_string(stdout)));

    let patience = request.timeout_seconds.unwrap_or(f64::INFINITY) + GRACE_SECONDS;
    let patience = Duration::try_from_secs_f64(patience).unwrap_or(Duration::MAX);
    let Ok(output) = receiver.recv_timeout(patience) else {
        child.kill()?;
        child.wait()?;
        return Err(format!("still running {GRACE_SECONDS} s past its time limit").into());
    };
    match child.wait()? {
        status if status.success() => Ok(serde_json::from_str(&output?)?),
        status => Err(format!("the run ended with {status}").into()),
    }
}
