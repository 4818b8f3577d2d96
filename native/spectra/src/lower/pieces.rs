//! Takes a condition apart into the smallest written pieces whose conjunction it is.

use super::Lowering;
use super::draft::Part;

use crate::problem::Result;
use crate::syntax::walk::operands;
use crate::syntax::{Expr, Form, Item, Logic, Operator, Prefix, Quantifier};
use crate::term::Term;

type Pieces<'p> = Vec<(Term, Part<'p>)>;

impl<'p> Lowering<'_, 'p> {
    /// The pieces of a condition that has been expanded without an error.
    pub(super) fn pieces(&mut self, written: &'p Expr) -> Result<Pieces<'p>> {
        let mut pieces = Vec::new();
        match &written.form {
            Form::Quantified(Quantifier::Forall, variable, body) => {
                let instances = self.each_instance(variable, |this| this.pieces(body))?;
                pieces.extend(instances.into_iter().flatten());
            }
            Form::Chain(_, links) => {
                let only = |logic| links.iter().all(|link| link.0 == Operator::Logic(logic));
                let operands = operands(written);
                if only(Logic::And) {
                    for operand in operands {
                        pieces.extend(self.pieces(operand)?);
                    }
                } else if only(Logic::Implies) {
                    pieces = self.pieces(operands[links.len()])?;
                    for &premise in &operands[..links.len()] {
                        let premise = self.condition(premise)?;
                        for (term, _) in &mut pieces {
                            *term = self.terms.logic(Logic::Implies, premise, *term)?;
                        }
                    }
                }
            }
            Form::Prefix(Prefix::Next, operand) => {
                pieces = self.pieces(operand)?;
                for (term, _) in &mut pieces {
                    *term = self.terms.next(*term)?;
                }
            }
            Form::Reference(name, indices) if indices.is_empty() => {
                if let Some(Item::Define(.., body)) = self.names.item(name) {
                    pieces = self.scoped(Vec::new(), |this| this.pieces(body))?;
                    for (_, part) in &mut pieces {
                        self.terms.spend(1 + self.locals.len())?;
                        part.bindings.splice(..0, self.locals.iter().copied());
                    }
                }
            }
            _ => {}
        }
        if pieces.len() < 2 {
            pieces = vec![(
                self.condition(written)?,
                Part::written(written.span, &self.locals),
            )];
        }
        Ok(pieces)
    }
}
