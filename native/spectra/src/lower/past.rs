//! Past operators. Each becomes a Boolean variable that the first element to use it defines.
//! As in Spectra, later elements read that variable.

use spectra_cores_module::{ConstraintKind, Domain, Implied, Player};

use super::Lowering;
use crate::problem::{Problem, Result};
use crate::syntax::{Logic, Past};
use crate::term::{Head, Node, Term};

impl Lowering<'_, '_> {
    pub(super) fn without_past(&mut self, term: Term) -> Result<Term> {
        if !self.terms[term].mentions.past {
            return Ok(term);
        }
        if let Some(&known) = self.present.get(&term) {
            return Ok(known);
        }
        let Node { head, operands, .. } = self.terms[term].clone();
        let present = if let Head::Past(past, true) = head {
            let current = self.terms.make(Head::Past(past, false), &operands)?;
            let variable = self.without_past(current)?;
            self.terms.next(variable)?
        } else {
            let operands = operands.iter().map(|&operand| self.without_past(operand));
            let operands = operands.collect::<Result<Vec<_>>>()?;
            match head {
                Head::Past(past, _) => self.remember(past, &operands)?,
                _ => self.terms.make(head, &operands)?,
            }
        };
        self.present.insert(term, present);
        Ok(present)
    }

    /// A variable that is false at first, and then what `term` was one step before.
    pub(super) fn delay(&mut self, prefix: &str, term: Term) -> Result<Term> {
        let variable = self.auxiliary(prefix, Domain::Boolean)?;
        self.terms.at = self.draft.span;
        let formula = self.spell_all(&[term]).map(|it| format!("PREV({})", it[0]));
        self.label(variable, "PREV", formula);
        let first = self.terms.not(variable)?;
        self.define(variable, first, term)
    }

    fn remember(&mut self, past: Past, operands: &[Term]) -> Result<Term> {
        let (left, right) = (operands[0], operands[operands.len() - 1]);
        let name = match past {
            Past::Previous => return self.delay("PREV_aux", left),
            Past::Once => "ONCE",
            Past::Historically => "HISTORICALLY",
            Past::Since => "SINCE",
            Past::Triggered => "TRIGGERED",
        };
        if self.terms[left].mentions.next || self.terms[right].mentions.next {
            return Err(Problem::new(
                self.draft.span,
                format!("`{name}` cannot contain `next`"),
            ));
        }
        let variable = self.auxiliary(&format!("{name}_aux"), Domain::Boolean)?;
        self.terms.at = self.draft.span;
        let formula = self
            .spell_all(operands)
            .map(|operands| match &operands[..] {
                [left, right] => format!("({left}) {name} ({right})"),
                _ => format!("{name}({})", operands.concat()),
            });
        self.label(variable, name, formula);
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
        self.define(variable, first, later)
    }

    fn define(&mut self, variable: Term, first: Term, later: Term) -> Result<Term> {
        let next = self.terms.next(variable)?;
        let step = self.terms.logic(Logic::Iff, next, later)?;
        let outer = self.draft.part.implied.replace(Implied::Past);
        self.constrain(Player::Sys, ConstraintKind::Initial, first)?;
        self.constrain(Player::Sys, ConstraintKind::Safety, step)?;
        self.draft.part.implied = outer;
        Ok(variable)
    }
}
