//! Triggers and `regexp(...)`. One variable holds the state of the automaton, and a justice asks
//! for an accepting one.

use spectra_cores_module::{ConstraintKind, Domain, Implied, Player};

use super::Lowering;
use crate::automaton::{self, Language, Languages};
use crate::limits;
use crate::names::Space;
use crate::problem::{Problem, Result};
use crate::syntax::{Expr, Item, Junction, Regex, Tense};
use crate::term::Term;

/// The regular expressions of one trigger.
#[derive(Default)]
struct Regexes {
    languages: Languages,
    conditions: Vec<Term>,
    operands: usize,
}

impl<'p> Lowering<'_, 'p> {
    pub(super) fn trigger(&mut self, cause: &'p Regex, effect: &'p Regex) -> Result<()> {
        let mut regexes = Regexes::default();
        let cause = self.language(&mut regexes, cause)?;
        let effect = self.language(&mut regexes, effect)?;
        self.encode(regexes, [cause, effect])
    }

    /// `G regexp(r)` demands one match after another. `GF` allows anything between them.
    pub(super) fn recurrence(&mut self, tense: Tense, regex: &'p Regex) -> Result<()> {
        let mut regexes = Regexes::default();
        let anything = regexes.languages.everything();
        let mut effect = self.language(&mut regexes, regex)?;
        if tense == Tense::Justice {
            effect = regexes.languages.join(Junction::Then, anything, effect);
        }
        self.encode(regexes, [anything, effect])
    }

    fn language(&mut self, regexes: &mut Regexes, regex: &'p Regex) -> Result<Language> {
        regexes.operands += usize::from(!matches!(regex, Regex::Chain(..) | Regex::Repeat(..)));
        self.draft.span.within(
            regexes.operands,
            limits::TRIGGER_OPERANDS,
            "operands in a trigger",
        )?;
        self.terms.spend(1)?;
        Ok(match regex {
            Regex::Named(name) => {
                let Some(Item::Regex(_, body)) = self.names.item(name) else {
                    return Err(Space::Regex.unknown(name).consequence());
                };
                self.scoped(Vec::new(), |this| this.language(regexes, body))?
            }
            Regex::EmptyWord => regexes.languages.empty_word(),
            Regex::Letter(written) => {
                self.position.is_in_regex = true;
                let term = self.condition(written)?;
                self.position.is_in_regex = false;
                if self.terms[term].mentions.next {
                    return Err(Problem::new(
                        written.span,
                        "a regular expression cannot use `next`",
                    ));
                }
                let term = self.without_past(term)?;
                let known = regexes.conditions.iter().position(|&known| known == term);
                regexes.languages.condition(known.unwrap_or_else(|| {
                    regexes.conditions.push(term);
                    regexes.conditions.len() - 1
                }))
            }
            Regex::Complement(inner) => {
                let inner = self.language(regexes, inner)?;
                regexes.languages.complement(inner)
            }
            Regex::Repeat(inner, least, most) => {
                let inner = self.language(regexes, inner)?;
                let least = self.repetitions(least, 0)?;
                let most = most.as_ref().map(|most| self.repetitions(most, least));
                regexes.languages.repeat(inner, least, most.transpose()?)
            }
            Regex::Chain(head, links) => {
                // A sequence nests to the right, so that its derivatives are its own tails.
                let mut sequence = vec![self.language(regexes, head)?];
                for (junction, operand) in links {
                    let mut right = self.language(regexes, operand)?;
                    if *junction != Junction::Then {
                        let left = concatenate(&mut regexes.languages, &mut sequence);
                        right = regexes.languages.join(*junction, left, right);
                    }
                    sequence.push(right);
                }
                concatenate(&mut regexes.languages, &mut sequence)
            }
        })
    }

    fn repetitions(&mut self, written: &'p Expr, least: u64) -> Result<u64> {
        let count = self.constant(written)?;
        let valid = u64::try_from(count).ok().filter(|&count| count >= least);
        valid.ok_or_else(|| {
            let message =
                format!("this number of repetitions is {count}, but must be at least {least}");
            Problem::new(written.span, message)
        })
    }

    fn encode(&mut self, mut regexes: Regexes, sides: [Language; 2]) -> Result<()> {
        if regexes.languages.has_empty_word(sides[1]) {
            return Ok(());
        }
        self.terms.at = self.draft.span;
        let states = automaton::trigger(
            sides,
            &mut regexes.languages,
            &regexes.conditions,
            &mut self.terms,
        )?;
        if states.iter().all(|state| state.accepting) {
            return Ok(());
        }
        let domain = Domain::Range(0, states.len() as i64 - 1);
        let numbers = self.terms.values(&domain)?;
        let variable = self.auxiliary("sfa_states", domain)?;
        self.label(variable, "trigger state", None);
        let terms = &mut self.terms;
        let tests = numbers.iter().map(|&number| terms.equal(variable, number));
        let tests = tests.collect::<Result<Vec<_>>>()?;
        let (mut moves, mut accepting) = (Vec::new(), Vec::new());
        for (state, &here) in states.iter().zip(&tests) {
            let targets = state.successors.iter().map(|&to| terms.next(tests[to]));
            let targets = targets.collect::<Result<Vec<_>>>()?;
            moves.push((here, state.alphabet.decide(&targets, terms)?));
            accepting.extend(state.accepting.then_some(here));
        }
        let (step, accepting) = (terms.cases(&moves)?, terms.any(&accepting)?);
        self.draft.part.implied = Some(Implied::Trigger);
        self.constrain(Player::Sys, ConstraintKind::Initial, tests[0])?;
        self.constrain(Player::Sys, ConstraintKind::Safety, step)?;
        self.justice(accepting)
    }
}

/// Empties the sequence.
fn concatenate(languages: &mut Languages, sequence: &mut Vec<Language>) -> Language {
    let end = languages.empty_word();
    let prepend = |tail, head| languages.join(Junction::Then, head, tail);
    sequence.drain(..).rfold(end, prepend)
}
