//! Spectra's rules for the types of operands, arguments and the members of sets.

use super::formulas::inspected;
use super::scope::Meaning;
use super::types::{Cell, Kind, Shape};
use super::{Strict, replace};
use crate::names::Space;
use crate::problem::Remedy;
use crate::source::Span;
use crate::syntax::walk::{formulas, name_in, operands, under_next};
use crate::syntax::{Base, Comparison, Expr, Form, Item, Name, Typed};

impl<'p> Strict<'_, 'p> {
    pub(super) fn expect(&mut self, wanted: Kind, operands: impl IntoIterator<Item = &'p Expr>) {
        let message = match wanted {
            Kind::Numeric => "Spectra refuses this, also where nothing uses it; write a number",
            _ => "Spectra refuses this, also where nothing uses it; write a Boolean",
        };
        for operand in operands {
            if (self.kind(operand)).is_some_and(|it| it != wanted && it != Kind::Both) {
                self.mistyped(operand.span, &[operand], message);
            }
        }
    }

    /// Blames a name with two meanings, if there is one among the operands.
    fn mistyped(&mut self, span: Span, operands: &[&'p Expr], otherwise: &str) {
        let Some(name) = operands.iter().find_map(|it| self.namesake(it)) else {
            return self.report(span, otherwise);
        };
        let taken = match self.scope.meaning(name) {
            Some(Meaning::EnumValue) => "the enum value, and not for the variable or define",
            _ => "the variable or define, and not for the enum value",
        };
        let message = format!("Spectra takes `{name}` for {taken}; rename one of the two");
        self.report(name.span, message);
    }

    fn namesake(&self, operand: &'p Expr) -> Option<&'p Name> {
        let name = name_in(under_next(operand).unwrap_or(operand))?;
        (self.scope.declares(name) && self.names.is_enum_value(name)).then_some(name)
    }

    pub(super) fn comparison(&mut self, whole: &'p Expr, how: Comparison, sides: [&'p Expr; 2]) {
        let span = whole.span;
        if let [Some(left), Some(right)] = sides.map(|it| self.kind(it))
            && left != right
        {
            let message = match [left, right].contains(&Kind::Both) {
                true => {
                    "Spectra cannot compare a set test, a quantifier, a `regexp` or a Boolean of a define array; write `<->` or `xor`"
                }
                false => {
                    "Spectra refuses to compare values of different kinds, and takes no numeral for an enum value; make the sides alike"
                }
            };
            return self.mistyped(span, &sides, message);
        }
        let shapes = sides.map(|it| self.declared_shape(it));
        if let [Some(left), Some(right)] = &shapes {
            if matches!(left.cell, Cell::Enum(_)) && left.cell != right.cell {
                self.mistyped(span, &sides, "Spectra compares enum variables only if they have the same values in the same order; give them one type");
            } else if left.innermost != right.innermost
                && !left.innermost.is_empty()
                && !right.innermost.is_empty()
            {
                let message = "Spectra refuses to compare cells of arrays of different sizes; write `<->`, add 0 to one side, or give the cells a named type";
                self.report_with(span, message, self.indirectly(whole, how, sides, left.cell));
            }
        }
        for (shape, (side, other)) in shapes
            .iter()
            .zip([(sides[0], sides[1]), (sides[1], sides[0])])
        {
            let meaning = self.meaning_of(under_next(side).unwrap_or(side));
            match (meaning, self.meaning_of(other), name_in(other), shape) {
                (_, Some(Meaning::EnumValue), Some(value), Some(shape))
                    if self.types.place(shape.cell, &value.text).is_none() =>
                {
                    self.mistyped(
                        span,
                        &sides,
                        "Spectra refuses a value of another enum; write one of the variable's own",
                    );
                }
                (Some(Meaning::EnumValue), Some(Meaning::EnumValue), ..)
                    if self.namesake(side).is_some() =>
                {
                    self.mistyped(span, &[side], "");
                }
                (Some(Meaning::Parameter(_) | Meaning::Quantified(_)), ..)
                    if self.is_capital(other) =>
                {
                    self.capital(other.span);
                }
                _ => {}
            }
        }
    }

    pub(super) fn is_capital(&self, expression: &Expr) -> bool {
        matches!(expression.form, Form::Boolean(_))
            && self.project.text(expression.span).starts_with(['T', 'F'])
    }

    pub(super) fn capital(&mut self, span: Span) {
        let upper = self.project.text(span);
        let lower = upper.to_lowercase();
        let message =
            format!("Spectra refuses to compare a variable with `{upper}`; write `{lower}`");
        self.report_with(span, message, replace(span, lower));
    }

    /// The same comparison in a form whose sides Spectra does not match.
    fn indirectly(
        &self,
        whole: &Expr,
        how: Comparison,
        sides: [&Expr; 2],
        cell: Cell,
    ) -> Option<Remedy> {
        let [left, right] = sides.map(|it| self.project.quote(it.span));
        let text = match (cell, how) {
            (Cell::Range(..), _) => return replace(sides[0].span, format!("{left} + 0")),
            (Cell::Boolean, Comparison::Equal) => format!("{left} <-> {right}"),
            (Cell::Boolean, Comparison::Unequal) => format!("{left} xor {right}"),
            _ => return None,
        };
        replace(whole.span, whole.enclose(text))
    }

    /// That of a variable or parameter, now or next. Spectra does not look at a monitor's.
    fn declared_shape(&mut self, side: &'p Expr) -> Option<Shape> {
        match self.meaning_of(under_next(side).unwrap_or(side))? {
            Meaning::Monitor(_) => None,
            meaning => self.shape(meaning.written_type()?),
        }
    }

    pub(super) fn call(&mut self, whole: &'p Expr, name: &'p Name, arguments: &'p [Expr]) {
        self.expect_direct_import(Space::Callable, name);
        let is_statement = |item: &Item| {
            matches!(item, Item::Requirement(_))
                && formulas(item).iter().any(|it| it.span == whole.span)
        };
        let callee = self.names.nearest(Space::Callable, name);
        match callee.map(|it| &it.item) {
            Some(Item::Predicate(_, parameters, _)) => {
                for (parameter, argument) in parameters.iter().zip(arguments) {
                    self.argument(parameter, argument);
                }
            }
            Some(_) if !self.scope.item.is_some_and(is_statement) => self.report(
                whole.span,
                "Spectra takes a pattern only as a whole assumption or guarantee; use a predicate",
            ),
            Some(_) if arguments.is_empty() => {
                self.report(
                    whole.span,
                    "Spectra cannot call a pattern without parameters; give it one",
                );
            }
            _ => self.expect(Kind::Boolean, arguments),
        }
    }

    /// Spectra holds each name in an argument against the type of the parameter.
    fn argument(&mut self, parameter: &'p Typed, argument: &'p Expr) -> Option<()> {
        let wanted = self.shape(&parameter.of)?;
        let (part, name) = inspected(argument).find_map(|part| {
            let name = name_in(part)?;
            let fits = match self.scope.meaning(name)? {
                Meaning::Variable(_, of) if !operands(part).is_empty() => {
                    self.shape(of)?.cell == wanted.cell
                }
                Meaning::Variable(_, of) | Meaning::Parameter(of) | Meaning::Quantified(of) => {
                    let given = self.shape(of)?;
                    given.cell == wanted.cell && given.dimensions == wanted.dimensions
                }
                Meaning::Define(_) => wanted.cell == Cell::Boolean,
                Meaning::EnumValue => self.types.place(wanted.cell, &name.text).is_some(),
                _ => true,
            };
            (!fits).then_some((part, name))
        })?;
        let parameter = &parameter.name;
        let message = match (self.scope.meaning(name)?, wanted.cell) {
            (Meaning::Define(_), _) => format!(
                "Spectra takes a define only for a Boolean parameter, and `{parameter}` is none; write `{name}` out"
            ),
            (_, Cell::Boolean) => format!(
                "Spectra wants every name in the argument for `{parameter}` to be a Boolean, and `{name}` is none; move the argument into a define"
            ),
            _ => format!(
                "Spectra wants every name in the argument for `{parameter}` to have exactly its type, and `{name}` has another; make the types alike"
            ),
        };
        self.mistyped(name.span, &[part], &message);
        None
    }

    pub(super) fn set(
        &mut self,
        span: Span,
        subject: &'p Expr,
        members: &'p [(Expr, Option<Expr>)],
        is_negated: bool,
    ) {
        for member in members
            .iter()
            .flat_map(|(first, last)| [first].into_iter().chain(last))
        {
            let is_literal = match &member.form {
                Form::Reference(name, _) => self.names.is_enum_value(name),
                form => matches!(form, Form::Boolean(_) | Form::Integer(_)),
            };
            if !is_literal || member.enclosed {
                self.report(
                    member.span,
                    "Spectra takes only literals in a set; write the value, or compare with `=`",
                );
            }
        }
        let Some(((least, most), ranges)) = self.ranges(subject, members) else {
            return;
        };
        if ranges.iter().any(|&(low, high)| low < least || high > most) {
            self.report(span, format!("Spectra refuses a set that leaves the variable's range; keep it within {least}-{most}"));
        } else if ranges.windows(2).any(|pair| pair[1].0 <= pair[0].1) {
            self.report(
                span,
                "Spectra refuses a set that has a value twice; write each once",
            );
        } else if is_negated
            && ranges
                .iter()
                .map(|&(low, high)| high.abs_diff(low) as u128 + 1)
                .sum::<u128>()
                > most.abs_diff(least).into()
        {
            self.report(
                span,
                "Spectra refuses `not in` with every value of the variable; write `false`",
            );
        }
    }

    /// The subject's domain and the sorted members as ranges of numbers, if Spectra checks this set.
    fn ranges(
        &mut self,
        subject: &'p Expr,
        members: &'p [(Expr, Option<Expr>)],
    ) -> Option<(Range, Vec<Range>)> {
        let of = self.meaning_of(subject)?.written_type()?;
        let cell = self.shape(of)?.cell;
        let domain = match (cell, &of.base) {
            (Cell::Boolean, _) => (0, 1),
            (Cell::Range(low, high), Base::Range(_)) => (low, high),
            (_, Base::Values(values)) => (0, values.len() as i64 - 1),
            _ => return None,
        };
        let number = |member: &'p Expr| match &member.form {
            Form::Integer(value) if matches!(cell, Cell::Range(..)) => Some(*value),
            Form::Boolean(value) if !self.is_capital(member) => Some(i64::from(*value)),
            Form::Reference(name, _) => self.types.place(cell, &name.text),
            _ => None,
        };
        let range = |(first, last): &'p (Expr, Option<Expr>)| {
            Some((number(first)?, number(last.as_ref().unwrap_or(first))?))
        };
        let mut ranges = members.iter().map(range).collect::<Option<Vec<_>>>()?;
        ranges.sort_unstable();
        Some((domain, ranges))
    }
}

type Range = (i64, i64);
