//! How long an analysis runs on after it is cancelled.

use std::io::{self, Write};
use std::thread;
use std::time::{Duration, Instant};

use spectra_cores_api::{Cancellation, Event, Module, Request, Stop, analyze_with};

use crate::{Fallible, Subject};

/// Cancels each subject once after each of `delays`, and prints the longest wait for its return.
pub fn measure(subjects: &[Subject], request: &Request, delays: &[f64]) -> Fallible<()> {
    let mut out = io::stdout();
    let mut waits = Vec::new();
    writeln!(out, "wait, ms  module")?;
    for subject in subjects {
        let module = crate::measure::load(&subject.path)?;
        let earlier = waits.len();
        for &delay in delays {
            waits.extend(wait(&module, request, Duration::try_from_secs_f64(delay)?)?);
        }
        writeln!(
            out,
            "{:>8}  {}",
            longest(&waits[earlier..]),
            subject.name.escape_debug()
        )?;
    }
    Ok(writeln!(
        out,
        "\nlongest wait    {} ms in {} cancellations",
        longest(&waits),
        waits.len()
    )?)
}

fn longest(waits: &[Duration]) -> String {
    waits.iter().max().map_or("-".into(), |wait| {
        format!("{:.1}", wait.as_secs_f64() * 1e3)
    })
}

/// `None` if the analysis finished first.
fn wait(module: &Module, request: &Request, delay: Duration) -> Fallible<Option<Duration>> {
    let token = Cancellation::new();
    let due = Instant::now() + delay;
    let alarm = token.clone();
    thread::spawn(move || {
        thread::sleep(due.saturating_duration_since(Instant::now()));
        alarm.cancel();
    });
    let report = analyze_with(module, request, &mut |_: &Event| {}, &token)?;
    Ok((report.stopped_by == Some(Stop::Cancelled)).then(|| due.elapsed()))
}
