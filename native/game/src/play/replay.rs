//! Checks a play against the rules and the textbook's winning region, with no use of the strategy.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::Game;
use crate::compile::rules::Selection;
use crate::play::outcome::{Ending, Move, Play};
use crate::play::step::Step;
use crate::solve::textbook;

/// Whether `play` is legal, follows `moves`, never lets the system escape, and ends as it says.
pub fn is_lost(
    game: &Game,
    assumptions: &Set,
    guarantees: &Set,
    moves: &[Move],
    play: &Play,
) -> Result<bool, Halt> {
    let book = &game.book;
    let elements = &(assumptions | guarantees);
    let selection = Selection::of(elements);
    let arena = book.arena(selection, &book.scope(elements, &[]))?;
    let lost = textbook::winning_region(&arena, &book.manager.constant(true))?.not();
    let having = |values: &mut dyn Iterator<Item = (usize, u64)>| book.having(values);
    let inputs = book.encoding.owners(&book.encoding.env.now);

    let repeated = match play.ending {
        Ending::Loop { start, .. } => play.steps.get(start),
        _ => None,
    };
    let mut states: Vec<Bdd> = Vec::new();
    for (index, values) in play.steps.iter().chain(repeated).enumerate() {
        let step = Step::after(states.last(), book, elements)?;
        let input = having(&mut inputs.iter().map(|input| (input, values[input])))?;
        let given = having(&mut moves.get(index).into_iter().flatten().copied())?.and(&input)?;
        if !input.implies(&step.forcing(&lost)?)? {
            return Ok(false);
        }
        match &play.ending {
            _ if index + 1 < play.steps.len() => {}
            Ending::Stuck { guarantees, .. } => {
                return step.rules_out(&(assumptions | guarantees), &input);
            }
            Ending::Forbidden(by) => return step.rules_out(&(assumptions | by), &given),
            Ending::Loop { .. } => {}
        }
        let state = having(&mut values.iter().copied().enumerate())?;
        if !state.implies(&step.replies.and(&given)?)? {
            return Ok(false);
        }
        states.push(state);
    }

    let (&Ending::Loop { start, starved }, Some(_)) = (&play.ending, repeated) else {
        return Ok(false);
    };
    let nothing = book.manager.constant(false);
    let visited = (states[start..].iter()).try_fold(nothing, |all, state| all.or(state))?;
    for assumption in &arena.assumptions {
        if visited.and(assumption)?.is_false() {
            return Ok(false);
        }
    }
    for index in book.select(selection, Player::Sys, ConstraintKind::Justice) {
        let rule = &book.rules[index];
        if rule.element == starved && visited.and(&rule.bdd)?.is_false() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether no step of `play`, nor its loop, breaks what `assumptions` ask of the environment.
pub fn meets_assumptions(game: &Game, assumptions: &Set, play: &Play) -> Result<bool, Halt> {
    let book = &game.book;
    let states = play
        .steps
        .iter()
        .map(|it| book.having(it.iter().copied().enumerate()));
    let mut states = states.collect::<Result<Vec<_>, _>>()?;
    let mut repeated = Vec::new();
    if let Ending::Loop { start, .. } = play.ending {
        repeated = states[start..].to_vec();
        states.push(states[start].clone());
    }
    let steps = states.windows(2).map(|it| it[0].and(&it[1].prime()?));
    let steps = steps.collect::<Result<Vec<_>, _>>()?;
    let rules = book
        .indexes(Selection::of(assumptions))
        .map(|it| &book.rules[it]);
    for rule in rules.filter(|it| it.player == Player::Env) {
        let truths = |of: &[Bdd]| {
            of.iter()
                .map(|it| it.implies(&rule.bdd))
                .collect::<Result<Vec<_>, _>>()
        };
        let is_met = match rule.kind {
            ConstraintKind::Initial => !truths(&states[..1])?.contains(&false),
            ConstraintKind::Safety => !truths(&steps)?.contains(&false),
            ConstraintKind::Justice => repeated.is_empty() || truths(&repeated)?.contains(&true),
        };
        if !is_met {
            return Ok(false);
        }
    }
    Ok(true)
}
