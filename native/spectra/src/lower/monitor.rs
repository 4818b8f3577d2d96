//! Monitors and counters. Each assertion is an element of its own, at the line of its expression.
//! A counter has one more, at its own line: it keeps its value when no clause applies.

use spectra_cores_module::{ConstraintKind, Domain, ElementKind, Implied, Player};

use super::{Draft, Lowering};
use crate::problem::Result;
use crate::source::Span;
use crate::syntax::{Action, Arithmetic, Assertion, Clause, Counter, Logic, Overflow};
use crate::term::Term;

impl<'p> Lowering<'_, 'p> {
    pub(super) fn monitor(&mut self, assertions: &'p [Assertion]) {
        for assertion in assertions {
            self.attempt(|this| {
                let span = assertion.span;
                let mut draft = Draft::new(ElementKind::Auxiliary, span, assertion.body.span);
                this.assert(&mut draft, assertion)?;
                this.drafts.push(draft);
                Ok(())
            });
        }
    }

    pub(super) fn counter(&mut self, span: Span, counter: &'p Counter, variable: Term) {
        let mut idle = Vec::new();
        let is_reset = |clause: &Clause| matches!(clause, Clause::Condition(Action::Reset, _));
        let resets = counter.clauses.iter().filter(|it| is_reset(&it.1)).count();
        // Spectra takes a repeated clause for an absent one.
        for (span, clause) in counter
            .clauses
            .iter()
            .filter(|it| resets == 1 || !is_reset(&it.1))
        {
            let Clause::Condition(action, written) = clause else {
                continue;
            };
            self.attempt(|this| {
                let draft = Draft::new(ElementKind::Auxiliary, *span, written.span);
                let condition = this.condition(written)?;
                if *action == Action::Start {
                    return this.finish(draft, ConstraintKind::Initial, condition);
                }
                this.premises.push(condition);
                idle.push(this.terms.not(condition)?);
                let effect = this.effect(counter, *action, variable)?;
                let rule = this.terms.logic(Logic::Implies, condition, effect)?;
                this.finish(draft, ConstraintKind::Safety, rule)
            });
        }
        self.attempt(|this| {
            let (idle, next) = (this.terms.all(&idle)?, this.terms.next(variable)?);
            let kept = this.terms.equal(next, variable)?;
            let rule = this.terms.logic(Logic::Implies, idle, kept)?;
            let mut draft = Draft::new(ElementKind::Auxiliary, span, span);
            draft.part.implied = Some(Implied::Counter);
            this.finish(draft, ConstraintKind::Safety, rule)
        });
    }

    fn finish(&mut self, mut draft: Draft<'p>, kind: ConstraintKind, term: Term) -> Result<()> {
        self.constrain(&mut draft, Player::Sys, kind, term)?;
        self.drafts.push(draft);
        Ok(())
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
        let mut modes = counter
            .clauses
            .iter()
            .filter_map(|(_, clause)| match *clause {
                Clause::AtBound(of, mode) if of == action => Some(mode),
                _ => None,
            });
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
