//! A vacuous win, played out: the system makes the environment break an assumption, and the environment
//! puts that off for as long as it can.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use super::history::History;
use super::outcome::Breach;
use super::outside::{Outside, prefer};
use super::step::Step;
use super::strategy::first_of;
use crate::Game;
use crate::compile::relation::{Arena, Round};
use crate::compile::rules::Selection;

/// The states from which the system forces the play into a lower layer, or else keeps this justice
/// assumption from holding.
type Layer = (Bdd, Option<usize>);

/// A play in which the system breaks the assumptions among `elements`, if it can.
pub fn breach(game: &Game, elements: &Set) -> Result<Option<Breach>, Halt> {
    let book = &game.book;
    let (selection, scope) = (Selection::of(elements), &book.scope(elements));
    let opening = &book.opening(selection, scope)?;
    let arena = &book.arena(selection, scope)?;
    let Some(layers) = &layers(arena, opening)? else {
        return Ok(None);
    };
    let [inputs, outputs] =
        [&book.encoding.env, &book.encoding.sys].map(|it| book.encoding.owners(&it.now));
    let mut history = History::new(arena, book.encoding.owners(scope));
    let mut values = vec![0; inputs.len() + outputs.len()];
    let (loop_start, broken) = loop {
        let step = Step::after(history.states.last(), book, elements)?;
        if step.inputs.is_false() {
            break (None, step.broken_promises()?);
        }
        let answered = |layer: &Layer| step.inputs_of(&step.replies.and(&layer.0)?);
        let layer = first_of(layers, |it| step.inputs.implies(&answered(it)?))?;
        let mut replies = step
            .replies
            .and(&layers[layer].0)?
            .and(&answered(&layers[layer - 1])?.not())?;
        for assumption in history.assumptions_by_wait() {
            replies = prefer(replies, &arena.assumptions[assumption])?;
        }
        let input = step.choose(&inputs, replies, &mut values)?;
        // No rule about one state binds the last step, but the system breaks none that it can keep.
        let keeping = Outside::after(history.states.last(), book, elements)?.keeping(&input)?;
        let state = step.choose(&outputs, keeping, &mut values)?;
        if let Some((start, starved)) = history.like(&values).next().zip(layers[layer].1) {
            let justices = book.selected(selection, Player::Env, ConstraintKind::Justice);
            break (Some(start), Set::from_iter([justices[starved].element]));
        }
        history.push(&values, state)?;
    };
    let justices = book.selected(selection, Player::Sys, ConstraintKind::Justice);
    let last_held = justices.iter().zip(history.guaranteed);
    let unmet = last_held.filter(|it| it.1 < loop_start.or(Some(0)));
    let unmet = unmet.map(|it| it.0.element).collect();
    Ok(Some(Breach {
        steps: history.steps,
        loop_start,
        broken,
        unmet,
    }))
}

/// The iterates of `μY. cpre Y ∨ ⋁ᵢ νX. Y ∨ (¬Aᵢ ∧ cpre X)`.
/// Each contains those before it. The first is empty, and the last wins the opening.
fn layers(arena: &Arena, opening: &Round) -> Result<Option<Vec<Layer>>, Halt> {
    let mut won = arena.manager.constant(false);
    let mut layers = vec![(won.clone(), None)];
    while !opening.can_force(&won)?.is_true() {
        let mut layer = (won.or(&arena.cpre(&won)?)?, None);
        for (index, assumption) in arena.assumptions.iter().enumerate() {
            if layer.0 != won {
                break;
            }
            let starved = |x: &Bdd| won.or(&x.and(&arena.cpre(x)?)?);
            layer = (won.or(&assumption.not())?.iterate(starved)?, Some(index));
        }
        if layer.0 == won {
            return Ok(None);
        }
        won = layer.0.clone();
        layers.push(layer);
    }
    Ok(Some(layers))
}
