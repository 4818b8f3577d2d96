//! Inputs that never change, such as the places of targets on a grid.
//!
//! Fixing their values leaves a much smaller game, in which the environment has fewer openings and
//! the same moves. If the system loses that, it loses the whole. So a few values are tried first,
//! beginning with those that won the last time, since a search asks about similar sets.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::rulebook::Rulebook;
use crate::compile::rules::{Rule, Selection};

/// Variables, each with the code of its value.
type Values = Vec<(usize, u64)>;

pub(crate) struct Frozen {
    /// The inputs that each rule freezes.
    by_rule: FxHashMap<usize, Set>,
    pub last_winner: Values,
    random: fastrand::Rng,
}

impl Frozen {
    pub fn new() -> Self {
        Self {
            by_rule: FxHashMap::default(),
            last_winner: Values::new(),
            random: fastrand::Rng::with_seed(0),
        }
    }

    /// The frozen inputs of `selection`, if there are enough to matter.
    pub fn inputs(&mut self, book: &Rulebook, selection: Selection) -> Result<Set, Halt> {
        let mut inputs = Set::new();
        for index in book.select(selection, Player::Env, ConstraintKind::Safety) {
            if let Entry::Vacant(unknown) = self.by_rule.entry(index) {
                unknown.insert(frozen_by(index, book)?);
            }
            inputs |= &self.by_rule[&index];
        }
        let bits = inputs.iter().flat_map(|it| book.encoding.bits_of(it));
        let is_enough = bits.count() >= book.tuning.frozen_bits;
        Ok(if is_enough { inputs } else { Set::new() })
    }

    /// Whether the environment wins with some of the `inputs` fixed. `solve` gives the initial inputs
    /// with which it wins under other rules, if there are any.
    pub fn refute(
        &mut self,
        book: &Rulebook,
        selection: Selection,
        inputs: &Set,
        solve: impl Fn(&Rulebook) -> Result<Option<Bdd>, Halt>,
    ) -> Result<bool, Halt> {
        for values in self.trials(book, selection, inputs)? {
            let (smaller, fixed) = fixing(book, selection.elements, values)?;
            if let Some(winning) = solve(&smaller)? {
                self.last_winner = self.choose(book, inputs, &winning.and(&fixed)?)?;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// After the last winner, random values for all that a justice guarantee does not read.
    pub fn trials(
        &mut self,
        book: &Rulebook,
        selection: Selection,
        inputs: &Set,
    ) -> Result<Vec<Values>, Halt> {
        let mut to_fix: Vec<Set> = Vec::new();
        for justice in book.selected(selection, Player::Sys, ConstraintKind::Justice) {
            let unread = inputs - &book.encoding.owners(&justice.support);
            let is_most = (inputs.len().div_ceil(2)..inputs.len()).contains(&unread.len());
            if is_most && !to_fix.contains(&unread) && to_fix.len() < book.tuning.frozen_trials {
                to_fix.push(unread);
            }
        }
        if to_fix.is_empty() {
            to_fix.push(inputs.clone());
        }
        let mut trials = vec![self.last_winner.clone()];
        trials[0].retain(|&(variable, _)| inputs.contains(variable));
        let openings = book.initial_states(selection, Player::Env)?;
        for variables in to_fix {
            trials.push(self.choose(book, &variables, &openings)?);
        }
        trials.retain(|values| !values.is_empty());
        Ok(trials)
    }

    /// Random values that the `variables` have in some of `states`.
    pub fn choose(
        &mut self,
        book: &Rulebook,
        variables: &Set,
        states: &Bdd,
    ) -> Result<Values, Halt> {
        Ok(book.choose(variables, |_| self.random.u64(..), states)?.0)
    }
}

/// The rules of `elements` where inputs have these `values` for good, and those states.
pub(crate) fn fixing(
    book: &Rulebook,
    elements: &Set,
    values: Values,
) -> Result<(Rulebook, Bdd), Halt> {
    let fixed = book.having(values)?;
    let always = fixed.and(&fixed.prime()?)?;
    let bits = book.manager.cube(&always.support())?;
    let mut rules = Vec::new();
    for rule in book.rules_of(elements) {
        let bdd = rule.bdd.and_exists(&always, &bits)?;
        rules.push(Rule::new(rule.element, rule.player, rule.kind, bdd));
    }
    Ok((book.with_rules(rules), fixed))
}

fn frozen_by(index: usize, book: &Rulebook) -> Result<Set, Halt> {
    let (rule, encoding) = (&book.rules[index], &book.encoding);
    let mut inputs = Set::new();
    let read = encoding.owners(&(&rule.support & &encoding.env.next));
    for input in read.iter() {
        if rule.bdd.implies(&encoding.stays(input, &book.manager)?)? {
            inputs.insert(input);
        }
    }
    Ok(inputs)
}
