//! The deterministic automaton of a trigger `cause |=> effect`. It waits for the shortest match of
//! the cause, then for the shortest match of the effect from the next state on, and starts over.
//! The trigger holds if the automaton does not wait for one effect forever.

mod alphabet;
mod language;

use rustc_hash::FxHashMap;

pub(crate) use alphabet::Alphabet;
pub(crate) use language::{Language, Languages};

use crate::limits;
use crate::problem::{Problem, Result};
use crate::term::Terms;

/// Merging takes quadratic time, and only saves bits.
const MOST_STATES_TO_MERGE: usize = 512;

/// State 0 is the initial one.
pub(crate) struct State {
    pub accepting: bool,
    /// One for each letter of the alphabet.
    pub successors: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// What is left to match of the cause.
    Cause(Language),
    /// What is left to match of the effect.
    Effect(Language),
    /// An effect has just ended, and a cause that matches the empty word demands the next.
    Between,
}

/// The effect must not match the empty word.
pub(crate) fn trigger(
    [cause, effect]: [Language; 2],
    languages: &mut Languages,
    alphabet: &Alphabet,
    terms: &mut Terms,
) -> Result<Vec<State>> {
    let start = match languages.has_empty_word(cause) {
        true => Phase::Between,
        false => Phase::Cause(cause),
    };
    let mut phases = vec![start];
    let mut numbers = FxHashMap::from_iter([(start, 0)]);
    let mut states = Vec::new();
    while let Some(&phase) = phases.get(states.len()) {
        if phases.len() > limits::TRIGGER_STATES {
            return Err(Problem::limit(
                terms.at,
                limits::TRIGGER_STATES,
                "states in a trigger",
            ));
        }
        let awaited = match phase {
            Phase::Cause(awaited) | Phase::Effect(awaited) => awaited,
            Phase::Between => effect,
        };
        let mut successors = Vec::new();
        for letter in alphabet.letters().iter().enumerate() {
            let rest = languages.after(awaited, letter, terms)?;
            let successor = match (phase, languages.has_empty_word(rest)) {
                (Phase::Cause(_), false) => Phase::Cause(rest),
                (Phase::Cause(_), true) => Phase::Effect(effect),
                (_, false) => Phase::Effect(rest),
                (_, true) => start,
            };
            successors.push(*numbers.entry(successor).or_insert_with(|| {
                phases.push(successor);
                phases.len() - 1
            }));
        }
        states.push(State {
            accepting: !matches!(phase, Phase::Effect(_)),
            successors,
        });
    }
    Ok(match states.len() <= MOST_STATES_TO_MERGE {
        true => merge(&states),
        false => states,
    })
}

/// Moore's refinement. Classes are numbered by their first state, so the initial one stays 0.
fn merge(states: &[State]) -> Vec<State> {
    let mut classes = vec![0; states.len()];
    loop {
        let mut numbers = FxHashMap::default();
        let mut merged = Vec::new();
        let mut classify = |state: &State| {
            let successors: Vec<usize> = state.successors.iter().map(|&to| classes[to]).collect();
            let accepting = state.accepting;
            *numbers
                .entry((accepting, successors.clone()))
                .or_insert_with(|| {
                    merged.push(State {
                        accepting,
                        successors,
                    });
                    merged.len() - 1
                })
        };
        let refined: Vec<usize> = states.iter().map(&mut classify).collect();
        if refined == classes {
            return merged;
        }
        classes = refined;
    }
}

#[cfg(test)]
mod tests {
    use super::{State, merge};

    #[test]
    fn states_that_behave_alike_become_one() {
        let rows = [(true, [1, 2]), (false, [1, 0]), (false, [2, 0])];
        let states = rows.map(|(accepting, to)| State {
            accepting,
            successors: to.into(),
        });
        let merged: Vec<_> = merge(&states)
            .into_iter()
            .map(|state| state.successors)
            .collect();
        assert_eq!(merged, [[1, 1], [1, 0]]);
    }
}
