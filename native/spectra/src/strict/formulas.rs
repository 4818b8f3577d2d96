//! Spectra's rules for the form of an expression, and for the names in it.

use super::scope::Meaning;
use super::types::Kind;
use super::{Strict, enclose};

use crate::syntax::walk::{descendants, negated_set, operands, parts};
use crate::syntax::{Base, Expr, Form, Item, Name, Operator, Prefix, Regex};

impl<'p> Strict<'_, 'p> {
    pub(super) fn formula(&mut self, expression: &'p Expr) {
        let span = expression.span;
        let operands = operands(expression);
        match &expression.form {
            Form::Integer(value) if i32::try_from(*value).is_err() => {
                self.report(
                    span,
                    "Spectra refuses a number above 2147483647; use a smaller one",
                );
            }
            Form::Boolean(_) | Form::Integer(_) | Form::List(_) => {}
            Form::Reference(name, indices) => self.reference(name, indices),
            Form::Aggregate(_, array) => {
                let is_whole = operands.is_empty();
                match (&array.form, self.meaning_of(array)) {
                    (Form::Reference(name, _), None) => self.unseen(name),
                    (_, Some(Meaning::Variable(..))) if is_whole => {}
                    _ => self.report(span, "Spectra applies an array function to a whole variable only; write the cells out"),
                }
            }
            Form::Call(name, arguments) => self.call(expression, name, arguments),
            Form::Prefix(Prefix::Next, _) => {}
            Form::Prefix(Prefix::Minus, inner) => self.expect(Kind::Numeric, [&**inner]),
            Form::Prefix(prefix, inner) => {
                if matches!(
                    (prefix, &inner.form),
                    (Prefix::Not, Form::Prefix(Prefix::Past(_), _))
                ) && !inner.enclosed
                {
                    let message =
                        "Spectra refuses a past operator after `!` unless it is in parentheses";
                    self.report_with(inner.span, message, enclose(inner.span));
                }
                match negated_set(expression).map(|it| &it.form) {
                    Some(Form::In(subject, members)) => self.set(span, subject, members, true),
                    _ => self.expect(Kind::Boolean, [&**inner]),
                }
            }
            Form::Chain(left, links) => match &links[..] {
                [(Operator::Compare(how), right)] => {
                    self.comparison(expression, *how, [left, right])
                }
                [(Operator::Arithmetic(_), _), ..] => self.expect(Kind::Numeric, operands.clone()),
                _ => self.expect(Kind::Boolean, operands.clone()),
            },
            Form::In(subject, members) => self.set(span, subject, members, false),
            Form::Quantified(_, variable, _) => {
                if matches!(variable.of.base, Base::Values(_)) {
                    self.report(
                        variable.of.span,
                        "Spectra quantifies over an enum only by its name; declare it with `type`",
                    );
                }
                self.type_(&variable.of);
            }
            Form::Regex(regex) => self.regex(regex),
        }
        let takes_quantifier = matches!(expression.form, Form::Quantified(..) | Form::List(_));
        for operand in operands {
            if matches!(operand.form, Form::Quantified(..))
                && !operand.enclosed
                && !takes_quantifier
            {
                let message = "Spectra refuses a quantifier directly inside `next`, a call or brackets; move it to the front";
                self.report(operand.span, message);
                continue;
            }
            self.formula(operand);
        }
    }

    fn reference(&mut self, name: &'p Name, indices: &[Expr]) {
        const WHOLE_ARRAY: &str =
            "Spectra refuses an array without an index, also as an argument; name its cells";
        let message = match self.scope.meaning(name) {
            None => return self.unseen(name),
            Some(Meaning::Monitor(_)) if !indices.is_empty() => {
                "Spectra refuses an index on a monitor; declare a monitor for each cell"
            }
            Some(Meaning::Variable(_, of) | Meaning::Parameter(of))
                if indices.is_empty()
                    && self.shape(of).is_some_and(|it| !it.dimensions.is_empty()) =>
            {
                WHOLE_ARRAY
            }
            Some(Meaning::Define(Expr {
                form: Form::List(_),
                ..
            })) if indices.is_empty() => WHOLE_ARRAY,
            Some(Meaning::Define(_))
                if matches!(self.scope.item, Some(Item::Define(..)))
                    && indices
                        .iter()
                        .any(|it| !matches!(it.form, Form::Integer(_))) =>
            {
                "Spectra takes only a number as the index of a define array inside a define; use a predicate"
            }
            _ => return,
        };
        self.report(name.span, message);
    }

    /// Says why Spectra knows nothing of this name here.
    fn unseen(&mut self, name: &'p Name) {
        let found = self.names.declaration(name);
        let local = self.names.local(name).map(|it| it.name.span);
        let parameters = self.scope.item.map(Item::typed_names).unwrap_or_default();
        let variable = local.filter(|&local| parameters.iter().all(|it| it.name.span != local));
        let why = match (found.map(|it| it.span.file), self.scope.item) {
            _ if variable.is_some() => {
                "since it finds a quantifier only among the connectives of an assumption, guarantee, \
                 define or predicate; move the quantifier outward, or into a define"
            }
            _ if local.is_some() => "in a trigger; write each instance out",
            (Some(1..), _) => "since only an import declares it; declare it in this file",
            (Some(0), Some(Item::Pattern(_))) => "inside a pattern; pass it as an argument",
            (Some(0), _) => {
                "inside a predicate, since it is a monitor or counter; read it through a define"
            }
            _ => "here; declare its enum with `type` in this file, or test for it with `in {...}`",
        };
        let span = variable.unwrap_or(name.span);
        self.report(span, format!("Spectra does not see `{name}` {why}"));
    }

    pub(super) fn regex(&mut self, regex: &'p Regex) {
        let is_past = |part: &&Expr| {
            matches!(part.operator(), Some(Operator::Past(_)))
                || matches!(part.form, Form::Prefix(Prefix::Past(_), _))
        };
        for part in parts(regex) {
            match part {
                Regex::Letter(letter) => {
                    if let Some(past) = descendants(letter).find(is_past) {
                        self.report(past.span, "Spectra refuses a past operator in a regular expression; use a monitor");
                    }
                }
                Regex::Repeat(_, least, most)
                    if matches!(least.form, Form::Reference(..))
                        && most.as_ref().is_none_or(|it| it.span == least.span) =>
                {
                    self.report(least.span, "Spectra takes a define as a number of repetitions only in `{n,m}`; write the number");
                }
                _ => {}
            }
        }
    }
}

/// What Spectra's validator looks at: all of a compound formula, but nothing inside a lone `!`,
/// `-`, `next`, call or cell.
pub(super) fn inspected(expression: &Expr) -> impl Iterator<Item = &Expr> {
    let is_compound = match expression.form {
        Form::Chain(..) | Form::In(..) | Form::Quantified(..) => true,
        Form::Prefix(Prefix::Past(_), _) => true,
        _ => negated_set(expression).is_some(),
    };
    descendants(expression).take(if is_compound { usize::MAX } else { 1 })
}
