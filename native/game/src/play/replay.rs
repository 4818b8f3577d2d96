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
    let arena = book.own_arena(elements)?;
    let lost = textbook::winning_region(&arena, &book.truth())?.not();
    let inputs = book.encoding.owners(&book.encoding.env.now);

    let repeated = play.loop_start().and_then(|it| play.steps.get(it));
    let mut states: Vec<Bdd> = Vec::new();
    for (index, values) in play.steps.iter().chain(repeated).enumerate() {
        let step = Step::after(states.last(), book, elements)?;
        let input = book.having(inputs.iter().map(|input| (input, values[input])))?;
        let given = book
            .having(moves.get(index).into_iter().flatten().copied())?
            .and(&input)?;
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
        let state = book.having(values.iter().copied().enumerate())?;
        if !state.implies(&step.replies.and(&given)?)? {
            return Ok(false);
        }
        states.push(state);
    }

    let (&Ending::Loop { start, starved }, Some(_)) = (&play.ending, repeated) else {
        return Ok(false);
    };
    for assumption in &arena.assumptions {
        if !meets_any(&states[start..], assumption)? {
            return Ok(false);
        }
    }
    for rule in book.selected(selection, Player::Sys, ConstraintKind::Justice) {
        if rule.element == starved && !meets_any(&states[start..], &rule.bdd)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn meets_any(steps: &[Bdd], condition: &Bdd) -> Result<bool, Halt> {
    (steps.iter()).try_fold(false, |met, it| Ok(met || !it.and(condition)?.is_false()))
}

/// Whether no step of `play`, nor its loop, breaks what `assumptions` ask of the environment.
pub fn meets_assumptions(game: &Game, assumptions: &Set, play: &Play) -> Result<bool, Halt> {
    let book = &game.book;
    let state = |it: &Vec<u64>| book.having(it.iter().copied().enumerate());
    let mut states: Vec<_> = play.steps.iter().map(state).collect::<Result<_, _>>()?;
    let mut repeated = Vec::new();
    if let Ending::Loop { start, .. } = play.ending {
        repeated = states[start..].to_vec();
        states.push(states[start].clone());
    }
    let steps = states.windows(2).map(|it| it[0].and(&it[1].prime()?));
    let steps = steps.collect::<Result<Vec<_>, _>>()?;
    for rule in book
        .rules_of(assumptions)
        .filter(|it| it.player == Player::Env)
    {
        let is_met = match rule.kind {
            ConstraintKind::Initial => states[0].implies(&rule.bdd)?,
            ConstraintKind::Safety => !meets_any(&steps, &rule.bdd.not())?,
            ConstraintKind::Justice => repeated.is_empty() || meets_any(&repeated, &rule.bdd)?,
        };
        if !is_met {
            return Ok(false);
        }
    }
    Ok(true)
}
