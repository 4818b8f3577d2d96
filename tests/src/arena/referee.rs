//! The rules of one game, asked step by step. A state is the value of each variable.

use super::{Game, States, members};

/// Judges the steps of a play.
pub struct Referee<'a> {
    game: Game<'a>,
    winning: States,
}

impl<'a> Referee<'a> {
    pub(crate) fn new(game: Game<'a>) -> Self {
        let winning = game.winning_region();
        Self { game, winning }
    }

    fn index(&self, state: &[i64]) -> usize {
        let mut states = self.game.arena.states.iter();
        states
            .position(|it| it == state)
            .expect("every value is in its domain")
    }

    /// Whether the environment may give the inputs of `state` after `previous`, or first.
    pub fn allows_input(&self, previous: Option<&[i64]>, state: &[i64]) -> bool {
        let env = &self.game.env;
        previous.map_or(env.initial, |it| env.moves[self.index(it)]) >> self.index(state) & 1 == 1
    }

    /// The states with the inputs of `state` that the system may answer with.
    pub fn replies(&self, previous: Option<&[i64]>, state: &[i64]) -> Vec<&'a [i64]> {
        let (arena, sys) = (self.game.arena, &self.game.sys);
        let legal = previous.map_or(sys.initial, |it| sys.moves[self.index(it)]);
        let same_input = arena
            .inputs
            .iter()
            .filter(|&it| it >> self.index(state) & 1 == 1);
        let replies = same_input.flat_map(|&input| members(input & legal));
        replies.map(|it| &arena.states[it][..]).collect()
    }

    /// Whether both players may go to `state` after `previous`, or first.
    pub fn allows(&self, previous: Option<&[i64]>, state: &[i64]) -> bool {
        self.allows_input(previous, state) && self.replies(previous, state).contains(&state)
    }

    /// Whether the system wins from `state`.
    pub fn is_winning(&self, state: &[i64]) -> bool {
        self.winning >> self.index(state) & 1 == 1
    }

    /// Whether each justice of the environment holds in one of `states`, and each of the system's.
    pub fn justices_hold_in(&self, states: &[Vec<i64>]) -> [bool; 2] {
        let visited = states
            .iter()
            .fold(0, |all: States, it| all | 1 << self.index(it));
        [&self.game.env, &self.game.sys].map(|it| it.justices.iter().all(|it| it & visited != 0))
    }
}
