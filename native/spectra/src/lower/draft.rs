//! An element under construction, and how an assertion becomes its constraints.

use rustc_hash::FxHashSet;
use spectra_cores_module::{Constraint, ConstraintKind, ElementKind, Player};

use super::Lowering;
use crate::problem::Result;
use crate::source::Span;
use crate::syntax::{Assertion, Form, Logic, Quantifier, Tense};
use crate::term::{Head, Term};

pub(super) struct Draft {
    pub kind: ElementKind,
    /// What reports quote.
    pub span: Span,
    /// What begins on the line that reports give.
    pub anchor: Span,
    pub constraints: Vec<Constraint>,
    /// Initial constraints with `next`, whose meaning depends on those of other elements.
    pub postponed: Vec<(Player, Term)>,
}

impl Draft {
    pub fn new(kind: ElementKind, span: Span, anchor: Span) -> Self {
        Self {
            kind,
            span,
            anchor,
            constraints: Vec::new(),
            postponed: Vec::new(),
        }
    }

    /// Who must meet it.
    pub fn player(&self) -> Player {
        match self.kind {
            ElementKind::Assumption => Player::Env,
            _ => Player::Sys,
        }
    }
}

impl<'p> Lowering<'_, 'p> {
    pub(super) fn assert(&mut self, draft: &mut Draft, assertion: &'p Assertion) -> Result<()> {
        let term = self.condition(&assertion.body)?;
        let term = self.without_past(draft, term)?;
        let (player, mentions) = (draft.player(), self.terms[term].mentions);
        let obligations = match assertion.tense {
            Tense::Justice => return self.justice(draft, term),
            Tense::Initial => vec![(ConstraintKind::Initial, term)],
            // The environment cannot be held to a state before the system has moved in it.
            Tense::State if !mentions.next && (player == Player::Sys || !mentions.system) => vec![
                (ConstraintKind::Initial, term),
                (ConstraintKind::Safety, self.terms.next(term)?),
            ],
            Tense::State | Tense::Step => vec![(ConstraintKind::Safety, term)],
        };
        let universal = matches!(
            assertion.body.form,
            Form::Quantified(Quantifier::Forall, ..)
        );
        for (kind, term) in obligations {
            if universal && !self.reads_the_unknowable(player, kind, term) {
                self.constrain_each(draft, kind, term, &mut FxHashSet::default())?;
            } else {
                self.constrain(draft, player, kind, term)?;
            }
        }
        Ok(())
    }

    /// Such values are quantified out of each constraint alone, so splitting would weaken it.
    fn reads_the_unknowable(&self, player: Player, kind: ConstraintKind, term: Term) -> bool {
        let mentions = self.terms[term].mentions;
        let first = kind == ConstraintKind::Initial && (mentions.next || mentions.system);
        player == Player::Env && (first || mentions.next_system)
    }

    /// One constraint for each instance, so that the solver need not conjoin them all. A define
    /// that is used twice gives one.
    fn constrain_each(
        &mut self,
        draft: &mut Draft,
        kind: ConstraintKind,
        term: Term,
        seen: &mut FxHashSet<Term>,
    ) -> Result<()> {
        if !seen.insert(term) {
            return Ok(());
        }
        if self.terms[term].head != Head::Logic(Logic::And) {
            return self.constrain(draft, draft.player(), kind, term);
        }
        for &conjunct in self.terms[term].operands.clone().iter() {
            self.constrain_each(draft, kind, conjunct, seen)?;
        }
        Ok(())
    }

    /// A justice that reads the next state is judged one step later, from a variable.
    pub(super) fn justice(&mut self, draft: &mut Draft, mut term: Term) -> Result<()> {
        if self.terms[term].mentions.next {
            term = self.delay(draft, "PRIMED_JUSTICE", term)?;
        }
        self.constrain(draft, draft.player(), ConstraintKind::Justice, term)
    }

    pub(super) fn constrain(
        &mut self,
        draft: &mut Draft,
        player: Player,
        kind: ConstraintKind,
        term: Term,
    ) -> Result<()> {
        let term = self.without_past(draft, term)?;
        self.terms.at = draft.span;
        self.judge_foresight(draft, player, kind, term)?;
        if kind == ConstraintKind::Initial && self.terms[term].mentions.next {
            draft.postponed.push((player, term));
            return Ok(());
        }
        let body = self.terms.body(term, &mut self.exported)?;
        draft.constraints.push(Constraint::new(player, kind, body));
        Ok(())
    }
}
