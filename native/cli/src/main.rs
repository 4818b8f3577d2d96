//! The `spectra-cores` command: one more host of the library. It turns arguments into a request,
//! shows the answer as it arrives, and turns the report into an exit status.

mod answer;
mod apply;
mod arguments;
mod diagnostics;
mod diff;
mod failure;
mod gate;
mod human;
mod input;
mod interactive;
mod interrupt;
mod listing;
mod lower;
mod moves;
mod output;
mod parts;
mod progress;
mod reference;
mod saves;
mod status;
mod steps;
mod stream;
mod table;
mod text;
mod watch;

use std::alloc::System;
use std::process::ExitCode;

use spectra_cores_api::{Cancellation, Metered};

use crate::arguments::{FileCommand, Invocation};
use crate::failure::Failure;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: Metered = Metered(System);

fn main() -> ExitCode {
    let status = run().unwrap_or_else(|failure| {
        failure.show();
        Status::Failed
    });
    ExitCode::from(status as u8)
}

fn run() -> Result<Status, Failure> {
    let text = match arguments::parse() {
        Ok(Invocation::OnFile(command)) => {
            return Ok(run_on_file(&command).unwrap_or_else(|it| fail(&command, it)));
        }
        Ok(Invocation::Completions(shell)) => reference::completions(shell),
        Ok(Invocation::Manual) => reference::manual_page()?,
        Err(misuse) if misuse.use_stderr() => {
            diagnostics::usage(&misuse.render().to_string());
            return Ok(Status::Failed);
        }
        Err(help) => help.render().ansi().to_string(),
    };
    output::print(&text)?;
    Ok(Status::Answered)
}

fn fail(command: &FileCommand, failure: Failure) -> Status {
    failure.show();
    if command.json {
        let analysis = command.request.as_ref().map(|it| it.analysis);
        let mut report = failure.report(analysis.unwrap_or_default());
        report["file"] = command.file.to_string_lossy().into();
        let _ = output::print(&text::json_line(&report));
    }
    match failure {
        Failure::CutShort(_) => Status::CutShort,
        _ => Status::Failed,
    }
}

fn run_on_file(command: &FileCommand) -> Result<Status, Failure> {
    diagnostics::start_logging(command.log_level);
    let Some(mut request) = command.request.clone() else {
        return lower::print(&input::load(&command.file)?);
    };
    request.validate()?;
    if command.is_interactive && command.file.as_os_str() == "-" {
        return Err("--play reads your moves from standard input, so FILE cannot be -".into());
    }
    if command.apply.is_some() {
        apply::require_file(&command.file)?;
    }
    if command.watches {
        return watch::run(&command.file, &request, command.json);
    }
    if let Some(gate) = &command.gate {
        return gate.run(&request);
    }
    // Until the analysis starts, Ctrl-C ends the process.
    let never = &Cancellation::new();
    let module = &input::limited(&request, never, || input::load(&command.file))?;
    let moves = command.moves.as_ref();
    request.moves = moves.map(|it| moves::parse(it, module)).transpose()?;
    let earlier = || command.since.as_deref().map(input::text).transpose();
    request.since = input::limited(&request, never, earlier)?;
    match command.apply {
        Some(number) => apply::run(module, request, number, command.json),
        None if command.is_interactive => interactive::run(module, &request),
        None => answer::run(module, &request, command.json),
    }
}
