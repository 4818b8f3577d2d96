//! Runs an analysis on a thread of its own, while the caller's thread serves the observer.
//!
//! The caller's stack may be small and its callbacks bound to its thread, as a JVM's are. So the
//! diagrams recurse elsewhere, and events and log lines come back over a channel. The thread is
//! joined before the call returns, and a panic on it becomes an error.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use spectra_cores_game::{Context, Halt};

use super::{RaiseOnPanic, builder};
use crate::analyses::Interruption;
use crate::analyses::elements::Elements;
use crate::analyses::findings::Findings;
use crate::analyses::problem::{Counters, Problem};
use crate::{Cancellation, Error, Event, Module, Observer, Report, Request, Statistics, analyses};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
/// How far an analysis may run ahead of a slow observer.
const BACKLOG: usize = 64;

/// Answers `request` about `module`.
pub fn analyze(module: &Module, request: &Request) -> Result<Report, Error> {
    analyze_with(module, request, &mut |_: &Event| {}, &Cancellation::new())
}

/// Answers `request` about `module`, telling `observer` of each result as it is found. A limit or
/// `cancellation` ends it with what was found, marked incomplete.
pub fn analyze_with(
    module: &Module,
    request: &Request,
    observer: &mut dyn Observer,
    cancellation: &Cancellation,
) -> Result<Report, Error> {
    request.validate()?;
    let started = Instant::now();
    let counters = Arc::<Counters>::default();
    let statistics = || {
        let checks_run = counters.run.load(Ordering::Relaxed);
        Statistics {
            checks_asked: counters.asked.load(Ordering::Relaxed).max(checks_run),
            checks_run,
            seconds: started.elapsed().as_secs_f64(),
        }
    };

    let (sender, messages) = mpsc::sync_channel(BACKLOG);
    let abandoned = Arc::<AtomicBool>::default();
    let mut context = Context::default();
    context.interrupts = vec![cancellation.flag(), abandoned.clone()];
    context.deadline = request
        .timeout()
        .and_then(|timeout| started.checked_add(timeout));
    let mebibytes = request.memory_mib.unwrap_or(Request::DEFAULT_MEMORY_MIB);
    context.memory_bytes = usize::try_from(mebibytes.saturating_mul(1 << 20)).unwrap_or(usize::MAX);
    context.logger = Arc::new(Relay {
        sender: sender.clone(),
        level: observer.log_level(),
    });

    let problem = Problem {
        module: module.clone(),
        elements: Arc::new(Elements::of(module)),
        settings: request.settings(),
        context,
        threads: request.thread_count(),
        counters: counters.clone(),
        started,
        checks_vacuity: !request.no_vacuity_check,
    };

    thread::scope(|scope| {
        let Ok(thread) = builder(module) else {
            let refusal = Err(Halt::Refused.into());
            return Ok(Findings::new(module, request, &|_| {}).finish(refusal));
        };
        let worker = thread
            .spawn_scoped(scope, move || work(request, &problem, &sender))
            .map_err(|error| Error::Internal(format!("cannot start a thread: {error}")))?;

        // Should the observer panic, the scope must not wait for the whole analysis.
        let _guard = RaiseOnPanic(&abandoned);
        serve(observer, messages, statistics);

        let report = worker.join().map_err(Error::from_panic)??;
        Ok(Report {
            statistics: statistics(),
            ..report
        })
    })
}

fn work(
    request: &Request,
    problem: &Problem,
    sender: &SyncSender<Message>,
) -> Result<Report, Error> {
    let announce = |event| drop(sender.send(Message::Event(event)));
    let findings = Findings::new(&problem.module, request, &announce);
    let (guarantees, assumptions) = (
        problem.elements.guarantees.len(),
        problem.elements.assumptions.len(),
    );
    problem.context.log(
        log::Level::Info,
        format_args!(
            "{}: {guarantees} guarantees, {assumptions} assumptions",
            request.analysis
        ),
    );
    match analyses::run(request, problem, &findings) {
        Ok(()) => Ok(findings.finish(Ok(()))),
        Err(Interruption::Stopped(stop)) => Ok(findings.finish(Err(stop))),
        Err(Interruption::Refused(error)) => Err(error),
    }
}

/// Returns once the worker has dropped every sender.
fn serve(
    observer: &mut dyn Observer,
    messages: mpsc::Receiver<Message>,
    statistics: impl Fn() -> Statistics,
) {
    let mut last_progress = Instant::now();
    loop {
        match messages.recv_timeout(PROGRESS_INTERVAL.saturating_sub(last_progress.elapsed())) {
            Ok(Message::Event(event)) => observer.event(&event),
            Ok(Message::Log(level, line)) => observer.log(level, &line),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
        if last_progress.elapsed() >= PROGRESS_INTERVAL {
            observer.event(&Event::Progress(statistics()));
            last_progress = Instant::now();
        }
    }
}

enum Message {
    Event(Event),
    Log(log::Level, String),
}

/// The logger of one analysis.
struct Relay {
    sender: SyncSender<Message>,
    level: log::LevelFilter,
}

impl log::Log for Relay {
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.level() <= self.level
    }

    fn log(&self, record: &log::Record) {
        // Nobody listens any more only if the observer panicked.
        let _ = self
            .sender
            .send(Message::Log(record.level(), record.args().to_string()));
    }

    fn flush(&self) {}
}
