//! One analysis from start to finish: routes its events to the output and the progress line, and
//! stops it when the user interrupts or nobody reads any more.

use std::error::Error;
use std::io::{self, IsTerminal};

use spectra_cores_api::{
    Analysis, Cancellation, Event, Report, Request, Session, Stop, Warning, WarningKind,
    analyze_with,
};

use crate::human::Narrator;
use crate::input::Input;
use crate::output::{self, Output};
use crate::progress::Progress;
use crate::status::Status;
use crate::{diagnostics, interrupt, text};

/// How an analysis is part of `watch`.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    pub session: &'a Session,
    pub is_stale: &'a dyn Fn() -> bool,
}

pub fn run(input: &Input, request: &Request, json: bool) -> Result<Status, Box<dyn Error>> {
    let mut output = Output::new();
    let status = write(input, request, json, None, &mut output)?;
    output.finish()?;
    Ok(status)
}

pub fn write(
    input: &Input,
    request: &Request,
    json: bool,
    watch: Option<Watch>,
    output: &mut Output,
) -> Result<Status, spectra_cores_api::Error> {
    let (module, cancellation) = (&input.module, Cancellation::new());
    if watch.is_none() {
        interrupt::forward_to(cancellation.clone());
    }
    let is_stale = || watch.is_some_and(|it| (it.is_stale)());
    let mut progress = Progress::new(request.analysis);
    let mut narrator = (!json).then(|| Narrator::new(module, request));
    // These answer by their exit status, which needs no reader.
    let needs_reader =
        !request.verify && !matches!(request.analysis, Analysis::Check | Analysis::Verify);
    let mut abandoned = false;
    let mut observer = |event: &Event| {
        // A progress line would overwrite a sentence that waits for its end.
        if !narrator.as_ref().is_some_and(Narrator::is_in_mid_sentence) {
            progress.follow(event);
        }
        let words = narrator.as_mut().map(|narrator| narrator.event(event));
        if let Some(words) = words.filter(|words| !words.is_empty()) {
            progress.wipe();
            output.write(&words);
        }
        if needs_reader && output.is_lost() || is_stale() {
            abandoned = true;
            cancellation.cancel();
        }
    };
    let mut report = match watch {
        Some(watch) => watch
            .session
            .analyze_with(module, request, &mut observer, &cancellation),
        None => analyze_with(module, request, &mut observer, &cancellation),
    }?;
    progress.wipe();
    if report.stopped_by == Some(Stop::Cancelled) && watch.is_some() {
        output.write(if json { "" } else { "\n" });
        return Ok(Status::CutShort);
    }

    for warning in &report.warnings {
        let is_about = |element: Option<_>| element.is_some() && element == warning.element;
        match warning.kind {
            // The module's own were shown before the run.
            None if module
                .warnings()
                .iter()
                .any(|it| is_about(Some(it.element))) => {}
            // The reader's own warning about that statement has said it.
            Some(WarningKind::NotSpectra | WarningKind::SpectraDiffers)
                if input.warnings.iter().any(|it| is_about(it.element())) => {}
            Some(kind) if !kind.is_vacuity() => diagnostics::lint(module, kind, warning),
            // On a terminal, the headline has just said it.
            Some(_) if !json && io::stderr().is_terminal() => {}
            _ => diagnostics::warning(&warning.message),
        }
    }
    add_source_warnings(input, &mut report);
    output.write(&match narrator {
        Some(narrator) => narrator.finish(&report, output::width()),
        None => text::json_line(&report),
    });
    Ok(if abandoned {
        Status::Answered
    } else {
        Status::of(&report)
    })
}

/// Adds those of the reader's warnings that the module does not repeat.
pub fn add_source_warnings(input: &Input, report: &mut Report) {
    let of_module = input.module.warnings();
    let is_new = |element| !of_module.iter().any(|it| Some(it.element) == element);
    for warning in input.warnings.iter().filter(|it| is_new(it.element())) {
        let (file, line) = (warning.file(), warning.line().unwrap_or_default());
        let help = warning.help().map(|help| format!("; {help}"));
        let message = format!(
            "{file}:{line}: {}{}",
            warning.message(),
            help.unwrap_or_default()
        );
        report.add_warning(&input.module, Warning::new(warning.element(), message));
    }
}
