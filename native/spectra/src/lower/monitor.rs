//! Monitors and counters. Each assertion is an element of its own, at the line of its expression.
//! A counter has one more, at its own line: it keeps its value when no clause applies.

use spectra_cores_module::{ConstraintKind, Domain, ElementKind, Implied, Player};

use super::{Draft, Lowering};
use crate::problem::Result;
use crate::source::Span;
use crate::syntax::{Action, Arithmetic, Assertion, Counter, Logic, Overflow};
use crate::term::Term;

impl<'p> Lowering<'_, 'p> {
    pub(super) fn monitor(&mut self, assertions: &'p [Assertion]) {
        for assertion in assertions {
            let draft = Draft::new(ElementKind::Auxiliary, assertion.span, assertion.body.span);
            self.element(draft, |this| this.assert(assertion));
        }
    }

    pub(super) fn counter(&mut self, span: Span, counter: &'p Counter, variable: Term) {
        let mut idle = Vec::new();
        let resets = counter.conditions().filter(|it| it.1 == Action::Reset);
        // Spectra takes a repeated clause for an absent one.
        let ignored = (resets.count() > 1).then_some(Action::Reset);
        for (span, action, written) in counter.conditions().filter(|it| Some(it.1) != ignored) {
            let draft = Draft::new(ElementKind::Auxiliary, span, written.span);
            self.element(draft, |this| {
                let condition = this.condition(written)?;
                if action == Action::Start {
                    return this.constrain(Player::Sys, ConstraintKind::Initial, condition);
                }
                this.premises.push(condition);
                idle.push(this.terms.not(condition)?);
                let effect = this.effect(counter, action, variable)?;
                let rule = this.terms.logic(Logic::Implies, condition, effect)?;
                this.constrain(Player::Sys, ConstraintKind::Safety, rule)
            });
        }
        self.element(Draft::new(ElementKind::Auxiliary, span, span), |this| {
            let (idle, next) = (this.terms.all(&idle)?, this.terms.next(variable)?);
            let kept = this.terms.equal(next, variable)?;
            let rule = this.terms.logic(Logic::Implies, idle, kept)?;
            this.draft.part.implied = Some(Implied::Counter);
            this.constrain(Player::Sys, ConstraintKind::Safety, rule)
        });
    }

    /// What an action demands of the counter's next value.
    fn effect(&mut self, counter: &Counter, action: Action, variable: Term) -> Result<Term> {
        let terms = &mut self.terms;
        let Some(&Domain::Range(low, high)) = terms.domain(variable) else {
            unreachable!("the grammar gives a counter a range");
        };
        let (low, high, next) = (
            terms.integer(low)?,
            terms.integer(high)?,
            terms.next(variable)?,
        );
        let (operator, bound, opposite) = match action {
            Action::Increment => (Arithmetic::Plus, high, low),
            Action::Decrement => (Arithmetic::Minus, low, high),
            Action::Start | Action::Reset => return terms.equal(next, low),
        };
        let one = terms.integer(1)?;
        let neighbour = terms.arithmetic(operator, variable, one)?;
        let step = terms.equal(next, neighbour)?;
        let mut modes = counter.at_bound(action).map(|it| it.1);
        let mode = modes.next().filter(|_| modes.next().is_none());
        let landing = match mode.unwrap_or(Overflow::Forbid) {
            Overflow::Forbid => return Ok(step),
            Overflow::Keep => bound,
            Overflow::Wrap => opposite,
        };
        let at_bound = [terms.equal(variable, bound)?, terms.equal(next, landing)?];
        let at_bound = terms.all(&at_bound)?;
        terms.any(&[step, at_bound])
    }
}
