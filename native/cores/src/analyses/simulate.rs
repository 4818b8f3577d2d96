//! One controller at work, with no synthesis step.

use spectra_cores_game::questions::{self, Script};
use spectra_cores_game::{Halt, Move};
use spectra_cores_minimize::Set;
use spectra_cores_module::Player;

use super::definition::Definition;
use super::explain::shown::{self, Focus};
use super::explain::values;
use super::reporting::decide;
use crate::run::audit::Audit;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::run::sufficiency::Sufficiency;
use crate::wording::runs;
use crate::{Description, Error, Play, Request, Verdict};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        has_plays: true,
        ..Description::of_runs(
            "Simulate a Controller",
            "Show a controller at work, on inputs that are given or drawn",
        )
    },
    open: |report| report.plays = Some(Vec::new()),
    run,
    verify,
};

fn moves(problem: &Problem) -> Result<Vec<Move>, Error> {
    let steps = problem.request.moves.as_deref().unwrap_or_default();
    values::moves(&problem.module, steps, Player::Env)
}

fn run(problem: &Problem) -> Outcome {
    let (moves, findings) = (&moves(problem)?, &problem.findings);
    let play = portfolio::run(problem, |check| match decide(check)? {
        Some(_) => Ok(None),
        None => simulate(check, moves),
    })?;
    findings.write(|report| report.has_correct_run = Some(play.is_some()));
    play.into_iter().for_each(|play| findings.play(play));
    Ok(())
}

/// `None` if the module, which is realizable, has no correct run.
fn simulate(check: &mut Sufficiency, moves: &[Move]) -> Result<Option<Play>, Halt> {
    let problem = check.problem.clone();
    let (request, module, findings) = (&problem.request, &problem.module, &problem.findings);
    let steps = request.steps.unwrap_or(Request::DEFAULT_STEPS);
    let script = Script {
        moves,
        seed: request.seed.unwrap_or_default(),
        steps: usize::try_from(steps)
            .unwrap_or(usize::MAX)
            .max(moves.len()),
    };
    let Some(run) = questions::simulate(&mut check.game, &problem.elements.all(), script)? else {
        return Ok(None);
    };
    let declared = (0..module.variables().len()).filter(|&it| !module.is_generated(it));
    let (focus, is_whole) = (&Focus::whole(module, &Set::new()), run.forbidden.is_none());
    Ok(Some(Play {
        sentence: runs::simulation(module, &run, script),
        notes: runs::goals_reached(module, &run),
        forbidden: run.forbidden.as_ref().map(|it| findings.ids(it)),
        breaks: (run.dead_end.as_ref()).and_then(|it| findings.ids(it).pop()),
        ..shown::table(
            check,
            focus,
            &declared.collect(),
            &run.steps,
            None,
            is_whole,
        )?
    }))
}

/// Every choice depends on meaning alone, so the textbook's fixed points must give the very same run.
fn verify(audit: &mut Audit) -> Result<(), Halt> {
    if audit.report.verdict == Verdict::Realizable {
        let moves = moves(&audit.check.problem).unwrap_or_default();
        let plays = Vec::from_iter(simulate(audit.check, &moves)?);
        let is_right = audit.report.plays == Some(plays);
        audit.require(is_right, format_args!("the controller has another run"));
    }
    Ok(())
}
