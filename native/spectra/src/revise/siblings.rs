//! The names that could stand in the place of another.

use super::reviser::{Reviser, cost};
use crate::names::Definition;
use crate::source::Span;
use crate::syntax::{Base, Expr, Form, Item, Name, Prefix};
use crate::term::Sort;

/// Beyond this many, a name's siblings are too unlike it.
const MOST_SIBLINGS: usize = 4;

/// What siblings have in common.
#[derive(PartialEq)]
enum Signature {
    /// With its dimensions, whether it is constant, and the place of its enum.
    Value(Sort, usize, bool, Option<Span>),
    /// With the number of its parameters.
    Predicate(usize),
    Pattern(usize),
}

impl<'p> Reviser<'p> {
    /// The sort of an expression, and whether it is constant.
    pub fn sort(&self, expression: &Expr) -> Option<(Sort, bool)> {
        (self.names.type_of(expression)).map(|it| (it.sort, it.is_constant))
    }

    pub fn is_condition(&self, expression: &Expr) -> bool {
        matches!(self.sort(expression), Some((Sort::Boolean, _)))
    }

    /// The bounds or the values of the variable that `expression` is, now or next.
    pub fn domain(&self, expression: &Expr) -> Vec<Span> {
        let is_define = |it| matches!(self.names.item(it), Some(Item::Define(..)));
        let found = match &expression.form {
            Form::Prefix(Prefix::Next, operand) => return self.domain(operand),
            Form::Reference(name, _) if !is_define(name) => self.names.type_of(expression),
            _ => None,
        };
        let origin = found.filter(|it| !it.is_constant).and_then(|it| it.origin);
        match origin.as_ref().map(|it| &it.of.base) {
            Some(Base::Range(bounds)) => bounds.iter().map(|it| it.span).collect(),
            Some(Base::Values(values)) => values.iter().map(|it| it.span).collect(),
            _ => Vec::new(),
        }
    }

    fn signature(&self, definition: &Definition) -> Option<Signature> {
        if let Definition::Global(declaration) = definition {
            match &declaration.item {
                Item::Predicate(_, parameters, _) => {
                    return Some(Signature::Predicate(parameters.len()));
                }
                Item::Pattern(it) => return Some(Signature::Pattern(it.parameters.len())),
                Item::Type(_) => return None,
                _ => {}
            }
        }
        let of = self.names.type_of_definition(definition)?;
        let enumeration = of
            .origin
            .filter(|_| of.sort == Sort::Enum)
            .map(|it| it.of.span);
        let is_enum_value = of.is_constant && of.sort == Sort::Enum;
        let signature = Signature::Value(of.sort, of.dimensions, of.is_constant, enumeration);
        (!is_enum_value).then_some(signature)
    }

    /// The names of the same type that are most like `name`, each with what the difference costs.
    pub fn siblings(&self, name: &Name) -> Vec<(String, usize)> {
        let Some(own) = self
            .names
            .definition(name)
            .and_then(|it| self.signature(it))
        else {
            return Vec::new();
        };
        // Spectra sees only the predicates and patterns of an import.
        let is_call = !matches!(own, Signature::Value(..));
        let globals = (self.project.declarations())
            .filter(|it| it.item.name().is_some() && (is_call || it.span.file == 0))
            .map(|it| Definition::Global(it.clone()));
        let locals = self.names.locals_at(name.span).cloned();
        let all = locals.map(Definition::Local).chain(globals);
        let alike = all
            .filter(|it| it.name().text != name.text && self.signature(it).as_ref() == Some(&own));
        let priced = |other: Definition| {
            let other = other.name().text.clone();
            let unlikeness = 1.0 - strsim::normalized_levenshtein(&name.text, &other);
            (other, (unlikeness * cost::UNLIKE_NAME as f64) as usize)
        };
        let mut siblings = Vec::from_iter(alike.map(priced));
        siblings.sort_by_key(|it| it.1);
        siblings.truncate(MOST_SIBLINGS);
        siblings
    }
}
