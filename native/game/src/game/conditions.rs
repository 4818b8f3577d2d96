//! Conditions on a game's states and steps, and what its plays make of them.

use spectra_cores_context::{Halt, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Module};

use super::{Game, WinningRegion};
use crate::compile::rules::{self, Rule, Selection};
use crate::solve::condition::{self, Assumed, Condition, Moves, Reads};
use crate::solve::occurrence::{self, Literal};

impl Game {
    /// The condition that always holds.
    pub fn truth(&self) -> Condition {
        Condition(self.book.manager.constant(true))
    }

    /// The constraints of another module with the same variables, in their order.
    pub fn conditions(&self, module: &Module) -> Result<Vec<(Condition, Reads)>, Halt> {
        claim_memory(Self::bookkeeping_bytes(module))?;
        let rules = rules::compile(module, &self.book.encoding, &self.book.manager)?;
        let describe = |rule: Rule| (Condition(rule.bdd), Reads::of(&rule.support, &self.book));
        Ok(rules.into_iter().map(describe).collect())
    }

    /// The constraints of `element`, in their order.
    pub fn conditions_of(&self, element: usize) -> Vec<Condition> {
        let element = &Set::from_iter([element]);
        let indexes = self.book.indexes(Selection::of(element));
        indexes
            .map(|it| Condition(self.book.rules[it].bdd.clone()))
            .collect()
    }

    /// Where all the `literals` hold.
    pub fn holding(&self, literals: &[Literal]) -> Result<Condition, Halt> {
        occurrence::holding(&self.book, literals).map(Condition)
    }

    /// Where `variable` keeps its value.
    pub fn staying(&self, variable: usize) -> Result<Condition, Halt> {
        (self.book.encoding.stays(variable, &self.book.manager)).map(Condition)
    }

    /// Where `rule` allows no values of the `variables`, now or `next`, and where it allows several.
    pub fn choices(
        &self,
        rule: &Condition,
        variables: &Set,
        next: bool,
    ) -> Result<[Condition; 2], Halt> {
        Ok(occurrence::choices(&self.book, &rule.0, variables, next)?.map(Condition))
    }

    /// Where some values of the other variables meet `condition`.
    pub fn projected(&self, condition: &Condition, variables: &Set) -> Result<Condition, Halt> {
        let others = &condition.0.support() - &self.book.encoding.diagram_variables(variables);
        condition
            .0
            .exists(&self.book.manager.cube(&others)?)
            .map(Condition)
    }

    /// Whether every infinite play that meets `elements` meets `claim` too.
    pub fn entails(&self, elements: &Set, claim: &Assumed) -> Result<bool, Halt> {
        condition::entails(&self.book, elements, claim)
    }

    /// Whether some play that meets the rest of `elements` breaks `element`. Of one with a justice, only
    /// that counts, since its other constraints may just run an automaton.
    pub fn forbids_something(&self, elements: &Set, element: usize) -> Result<bool, Halt> {
        let own = self.demands(&Set::from_iter([element])).rules;
        let has_justice = own.iter().any(|it| it.kind == ConstraintKind::Justice);
        let is_claim = |it: &Rule| {
            it.element == element && (it.kind == ConstraintKind::Justice || !has_justice)
        };
        let truth = self.book.manager.constant(true);
        let rest = self.book.rewritten(elements, |it| {
            Ok(if is_claim(it) { &truth } else { &it.bdd }.clone())
        })?;
        for claim in own.iter().filter(|it| is_claim(it) && !it.bdd.is_true()) {
            if !condition::entails(&rest, elements, &(claim.kind, Condition(claim.bdd.clone())))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether some play of `elements` comes to a state from which the system [can break](Self::can_break)
    /// an assumption, though it may not be able to force the play there.
    pub fn can_come_to_break(&self, elements: &Set) -> Result<bool, Halt> {
        condition::can_come_to_break(&self.book, elements)
    }

    /// Whether `variable` changes again and again in some play that meets `elements`.
    pub fn can_keep_changing(&self, elements: &Set, variable: usize) -> Result<bool, Halt> {
        let changing = self.changing(elements, &Set::from_iter([variable]))?;
        Ok(!changing.is_empty())
    }

    /// Those of `variables` that [can keep changing](Self::can_keep_changing), each in a play of its own.
    pub fn changing(&self, elements: &Set, variables: &Set) -> Result<Set, Halt> {
        condition::changing(&self.book, elements, variables, self.truth().0)
    }

    /// The same, in the plays where the system never gives away its win, if it has one.
    pub fn changing_while_winning(&mut self, elements: &Set, variables: &Set) -> Result<Set, Halt> {
        let region = self.winning_region(elements)?;
        match self.opens_within(elements, &region)? {
            true => condition::changing(&self.book, elements, variables, region.0),
            false => self.changing(elements, variables),
        }
    }

    /// Whether the initial assumptions among `elements` leave `input` more than one value.
    pub fn has_open_start(&self, elements: &Set, input: usize) -> Result<bool, Halt> {
        condition::has_open_start(&self.book, elements, input)
    }

    /// The legal initial inputs from which the system wins with `elements`, and those from which it loses.
    pub fn openings(&mut self, elements: &Set) -> Result<[Condition; 2], Halt> {
        let WinningRegion(region) = self.winning_region(elements)?;
        condition::openings(&self.book, elements, &region)
    }

    /// What the environment may do under `elements`, in any state.
    pub fn moves(&self, elements: &Set) -> Result<Moves, Halt> {
        Moves::anywhere(&self.book, elements)
    }

    /// The same, in the states that a play of `elements` passes through, or a few more.
    pub fn moves_in_play(&self, elements: &Set) -> Result<Moves, Halt> {
        Moves::in_play(&self.book, elements)
    }

    /// Values that make `event` hold in the first state of a play of `elements`, if its `kind` is
    /// initial, or else in some step. The play can go on for a step more.
    pub fn witness(
        &self,
        elements: &Set,
        kind: ConstraintKind,
        event: &Condition,
    ) -> Result<Option<Vec<Literal>>, Halt> {
        occurrence::witness(&self.book, elements, kind, &event.0)
    }

    /// Whether the environment can force a step that meets `event`, while the system keeps the initial
    /// and safety constraints of `elements`.
    pub fn can_drive_into(&self, elements: &Set, event: &Condition) -> Result<bool, Halt> {
        occurrence::can_drive_into(&self.book, elements, &event.0)
    }
}
