//! Whether a kind of step occurs in some play, or can be forced.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind;

use crate::{Condition, Game, Literal, Round};

/// Values that make `event` hold in the first state, or in a step, of a play that keeps the rules of
/// `elements` up to there and for one step more. None of them can be left out.
pub fn witness(
    game: &Game,
    elements: &Set,
    kind: ConstraintKind,
    event: &Condition,
) -> Result<Option<Vec<Literal>>, Halt> {
    let subgame = game.subgame(elements);
    let (_, arena) = subgame.cooperation()?;
    // A rule about the current state rules that out only by leaving it no step.
    let onward = arena.moves.can_force(&game.truth())?;
    let (first, reads) = (subgame.first_states()?, game.reads(event));
    let mut literals = Vec::new();
    if kind == ConstraintKind::Initial {
        let states = first.and(&onward)?.and(event)?;
        if states.is_false() {
            return Ok(None);
        }
        choose(game, states, &reads.now, false, &mut literals)?;
    } else {
        let step = event.and(&onward.prime()?)?;
        let steps = subgame.successors()?;
        let sources = arena.moves.can_force(&step)?;
        let (mut reached, mut frontier) = (first.clone(), first);
        while frontier.and(&sources)?.is_false() {
            if frontier.is_false() || sources.is_false() {
                return Ok(None);
            }
            frontier = steps.can_meet(&frontier)?.unprime()?.and(&reached.not())?;
            reached = reached.or(&frontier)?;
        }
        let states = frontier.and(&sources)?;
        let states = choose(game, states, &reads.now, false, &mut literals)?;
        let successors = steps.can_meet(&states.and(&step)?)?.unprime()?;
        choose(game, successors, &reads.next, true, &mut literals)?;
    }
    for index in (0..literals.len()).rev() {
        let literal = literals.remove(index);
        if !game.holding(&literals)?.implies(event)? {
            literals.insert(index, literal);
        }
    }
    Ok(Some(literals))
}

/// Adds values that the `variables` have in some of `states`, and gives those states.
fn choose(
    game: &Game,
    mut states: Condition,
    variables: &Set,
    next: bool,
    literals: &mut Vec<Literal>,
) -> Result<Condition, Halt> {
    for variable in variables.iter() {
        let value;
        (value, states) = game.pick(variable, &states)?;
        literals.push(Literal {
            variable,
            next,
            value,
        });
    }
    Ok(states)
}

/// Whether the environment can force a step that meets `event`, and leave the system a legal move
/// all the way: `μD. ∃ inputs'. ρₑ ∧ (∃ outputs'. ρₛ) ∧ ∀ outputs'. ρₛ → event ∨ D'`.
pub fn can_drive_into(game: &Game, elements: &Set, event: &Condition) -> Result<bool, Halt> {
    let subgame = game.subgame(elements).watching(&game.reads(event).all());
    let (opening, arena) = (subgame.opening()?, subgame.arena()?);
    let (Round { env, sys, .. }, truth) = (&arena.moves, &game.truth());
    // A state that breaks a rule about the current state is no escape.
    let alive = (env.can_meet(&sys.can_meet(truth)?)?).or(&env.can_meet(truth)?.not())?;
    let corners = |round: &Round, legal: &Condition, target: &Condition| {
        let can_escape = round.sys.can_meet(&legal.and(&target.not())?)?;
        round
            .env
            .can_meet(&round.sys.can_meet(legal)?.and(&can_escape.not())?)
    };
    let mut doomed = game.truth().not();
    loop {
        let earlier = corners(&arena.moves, &alive.prime()?, &event.or(&doomed.prime()?)?)?;
        if earlier == doomed {
            return Ok(false);
        }
        if corners(&opening, &alive, &earlier)?.is_true() {
            return Ok(true);
        }
        doomed = earlier;
    }
}
