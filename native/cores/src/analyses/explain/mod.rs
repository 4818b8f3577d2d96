//! A core, and a play in which the environment beats it.

mod sentence;
mod shown;
mod values;

use spectra_cores_game::{Ending, Game, Move};
use spectra_cores_minimize::{Check, Set};

use super::findings::Findings;
use super::problem::Problem;
use super::quickcore::quickcore;
use super::realizability::Side;
use super::verify::Flaw;
use super::{Interruption, decide};
use crate::threads::portfolio;
use crate::{Cutoff, ElementId, Play, Request};

pub(super) fn run(
    request: &Request,
    problem: &Problem,
    findings: &Findings,
) -> Result<(), Interruption> {
    let (module, elements) = (&problem.module, &problem.elements);
    let given = request.ids.as_ref();
    let given = given.map(|ids| elements.guarantees_named(module, ids));
    let given = given.transpose()?;
    let moves = &values::moves(module, request.moves.as_deref().unwrap_or_default())?;

    let found = portfolio::run(problem, Side::Guarantees, |check| {
        let core = match &given {
            Some(given) if check.holds(given)? => {
                findings.verdict(false, || {});
                given.clone()
            }
            Some(given) => {
                findings.claim(given, Some(Flaw::Insufficient));
                return decide(check, findings).map(|_| None);
            }
            None => match decide(check, findings)? {
                Some(unrealizable) => quickcore(check, &unrealizable, &Set::new())?,
                None => return Ok(None),
            },
        };
        findings.core(&core, check.failure(&core));
        let play = check.game.play(&elements.assumptions, &core, moves)?;
        let play = play.expect("the environment beats what is unrealizable");
        Ok(Some((
            describe(problem, &check.game, &core, moves, &play),
            core,
            play,
        )))
    })?;
    let Some((description, core, play)) = found else {
        return Ok(());
    };
    findings.play(description);
    if request.verify {
        let plain = problem.plain();
        let game = Game::new(module, plain.settings, plain.context).map_err(Cutoff::from)?;
        let is_lost = game.replays(&elements.assumptions, &core, moves, &play);
        if !is_lost.map_err(Cutoff::from)? {
            findings.verified(Some("the play is not one that the system loses".into()));
        }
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
        sentence: sentence::of(module, core, play),
    }
}
