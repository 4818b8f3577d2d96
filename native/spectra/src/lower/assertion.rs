//! How an assertion becomes constraints, each with its origin.

use rustc_hash::FxHashSet;
use spectra_cores_module::{Bindings, BoundValue, ConstraintKind, Origin, Player};

use super::Lowering;
use super::draft::{Constraint, Part};
use crate::problem::Result;
use crate::syntax::walk::{connective, operands};
use crate::syntax::{Assertion, Expr, Form, Logic, Quantifier, Tense};
use crate::term::{Head, Term};

/// Bindings count as expansion, so that its limit bounds their memory too.
const BYTES_PER_STEP: usize = 128;

impl<'p> Lowering<'_, 'p> {
    pub(super) fn assert(&mut self, assertion: &'p Assertion) -> Result<()> {
        let body = &assertion.body;
        let mut parts = Vec::new();
        let term = match body.form {
            Form::Quantified(Quantifier::Forall, ..) => self.conjuncts(body, &mut parts)?,
            _ => self.condition(body)?,
        };
        if assertion.tense != Tense::Justice && self.is_split(self.draft.span) {
            parts = self.pieces(body)?;
        }
        self.terms.at = body.span;
        for (conjunct, part) in &mut parts {
            self.draft.part = part.clone();
            *conjunct = self.without_past(*conjunct)?;
        }
        self.draft.part = Part::written(body.span, &self.locals);
        let term = self.without_past(term)?;
        let (player, mentions) = (self.draft.player(), self.terms[term].mentions);
        if (player, assertion.tense, mentions.next) == (Player::Env, Tense::State, false) {
            self.note_invariant_assumption(term);
        }
        // Each with whether it is about the next state.
        let obligations: &[_] = match assertion.tense {
            Tense::Justice => return self.justice(term),
            Tense::Initial => &[(ConstraintKind::Initial, false)],
            // The environment cannot be held to a state before the system has moved in it.
            Tense::State if !mentions.next && (player == Player::Sys || !mentions.system) => &[
                (ConstraintKind::Initial, false),
                (ConstraintKind::Safety, true),
            ],
            Tense::State | Tense::Step => &[(ConstraintKind::Safety, false)],
        };
        for &(kind, is_next) in obligations {
            let shift = |this: &mut Self, term| match is_next {
                true => this.terms.next(term),
                false => Ok(term),
            };
            let whole = shift(self, term)?;
            if parts.is_empty() || self.reads_unchosen_values(player, kind, whole) {
                self.draft.part = Part::written(body.span, &self.locals);
                self.constrain(player, kind, whole)?;
                continue;
            }
            let mut seen = FxHashSet::default();
            for (conjunct, part) in &parts {
                let conjunct = shift(self, *conjunct)?;
                self.draft.part = part.clone();
                self.constrain_each(kind, conjunct, &mut seen)?;
            }
        }
        Ok(())
    }

    /// Expands a condition, and lists the instances of its conjuncts that are not just `true`.
    fn conjuncts(&mut self, written: &'p Expr, parts: &mut Vec<(Term, Part<'p>)>) -> Result<Term> {
        let terms = match &written.form {
            Form::Quantified(Quantifier::Forall, variable, body) => {
                self.each_instance(variable, |this| this.conjuncts(body, parts))?
            }
            _ if connective(written) == Some(Logic::And) => {
                let conjuncts = operands(written)
                    .into_iter()
                    .map(|it| self.conjuncts(it, parts));
                conjuncts.collect::<Result<_>>()?
            }
            _ => {
                let term = self.condition(written)?;
                if self.terms[term].head != Head::Boolean(true) {
                    parts.push((term, Part::written(written.span, &self.locals)));
                }
                return Ok(term);
            }
        };
        self.terms.all(&terms)
    }

    /// Such values are quantified out of each constraint alone, so splitting would weaken it.
    fn reads_unchosen_values(&self, player: Player, kind: ConstraintKind, term: Term) -> bool {
        let mentions = self.terms[term].mentions;
        let first = kind == ConstraintKind::Initial && (mentions.next || mentions.system);
        player == Player::Env && (first || mentions.next_system)
    }

    /// One constraint for each instance, so that the solver need not conjoin them all. A define
    /// that is used twice gives one.
    fn constrain_each(
        &mut self,
        kind: ConstraintKind,
        term: Term,
        seen: &mut FxHashSet<Term>,
    ) -> Result<()> {
        if !seen.insert(term) {
            return Ok(());
        }
        if self.terms[term].head != Head::Logic(Logic::And) {
            return self.constrain(self.draft.player(), kind, term);
        }
        for &conjunct in self.terms[term].operands.clone().iter() {
            self.constrain_each(kind, conjunct, seen)?;
        }
        Ok(())
    }

    /// A justice that reads the next state is judged one step later, from a variable.
    pub(super) fn justice(&mut self, mut term: Term) -> Result<()> {
        if self.terms[term].mentions.next {
            term = self.delay("PRIMED_JUSTICE", term)?;
        }
        self.constrain(self.draft.player(), ConstraintKind::Justice, term)
    }

    pub(super) fn constrain(
        &mut self,
        player: Player,
        kind: ConstraintKind,
        term: Term,
    ) -> Result<()> {
        let term = self.without_past(term)?;
        self.terms.at = self.draft.span;
        self.check_lookahead(player, kind, term)?;
        let origin = Origin {
            span: self.project.locate(self.draft.part.span),
            bindings: self.bindings()?,
            implied: self.draft.part.implied,
        };
        let mut constraint = Constraint {
            player,
            kind,
            term,
            diagram: None,
            origin,
        };
        let mentions = self.terms[term].mentions;
        if kind == ConstraintKind::Initial
            && (mentions.next || player == Player::Env && mentions.system)
        {
            self.draft.postponed.push(constraint);
        } else {
            constraint.diagram = self.terms.diagram_for_file(term)?;
            self.draft.constraints.push(constraint);
        }
        Ok(())
    }

    pub(super) fn bindings(&mut self) -> Result<Bindings> {
        let part = &self.draft.part;
        let (mut bindings, mut bytes) = (Bindings::with_capacity(part.bindings.len()), 0);
        for &(name, term) in &part.bindings {
            let value = match &self.terms[term].head {
                Head::Boolean(value) => BoundValue::Boolean(*value),
                Head::Integer(value) => BoundValue::Integer(*value),
                Head::Symbol(value) => BoundValue::Name(value.to_string()),
                _ => unreachable!("parameters and quantified variables range over constants"),
            };
            bindings.push((name.text.clone(), value));
            bytes += size_of::<(String, BoundValue)>() + name.text.len() + self.terms[term].bytes;
        }
        self.terms.spend(bytes / BYTES_PER_STEP)?;
        Ok(bindings)
    }
}
