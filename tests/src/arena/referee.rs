//! The rules of one game, asked step by step. A state is the value of each variable.

use super::{Game, States, fixed_point, members};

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

    /// Each start and each step that some play takes, and after which it can take another.
    pub fn steps(&self) -> Vec<(Option<&'a [i64]>, &'a [i64])> {
        let (game, states) = (&self.game, &self.game.arena.states);
        let onward = game.arena.states_where(|it| game.moves(it) != 0);
        let starts = game.env.initial & game.sys.initial;
        let mut steps = Vec::from_iter(members(starts & onward).map(|it| (None, &states[it][..])));
        for now in members(game.reachable(starts, States::MAX)) {
            let successors = members(game.moves(now) & onward);
            steps.extend(successors.map(|next| (Some(&states[now][..]), &states[next][..])));
        }
        steps
    }

    /// Whether the environment can force a step that meets `event`, and leave the system a reply all
    /// the way. A state that has inputs, but a reply to none, is no reply.
    pub fn can_force_step(&self, event: impl Fn(&[i64], &[i64]) -> bool) -> bool {
        let (game, arena) = (&self.game, self.game.arena);
        let alive = arena.states_where(|it| game.moves(it) != 0 || game.env.moves[it] == 0);
        let corners = |replies: States, target: States| {
            replies & alive != 0 && replies & alive & !target == 0
        };
        let events = |now: &Vec<i64>| arena.states_where(|next| event(now, &arena.states[next]));
        let events = Vec::from_iter(arena.states.iter().map(events));
        let doomed = fixed_point(0, |doomed| {
            arena.states_where(|now| {
                game.choices_at(now)
                    .any(|it| corners(it, events[now] | doomed))
            })
        });
        let mut openings = game.choices(game.env.initial, game.sys.initial);
        openings.any(|it| corners(it, doomed))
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
