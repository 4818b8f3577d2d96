//! Types, constants and the kinds of expressions, as Spectra's validator computes them.

use rustc_hash::FxHashMap;

use super::Strict;
use super::scope::{Meaning, aliased};
use crate::names::Space;
use crate::problem::replace;
use crate::source::Span;
use crate::syntax::walk::{name_in, negated_set};
use crate::syntax::{Base, Expr, Form, Item, Name, Operator, Prefix, Type};
use crate::term::calculate_size;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    Boolean,
    Range(i64, i64),
    /// The same number for the same values in the same order.
    Enum(usize),
}

#[derive(Clone)]
pub(super) struct Shape {
    pub cell: Cell,
    pub dimensions: Vec<i64>,
    /// Those written beside the cell's own type, and not beside a name for it.
    pub innermost: Vec<i64>,
}

/// What Spectra takes an expression for. A set test is both, and an enum is neither.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Boolean,
    Numeric,
    Both,
    Neither,
}

#[derive(Default)]
pub(super) struct Types<'p> {
    shapes: FxHashMap<Span, Option<Shape>>,
    enums: FxHashMap<Vec<&'p str>, usize>,
    places: FxHashMap<(usize, &'p str), i64>,
}

impl<'p> Types<'p> {
    /// Where an enum has this value.
    pub fn place(&self, cell: Cell, value: &'p str) -> Option<i64> {
        match cell {
            Cell::Enum(number) => self.places.get(&(number, value)).copied(),
            _ => None,
        }
    }

    fn enumeration(&mut self, values: &'p [Name]) -> Cell {
        let values = Vec::from_iter(values.iter().map(|it| &*it.text));
        let fresh = self.enums.len();
        let number = *self.enums.entry(values.clone()).or_insert(fresh);
        self.places
            .extend(values.into_iter().map(|value| (number, value)).zip(0..));
        Cell::Enum(number)
    }
}

impl<'p> Strict<'_, 'p> {
    pub(super) fn shape(&mut self, of: &'p Type) -> Option<Shape> {
        if !self.types.shapes.contains_key(&of.span) {
            let shape = self.step(|this| this.new_shape(of));
            self.types.shapes.insert(of.span, shape);
        }
        self.types.shapes[&of.span].clone()
    }

    fn new_shape(&mut self, of: &'p Type) -> Option<Shape> {
        let sizes = of.dimensions.iter().map(|size| self.constant(size));
        let mut dimensions = sizes.collect::<Option<Vec<_>>>()?;
        let mut innermost = dimensions.clone();
        let cell = match &of.base {
            Base::Boolean => Cell::Boolean,
            Base::Range(it) => Cell::Range(self.constant(&it[0])?, self.constant(&it[1])?),
            Base::Values(values) => self.types.enumeration(values),
            Base::Named(_) => {
                let inner = self.shape(aliased(of, self.names)?)?;
                dimensions.extend(inner.dimensions);
                innermost = inner.innermost;
                inner.cell
            }
        };
        (dimensions.len() <= crate::limits::DIMENSIONS).then_some(Shape {
            cell,
            dimensions,
            innermost,
        })
    }

    /// The value of a size, a bound or an index. Spectra computes those in 32 bits.
    pub(super) fn constant(&mut self, expression: &'p Expr) -> Option<i64> {
        let value = self.calculate(expression, |it| it)?;
        let wrapped = self.calculate(expression, |it| (it as i32).into());
        // A number that is written too large is refused.
        if let Some(wrapped) = wrapped.filter(|&it| it != value)
            && !matches!(expression.form, Form::Integer(_))
        {
            let (span, fits) = (expression.span, i32::try_from(value).is_ok());
            let text = self.project.quote(span);
            let fact = format!(
                "Spectra computes `{text}` in 32 bits, which gives {wrapped} and not {value}"
            );
            let rewrite = replace(span, value.to_string()).filter(|_| fits);
            (self.problems).misread(span, fact, "use smaller numbers", rewrite);
        }
        Some(value)
    }

    pub(super) fn calculate(&mut self, expression: &'p Expr, wrap: fn(i64) -> i64) -> Option<i64> {
        self.step(|this| match &expression.form {
            Form::Integer(value) => Some(*value),
            Form::Reference(name, _) => match &this.names.nearest(Space::Value, name)?.item {
                Item::Define(_, _, body) => this.calculate(body, wrap),
                _ => None,
            },
            Form::Chain(head, links) => {
                let mut value = this.calculate(head, wrap)?;
                for (operator, right) in links {
                    let right = this.calculate(right, wrap)?;
                    let Operator::Arithmetic(operator) = *operator else {
                        return None;
                    };
                    value = wrap(calculate_size(operator, value, right)?);
                }
                Some(value)
            }
            _ => None,
        })
    }

    pub(super) fn meaning_of(&self, expression: &Expr) -> Option<Meaning<'p>> {
        self.scope.meaning(name_in(expression)?)
    }

    pub(super) fn kind(&mut self, expression: &'p Expr) -> Option<Kind> {
        self.kind_within(expression, false)
    }

    fn kind_within(&mut self, expression: &'p Expr, is_in_define: bool) -> Option<Kind> {
        let meaning = match &expression.form {
            Form::In(..) | Form::Quantified(..) | Form::Regex(_) => return Some(Kind::Both),
            _ if negated_set(expression).is_some() => return Some(Kind::Both),
            Form::Integer(_) | Form::Prefix(Prefix::Minus, _) => return Some(Kind::Numeric),
            Form::Chain(_, links) if matches!(links[..], [(Operator::Arithmetic(_), _), ..]) => {
                return Some(Kind::Numeric);
            }
            Form::Prefix(Prefix::Next, inner) => return self.kind_within(inner, is_in_define),
            Form::List(cells) => {
                return Some(match self.kind_within(cells.first()?, true)? {
                    Kind::Boolean | Kind::Both => Kind::Both,
                    Kind::Numeric | Kind::Neither => Kind::Numeric,
                });
            }
            Form::Reference(..) | Form::Aggregate(..) => match is_in_define {
                true => self.scope.global(name_in(expression)?)?,
                false => self.meaning_of(expression)?,
            },
            _ => return Some(Kind::Boolean),
        };
        Some(match meaning {
            Meaning::Define(body) => self.step(|this| this.kind_within(body, true))?,
            Meaning::Counter => Kind::Numeric,
            Meaning::EnumValue => Kind::Neither,
            Meaning::PatternParameter => Kind::Boolean,
            typed => match self.shape(typed.written_type()?)?.cell {
                Cell::Boolean => Kind::Boolean,
                Cell::Range(..) => Kind::Numeric,
                Cell::Enum(_) => Kind::Neither,
            },
        })
    }
}
