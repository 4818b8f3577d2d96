//! Writes a term in the expression syntax of the module format. Every name is quoted and every
//! compound operand is in parentheses, so no precedence or keyword can change the meaning.

use spectra_cores_module::{quote_value, quote_variable};

use super::{Head, Term, Terms};
use crate::limits;
use crate::problem::{Problem, Result};
use crate::syntax::{Arithmetic, Comparison, Logic};

impl Terms {
    /// The text of a Boolean term without past operators.
    pub fn text(&mut self, term: Term) -> Result<String> {
        self.text_bytes = self.text_bytes.saturating_add(self[term].bytes);
        if self.text_bytes > limits::LOWERED_BYTES {
            return Err(Problem::limit(
                self.at,
                limits::LOWERED_BYTES >> 20,
                "MiB of expanded text",
            ));
        }
        let mut text = String::new();
        self.write(term, &mut text);
        Ok(text)
    }

    fn write(&self, term: Term, text: &mut String) {
        let node = &self[term];
        let separator = match &node.head {
            Head::Boolean(value) => return text.push_str(&value.to_string()),
            Head::Integer(value) => return text.push_str(&value.to_string()),
            Head::Symbol(name) => return text.push_str(&quote_value(name)),
            Head::Variable(index, next) => {
                let name = quote_variable(&self.variables[*index].name);
                return text.push_str(&if *next { format!("next({name})") } else { name });
            }
            Head::Not => {
                text.push('!');
                ""
            }
            Head::Logic(Logic::Implies) => " -> ",
            Head::Logic(Logic::Iff) => " <-> ",
            Head::Logic(Logic::Or) => " | ",
            Head::Logic(Logic::Xor) => " xor ",
            Head::Logic(Logic::And) => " & ",
            Head::Compare(Comparison::Equal) => " = ",
            Head::Compare(Comparison::Unequal) => " != ",
            Head::Compare(Comparison::Less) => " < ",
            Head::Compare(Comparison::AtMost) => " <= ",
            Head::Compare(Comparison::Greater) => " > ",
            Head::Compare(Comparison::AtLeast) => " >= ",
            Head::Arithmetic(Arithmetic::Plus) => " + ",
            Head::Arithmetic(Arithmetic::Minus) => " - ",
            Head::Arithmetic(Arithmetic::Times) => " * ",
            Head::Arithmetic(Arithmetic::Divide) => " / ",
            Head::Arithmetic(Arithmetic::Modulo) => " mod ",
            Head::Past(..) | Head::Array | Head::Cases => unreachable!("these are lowered first"),
        };
        for (position, &operand) in node.operands.iter().enumerate() {
            if position > 0 {
                text.push_str(separator);
            }
            let compound = self[operand].operands.len() > 1;
            text.extend(compound.then_some('('));
            self.write(operand, text);
            text.extend(compound.then_some(')'));
        }
    }
}
