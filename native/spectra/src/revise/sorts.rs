//! What a name stands for, as far as it takes to know what else could stand in its place.

use super::reviser::{Reviser, cost};
use crate::names::{Space, declared, typed_names};
use crate::source::Span;
use crate::syntax::{Base, Declaration, Expr, Form, Item, Name, Operator, Prefix, Type};

/// Beyond this many, a name's siblings are too unlike it.
const MOST_SIBLINGS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Boolean,
    Integer,
    Constant,
    /// By the place of its first value.
    Enum(Span),
    /// A predicate with so many parameters.
    Predicate(usize),
    Pattern(usize),
}

impl<'p> Reviser<'p> {
    pub fn local(&self, name: &Name) -> Option<&'p Type> {
        let found = self.locals.iter().rfind(|it| it.name.text == name.text);
        found.map(|it| &it.of)
    }

    /// What a name in an expression refers to, unless that is a local or a value of an enum.
    pub fn target(&self, name: &'p Name) -> Option<&'p Declaration> {
        self.names
            .find(Space::Value, name)
            .filter(|_| self.local(name).is_none())
    }

    /// The type behind any aliases, and the number of its dimensions.
    pub fn resolve(&self, of: &'p Type) -> (&'p Base, usize) {
        let alias = match &of.base {
            Base::Named(name) => self.names.in_scope(Space::Type, name),
            _ => None,
        };
        match alias.map(|it| &it.item) {
            Some(Item::Type(alias)) => {
                let (base, dimensions) = self.resolve(&alias.of);
                (base, dimensions + of.dimensions.len())
            }
            _ => (&of.base, of.dimensions.len()),
        }
    }

    /// The type of the variable that `expression` is, now or next.
    pub fn type_of(&self, expression: &'p Expr) -> Option<&'p Base> {
        match &expression.form {
            Form::Prefix(Prefix::Next, operand) => self.type_of(operand),
            Form::Reference(name, _) => {
                let declared = || Some(&typed_names(&self.target(name)?.item).first()?.of);
                Some(self.resolve(self.local(name).or_else(declared)?).0)
            }
            _ => None,
        }
    }

    pub fn sort(&self, expression: &'p Expr) -> Option<Sort> {
        match &expression.form {
            Form::Integer(_) => Some(Sort::Constant),
            Form::Reference(name, _) => Some(self.sort_of_name(name)?.0),
            Form::Prefix(Prefix::Next | Prefix::Minus, operand) => self.sort(operand),
            Form::List(cells) => self.sort(cells.first()?),
            Form::Chain(head, links) if matches!(links[0].0, Operator::Arithmetic(_)) => {
                let mut operands = links.iter().map(|it| &it.1).chain([&**head]);
                let is_constant = operands.all(|it| self.sort(it) == Some(Sort::Constant));
                Some(if is_constant {
                    Sort::Constant
                } else {
                    Sort::Integer
                })
            }
            Form::Aggregate(_, array) => self.sort(array),
            _ => Some(Sort::Boolean),
        }
    }

    fn sort_of_name(&self, name: &'p Name) -> Option<(Sort, usize)> {
        match self.local(name) {
            Some(of) => self.sort_of_type(of),
            None => self.sort_of_declaration(self.target(name)?),
        }
    }

    fn sort_of_type(&self, of: &'p Type) -> Option<(Sort, usize)> {
        let (base, dimensions) = self.resolve(of);
        let sort = match base {
            Base::Boolean => Sort::Boolean,
            Base::Range(_) => Sort::Integer,
            Base::Values(values) => Sort::Enum(values.first()?.span),
            Base::Named(_) => return None,
        };
        Some((sort, dimensions))
    }

    fn sort_of_declaration(&self, declaration: &'p Declaration) -> Option<(Sort, usize)> {
        match &declaration.item {
            Item::Define(_, dimensions, body) => Some((self.sort(body)?, dimensions.len())),
            Item::Predicate(_, parameters, _) => Some((Sort::Predicate(parameters.len()), 0)),
            Item::Pattern(pattern) => Some((Sort::Pattern(pattern.parameters.len()), 0)),
            Item::Variable(_, it) | Item::Monitor(it, _) => self.sort_of_type(&it.of),
            Item::Counter(_) => Some((Sort::Integer, 0)),
            _ => None,
        }
    }

    /// The names of the same sort that are most like `name`, each with what the difference costs.
    pub fn siblings(&self, space: Space, name: &'p Name) -> Vec<(&'p str, usize)> {
        let own = match space {
            Space::Value => self.sort_of_name(name),
            _ => (self.names.find(space, name)).and_then(|it| self.sort_of_declaration(it)),
        };
        // Spectra sees only the predicates and patterns of an import.
        let files =
            self.project
                .files
                .iter()
                .take(if space == Space::Value { 1 } else { usize::MAX });
        let globals = files.flat_map(|it| &it.unit.declarations);
        let globals =
            globals.filter_map(|it| Some((declared(&it.item)?.1, self.sort_of_declaration(it))));
        let locals = self
            .locals
            .iter()
            .map(|it| (&it.name, self.sort_of_type(&it.of)));
        let alike = locals
            .chain(globals)
            .filter(|it| own.is_some() && it.1 == own && it.0.text != name.text);
        let priced = |(other, _): (&'p Name, _)| {
            let unlikeness = 1.0 - strsim::normalized_levenshtein(&name.text, &other.text);
            (
                &*other.text,
                (unlikeness * cost::UNLIKE_NAME as f64) as usize,
            )
        };
        let mut siblings = Vec::from_iter(alike.map(priced));
        siblings.sort_by_key(|it| it.1);
        siblings.truncate(MOST_SIBLINGS);
        siblings
    }
}
