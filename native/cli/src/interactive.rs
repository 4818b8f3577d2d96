//! `--play`: the user is the system for `explain`, and the environment for `simulate`, one step at a time.
//!
//! Each turn asks for the play that continues from the moves so far, so no session is kept.

use std::io::{self, BufRead};

use spectra_cores_api::{Cancellation, Event, Module, Play, Report, Request, Step, analyze_with};

use crate::failure::Failure;
use crate::human::Printer;
use crate::output::Output;
use crate::status::Status;
use crate::text::{self, CAUTION, FAINT};
use crate::{diagnostics, moves, steps};

const HELP: &str = "as NAME=VALUE, with commas between them; the rest are chosen for you.\n\
                    `back` takes a step back, `end` plays to the end, and `quit` quits.\n";

pub fn run(module: &Module, request: &Request) -> Result<Status, Failure> {
    let mut output = Output::new();
    let mut printer = Printer::new(module, request);
    let mut observer = |event: &Event| {
        if let Some(warning) = diagnostics::warning_in(event, true) {
            diagnostics::finding(module, warning);
        }
        if !matches!(event, Event::Play { .. }) {
            output.write(&printer.event(event));
        }
    };
    let report = analyze_with(module, request, &mut observer, &Cancellation::new())?;
    let gives_inputs = request.analysis.description().is_of_runs;
    let Some(mut play) = play_of(&report).filter(|it| gives_inputs || it.breaks.is_none()) else {
        play_of(&report).inspect(|it| output.write(&steps::with_sentence(it)));
        output.write(&printer.finish(&report));
        output.finish()?;
        return Ok(Status::of(&report));
    };
    let mut request = request.clone();
    request.ids = report.cores.and_then(|cores| cores.into_iter().next());
    let mut moves = request.moves.take().unwrap_or_default();

    output.write(&match gives_inputs {
        true => format!("\nYou are the environment. Give inputs {HELP}"),
        false => format!("\nYou are the system. Give outputs {HELP}"),
    });
    let mut lines = io::stdin().lock().lines();
    while !output.is_lost() {
        // Moves that lie past a dead end, or that are forbidden, were not made.
        let lacks_outputs = play.stuck.is_some() || play.forbidden.is_some();
        moves.truncate(play.steps.len() - usize::from(lacks_outputs));
        output.write(&match gives_inputs {
            true => before_inputs(&play, moves.len()),
            false => position(&play, moves.len()),
        });
        output.write(&format!("{FAINT}step {}>{FAINT:#} ", moves.len()));
        let Some(line) = lines.next().transpose()? else {
            output.write("\n");
            break;
        };
        let mut tried = moves.clone();
        let understood = match line.trim() {
            "quit" => break,
            "end" => {
                output.write(&steps::with_sentence(&play));
                break;
            }
            "back" => {
                tried.truncate(moves.len().saturating_sub(1));
                Ok(())
            }
            line => moves::step(line, module).map(|step| tried.push(step)),
        };
        request.moves = Some(tried.clone());
        match understood.and_then(|()| continuation(module, &request)) {
            Ok(next) => (play, moves) = (next, tried),
            Err(cause) => output.write(&format!(
                "{CAUTION}{}{CAUTION:#}\n",
                text::neutralise(&cause)
            )),
        }
    }
    output.finish()?;
    Ok(Status::Answered)
}

fn play_of(report: &Report) -> Option<Play> {
    report.plays.iter().flatten().next().cloned()
}

fn continuation(module: &Module, request: &Request) -> Result<Play, String> {
    let report = spectra_cores_api::analyze(module, request).map_err(|error| error.to_string())?;
    match play_of(&report) {
        _ if report.verified == Some(false) => Err("Verification failed.".into()),
        Some(play) if play.forbidden.is_some() => Err(play.sentence),
        Some(play) => Ok(play),
        None => Err("A limit came before the answer.".into()),
    }
}

/// The steps that were made, and why the next cannot be, if so.
fn before_inputs(play: &Play, made: usize) -> String {
    let table = steps::so_far(play, &play.steps[..made]);
    match play.forbidden.is_some() || play.breaks.is_some() && made == play.steps.len() {
        true => table + &text::neutralise(&play.sentence) + "\n",
        false => table,
    }
}

/// The steps that were made, and the inputs of the next.
fn position(play: &Play, made: usize) -> String {
    let next = play
        .steps
        .get(made)
        .or(play.loop_start.map(|start| &play.steps[start]));
    let mut inputs: Step = next.cloned().unwrap_or_default();
    inputs.retain(|name, _| !play.outputs.contains_key(name));
    let so_far = [&play.steps[..made], &[inputs]].concat();
    let table = steps::so_far(play, &so_far);
    let has_ended = made + usize::from(play.loop_start.is_none()) == play.steps.len();
    let sentence = match has_ended {
        true => text::neutralise(&play.sentence) + "\n",
        false => String::new(),
    };
    table + &sentence
}
