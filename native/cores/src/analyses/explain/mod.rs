//! A core and plays in which the environment beats it, or the play of a vacuous win.

mod dead_end;
mod defeat;
mod defines;
mod folds;
mod sentence;
pub(super) mod shown;
mod vacuous_win;
pub(super) mod values;

use spectra_cores_game::{Attempt, Halt, Move, Scene, play};
use spectra_cores_minimize::{Check, Set};
use spectra_cores_module::Player;

use self::shown::Focus;
use super::definition::{Definition, open_cores};
use super::verify::judge;
use crate::analyses::reporting::{decide_with_core, give_unrealizable, report_core};
use crate::run::audit::Flaw;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::run::sufficiency::Sufficiency;
use crate::search::quickcore::quickcore;
use crate::{Description, Play};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        ids: Some("Play against these guarantees, and find a core among them"),
        has_plays: true,
        ..Description::new(
            "Explain Unrealizability",
            "Show step by step how the environment beats a core, or how a vacuous win goes",
        )
    },
    open: |report| {
        open_cores(report);
        report.plays = Some(Vec::new());
    },
    run,
    verify: |audit| audit.cores(),
};

fn run(problem: &Problem) -> Outcome {
    let (request, module, elements) = (&problem.request, &problem.module, &problem.elements);
    let given = problem.choice.ids.clone();
    let moves = &values::moves(
        module,
        request.moves.as_deref().unwrap_or_default(),
        Player::Sys,
    )?;

    let found = portfolio::run(problem, |check| {
        let core = match &given {
            Some(given) if check.holds(given)? => {
                give_unrealizable(check);
                Some(quickcore(check, given, &Set::new())?)
            }
            Some(_) => None,
            None => decide_with_core(check)?,
        };
        match core {
            Some(core) => {
                report_core(check, &core)?;
                let focus = match &given {
                    Some(given) => Focus::whole(module, given),
                    None => Focus::of_core(problem, &core),
                };
                let (play, played) = attempts(check, &focus, moves)?;
                Ok(Some((play, played, focus.elements)))
            }
            None if given.is_some() || request.moves.is_some() => Ok(None),
            None => Ok(vacuous_win::play(check)?.map(|it| (it, Vec::new(), Set::new()))),
        }
    })?;
    let Some((play, attempts, guarantees)) = found else {
        return given.map_or(Ok(()), |it| judge(problem, &it, Some(Flaw::Insufficient)));
    };
    problem.findings.play(play);
    for Attempt { play, .. } in attempts.iter().filter(|_| request.verify) {
        let game = &problem.plain().new_game()?;
        if !play::is_lost(game, &elements.assumptions, &guarantees, moves, play)? {
            let fault = "the play is not one that the system loses";
            problem.findings.verified(Some(fault.into()));
        }
    }
    Ok(())
}

/// The first play with its alternatives, and all as the game gave them.
fn attempts(
    check: &Sufficiency,
    focus: &Focus,
    moves: &[Move],
) -> Result<(Play, Vec<Attempt>), Halt> {
    let elements = check.elements();
    let scene = Scene {
        assumptions: &elements.assumptions,
        guarantees: &focus.elements,
        is_goal: &|it| !focus.elements.contains(it.0) || focus.constraints.contains(&it),
        watched: &shown::variables(check, focus),
        others: &(&elements.guarantees - &focus.elements),
        moves,
    };
    let attempts = play::attempts(&check.game, scene)?;
    let describe = |it| defeat::describe(check, focus, moves, it);
    let mut plays: Vec<_> = attempts.iter().map(describe).collect::<Result<_, _>>()?;
    // The environment beats what is unrealizable, so there is one.
    let mut first = plays.remove(0);
    first.alternatives = plays;
    Ok((first, attempts))
}
