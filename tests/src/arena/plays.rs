//! Questions about a game's plays rather than its winner, answered by plain graph search.

use super::{Game, States, fixed_point, members};

impl Game<'_> {
    /// The length of the play in which the environment hurries to leave the system without a move,
    /// and the system delays. It is 0 if there is no opening, and `None` if the system never sticks.
    pub fn steps_to_deadlock(&self) -> Option<u64> {
        const NEVER: u64 = u64::MAX;
        let value = |choices: &mut dyn Iterator<Item = States>, steps: &[u64]| {
            let longest = |replies| members(replies).map(|state| steps[state]).max();
            choices
                .map(|replies| longest(replies).unwrap_or(0))
                .min()
                .unwrap_or(NEVER)
        };
        let states = self.arena.states.len();
        let mut steps = vec![NEVER; states];
        // A shortest such play repeats no state.
        for _ in 0..states {
            steps = (0..states)
                .map(|state| value(&mut self.choices_at(state), &steps).saturating_add(1))
                .collect();
        }
        let openings = &mut self.choices(self.env.initial, self.sys.initial);
        Some(value(openings, &steps)).filter(|&steps| steps != NEVER)
    }

    /// Whether an opening leads to a cycle that visits every justice of both players.
    pub fn has_fair_play(&self) -> bool {
        let moves = |state: usize| self.env.moves[state] & self.sys.moves[state];
        let reachable = |from| {
            fixed_point(from, |set| {
                members(set).fold(set, |all, state| all | moves(state))
            })
        };
        let later: Vec<States> = (0..self.arena.states.len())
            .map(|state| reachable(moves(state)))
            .collect();
        members(reachable(self.env.initial & self.sys.initial)).any(|state| {
            let on_a_cycle = |other: usize| later[state] >> other & later[other] >> state & 1 == 1;
            let component = self.arena.states_where(on_a_cycle);
            let mut justices = self.env.justices.iter().chain(&self.sys.justices);
            justices.all(|justice| justice & component != 0)
        })
    }
}
