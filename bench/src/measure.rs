//! One measurement. Each module runs in a child process of this program, so that peak memory is
//! that module's alone and a crash or a missed time limit costs one row only.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use clap::ValueEnum;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use spectra_cores_api::{Report, Request, analyze};
use spectra_cores_spectra::Input;

use crate::Fallible;
use crate::subject::Subject;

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
    let before_loading = Instant::now();
    let module = Input::from_file(path)?.module;
    let start = match origin {
        Origin::Module => Instant::now(),
        Origin::Source => before_loading,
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

fn peak_mib() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, line) = status.split_once("VmHWM:")?;
    let kib: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kib / 1024.0)
}

/// Puts `request` to another build of the command, whose own clock counts.
pub fn by_command(program: &Path, subject: &Subject, request: &Request) -> Fallible<Measurement> {
    let mut command = Command::new(program);
    command.arg(request.analysis.name()).arg(&subject.path);
    command.args(["--json", "--no-vacuity-check"]);
    command.args(request.timeout_seconds.map(|it| format!("--timeout={it}")));
    command.args(request.threads.map(|it| format!("--threads={it}")));
    command.args(request.algorithm.map(|it| format!("--algorithm={it}")));
    command.args(request.engine.map(|it| format!("--engine={it}")));
    let report: Report = answer(command.stderr(Stdio::null()), request)?;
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
    let mut command = Command::new(env::current_exe()?);
    command.args([CHILD_FLAG, origin.name()]).arg(path);
    answer(command.arg(serde_json::to_string(request)?), request)
}

/// The JSON that `command` prints, unless it outlives the time limit of `request`.
fn answer<T: DeserializeOwned>(command: &mut Command, request: &Request) -> Fallible<T> {
    let child = command.stdout(Stdio::piped()).spawn();
    let program = command.get_program();
    let mut child = child.map_err(|error| format!("cannot start {program:?}: {error}"))?;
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
    let status = child.wait()?;
    serde_json::from_str(&output?).map_err(|_| format!("no report; it ended with {status}").into())
}
