//! The `spectra-cores` command: one more host of the library. It turns arguments into a request,
//! shows the answer as it arrives, and turns the report into an exit status.

mod arguments;
mod diagnostics;
mod human;
mod input;
mod interactive;
mod interrupt;
mod listing;
mod lower;
mod moves;
mod output;
mod progress;
mod reference;
mod session;
mod steps;
mod summary;
mod table;
mod text;

use std::error::Error;
use std::process::ExitCode;

use spectra_cores_api::{Analysis, Report, Verdict};
use spectra_cores_spectra::Diagnostics;

use crate::arguments::{FileCommand, Invocation};
use crate::output::Output;

/// The exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Answered = 0,
    No = 1,
    Failed = 2,
    CutShort = 3,
}

impl Status {
    fn of(report: &Report) -> Self {
        match (report.analysis, report.verdict) {
            _ if report.verified == Some(false) => Self::No,
            _ if !report.complete => Self::CutShort,
            _ if report.is_core == Some(false) => Self::No,
            (Analysis::Check, Verdict::Unrealizable) => Self::No,
            _ => Self::Answered,
        }
    }
}

fn main() -> ExitCode {
    let status = run().unwrap_or_else(|error| {
        match error.downcast_ref::<Diagnostics>() {
            Some(errors) => diagnostics::source_errors(errors),
            None => diagnostics::error(&error.to_string()),
        }
        Status::Failed
    });
    ExitCode::from(status as u8)
}

fn run() -> Result<Status, Box<dyn Error>> {
    let text = match arguments::parse() {
        Ok(Invocation::OnFile(command)) => return run_on_file(&command),
        Ok(Invocation::Completions(shell)) => reference::completions(shell),
        Ok(Invocation::Manual) => reference::manual_page()?,
        Err(misuse) if misuse.use_stderr() => {
            diagnostics::usage(&misuse.render().to_string());
            return Ok(Status::Failed);
        }
        Err(help) => help.render().ansi().to_string(),
    };
    let mut output = Output::new();
    output.write(&text);
    output.finish()?;
    Ok(Status::Answered)
}

fn run_on_file(command: &FileCommand) -> Result<Status, Box<dyn Error>> {
    if let Some(request) = &command.request {
        request.validate()?;
    }
    if command.is_interactive && command.file.as_os_str() == "-" {
        return Err("--play reads your moves from standard input, so FILE cannot be -".into());
    }
    diagnostics::start_logging(command.log_level);
    let input = input::load(&command.file)?;
    // A warning may explain a long run, so it comes first.
    diagnostics::input_warnings(&input);
    let Some(mut request) = command.request.clone() else {
        return lower::print(&input.module);
    };
    let moves = command.moves.as_ref();
    request.moves = moves
        .map(|it| moves::parse(it, &input.module))
        .transpose()?;
    match command.is_interactive {
        true => interactive::run(&input.module, &request),
        false => session::run(&input, &request, command.json),
    }
}

#[cfg(test)]
mod tests {
    use spectra_cores_api::{Module, Request, analyze};

    use super::*;

    /// No real analysis fails its verification, so this forges one.
    #[test]
    fn a_failed_verification_is_a_no_even_when_cut_short() {
        let module = Module::from_json(include_bytes!("../../../examples/crossing.json")).unwrap();
        let request = Request::new(Analysis::Core);
        let mut report = analyze(&module, &request).unwrap();
        report.verified = Some(false);
        for complete in [true, false] {
            report.complete = complete;
            assert_eq!(Status::of(&report), Status::No);
            assert!(summary::render(&request, &report).contains("Verification failed"));
        }
    }
}
