//! `check` on many files, or with a policy for warnings: one file on each core, and one status for all.

pub mod format;
pub mod policy;
mod problems;
mod sarif;
mod tally;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use spectra_cores_api::module::{ElementKind, ModuleBuilder, Owner};
use spectra_cores_api::{
    Analysis, Cancellation, Event, Finding, Module, Report, Request, Session, Verdict,
};
use walkdir::WalkDir;

use self::format::{Format, Writer};
use self::policy::Policy;
use self::tally::Tally;
use crate::failure::Failure;
use crate::output::Output;
use crate::progress::Progress;
use crate::status::Status;
use crate::stream::is_stream;
use crate::{diagnostics, input, interrupt};

/// Neighbours in a folder are often versions of one another, so a thread takes so many in a row.
const LONGEST_RUN: usize = 16;
/// The answers that may wait for a slow file before them.
const MOST_WAITING: usize = 1024;
const TICK: Duration = Duration::from_millis(100);

pub struct Gate {
    pub paths: Vec<PathBuf>,
    pub format: Format,
    pub policy: Policy,
}

/// What became of one file.
pub type Answer = Result<(Module, Report), Failure>;

/// What is kept of an answer until its turn comes. It has no verdict if the file could not be read.
pub struct Entry<'p> {
    path: &'p Path,
    verdict: Option<Verdict>,
    heading: String,
    problems: Vec<Finding>,
}

impl Gate {
    pub fn run(&self, request: &Request) -> Result<Status, Failure> {
        let (started, cancellation) = (Instant::now(), &interrupt::cancellation());
        let files = &Vec::from_iter(self.paths.iter().flat_map(|it| specifications(it)));
        let machine = || thread::available_parallelism().map_or(1, usize::from);
        let threads = request.threads.map_or_else(machine, |it| it as usize);
        let workers = threads.min(files.len());
        let request = &mut request.clone();
        (request.analysis, request.threads) = (Analysis::Core, Some((threads / workers) as u32));
        request.warn = Some(self.policy.turned_on());

        let (taken, written) = (&AtomicUsize::new(0), &AtomicUsize::new(0));
        let work = |sender: mpsc::Sender<_>| {
            let session = &Session::without_history();
            loop {
                // The runs get shorter, so that all threads end together.
                let left = files.len().saturating_sub(taken.load(Ordering::Relaxed));
                let length = (left / workers / 4).clamp(1, LONGEST_RUN);
                let first = taken.fetch_add(length, Ordering::Relaxed);
                for index in first..first + length {
                    while index > written.load(Ordering::Relaxed) + MOST_WAITING
                        && !cancellation.is_cancelled()
                    {
                        thread::sleep(TICK);
                    }
                    let Some((path, unlisted)) =
                        files.get(index).filter(|_| !cancellation.is_cancelled())
                    else {
                        return;
                    };
                    let answer = match unlisted {
                        Some(cause) => Err(Failure::Other(cause.clone())),
                        None => self.answer(path, request, session, cancellation),
                    };
                    let entry = answer.transpose().map(|it| self.conclude(path, &it));
                    let _ = sender.send((index, entry));
                }
            }
        };

        let (mut output, mut progress) = (Output::new(), Progress::new(Analysis::Check));
        let (mut tally, mut writer) = (Tally::default(), Writer::new(self.format, &self.paths));
        let mut write = |entry: Option<Entry>| match entry {
            Some(mut entry) => {
                writer.write(&mut entry, &mut output);
                tally.add(entry);
            }
            None => tally.libraries += 1,
        };
        thread::scope(|scope| {
            let ((sender, answers), work) = (mpsc::channel(), &work);
            let start = |sender| thread::Builder::new().spawn_scoped(scope, move || work(sender));
            start(sender.clone()).map_err(|error| format!("cannot start a thread: {error}"))?;
            // One more that the system refuses only costs speed.
            (1..workers).for_each(|_| drop(start(sender.clone())));
            drop(sender);
            let mut waiting = BTreeMap::new();
            loop {
                match answers.recv_timeout(TICK) {
                    Ok((index, entry)) => drop(waiting.insert(index, entry)),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
                while let Some(entry) = waiting.remove(&written.load(Ordering::Relaxed)) {
                    progress.wipe();
                    write(entry);
                    written.fetch_add(1, Ordering::Relaxed);
                }
                let done = written.load(Ordering::Relaxed) + waiting.len();
                let done = format!("{done} of {} files", files.len());
                progress.say(started.elapsed().as_secs_f64(), &done);
            }
            progress.wipe();
            // After Ctrl-C, some before them never came.
            waiting.into_values().for_each(write);
            Ok::<_, String>(())
        })?;

        tally.unchecked = files.len() - tally.checked - tally.libraries;
        writer.end(&tally, &mut output);
        let summary = tally.summary(started.elapsed().as_secs_f64());
        match self.format {
            Format::Human => output.write(&format!("\n{summary}\n")),
            _ => diagnostics::write_line(&summary),
        }
        output.finish()?;
        Ok(tally.status())
    }

    /// `None` for a library.
    fn answer(
        &self,
        path: &Path,
        request: &Request,
        session: &Session,
        cancellation: &Cancellation,
    ) -> Result<Option<(Module, Report)>, Failure> {
        let module = match input::limited(request, cancellation, || input::load(path)) {
            Err(Failure::CutShort(mut report)) => {
                report.analysis = Analysis::Check;
                return Ok(Some((ModuleBuilder::new().build()?, *report)));
            }
            read => read?,
        };
        if is_library(&module) {
            return Ok(None);
        }
        let mut report =
            session.analyze_with(&module, request, &mut |_: &Event| {}, cancellation)?;
        report.analysis = Analysis::Check;
        problems::apply(&self.policy, &mut report);
        Ok(Some((module, report)))
    }

    fn conclude<'p>(&self, path: &'p Path, answer: &Answer) -> Entry<'p> {
        let problems = problems::of(answer, &self.policy);
        Entry {
            path,
            verdict: answer.as_ref().ok().map(|it| it.1.verdict),
            heading: self.format.heading(path, answer, &problems),
            problems,
        }
    }
}

/// The one name of a file, by whichever links and folders it is reached.
fn resolved(path: &Path) -> PathBuf {
    let resolved = path.canonicalize().or_else(|_| std::path::absolute(path));
    resolved.unwrap_or_else(|_| path.into())
}

/// The file itself, or the `.spectra` files below a folder. What cannot be listed comes with the cause.
fn specifications(path: &Path) -> Vec<(PathBuf, Option<String>)> {
    if !path.is_dir() {
        return vec![(path.into(), None)];
    }
    let is_visible = |it: &walkdir::DirEntry| {
        it.depth() == 0 || !it.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(path)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_visible);
    let mut found = Vec::from_iter(entries.filter_map(|entry| match entry {
        Ok(entry) => {
            let is_source = entry.path().extension()?.eq_ignore_ascii_case("spectra");
            // Nobody has named it, so nobody is about to write to it.
            let refusal = is_stream(entry.path()).then(|| "it is not a regular file".into());
            (is_source && !entry.path().is_dir()).then(|| (entry.into_path(), refusal))
        }
        Err(error) => Some((error.path().unwrap_or(path).into(), Some(error.to_string()))),
    }));
    if found.is_empty() {
        found.push((path.into(), Some("this folder has no .spectra file".into())));
    }
    found
}

/// Source with no input or output, and with nothing that it assumes or guarantees.
fn is_library(module: &Module) -> bool {
    !module.sources().is_empty()
        && module.variables().iter().all(|it| it.owner == Owner::Aux)
        && module
            .elements()
            .iter()
            .all(|it| it.kind == ElementKind::Auxiliary)
}
