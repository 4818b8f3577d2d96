//! Assumptions and guarantees. Each is one element, with the constraints of all its instances and
//! of the automata of its patterns.

use spectra_cores_module::{ConstraintKind, ElementKind, Implied, Player};

use super::Lowering;
use super::call::check_count;
use super::draft::{Draft, Part};
use crate::problem::Result;
use crate::source::Span;
use crate::syntax::{Body, Expr, Form, Item, Name, Pattern, Requirement, Tense};

impl<'p> Lowering<'_, 'p> {
    pub(super) fn requirement(&mut self, span: Span, requirement: &'p Requirement) {
        let kind = match requirement.player {
            Player::Env => ElementKind::Assumption,
            Player::Sys => ElementKind::Guarantee,
        };
        let mut draft = Draft::new(kind, span, span);
        draft.name = requirement.name.as_ref().map(|name| &*name.text);
        self.element(draft, |this| this.all_instances(requirement));
    }

    fn all_instances(&mut self, requirement: &'p Requirement) -> Result<()> {
        let (span, mut ranges) = (self.draft.span, Vec::new());
        for parameter in &requirement.parameters {
            ranges.push((&parameter.name, self.instances(&parameter.of)?));
        }
        let count = ranges
            .iter()
            .fold(1, |count: usize, range| count.saturating_mul(range.1.len()));
        self.terms.at = span;
        self.terms.spend(count.saturating_mul(ranges.len()))?;
        for mut number in 0..count {
            let mut locals = Vec::new();
            for (name, values) in ranges.iter().rev() {
                locals.push((*name, values[number % values.len()]));
                number /= values.len();
            }
            locals.reverse();
            self.draft.part = Part::written(span, &locals);
            self.scoped(locals, |this| this.instance(&requirement.body))?;
        }
        Ok(())
    }

    /// Spectra's order of lowering, which decides who defines a shared past variable.
    pub(super) fn order(&self, requirement: &'p Requirement) -> (bool, bool, bool) {
        let assumed = requirement.player == Player::Env;
        let Body::Assertion(assertion) = &requirement.body else {
            return (true, assumed, true);
        };
        let is_pattern = |name| matches!(self.names.item(name), Some(Item::Pattern(_)));
        let pattern = matches!(&assertion.body.form, Form::Call(name, _) if is_pattern(name));
        (pattern, assumed, assertion.tense == Tense::State)
    }

    fn instance(&mut self, body: &'p Body) -> Result<()> {
        let assertion = match body {
            Body::Trigger(sides) => return self.trigger(&sides[0], &sides[1]),
            Body::Assertion(assertion) => assertion,
        };
        match (assertion.tense, &assertion.body.form) {
            (Tense::Step | Tense::Justice, Form::Regex(regex)) => {
                self.recurrence(assertion.tense, regex)
            }
            (Tense::Initial, Form::Call(name, arguments)) => match self.names.item(name) {
                Some(Item::Pattern(pattern)) => self.pattern(name, pattern, arguments),
                _ => self.assert(assertion),
            },
            _ => self.assert(assertion),
        }
    }

    /// The system runs the automaton, also in an assumption. Only the justice binds the element's
    /// own player.
    fn pattern(&mut self, name: &Name, pattern: &'p Pattern, arguments: &'p [Expr]) -> Result<()> {
        check_count(name, pattern.parameters.len(), arguments.len())?;
        let mut locals = Vec::new();
        for (parameter, argument) in pattern.parameters.iter().zip(arguments) {
            locals.push((&parameter.name, self.condition(argument)?));
        }
        self.premises.extend(locals.iter().map(|it| it.1));
        let side = if self.draft.player() == Player::Env {
            "ENV"
        } else {
            "SYS"
        };
        for local in &pattern.variables {
            let shape = self.shape(&local.of)?;
            let number = self.auxiliary_number();
            let title = format!("{side}_CONSTRAINT.{number}.{name}.{}", local.name);
            self.terms.at = self.draft.span;
            let variable = self.generate(title, shape)?;
            self.label(variable, &local.name.text, None);
            locals.push((&local.name, variable));
        }
        self.draft.part.implied = Some(Implied::Pattern);
        self.scoped(locals, |this| {
            pattern.assertions.iter().try_for_each(|assertion| {
                this.draft.part.span = assertion.body.span;
                let term = this.condition(&assertion.body)?;
                let kind = match assertion.tense {
                    Tense::Justice => return this.justice(term),
                    Tense::Initial => ConstraintKind::Initial,
                    // Inside a pattern, Spectra reads `alw` as `G`.
                    Tense::Step | Tense::State => ConstraintKind::Safety,
                };
                this.constrain(Player::Sys, kind, term)
            })
        })
    }
}
