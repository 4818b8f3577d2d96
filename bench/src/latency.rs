//! How long an analysis runs on after it is cancelled.

use std::io::{self, Write};
use std::thread;
use std::time::{Duration, Instant};

use spectra_cores_api::{Cancellation, Event, Request, Stop, analyze_with};
use spectra_cores_spectra::Input;

use crate::Fallible;
use crate::subject::Subject;

/// Cancels each subject once after each of `delays`, and prints the waits for its return.
pub fn measure(subjects: &[Subject], request: &Request, delays: &[f64]) -> Fallible<()> {
    let mut out = io::stdout();
    let (mut count, mut longest) = (0, Duration::ZERO);
    for subject in subjects {
        let module = Input::from_file(&subject.path)?.module;
        for &delay in delays {
            let due = Instant::now() + Duration::try_from_secs_f64(delay)?;
            let token = Cancellation::new();
            let alarm = token.clone();
            thread::spawn(move || {
                thread::sleep(due.saturating_duration_since(Instant::now()));
                alarm.cancel();
            });
            let report = analyze_with(&module, request, &mut |_: &Event| {}, &token)?;
            if report.stopped_by == Some(Stop::Cancelled) {
                let wait = due.elapsed();
                (count, longest) = (count + 1, longest.max(wait));
                writeln!(out, "{wait:>8.1?}  {}", subject.name.escape_debug())?;
            }
        }
    }
    Ok(writeln!(out, "the longest of {count}: {longest:.1?}")?)
}
