//! A core and plays in which the environment beats it, or the play of a vacuous win.

mod defeat;
mod defines;
mod sentence;
mod shown;
mod vacuous_win;
mod values;

use spectra_cores_game::{Halt, Scene, play};
use spectra_cores_minimize::{Check, Set};

use self::shown::Focus;
use super::definition::{Definition, open_cores};
use super::verify::judge;
use crate::analyses::reporting::{decide_with_core, give_unrealizable, report_core};
use crate::run::audit::Flaw;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::run::sufficiency::Sufficiency;
use crate::search::quickcore::quickcore;
use crate::{Description, Event, Play};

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
    let moves = &values::moves(module, request.moves.as_deref().unwrap_or_default())?;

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
                attempts(check, &focus, moves).map(Some)
            }
            None if given.is_some() || request.moves.is_some() => Ok(None),
            None => Ok(vacuous_win::play(check)?.map(|it| (it, Vec::new()))),
        }
    })?;
    let Some((play, played)) = found else {
        return given.map_or(Ok(()), |it| judge(problem, &it, Some(Flaw::Insufficient)));
    };
    problem.findings.tell(|report| {
        report.plays = Some(vec![play.clone()]);
        Event::Play { play }
    });
    for (guarantees, played) in played.iter().filter(|_| request.verify) {
        let game = &problem.plain().new_game()?;
        if !play::is_lost(game, &elements.assumptions, guarantees, moves, played)? {
            problem
                .findings
                .verified(Some("the play is not one that the system loses".into()));
        }
    }
    Ok(())
}

/// The plays as the game gave them, each with the guarantees that it is against.
type Played = Vec<(Set, spectra_cores_game::Play)>;

fn attempts(
    check: &mut Sufficiency,
    focus: &Focus,
    moves: &[Vec<(usize, u64)>],
) -> Result<(Play, Played), Halt> {
    let elements = check.elements();
    let attempts = play::attempts(
        &check.game,
        Scene {
            assumptions: &elements.assumptions,
            guarantees: &focus.elements,
            is_goal: &|it| !focus.elements.contains(it.0) || focus.constraints.contains(&it),
            watched: &shown::variables(&check.problem, &check.game, focus),
            others: &(&elements.guarantees - &focus.elements),
            moves,
        },
    )?;
    let plays = attempts
        .iter()
        .map(|it| defeat::describe(check, focus, moves, it));
    let mut plays = plays.collect::<Result<Vec<_>, _>>()?.into_iter();
    let first = plays
        .next()
        .expect("the environment beats what is unrealizable");
    let played = attempts
        .into_iter()
        .map(|it| (focus.elements.clone(), it.play));
    Ok((
        Play {
            alternatives: plays.collect(),
            ..first
        },
        played.collect(),
    ))
}
