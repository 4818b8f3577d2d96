//! Runs an analysis on a thread of its own, while the caller's thread serves the observer.
//!
//! The caller's stack may be small and its callbacks bound to its thread, as a JVM's are. So the
//! diagrams recurse elsewhere, and events and log lines come back over a channel. The thread is
//! joined before the call returns, and a panic on it becomes an error.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use spectra_cores_context::Meter;
use spectra_cores_game::{Context, Halt};
use spectra_cores_minimize::Check;

use crate::analyses::ask::expectations;
use crate::analyses::reporting::vacuity;
use crate::analyses::shared_definitions;
use crate::run::audit::Audit;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem, Unfinished};
use crate::run::threads::{RaiseOnPanic, builder};
use crate::run::versions::Versions;
use crate::selection::Choice;
use crate::{
    Cancellation, Error, Event, Module, Observer, Report, Request, Statistics, Stop, Verdict,
    lints, wording,
};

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
    wording::with_findings(module, request, observer, |observer| {
        analyze_in(None, module, request, observer, cancellation)
    })
}

/// Runs `read`, which reads or builds a module, under the time and memory limits of `request` and under
/// `cancellation`. If one of those ends it, the error is the report that says so.
pub fn within_limits<T>(
    request: &Request,
    cancellation: &Cancellation,
    read: impl FnOnce() -> T,
) -> Result<T, Box<Report>> {
    limits(request, cancellation).govern(read).map_err(|halt| {
        let mut report = Report {
            analysis: request.analysis,
            stopped_by: Some(Stop::of(halt)),
            memory_refused: halt == Halt::Refused,
            ..Report::default()
        };
        (request.analysis.definition().open)(&mut report);
        let stop = wording::cut_short("Reading was cut short", request, &report);
        report.findings.extend(stop);
        report.into()
    })
}

/// The time counts from now.
fn limits(request: &Request, cancellation: &Cancellation) -> Context {
    let mebibytes = request.memory_mib.unwrap_or(Request::DEFAULT_MEMORY_MIB);
    let mut context = Context::default();
    context.interrupts = vec![cancellation.flag()];
    context.deadline = (request.timeout()).and_then(|it| Instant::now().checked_add(it));
    context.memory_bytes = usize::try_from(mebibytes.saturating_mul(1 << 20)).unwrap_or(usize::MAX);
    context.meter = Meter::new(context.memory_bytes);
    context
}

pub(crate) fn analyze_in(
    session: Option<Arc<Mutex<Versions>>>,
    module: &Module,
    request: &Request,
    observer: &mut dyn Observer,
    cancellation: &Cancellation,
) -> Result<Report, Error> {
    request.validate()?;
    let choice = Choice::of(module, request)?;
    let started = Instant::now();
    let (sender, messages) = mpsc::sync_channel(BACKLOG);
    let abandoned = Arc::<AtomicBool>::default();
    let mut context = limits(request, cancellation);
    let meter = &context.meter.clone();
    context.tuning = request.parsed_tuning()?.into();
    context.interrupts.push(abandoned.clone());
    context.logger = Arc::new(Relay {
        sender: sender.clone(),
        level: observer.log_level(),
    });

    let announce = move |event| drop(sender.send(Message::Event(event)));
    let mut problem = Problem::new(module, request, context, announce).choosing(choice);
    problem.session = session.filter(|_| !request.no_shortcuts);
    problem.findings.write(request.analysis.definition().open);
    let counters = problem.counters.clone();
    let statistics = || {
        let checks_run = counters.run.load(Ordering::Relaxed);
        Statistics {
            checks_asked: counters.asked.load(Ordering::Relaxed).max(checks_run),
            checks_run,
            seconds: started.elapsed().as_secs_f64(),
        }
    };

    thread::scope(|scope| {
        let Ok(thread) = builder(module) else {
            return Ok(problem.findings.finish(Some(Halt::Refused)));
        };
        let worker = thread
            .spawn_scoped(scope, move || meter.charging(|| work(&problem)))
            .map_err(|error| Error::Internal(format!("cannot start a thread: {error}")))?;

        // Should the observer panic, the scope must not wait for the whole analysis.
        let _guard = RaiseOnPanic(&abandoned);
        serve(observer, messages, meter, statistics);

        let report = worker.join().map_err(Error::from_panic)??;
        Ok(Report {
            statistics: statistics(),
            ..report
        })
    })
}

fn work(problem: &Problem) -> Result<Report, Error> {
    let (context, analysis) = (&problem.context, problem.request.analysis);
    let elements = &problem.elements;
    let (guarantees, assumptions) = (elements.guarantees.len(), elements.assumptions.len());
    let size = format_args!("{analysis}: {guarantees} guarantees, {assumptions} assumptions");
    context.log(log::Level::Info, size);
    lints::report_early(problem);
    let outcome = run(problem);
    if problem.findings.write(|it| it.verdict) == Verdict::Unknown {
        lints::report(problem, None, Verdict::Unknown);
    }
    problem.log_shortcuts("shortcuts taken");
    match outcome {
        Ok(()) => Ok(problem.findings.finish(None)),
        Err(Unfinished::Halted(halt)) => Ok(problem.findings.finish(Some(halt))),
        Err(Unfinished::Refused(error)) => Err(error),
    }
}

fn run(problem: &Problem) -> Outcome {
    let selected = Problem {
        module: problem.selected(&problem.module)?,
        ..problem.clone()
    };
    let problem = &match problem.varies_assumptions {
        true => shared_definitions::set_apart(&selected)?,
        false => selected.clone(),
    };
    let outcome = (problem.request.analysis.definition().run)(problem);
    if !problem.request.analysis.description().is_of_runs {
        expectations::report(&selected)?;
    }
    if problem.request.verify
        && matches!(
            outcome,
            Ok(()) | Err(Unfinished::Halted(Halt::Enough | Halt::Budget))
        )
    {
        let report = &problem.findings.write(|it| it.clone());
        problem.findings.verified(fault_in(problem, report)?);
    }
    outcome
}

/// The first result in `report` that is wrong, in words.
fn fault_in(problem: &Problem, report: &Report) -> Result<Option<String>, Halt> {
    portfolio::run(&problem.plain(), |check| {
        let mut audit = Audit {
            check,
            report,
            fault: None,
        };
        (report.analysis.definition().verify)(&mut audit)?;
        // After a core, the memo knows this.
        let is_realizable = audit.check.holds(problem.varied())? == problem.varies_assumptions;
        let is_right = is_realizable == (report.verdict == Verdict::Realizable);
        audit.require(
            is_right,
            format_args!("the module is not {}", report.verdict),
        );
        vacuity::verify(&mut audit).map(|()| audit.fault)
    })
}

/// Returns once the worker has dropped every sender.
fn serve(
    observer: &mut dyn Observer,
    messages: mpsc::Receiver<Message>,
    meter: &Meter,
    statistics: impl Fn() -> Statistics,
) {
    let mut last_progress = Instant::now();
    loop {
        let message =
            messages.recv_timeout(PROGRESS_INTERVAL.saturating_sub(last_progress.elapsed()));
        match &message {
            Ok(Message::Event(event)) => observer.event(event),
            Ok(Message::Log(level, line)) => observer.log(*level, line),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
        // The analysis has paid for it.
        meter.charging(|| drop(message));
        if last_progress.elapsed() >= PROGRESS_INTERVAL {
            observer.event(&Event::Progress(statistics()));
            last_progress = Instant::now();
        }
    }
}

#[expect(clippy::large_enum_variant, reason = "most messages are events")]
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

#[cfg(test)]
mod tests;
