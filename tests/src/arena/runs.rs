//! The infinite plays that meet the constraints of both players and stay in a region, by plain graph search.

use super::{Game, States, members};

/// Answers about the runs of one game. A state is the value of each variable.
pub struct Runs<'a> {
    game: Game<'a>,
    /// The states from which one goes on.
    live: States,
}

impl<'a> Runs<'a> {
    pub(crate) fn new(game: Game<'a>, region: States) -> Self {
        let cycles = game.fair(region);
        let live = (game.arena).states_where(|it| game.reachable(1 << it, region) & cycles != 0);
        Self { game, live }
    }

    fn first(&self) -> States {
        self.game.env.initial & self.game.sys.initial & self.live
    }

    fn state(&self, index: usize) -> &[i64] {
        &self.game.arena.states[index]
    }

    /// Whether one starts in a state that passes `test`.
    pub fn can_start(&self, test: impl Fn(&[i64]) -> bool) -> bool {
        members(self.first()).any(|it| test(self.state(it)))
    }

    /// Whether one goes on from `state`.
    pub fn go_on_from(&self, state: &[i64]) -> bool {
        members(self.live).any(|it| self.state(it) == state)
    }

    /// The fewest states of one that show a step that meets `event`. If it is met whatever comes next, the
    /// next state does not count.
    pub fn states_to(&self, event: impl Fn(&[i64], &[i64]) -> bool) -> Option<usize> {
        let (mut reached, states) = (self.first(), &self.game.arena.states);
        let onward = |now: usize| self.game.moves(now) & self.live;
        for count in 1..=states.len() {
            if members(reached).any(|now| states.iter().all(|next| event(&states[now], next))) {
                return Some(count);
            }
            let has_step =
                |now| members(onward(now)).any(|next| event(&states[now], &states[next]));
            if members(reached).any(has_step) {
                return Some(count + 1);
            }
            reached = members(reached).fold(reached, |all, now| all | onward(now));
        }
        None
    }

    /// Whether one passes `test` in every state from some point on.
    pub fn can_stay(&self, test: impl Fn(&[i64]) -> bool) -> bool {
        let within = self.live & self.game.arena.states_where(|it| test(self.state(it)));
        self.game.reachable(self.first(), self.live) & self.game.fair(within) != 0
    }
}
