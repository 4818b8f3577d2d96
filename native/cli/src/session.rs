//! One analysis from start to finish: routes its events to the output and the progress line, and
//! stops it when the user interrupts or nobody reads any more.

use std::error::Error;

use spectra_cores_api::{Analysis, Cancellation, Event, Module, analyze_with};

use crate::arguments::Invocation;
use crate::human::Narrator;
use crate::output::{self, Output};
use crate::progress::Progress;
use crate::{Status, diagnostics, interrupt, text};

pub fn run(module: &Module, invocation: &Invocation) -> Result<Status, Box<dyn Error>> {
    let request = &invocation.request;
    let cancellation = Cancellation::new();
    interrupt::forward_to(cancellation.clone());

    // A warning may explain a long run, so it comes first.
    for warning in module.warnings() {
        diagnostics::warning(&warning.to_string());
    }

    let mut output = Output::new();
    let mut progress = Progress::new(request.analysis);
    let mut narrator = (!invocation.json).then(|| Narrator::new(module, request));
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

    // The report's warnings open with the module's.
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
