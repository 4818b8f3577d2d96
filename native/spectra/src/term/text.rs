//! Writes a term in the expression syntax of the module format. Every compound operand is in
//! parentheses and, unless it is for a person, every name quoted, so nothing can change the meaning.

use spectra_cores_module::{Variable, quote_value, quote_variable, spell_value, spell_variable};

use super::{Head, Term, Terms};
use crate::limits;
use crate::problem::{Problem, Result};
use crate::syntax::{Arithmetic, Comparison, Logic};

const SHORT_BYTES: usize = 2000;

/// Who a text is for.
#[derive(Clone, Copy)]
pub(crate) enum Reader {
    Compiler,
    Person,
}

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
        self.make_room(0)?;
        let mut text = String::new();
        self.write(term, Reader::Compiler, &mut text);
        Ok(text)
    }

    /// The text of a term that is short and has no past operator, array or cases.
    pub fn short_text(&self, term: Term, reader: Reader) -> Option<String> {
        let is_writable = |head: &Head| !matches!(head, Head::Past(..) | Head::Array | Head::Cases);
        (self[term].bytes <= SHORT_BYTES && self.has_only(term, &is_writable)).then(|| {
            let mut text = String::new();
            self.write(term, reader, &mut text);
            text
        })
    }

    /// Whether every head in a short term passes `test`.
    pub fn has_only(&self, term: Term, test: &dyn Fn(&Head) -> bool) -> bool {
        let node = &self[term];
        test(&node.head) && node.operands.iter().all(|&it| self.has_only(it, test))
    }

    fn write(&self, term: Term, reader: Reader, text: &mut String) {
        let node = &self[term];
        let separator = match &node.head {
            Head::Boolean(value) => return text.push_str(&value.to_string()),
            Head::Integer(value) => return text.push_str(&value.to_string()),
            Head::Symbol(name) => {
                return text.push_str(&match reader {
                    Reader::Compiler => quote_value(name),
                    Reader::Person => spell_value(name),
                });
            }
            Head::Variable(index, next) => {
                let Variable { name, label, .. } = &self.variables[*index];
                let name = match (reader, label) {
                    (Reader::Compiler, _) => quote_variable(name),
                    (Reader::Person, None) => spell_variable(name),
                    (Reader::Person, Some(label)) => label.clone(),
                };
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
            self.write(operand, reader, text);
            text.extend(compound.then_some(')'));
        }
    }
}
