//! Writes a term in the expression syntax of the module format. Every compound operand is in
//! parentheses and, unless it is for a person, every name quoted, so nothing can change the meaning.

use std::fmt;

use super::{Arithmetic, Comparison, Head, Logic, Term};
use crate::{Variable, quote_value, quote_variable, spell_value, spell_variable};

impl Comparison {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        }
    }
}

impl Head {
    /// What stands between its operands.
    pub fn symbol(&self) -> &'static str {
        match self {
            Self::Logic(Logic::Implies) => "->",
            Self::Logic(Logic::Iff) => "<->",
            Self::Logic(Logic::Or) => "|",
            Self::Logic(Logic::Xor) => "xor",
            Self::Logic(Logic::And) => "&",
            Self::Compare(comparison) => comparison.symbol(),
            Self::Arithmetic(Arithmetic::Plus) => "+",
            Self::Arithmetic(Arithmetic::Minus) => "-",
            Self::Arithmetic(Arithmetic::Times) => "*",
            Self::Arithmetic(Arithmetic::Divide) => "/",
            Self::Arithmetic(Arithmetic::Modulo) => "mod",
            _ => ",",
        }
    }
}

impl Term {
    /// For a person: with the labels of `variables`, and quotes only where a name needs them.
    pub fn spelled(&self, variables: &[Variable]) -> String {
        let label = |index: usize| variables.get(index)?.label.clone();
        let variable = |index, name: &str| label(index).unwrap_or_else(|| spell_variable(name));
        self.write(variable, spell_value)
    }

    /// For a module file.
    pub fn text(&self) -> String {
        self.write(|_, name| quote_variable(name), quote_value)
    }

    fn write(&self, variable: impl Fn(usize, &str) -> String, value: fn(&str) -> String) -> String {
        // Each open term, with the number of its operands that are written.
        let (mut text, mut open) = (String::new(), vec![(self.root, 0)]);
        while let Some((id, written)) = open.pop() {
            let node = self.node(id);
            let is_enclosed = node.operands.len() > 1 && id != self.root;
            let name = node.variable.as_ref().map_or("", |it| &it.name);
            match node.head {
                Head::Boolean(truth) => text += &truth.to_string(),
                Head::Integer(number) => text += &number.to_string(),
                Head::Symbol(ref name) => text += &value(name),
                Head::Variable(index, false) => text += &variable(index, name),
                Head::Variable(index, true) => text.extend(["next(", &variable(index, name), ")"]),
                Head::Not if written == 0 => text.push('!'),
                _ if written == 0 => text.extend(is_enclosed.then_some('(')),
                _ if written == node.operands.len() => text.extend(is_enclosed.then_some(')')),
                _ => text.extend([" ", node.head.symbol(), " "]),
            }
            if let Some(&operand) = node.operands.get(written) {
                open.extend([(id, written + 1), (operand, 0)]);
            }
        }
        text
    }
}

/// As a list, since the text can be exponentially longer.
impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.subterms(|_| false)).finish()
    }
}
