//! One analysis from start to finish: routes its events to the output and the progress line, and
//! stops it when the user interrupts or nobody reads any more.

use spectra_cores_api::{Analysis, Cancellation, Event, Module, Request, Session, analyze_with};

use crate::failure::Failure;
use crate::human::Printer;
use crate::output::Output;
use crate::progress::Progress;
use crate::status::Status;
use crate::{diagnostics, interrupt, text};

/// How an analysis is part of `watch`.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    pub session: &'a Session,
    pub is_stale: &'a dyn Fn() -> bool,
}

pub fn run(module: &Module, request: &Request, json: bool) -> Result<Status, Failure> {
    let mut output = Output::new();
    let status = write(module, request, json, None, &mut output)?;
    output.finish()?;
    Ok(status)
}

pub fn write(
    module: &Module,
    request: &Request,
    json: bool,
    watch: Option<Watch>,
    output: &mut Output,
) -> Result<Status, Failure> {
    let cancellation = watch.map_or_else(interrupt::cancellation, |_| Cancellation::new());
    let is_stale = || watch.is_some_and(|it| (it.is_stale)());
    let mut progress = Progress::new(request.analysis);
    let mut printer = (!json).then(|| Printer::new(module, request));
    // These answer by their exit status, which needs no reader.
    let needs_reader = !request.verify
        && !matches!(
            request.analysis,
            Analysis::Check | Analysis::Verify | Analysis::Ask
        );
    let mut abandoned = false;
    let mut observer = |event: &Event| {
        // What is left to say of a stale version would only mislead.
        if abandoned && watch.is_some() {
            return;
        }
        // A progress line would overwrite a sentence that waits for its end.
        if !printer.as_ref().is_some_and(Printer::is_in_mid_sentence) {
            progress.follow(event);
        }
        if let Some(warning) = diagnostics::warning_in(event, !json) {
            progress.wipe();
            diagnostics::finding(module, warning);
        }
        let words = printer.as_mut().map(|printer| printer.event(event));
        if let Some(words) = words.filter(|words| !words.is_empty()) {
            progress.wipe();
            output.write(&words);
        }
        if needs_reader && output.is_lost() || is_stale() {
            abandoned = true;
            cancellation.cancel();
        }
    };
    let report = match watch {
        Some(Watch { session, .. }) => {
            session.analyze_with(module, request, &mut observer, &cancellation)
        }
        None => analyze_with(module, request, &mut observer, &cancellation),
    }?;
    progress.wipe();
    if abandoned && watch.is_some() {
        output.write(if json { "" } else { "\n" });
        return Ok(Status::CutShort);
    }

    output.write(&match printer {
        Some(printer) => printer.finish(&report),
        None => text::json_line(&report),
    });
    Ok(if abandoned {
        Status::Answered
    } else {
        Status::of(&report)
    })
}
