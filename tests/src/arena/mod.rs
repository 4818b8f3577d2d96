//! The game of a specification with every state spelled out. Only values inside the domains make
//! states, so domains bind both players whatever elements are chosen. A set of states is a word.

mod plays;
mod referee;
mod runs;

pub use referee::Referee;
pub use runs::Runs;

use crate::parity::{self, Vertex};
use crate::spec::{Constraint, Element, Owner, Player, Spec, When};

type States = u64;

/// The most states that a specification may have.
pub(crate) const MAX_STATES: usize = States::BITS as usize;

fn members(set: States) -> impl Iterator<Item = usize> {
    (0..MAX_STATES).filter(move |state| set >> state & 1 == 1)
}

fn gather(states: impl Iterator<Item = usize>) -> States {
    states.fold(0, |set, state| set | 1 << state)
}

/// A constraint, evaluated everywhere.
#[derive(Clone)]
struct Table {
    player: Player,
    when: When,
    /// For a safety, the allowed successors of each state; otherwise one set, where it holds.
    rows: Vec<States>,
}

/// The states, and every element's constraints on them.
#[derive(Clone)]
pub(crate) struct Arena {
    /// The value of each variable in each state.
    states: Vec<Vec<i64>>,
    /// For each input, the states that have it.
    inputs: Vec<States>,
    elements: Vec<Vec<Table>>,
}

impl Arena {
    pub fn new(spec: &Spec) -> Self {
        let states = spec.states();
        assert!(
            states.len() <= MAX_STATES,
            "too many states for brute force"
        );
        let same_input = |a: &[i64], b: &[i64]| {
            let mut variables = spec.variables.iter().enumerate();
            variables.all(|(index, variable)| variable.owner != Owner::Env || a[index] == b[index])
        };
        let mut inputs: Vec<States> = (states.iter())
            .map(|state| {
                gather((0..states.len()).filter(|&other| same_input(state, &states[other])))
            })
            .collect();
        inputs.sort_unstable();
        inputs.dedup();

        let mut arena = Self {
            states,
            inputs,
            elements: Vec::new(),
        };
        let tables = |element: &Element| {
            element
                .constraints
                .iter()
                .map(|c| arena.tabulate(c))
                .collect()
        };
        arena.elements = spec.elements.iter().map(tables).collect();
        arena
    }

    fn states_where(&self, test: impl Fn(usize) -> bool) -> States {
        gather((0..self.states.len()).filter(|&state| test(state)))
    }

    fn tabulate(&self, constraint: &Constraint) -> Table {
        let Constraint {
            player,
            when,
            ref body,
        } = *constraint;
        let successors = |now: usize| {
            self.states_where(|next| body.holds(&self.states[now], &self.states[next]))
        };
        let mut rows: Vec<States> = match when {
            When::Safety => (0..self.states.len()).map(successors).collect(),
            _ => vec![self.states_where(|now| successors(now) != 0)],
        };
        // The environment only picks an input: one is legal if some output would satisfy the
        // constraint. This is done to each constraint alone, not to their conjunction.
        if player == Player::Env && when != When::Justice {
            for row in &mut rows {
                *row = self.inputs.iter().filter(|&&input| input & *row != 0).sum();
            }
        }
        Table { player, when, rows }
    }

    /// The same arena, but each constraint of the `chosen` elements is met wherever some current
    /// and next values of the `freed` variables would meet it.
    pub fn freeing(&self, freed: &[usize], chosen: impl Fn(usize) -> bool) -> Self {
        let alike_to = |state: &Vec<i64>| {
            self.states_where(|other| {
                (0..state.len()).all(|v| freed.contains(&v) || state[v] == self.states[other][v])
            })
        };
        let alike: Vec<States> = self.states.iter().map(alike_to).collect();
        let widen = |set: States| members(set).fold(0, |all, state| all | alike[state]);
        let mut arena = self.clone();
        for index in (0..self.elements.len()).filter(|&index| chosen(index)) {
            for Table { when, rows, .. } in &mut arena.elements[index] {
                let from = |&class: &States| members(class).fold(0, |all, now| all | rows[now]);
                *rows = match when {
                    When::Safety => alike.iter().map(from).map(widen).collect(),
                    _ => vec![widen(rows[0])],
                };
            }
        }
        arena
    }

    /// The game of the elements whose index `chosen` accepts.
    pub fn game(&self, chosen: impl Fn(usize) -> bool) -> Game<'_> {
        self.game_binding(|index, _| chosen(index))
    }

    /// The same, with a choice for each player's constraints.
    pub fn game_binding(&self, chosen: impl Fn(usize, Player) -> bool) -> Game<'_> {
        let everywhere = self.states_where(|_| true);
        let rules = |player| {
            let mut rules = Rules {
                initial: everywhere,
                moves: vec![everywhere; self.states.len()],
                justices: Vec::new(),
            };
            let elements = (0..self.elements.len()).filter(|&index| chosen(index, player));
            let tables = elements.flat_map(|index| &self.elements[index]);
            for Table { when, rows, .. } in tables.filter(|table| table.player == player) {
                match when {
                    When::Initial => rules.initial &= rows[0],
                    When::Safety => rules.moves.iter_mut().zip(rows).for_each(|(a, b)| *a &= b),
                    When::Justice => rules.justices.push(rows[0]),
                }
            }
            if rules.justices.is_empty() {
                rules.justices.push(everywhere);
            }
            rules
        };
        Game {
            arena: self,
            env: rules(Player::Env),
            sys: rules(Player::Sys),
        }
    }
}

struct Rules {
    initial: States,
    moves: Vec<States>,
    justices: Vec<States>,
}

pub(crate) struct Game<'a> {
    arena: &'a Arena,
    env: Rules,
    sys: Rules,
}

impl Game<'_> {
    /// For each input in `allowed`, the states of `replies` that have it.
    fn choices(&self, allowed: States, replies: States) -> impl Iterator<Item = States> {
        let legal = self
            .arena
            .inputs
            .iter()
            .filter(move |&&input| input & allowed != 0);
        legal.map(move |input| input & replies)
    }

    fn choices_at(&self, state: usize) -> impl Iterator<Item = States> {
        self.choices(self.env.moves[state], self.sys.moves[state])
    }

    /// The same game with the guarantee `GF false`.
    pub fn with_impossible_justice(mut self) -> Self {
        self.sys.justices.push(0);
        self
    }

    pub fn is_realizable(&self) -> bool {
        let region = self.winning_region();
        self.choices(self.env.initial, self.sys.initial)
            .all(|replies| replies & region != 0)
    }

    /// Whether there is a state in which `player` can be left without a move.
    pub fn can_deadlock(&self, player: Player) -> bool {
        (0..self.arena.states.len()).any(|state| match player {
            Player::Env => self.choices_at(state).next().is_none(),
            Player::Sys => self.choices_at(state).any(|replies| replies == 0),
        })
    }

    /// Gives each player a counter of the justice that it waits for. A step of the system's
    /// counter has priority 2 and one of the environment's has 1, which makes a parity game.
    pub fn winning_region(&self) -> States {
        let (assumed, promised) = (&self.env.justices, &self.sys.justices);
        let states = self.arena.states.len();
        let position = |state: usize, i: usize, j: usize| {
            state + states * (i % assumed.len() + assumed.len() * (j % promised.len()))
        };
        let positions = states * assumed.len() * promised.len();
        let (env_stuck, sys_stuck) = (positions, positions + 1);
        let vertex = |mover, priority, mut successors: Vec<usize>| {
            if successors.is_empty() {
                successors.push(if mover == Player::Env {
                    env_stuck
                } else {
                    sys_stuck
                });
            }
            Vertex {
                mover,
                priority,
                successors,
            }
        };

        let mut vertices = Vec::new();
        let mut later = vec![
            vertex(Player::Env, 0, vec![]),
            vertex(Player::Sys, 1, vec![]),
        ];
        for (j, promise) in promised.iter().enumerate() {
            for (i, assumption) in assumed.iter().enumerate() {
                for state in 0..states {
                    let (env_step, sys_step) = (assumption >> state & 1, promise >> state & 1);
                    let arrive =
                        |next| position(next, i + env_step as usize, j + sys_step as usize);
                    let first = positions + later.len();
                    later.extend(self.choices_at(state).map(|replies| {
                        vertex(Player::Sys, 0, members(replies).map(arrive).collect())
                    }));
                    let inputs = (first..positions + later.len()).collect();
                    vertices.push(vertex(
                        Player::Env,
                        env_step.max(2 * sys_step) as u8,
                        inputs,
                    ));
                }
            }
        }
        vertices.extend(later);
        let wins = parity::system_wins(&vertices);
        self.arena.states_where(|state| wins[position(state, 0, 0)])
    }

    /// The values that the outermost variable of the textbook GR(1) fixed point takes. No verdict
    /// rests on this: it shows how deep a game is, and checks the parity solver.
    pub fn outer_iterates(&self) -> Vec<States> {
        let forced = |target: States| {
            let wins = |state| self.choices_at(state).all(|replies| replies & target != 0);
            self.arena.states_where(wins)
        };
        let everywhere = self.arena.states_where(|_| true);
        let reach = |goal: States| {
            fixed_point(0, |y| {
                let progress = goal | forced(y);
                let starve =
                    |fair: &States| fixed_point(everywhere, |x| progress | !fair & forced(x));
                self.env
                    .justices
                    .iter()
                    .fold(0, |all, fair| all | starve(fair))
            })
        };
        let round = |z| {
            self.sys
                .justices
                .iter()
                .fold(z, |all, goal| all & reach(goal & forced(z)))
        };
        iterates(everywhere, round).collect()
    }
}

fn iterates(start: States, step: impl Fn(States) -> States) -> impl Iterator<Item = States> {
    std::iter::successors(Some(start), move |&set| {
        Some(step(set)).filter(|&next| next != set)
    })
}

fn fixed_point(start: States, step: impl Fn(States) -> States) -> States {
    iterates(start, step).last().unwrap_or(start)
}
