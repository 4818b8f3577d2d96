//! A core, and a play in which the environment beats it.

mod sentence;
mod shown;
mod values;

use spectra_cores_game::{Ending, Game, Move};
use spectra_cores_minimize::{Check, Set};

use super::definition::{Definition, open_cores};
use super::verify::judge;
use crate::run::audit::Flaw;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::search::quickcore::quickcore;
use crate::search::verdict::{decide_with_core, give_unrealizable};
use crate::{Description, ElementId, Event, Play};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        ids: Some("Play against these guarantees, and find a core among them"),
        has_plays: true,
        ..Description::new(
            "Explain Unrealizability",
            "Find one core, and show the environment beating it step by step",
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
    let given = request.ids.as_ref();
    let given = given.map(|ids| elements.guarantees_named(module, ids));
    let given = given.transpose()?;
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
        let Some(core) = core else { return Ok(None) };
        check.report_core(&core)?;
        let core = given.clone().unwrap_or(core);
        let play = check.game.play(&elements.assumptions, &core, moves)?;
        let play = play.expect("the environment beats what is unrealizable");
        Ok(Some((
            describe(problem, &check.game, &core, moves, &play),
            core,
            play,
        )))
    })?;
    let Some((play, core, played)) = found else {
        return given.map_or(Ok(()), |it| judge(problem, &it, Some(Flaw::Insufficient)));
    };
    let named = play.forbidden.iter().flatten().chain(&play.starved);
    problem
        .findings
        .ids(&named.filter_map(|&id| module.index_of(id)).collect());
    problem.findings.tell(|report| {
        report.plays = Some(vec![play.clone()]);
        Event::Play { play }
    });
    if request.verify
        && !(problem.plain().new_game()?).replays(&elements.assumptions, &core, moves, &played)?
    {
        problem
            .findings
            .verified(Some("the play is not one that the system loses".into()));
    }
    Ok(())
}

fn describe(
    problem: &Problem,
    game: &Game,
    core: &Set,
    moves: &[Move],
    play: &spectra_cores_game::Play,
) -> Play {
    let module = &problem.module;
    let id = |index: usize| module.elements()[index].id;
    let ids = |set: &Set| {
        let mut ids: Vec<ElementId> = set.iter().map(id).collect();
        ids.sort_unstable();
        Some(ids)
    };
    let (stuck, forbidden, repeat) = match &play.ending {
        Ending::Stuck { guarantees, .. } => (ids(guarantees), None, None),
        Ending::Forbidden(elements) => (None, ids(elements), None),
        &Ending::Loop { start, starved } => (None, None, Some((start, id(starved)))),
    };
    let is_whole = |index: usize| repeat.is_some() || index + 1 < play.steps.len();
    let steps = play.steps.iter().enumerate();

    let mut shown = shown::variables(problem, game, core, &play.ending);
    shown.extend(moves.iter().flatten().map(|&(variable, _)| variable));
    let (inputs, outputs) = (
        &shown & &problem.elements.inputs,
        &shown - &problem.elements.inputs,
    );
    let name = |index: usize| module.variables()[index].name.clone();
    let label = |index: usize| Some((name(index), shown::label(problem, game, index)?));
    Play {
        steps: (steps.map(|(index, it)| values::step(module, it, is_whole(index)))).collect(),
        shown: inputs.iter().chain(outputs.iter()).map(name).collect(),
        outputs: (outputs
            .iter()
            .map(|it| (name(it), module.variables()[it].domain.clone())))
        .collect(),
        labels: shown.iter().filter_map(label).collect(),
        stuck,
        forbidden,
        loop_start: repeat.map(|(start, _)| start),
        starved: repeat.map(|(_, starved)| starved),
        sentence: sentence::of(module, core, play, 0),
        sentence_after_prologue: (problem.elements.inputs.iter())
            .any(|it| module.is_generated(it))
            .then(|| sentence::of(module, core, play, 1)),
    }
}
