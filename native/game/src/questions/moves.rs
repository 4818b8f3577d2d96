//! What the environment may do, at the start and in a step.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;

use crate::{Condition, Game, Relation, Round};

/// What the environment can do, in the states that matter.
pub struct Moves {
    states: Condition,
    env: Relation,
}

impl Moves {
    /// Under `elements`, in any state.
    pub fn anywhere(game: &Game, elements: &Set) -> Result<Self, Halt> {
        let (states, env) = (game.truth(), game.subgame(elements).arena()?.moves.env);
        Ok(Self { states, env })
    }

    /// In the reachable states from which both players can go on, if those are few steps away.
    pub fn in_play(game: &Game, elements: &Set) -> Result<Self, Halt> {
        let subgame = game.subgame(elements);
        let Round { env, sys, .. } = subgame.arena()?.moves;
        let reached = subgame.reachable()?.unwrap_or_else(|| game.truth());
        let states = reached.and(&env.can_meet(&sys.can_meet(&reached.prime()?)?)?)?;
        Ok(Self { states, env })
    }

    /// The states in which the environment has a move that meets `step`, which reads no next output.
    pub fn allowing(&self, step: &Condition) -> Result<Condition, Halt> {
        self.env.can_meet(&self.states.and(step)?)
    }
}

/// Whether the initial assumptions among `elements` leave `input` more than one value.
pub fn has_open_start(game: &Game, elements: &Set, input: usize) -> Result<bool, Halt> {
    let starts = game.subgame(elements).first_inputs()?;
    let differing = starts.and(&game.staying(input)?.not())?;
    Ok(!differing.and(&starts.prime()?)?.is_false())
}

/// The legal initial inputs from which the system wins with `elements`, and those from which it loses.
pub fn openings(game: &mut Game, elements: &Set) -> Result<[Condition; 2], Halt> {
    let (region, subgame) = (game.winning_region(elements)?, game.subgame(elements));
    let answered = subgame.opening()?.sys.can_meet(&region)?;
    let legal = subgame.first_inputs()?;
    Ok([legal.and(&answered)?, legal.and(&answered.not())?])
}
