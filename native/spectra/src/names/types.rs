//! The types of names and expressions, as far as the text shows them. Lowering checks them.

use std::sync::Arc;

use super::{Definition, Names};
use crate::syntax::walk::operands;
use crate::syntax::{Base, Declaration, Expr, Form, Item, Operator, Prefix, Typed};
use crate::term::Sort;

#[derive(Clone)]
pub(crate) struct ValueType {
    /// That of a cell, if it has dimensions.
    pub sort: Sort,
    pub dimensions: usize,
    /// Whether it is an enum value, or a number that depends on no variable.
    pub is_constant: bool,
    /// Where its range or its values are written, behind any named types.
    pub origin: Option<Arc<Typed>>,
}

impl ValueType {
    fn scalar(sort: Sort, is_constant: bool) -> Self {
        Self {
            sort,
            dimensions: 0,
            is_constant,
            origin: None,
        }
    }
}

impl Names {
    /// Named types come first, since a define reaches them through variables, which are not ordered.
    pub(super) fn infer_types(&mut self, order: &[Arc<Declaration>]) {
        for declaration in order {
            if let Item::Type(typed) = &declaration.item {
                let found = self.written_type(typed);
                self.types.extend(found.map(|it| (declaration.span, it)));
            }
        }
        for declaration in order {
            if let Item::Define(_, sizes, body) = &declaration.item
                && let Some(mut found) = self.type_of(body)
            {
                found.dimensions = sizes.len();
                self.types.insert(declaration.span, found);
            }
        }
    }

    pub fn type_of_definition(&self, definition: &Definition) -> Option<ValueType> {
        match definition {
            Definition::Local(typed) => self.written_type(typed),
            Definition::EnumValue(typed, _) => Some(ValueType {
                origin: Some(typed.clone()),
                ..ValueType::scalar(Sort::Enum, true)
            }),
            Definition::Global(declaration) => match &declaration.item {
                Item::Define(..) | Item::Type(_) => self.types.get(&declaration.span).cloned(),
                Item::Predicate(..) | Item::Pattern(_) => {
                    Some(ValueType::scalar(Sort::Boolean, false))
                }
                other => self.written_type(other.typed_names().first()?),
            },
        }
    }

    /// A cell of an array has the type of the whole.
    pub fn type_of(&self, expression: &Expr) -> Option<ValueType> {
        match &expression.form {
            Form::Integer(_) => Some(ValueType::scalar(Sort::Integer, true)),
            Form::Reference(name, _) => self.type_of_definition(self.definition(name)?),
            Form::Prefix(Prefix::Next | Prefix::Minus, it) | Form::Aggregate(_, it) => {
                self.type_of(it)
            }
            Form::List(cells) => self.type_of(cells.first()?),
            _ if matches!(expression.operator(), Some(Operator::Arithmetic(_))) => {
                let is_constant = |it| self.type_of(it).is_some_and(|it| it.is_constant);
                let is_constant = operands(expression).into_iter().all(is_constant);
                Some(ValueType::scalar(Sort::Integer, is_constant))
            }
            _ => Some(ValueType::scalar(Sort::Boolean, false)),
        }
    }

    fn written_type(&self, typed: &Arc<Typed>) -> Option<ValueType> {
        let own = |sort| ValueType {
            origin: Some(typed.clone()),
            ..ValueType::scalar(sort, false)
        };
        let mut found = match &typed.of.base {
            Base::Boolean => own(Sort::Boolean),
            Base::Range(_) => own(Sort::Integer),
            Base::Values(_) => own(Sort::Enum),
            Base::Named(name) => self.types.get(&self.declaration(name)?.span)?.clone(),
        };
        found.dimensions += typed.of.dimensions.len();
        Some(found)
    }
}
