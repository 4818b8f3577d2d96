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
        self.reachable(self.env.initial & self.sys.initial, States::MAX) & self.fair(States::MAX)
            != 0
    }

    /// Whether some such play breaks a constraint that `other` puts on the environment.
    pub fn can_violate(&self, other: &Game) -> bool {
        let (openings, fair) = (self.env.initial & self.sys.initial, self.fair(States::MAX));
        let reached = self.reachable(openings, States::MAX);
        let breaking = members(reached).fold(openings & !other.env.initial, |all, state| {
            all | self.moves(state) & !other.env.moves[state]
        });
        self.reachable(breaking, States::MAX) & fair != 0
            || other
                .env
                .justices
                .iter()
                .any(|justice| reached & self.fair(!justice) != 0)
    }

    /// Whether some such play changes `variable` again and again.
    pub fn can_keep_changing(&self, variable: usize) -> bool {
        let openings = self.env.initial & self.sys.initial;
        let on_cycles = self.reachable(openings, States::MAX) & self.fair(States::MAX);
        let value = |state: usize| self.arena.states[state][variable];
        members(on_cycles).any(|state| {
            let leads_back = |next: usize| self.reachable(1 << next, States::MAX) >> state & 1 == 1;
            members(self.moves(state)).any(|next| value(next) != value(state) && leads_back(next))
        })
    }

    /// The states that a play reaches, if need be without leaving the winning region.
    pub fn in_play(&self, stays_winning: bool) -> States {
        let within = if stays_winning {
            self.winning_region()
        } else {
            States::MAX
        };
        self.reachable(self.env.initial & self.sys.initial, within)
    }

    /// The states in which the environment has no move.
    pub fn dead_ends(&self) -> States {
        self.arena.states_where(|it| self.env.moves[it] == 0)
    }

    pub(super) fn moves(&self, state: usize) -> States {
        self.env.moves[state] & self.sys.moves[state]
    }

    pub(super) fn reachable(&self, from: States, within: States) -> States {
        let step = |set| members(set).fold(set, |all, state| all | self.moves(state) & within);
        fixed_point(from & within, step)
    }

    /// The states on a cycle `within` these that visits every justice.
    pub(super) fn fair(&self, within: States) -> States {
        let later: Vec<States> = (0..self.arena.states.len())
            .map(|state| self.reachable(self.moves(state), within))
            .collect();
        self.arena.states_where(|state| {
            let on_a_cycle = |other: usize| later[state] >> other & later[other] >> state & 1 == 1;
            let component = self.arena.states_where(on_a_cycle);
            let mut justices = self.env.justices.iter().chain(&self.sys.justices);
            justices.all(|justice| justice & component != 0)
        })
    }
}
