//! Spectra's rules for what an assumption or guarantee may read, and when.

use rustc_hash::FxHashSet;
use spectra_cores_module::{Owner, Player};

use super::formulas::inspected;
use super::scope::Meaning;
use super::types::Kind;
use super::{Strict, replace};
use crate::source::Span;
use crate::syntax::walk::under_next;
use crate::syntax::{Body, Expr, Form, Requirement, Tense};

impl<'p> Strict<'_, 'p> {
    pub(super) fn requirement(&mut self, requirement: &'p Requirement) {
        let Body::Assertion(assertion) = &requirement.body else {
            return;
        };
        let (mut body, mut quantified) = (&assertion.body, FxHashSet::default());
        while let Form::Quantified(_, variable, inner) = &body.form {
            if !quantified.insert(&variable.name.text) {
                self.report(
                    variable.name.span,
                    "Spectra refuses two leading quantifiers of one name; rename this variable",
                );
            }
            body = inner;
        }
        self.expect(Kind::Boolean, [body]);
        let is_assumed = requirement.player == Player::Env;
        for part in inspected(body) {
            let next = under_next(part).filter(|it| self.owner(it).is_some());
            match (assertion.tense, next) {
                (Tense::Justice, Some(variable)) => {
                    let now = replace(part.span, self.project.quote(variable.span));
                    let message = "Spectra refuses `next` of a variable in a justice; drop it, and read the state before with `PREV`";
                    // Only then is the meaning the same.
                    self.report_with(part.span, message, now.filter(|_| part.span == body.span));
                }
                (Tense::Initial, Some(_)) => self.refuse_read(
                    part.span,
                    "Spectra refuses `next` of a variable in an initial constraint; add `G` if it is meant for every step",
                ),
                (Tense::Initial, None) if is_assumed && self.is_output(part) => self.refuse_read(
                    part.span,
                    "Spectra refuses an output in an initial assumption; make this a guarantee, or add `G`",
                ),
                (_, Some(variable)) if is_assumed && self.is_output(variable) => self.refuse_read(
                    part.span,
                    "Spectra refuses `next` of an output in an assumption; read the current output instead",
                ),
                _ => {}
            }
        }
    }

    fn refuse_read(&mut self, span: Span, message: &str) {
        if self.steps_left > 0 {
            self.problems.refused_reads.push(span);
        }
        self.report(span, message);
    }

    fn owner(&self, expression: &Expr) -> Option<Owner> {
        match self.meaning_of(expression)? {
            Meaning::Variable(owner, _) => Some(owner),
            _ => None,
        }
    }

    fn is_output(&self, expression: &Expr) -> bool {
        self.owner(expression).is_some_and(|it| it != Owner::Env)
    }
}
