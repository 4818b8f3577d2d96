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
    let mut literals = if kind == ConstraintKind::Initial {
        let states = first.and(&onward)?.and(event)?;
        if states.is_false() {
            return Ok(None);
        }
        game.pick(&reads.now, false, &states)?.0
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
        let (now, states) = game.pick(&reads.now, false, &frontier.and(&sources)?)?;
        let successors = steps.can_meet(&states.and(&step)?)?.unprime()?;
        [now, game.pick(&reads.next, true, &successors)?.0].concat()
    };
    for index in (0..literals.len()).rev() {
        let literal = literals.remove(index);
        if !game.holding(&literals)?.implies(event)? {
            literals.insert(index, literal);
        }
    }
    Ok(Some(literals))
}

/// Whether the environment can force a step that meets `event`, and leave the system a legal move
/// all the way: `μD. ∃ inputs'. ρₑ ∧ (∃ outputs'. ρₛ) ∧ ∀ outputs'. ρₛ → event ∨ D'`.
pub fn can_drive_into(game: &Game, elements: &Set, event: &Condition) -> Result<bool, Halt> {
    let subgame = game.subgame(elements).watching(&game.reads(event).all());
    let (opening, arena) = (subgame.opening()?, subgame.arena()?);
    let (moves, truth) = (&arena.moves, &game.truth());
    // A state that breaks a rule about the current state is no escape.
    let alive = (moves.can_allow(truth)?).or(&moves.env.can_meet(truth)?.not())?;
    let corners = |round: &Round, legal: &Condition, target: &Condition| {
        let can_escape = round.sys.can_meet(&legal.and(&target.not())?)?;
        let cornered = round.sys.can_meet(legal)?.and(&can_escape.not())?;
        round.env.can_meet(&cornered)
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
