//! One analysis from start to finish: routes its events to the output and the progress line, and
//! stops it when the user interrupts or nobody reads any more.

use std::error::Error;

use spectra_cores_api::{Analysis, Cancellation, Event, Module, Request, analyze_with};

use crate::human::Narrator;
use crate::output::{self, Output};
use crate::progress::Progress;
use crate::{Status, diagnostics, interrupt, text};

pub fn run(module: &Module, request: &Request, json: bool) -> Result<Status, Box<dyn Error>> {
    let cancellation = Cancellation::new();
    interrupt::forward_to(cancellation.clone());

    let mut output = Output::new();
    let mut progress = Progress::new(request.analysis);
    let mut narrator = (!json).then(|| Narrator::new(module, request));
    // These answer by their exit status, which needs no reader.
    let needs_reader =
        !request.verify && !matches!(request.analysis, Analysis::Check | Analysis::Verify);
    let mut abandoned = false;
    let mut observer = |event: &Event| {
        progress.follow(event);
        let words = narrator.as_mut().map(|narrator| narrator.event(event));
        if let Some(words) = words.filter(|words| !words.is_empty()) {
            progress.wipe();
            output.write(&words);
        }
        if needs_reader && output.is_lost() {
            abandoned = true;
            cancellation.cancel();
        }
    };
    let report = analyze_with(module, request, &mut observer, &cancellation)?;
    progress.wipe();

    // The report's warnings open with the module's, which were shown before the run.
    for warning in report.warnings.iter().skip(module.warnings().len()) {
        diagnostics::warning(&warning.message);
    }
    output.write(&match narrator {
        Some(narrator) => narrator.finish(&report, output::width()),
        None => text::neutralise_json(&serde_json::to_string(&report)?) + "\n",
    });
    output.finish()?;
    Ok(if abandoned {
        Status::Answered
    } else {
        Status::of(&report)
    })
}
