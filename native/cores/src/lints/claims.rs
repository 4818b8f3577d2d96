//! What a statement demands, apart from the definitions of its past operators and pattern variables.

use std::collections::HashMap;

use spectra_cores_game::questions::{self, Automaton};
use spectra_cores_game::{Halt, Rule};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::Justice;
use spectra_cores_module::{ElementKind, Implied, Player};

use super::lint::Subject;
use crate::elements::implied;

/// The rules of a module, by their roles.
pub(super) struct Claims<'a> {
    subject: &'a Subject<'a>,
    /// For each element, what it demands.
    pub demands: Vec<Vec<Rule>>,
    /// For each element, the rules that run its pattern or its trigger.
    pub automata: Vec<Vec<Rule>>,
    /// The rules of each past operator's variable. Any statement may read it.
    past: HashMap<usize, Vec<Rule>>,
    generated: Set,
}

impl<'a> Claims<'a> {
    pub fn of(subject: &'a Subject<'a>) -> Self {
        let (module, game) = (subject.module, subject.game);
        let auxiliaries = subject.elements.auxiliaries.iter();
        let mut claims = Self {
            subject,
            demands: vec![Vec::new(); module.elements().len()],
            automata: vec![Vec::new(); module.elements().len()],
            past: HashMap::new(),
            generated: auxiliaries.filter(|&it| module.is_generated(it)).collect(),
        };
        let constraints = module.elements().iter().flat_map(|it| &it.constraints);
        for (constraint, rule) in constraints.zip(game.rules(&subject.elements.all())) {
            // A variable is made after those that its definition reads.
            let newest = || {
                (&game.reads(&rule.bdd).all() & &claims.generated)
                    .iter()
                    .max()
            };
            let role = match implied(constraint) {
                Some(Implied::Past) => claims.past.entry(newest().unwrap_or_default()).or_default(),
                Some(_) if rule.player == Player::Sys && rule.kind != Justice => {
                    &mut claims.automata[rule.element]
                }
                _ => &mut claims.demands[rule.element],
            };
            role.push(rule);
        }
        claims
    }

    /// The assumptions and guarantees, but for those that read too early, whose rules say less than their text.
    pub fn statements(&self) -> Set {
        let module = self.subject.module;
        let mut statements = self.subject.elements.all();
        for (index, element) in module.elements().iter().enumerate() {
            if element.kind == ElementKind::Auxiliary || element.constraints.is_empty() {
                statements.remove(index);
            }
        }
        let early = module.warnings().iter();
        &statements - &early.filter_map(|it| module.index_of(it.element)).collect()
    }

    /// Whether every trace meets the statement.
    pub fn is_trivial(&self, statement: usize) -> Result<bool, Halt> {
        let game = self.subject.game;
        // Mostly a step breaks it whatever the generated variables hold, and no fixed point is needed.
        for demand in &self.demands[statement] {
            let declared = &game.reads(&demand.bdd).all() - &self.generated;
            if !game.projected(&demand.bdd, &declared)?.is_true() {
                return Ok(false);
            }
        }
        // Past operators can follow any step, so a beginning that breaks it is enough.
        let demands = &self.demands[statement];
        if self.automata[statement].is_empty() {
            let past = &game.with_rules(self.defined([].iter(), demands));
            for demand in demands.iter().filter(|it| it.kind != Justice) {
                let (all, breach) = (&Set::from_iter([0]), &demand.bdd.not());
                if questions::witness(past, all, demand.kind, breach)?.is_some() {
                    return Ok(false);
                }
            }
        }
        self.follows(statement, &Set::new())
    }

    /// Whether every infinite trace of the `premises` meets the statement.
    pub fn follows(&self, statement: usize, premises: &Set) -> Result<bool, Halt> {
        let (game, own) = (self.subject.game, &self.automata[statement]);
        let given =
            (premises.iter()).flat_map(|it| self.demands[it].iter().chain(&self.automata[it]));
        let demands = &self.demands[statement];
        let traces = game.with_rules(self.defined(given.chain(own), demands));
        for demand in demands.iter().filter(|it| !it.bdd.is_true()) {
            let claim = (demand.kind, demand.bdd.clone());
            if !questions::entails(&traces, &Set::from_iter([0]), &claim)? {
                return Ok(false);
            }
        }
        if own.is_empty() {
            return Ok(true);
        }
        // An automaton that can get stuck is a demand too.
        let alone = game.with_rules(self.defined(own.iter(), &[]));
        Ok(questions::automaton(&alone, 0, &self.generated)? != Automaton::Restrictive)
    }

    /// One element of the `rules`, and of the past operators that they or the `readers` read.
    fn defined<'r>(&self, rules: impl Iterator<Item = &'r Rule>, readers: &[Rule]) -> Vec<Rule> {
        let reads = |rule: &Rule| self.subject.game.reads(&rule.bdd).all();
        let mut rules = Vec::from_iter(rules.cloned());
        let mut read = Set::union(rules.iter().chain(readers).map(reads));
        for variable in self.generated.iter().rev() {
            if let Some(definition) = self.past.get(&variable).filter(|_| read.contains(variable)) {
                read |= &Set::union(definition.iter().map(reads));
                rules.extend_from_slice(definition);
            }
        }
        rules.iter_mut().for_each(|it| it.element = 0);
        rules
    }
}
