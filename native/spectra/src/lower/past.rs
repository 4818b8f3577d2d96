//! Past operators. Each becomes a Boolean variable that the first element to use it defines.
//! As in Spectra, later elements read that variable.

use spectra_cores_module::{ConstraintKind, Domain, Implied, Player};

use super::{Draft, Lowering};
use crate::problem::{Problem, Result};
use crate::syntax::{Logic, Past};
use crate::term::{Head, Node, Term};

impl Lowering<'_, '_> {
    pub(super) fn without_past(&mut self, draft: &mut Draft, term: Term) -> Result<Term> {
        if !self.terms[term].mentions.past {
            return Ok(term);
        }
        if let Some(&known) = self.present.get(&term) {
            return Ok(known);
        }
        let Node { head, operands, .. } = self.terms[term].clone();
        let present = if let Head::Past(past, true) = head {
            let current = self.terms.make(Head::Past(past, false), &operands)?;
            let variable = self.without_past(draft, current)?;
            self.terms.next(variable)?
        } else {
            let operands = operands
                .iter()
                .map(|&operand| self.without_past(draft, operand));
            let operands = operands.collect::<Result<Vec<_>>>()?;
            match head {
                Head::Past(past, _) => self.remember(draft, past, &operands)?,
                _ => self.terms.make(head, &operands)?,
            }
        };
        self.present.insert(term, present);
        Ok(present)
    }

    /// A variable that is false at first, and then what `term` was one step before.
    pub(super) fn delay(&mut self, draft: &mut Draft, prefix: &str, term: Term) -> Result<Term> {
        let variable = self.auxiliary(draft, prefix, Domain::Boolean)?;
        self.terms.at = draft.span;
        self.label(variable, "PREV", &[term], |it| {
            Some(format!("PREV({})", it[0]))
        });
        let first = self.terms.not(variable)?;
        self.define(draft, variable, first, term)
    }

    fn remember(&mut self, draft: &mut Draft, past: Past, operands: &[Term]) -> Result<Term> {
        let (left, right) = (operands[0], operands[operands.len() - 1]);
        let name = match past {
            Past::Previous => return self.delay(draft, "PREV_aux", left),
            Past::Once => "ONCE",
            Past::Historically => "HISTORICALLY",
            Past::Since => "SINCE",
            Past::Triggered => "TRIGGERED",
        };
        if self.terms[left].mentions.next || self.terms[right].mentions.next {
            return Err(Problem::new(
                draft.span,
                format!("`{name}` cannot contain `next`"),
            ));
        }
        let variable = self.auxiliary(draft, &format!("{name}_aux"), Domain::Boolean)?;
        self.terms.at = draft.span;
        self.label(variable, name, operands, |operands| match operands {
            [left, right] => Some(format!("({left}) {name} ({right})")),
            _ => Some(format!("{name}({})", operands.concat())),
        });
        let terms = &mut self.terms;
        let (next_left, next_right) = (terms.next(left)?, terms.next(right)?);
        let later = match past {
            Past::Once => terms.any(&[variable, next_left])?,
            Past::Historically => terms.all(&[variable, next_left])?,
            _ => {
                let kept = terms.all(&[variable, next_left])?;
                terms.any(&[next_right, kept])?
            }
        };
        // Spectra's TRIGGERED differs from its SINCE in the first state alone.
        let start = if past == Past::Triggered {
            terms.any(operands)?
        } else {
            right
        };
        let first = terms.logic(Logic::Iff, variable, start)?;
        self.define(draft, variable, first, later)
    }

    fn define(
        &mut self,
        draft: &mut Draft,
        variable: Term,
        first: Term,
        later: Term,
    ) -> Result<Term> {
        let next = self.terms.next(variable)?;
        let step = self.terms.logic(Logic::Iff, next, later)?;
        let outer = draft.part.implied.replace(Implied::Past);
        self.constrain(draft, Player::Sys, ConstraintKind::Initial, first)?;
        self.constrain(draft, Player::Sys, ConstraintKind::Safety, step)?;
        draft.part.implied = outer;
        Ok(variable)
    }
}
