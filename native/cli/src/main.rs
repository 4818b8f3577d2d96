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
use std::error::Error;
use std::process::ExitCode;

use spectra_cores_api::{Cancellation, Metered};

use crate::arguments::{FileCommand, Invocation};
use crate::failure::Failure;
use crate::output::Output;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: Metered = Metered(System);

fn main() -> ExitCode {
    let status = run().unwrap_or_else(|error| {
        Failure::from(error).show();
        Status::Failed
    });
    ExitCode::from(status as u8)
}

fn run() -> Result<Status, Box<dyn Error>> {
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
    let mut output = Output::new();
    output.write(&text);
    output.finish()?;
    Ok(Status::Answered)
}

fn fail(command: &FileCommand, failure: Failure) -> Status {
    failure.show();
    if command.json {
        let mut report = failure.report(
            command
                .request
                .as_ref()
                .map(|it| it.analysis)
                .unwrap_or_default(),
        );
        report["file"] = command.file.to_string_lossy().into();
        Output::new().write(&text::json_line(&report));
    }
    match failure {
        Failure::CutShort(_) => Status::CutShort,
        _ => Status::Failed,
    }
}

fn run_on_file(command: &FileCommand) -> Result<Status, Failure> {
    if let Some(request) = &command.request {
        request.validate()?;
    }
    if command.is_interactive && command.file.as_os_str() == "-" {
        return Err("--play reads your moves from standard input, so FILE cannot be -".into());
    }
    if command.apply.is_some() {
        apply::require_file(&command.file)?;
    }
    diagnostics::start_logging(command.log_level);
    if let Some(request) = command.request.as_ref().filter(|_| command.watches) {
        return Ok(watch::run(&command.file, request, command.json)?);
    }
    if let Some((gate, request)) = command.gate.as_ref().zip(command.request.as_ref()) {
        return Ok(gate.run(request)?);
    }
    // Until the analysis starts, Ctrl-C ends the process.
    let never = &Cancellation::new();
    let module = &match &command.request {
        Some(request) => input::limited(request, never, || input::load(&command.file))?,
        None => input::load(&command.file)?,
    };
    let Some(mut request) = command.request.clone() else {
        return Ok(lower::print(module)?);
    };
    let moves = command.moves.as_ref();
    request.moves = moves.map(|it| moves::parse(it, module)).transpose()?;
    let earlier = || command.since.as_deref().map(input::text).transpose();
    request.since = input::limited(&request, never, earlier)?;
    if let Some(number) = command.apply {
        return Ok(apply::run(module, request, number, command.json)?);
    }
    Ok(match command.is_interactive {
        true => interactive::run(module, &request)?,
        false => answer::run(module, &request, command.json)?,
    })
}
