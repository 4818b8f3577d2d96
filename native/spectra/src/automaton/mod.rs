//! The deterministic automaton of a trigger `cause |=> effect`. It waits for the shortest match of
//! the cause, then for the shortest match of the effect from the next state on, and starts over.
//! The trigger holds if the automaton does not wait for one effect forever.

mod alphabet;
mod language;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use alphabet::Alphabet;
pub(crate) use language::{Language, Languages};

use crate::limits;
use crate::problem::Result;
use crate::term::{Term, Terms};

/// Merging takes quadratic time, and only saves bits.
const MERGING_STEPS: usize = 1 << 18;

/// State 0 is the initial one.
pub(crate) struct State {
    pub accepting: bool,
    pub alphabet: Rc<Alphabet>,
    /// One for each letter of its alphabet.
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
    conditions: &[Term],
    terms: &mut Terms,
) -> Result<Vec<State>> {
    let start = match languages.has_empty_word(cause) {
        true => Phase::Between,
        false => Phase::Cause(cause),
    };
    let mut phases = vec![start];
    let mut numbers = FxHashMap::from_iter([(start, 0)]);
    let mut states = Vec::new();
    let mut alphabets: FxHashMap<Vec<usize>, Rc<Alphabet>> = FxHashMap::default();
    while let Some(&phase) = phases.get(states.len()) {
        terms
            .at
            .within(phases.len(), limits::TRIGGER_STATES, "states in a trigger")?;
        let awaited = match phase {
            Phase::Cause(awaited) | Phase::Effect(awaited) => awaited,
            Phase::Between => effect,
        };
        let tested = languages.tested(awaited).to_vec();
        if !alphabets.contains_key(&tested) {
            let conditions = tested.iter().map(|&number| conditions[number]).collect();
            alphabets.insert(tested.clone(), Rc::new(Alphabet::new(conditions, terms)?));
        }
        let alphabet = Rc::clone(&alphabets[&tested]);
        let mut successors = Vec::new();
        for letter in &alphabet.letters {
            let holding = tested.iter().zip(letter).filter(|pair| *pair.1);
            let rest = languages.after(awaited, holding.map(|pair| *pair.0).collect(), terms)?;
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
            alphabet,
            successors,
        });
    }
    let moves: usize = states.iter().map(|state| state.successors.len()).sum();
    Ok(match moves.saturating_mul(states.len()) <= MERGING_STEPS {
        true => merge(&states, terms)?,
        false => states,
    })
}

/// Moore's refinement, among states with one alphabet. Classes are numbered by their first state, so
/// the initial one stays 0.
fn merge(states: &[State], terms: &mut Terms) -> Result<Vec<State>> {
    let mut classes = vec![0; states.len()];
    loop {
        terms.spend(states.len() / 8)?;
        let mut numbers = FxHashMap::default();
        let mut merged = Vec::new();
        let mut classify = |state: &State| {
            let successors: Vec<usize> = state.successors.iter().map(|&to| classes[to]).collect();
            let accepting = state.accepting;
            *numbers
                .entry((accepting, Rc::as_ptr(&state.alphabet), successors.clone()))
                .or_insert_with(|| {
                    merged.push(State {
                        accepting,
                        alphabet: Rc::clone(&state.alphabet),
                        successors,
                    });
                    merged.len() - 1
                })
        };
        let refined: Vec<usize> = states.iter().map(&mut classify).collect();
        if refined == classes {
            return Ok(merged);
        }
        classes = refined;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn states_that_behave_alike_become_one() {
        let terms = &mut Terms::default();
        let alphabet = Rc::new(Alphabet::new(Vec::new(), terms).unwrap());
        let rows = [(true, 1), (false, 2), (true, 3), (false, 0)];
        let states = rows.map(|(accepting, to)| State {
            accepting,
            alphabet: Rc::clone(&alphabet),
            successors: vec![to],
        });
        let merged = merge(&states, terms).unwrap().into_iter();
        assert_eq!(
            merged.map(|state| state.successors).collect::<Vec<_>>(),
            [[1], [0]]
        );
    }
}
