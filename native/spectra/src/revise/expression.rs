//! Slips inside an expression: a constant, an operator, a name, an operand, a `next`.

use std::iter::once;

use super::reviser::{Reviser, cost, quote};
use crate::source::Span;
use crate::syntax::walk::{operands, parts};
use crate::syntax::{Aggregate, Arithmetic, Comparison, Expr, Form, Item, Logic, Name};
use crate::syntax::{Operator, Prefix, Quantifier, Regex};
use crate::term::Sort;

/// Whether it helps the system if an expression holds more often, or less often. `None` if both may.
pub(super) type Polarity = Option<bool>;

/// A larger enum has too many values to try each.
const MOST_VALUES: usize = 12;

impl<'p> Reviser<'p> {
    /// Revises a condition.
    pub fn condition(&mut self, expression: &'p Expr, polarity: Polarity) {
        let span = expression.span;
        if let Form::Reference(..) | Form::Call(..) = expression.form {
            let text = self.text(span);
            self.replace(cost::OPPOSITE, span, span, &format!("!{text}"));
        }
        self.expression(expression, span, polarity);
    }

    /// `context` is the comparison or call that it stands in.
    pub fn expression(&mut self, expression: &'p Expr, context: Span, polarity: Polarity) {
        let (span, text) = (expression.span, self.text(expression.span));
        match &expression.form {
            Form::Boolean(value) => {
                _ = self.replace(cost::OPPOSITE, context, span, &(!value).to_string())
            }
            Form::Integer(value) => self.number(*value, span, context),
            Form::Reference(name, indices) => {
                self.sibling(name, context);
                self.expressions(indices, context);
                if let Some((_, false)) = self.sort(expression) {
                    self.add_next(span, context);
                }
            }
            Form::Call(name, arguments) => self.call(span, name, arguments),
            Form::Aggregate(function @ (Aggregate::All | Aggregate::Any), _) => {
                let other = if *function == Aggregate::All {
                    "any"
                } else {
                    "all"
                };
                let last = self.tokens(span).last().map_or(span, |it| it.span);
                self.replace(cost::CONNECTIVE, span, last, other);
            }
            Form::Prefix(Prefix::Not, operand) => {
                if let Some(rest) = text.strip_prefix('!') {
                    self.replace(cost::OPPOSITE, span, span, rest.trim_start());
                }
                self.expression(operand, span, polarity.map(|it| !it));
            }
            Form::Prefix(Prefix::Next, operand) => {
                let now = self.operand_text(operand);
                self.replace(cost::NEXT, context, span, &now).slip =
                    Some("each `next(x)` to `x`".into());
                self.expression(operand, context, polarity);
            }
            Form::Prefix(_, operand) => self.expression(operand, context, polarity),
            Form::Chain(_, links) => self.chain(expression, links, context, polarity),
            Form::In(subject, members) => {
                self.expression(subject, span, None);
                for (first, last) in members {
                    self.expressions(once(first).chain(last), span);
                    self.other_value(first, subject, span);
                }
            }
            Form::Quantified(quantifier, variable, body) => {
                let other = if *quantifier == Quantifier::Forall {
                    "exists"
                } else {
                    "forall"
                };
                let keyword = self.tokens(span)[0].span;
                self.replace(cost::DROP_OPERAND, keyword, keyword, other);
                self.range_of(variable);
                self.condition(body, polarity);
            }
            Form::Regex(regex) => self.regex(regex),
            Form::List(cells) => self.expressions(cells, span),
            Form::Aggregate(..) => {}
        }
    }

    pub fn expressions(&mut self, expressions: impl IntoIterator<Item = &'p Expr>, context: Span) {
        expressions
            .into_iter()
            .for_each(|it| self.expression(it, context, None));
    }

    pub fn regex(&mut self, regex: &'p Regex) {
        for part in parts(regex) {
            match part {
                Regex::Letter(letter) => self.condition(letter, None),
                // `*` and `{3}` have bounds that are not written out.
                Regex::Repeat(_, least, most) => {
                    for bound in once(least).chain(most.iter().filter(|it| it.span != least.span)) {
                        if self.text(bound.span).starts_with(char::is_alphanumeric) {
                            self.expression(bound, bound.span, None);
                        }
                    }
                }
                _ => {}
            }
        }
    }

    /// In parentheses, unless it can be an operand without them.
    pub fn operand_text(&self, expression: &Expr) -> String {
        match expression.form {
            Form::Chain(..) | Form::In(..) | Form::Quantified(..) => {
                format!("({})", self.text(expression.span))
            }
            _ => self.text(expression.span).into(),
        }
    }

    fn number(&mut self, value: i64, span: Span, context: Span) {
        for (step, cost) in [(1, cost::OFF_BY_ONE), (2, cost::OFF_BY_TWO)] {
            let near = [value.checked_add(step), value.checked_sub(step)];
            for other in near.into_iter().flatten().filter(|&it| it >= 0) {
                self.replace(cost, context, span, &other.to_string());
            }
        }
    }

    fn add_next(&mut self, span: Span, context: Span) {
        let later = format!("next({})", self.text(span));
        self.replace(cost::NEXT, context, span, &later).slip = None;
    }

    fn sibling(&mut self, name: &'p Name, context: Span) {
        let cost = match self.names.item(name) {
            Some(Item::Pattern(_)) => cost::PATTERN,
            _ => cost::SIBLING,
        };
        for (sibling, unlikeness) in &self.siblings(name) {
            let differences = name
                .text
                .chars()
                .zip(sibling.chars())
                .filter(|(a, b)| a != b);
            let letter = match Vec::from_iter(differences)[..] {
                [letter] if name.text.len() == sibling.len() => Some(letter),
                _ => None,
            };
            // Beside `goalX`, `robotX` is right and `robotY` a slip.
            let count = |span, letter| self.text(span).matches(letter).count();
            let is_paired = |(old, new)| {
                [context, self.statement.0]
                    .iter()
                    .any(|&it| count(it, old) > count(it, new) + 1)
            };
            let breaks_a_pair = letter.is_some_and(is_paired);
            let is_used = self
                .tokens(self.statement.0)
                .iter()
                .any(|it| it.text == sibling);
            // `x0` for `x1` goes with `y0` for `y1`, unless that would merge two names.
            let slip = letter
                .filter(|_| !is_used)
                .map(|(old, new)| format!("`{old}` to `{new}` in the names"));
            let draft = self.replace(cost + unlikeness, context, name.span, sibling);
            (draft.slip, draft.cost_alone) = (slip, cost::BROKEN_PAIR * usize::from(breaks_a_pair));
        }
    }

    fn call(&mut self, span: Span, name: &'p Name, arguments: &'p [Expr]) {
        self.sibling(name, name.span);
        self.add_next(span, span);
        for (position, argument) in arguments.iter().enumerate() {
            match self.is_condition(argument) {
                true => self.condition(argument, None),
                false => self.expression(argument, span, None),
            }
            for other in &arguments[..position] {
                let [first, second] = [other, argument].map(|it| self.text(it.span));
                let edits = vec![(other.span, second.into()), (argument.span, first.into())];
                let both = other.span.to(argument.span);
                let action = format!("swap {} and {} in", quote(first), quote(second));
                let swapped = self.project.edited(both, &edits);
                self.offer(cost::SWAP, action, vec![(both, swapped)]);
            }
        }
    }

    fn chain(
        &mut self,
        whole: &'p Expr,
        links: &'p [(Operator, Expr)],
        context: Span,
        polarity: Polarity,
    ) {
        let (span, operands) = (whole.span, operands(whole));
        let (operators, extents) = self.split_chain(span, &operands);
        let first = links[0].0;
        let context = if matches!(first, Operator::Arithmetic(_)) {
            context
        } else {
            span
        };
        for (token, (operator, _)) in operators.iter().zip(links) {
            for (other, cost) in self.other_operators(*operator, token.text, polarity) {
                let is_junction = matches!(operator, Operator::Logic(Logic::And | Logic::Or));
                let cost = match is_junction {
                    // One `|` among several `&` regroups them all, which is seldom meant.
                    true if links.len() > 1 => cost::OPPOSITE,
                    // The two are mostly confused between negations, against De Morgan's law.
                    true if !operands.iter().all(|it| is_negation(it)) => {
                        cost.max(cost::OTHER_CONNECTIVE)
                    }
                    _ => cost,
                };
                self.replace(cost, context, token.span, other);
            }
        }
        for (position, &operand) in operands.iter().enumerate() {
            let is_last = position == links.len();
            // Whether the chain holds more often without this operand.
            let (polarity, is_weaker_without) = match first {
                Operator::Logic(Logic::And) => (polarity, Some(true)),
                Operator::Logic(Logic::Or) => (polarity, Some(false)),
                Operator::Logic(Logic::Implies) if is_last => (polarity, None),
                Operator::Logic(Logic::Implies) => (polarity.map(|it| !it), Some(true)),
                _ => (None, None),
            };
            let is_term = matches!(first, Operator::Arithmetic(_)) && position > 0;
            if is_term || is_weaker_without.is_some_and(|it| polarity != Some(!it)) {
                let gap = match position {
                    0 => extents[0].to(extents[1].before()),
                    _ => extents[position - 1].after().to(extents[position]),
                };
                let dropped = if is_term { gap } else { operand.span };
                let action = format!("drop {} from", quote(self.text(dropped)));
                self.offer(cost::DROP_OPERAND, action, vec![(gap, String::new())]);
            }
            match first {
                Operator::Logic(_) | Operator::Past(_) => self.condition(operand, polarity),
                Operator::Arithmetic(_) => self.expression(operand, context, None),
                Operator::Compare(_) => self.side(operand, operands[1 - position], span),
            }
        }
    }

    fn other_operators(
        &self,
        operator: Operator,
        written: &str,
        polarity: Polarity,
    ) -> Vec<(&'static str, usize)> {
        use Comparison::*;
        let like = |symbol, word| {
            if written.starts_with(char::is_alphabetic) {
                word
            } else {
                symbol
            }
        };
        let (near, far) = (cost::COMPARISON, cost::OPPOSITE);
        let [weaker, stronger, neither]: [&[_]; 3] = match operator {
            Operator::Logic(Logic::And) => [
                &[(like("|", "or"), cost::CONNECTIVE)],
                &[],
                &[(self.spell(&["->", "implies"]), far)],
            ],
            Operator::Logic(Logic::Or) => [&[], &[(like("&", "and"), cost::CONNECTIVE)], &[]],
            Operator::Logic(Logic::Xor) => [&[(self.spell(&["|", "or"]), near)], &[], &[]],
            Operator::Logic(Logic::Implies) => [
                &[],
                &[(like("<->", "iff"), near), (self.spell(&["&", "and"]), far)],
                &[],
            ],
            Operator::Logic(Logic::Iff) => [&[(like("->", "implies"), cost::CONNECTIVE)], &[], &[]],
            Operator::Compare(Equal) => [&[(">=", near), ("<=", near)], &[], &[("!=", far)]],
            Operator::Compare(Unequal) => [&[], &[("<", near), (">", near)], &[("=", far)]],
            Operator::Compare(Less) => [
                &[("<=", cost::OFF_BY_ONE), ("!=", near)],
                &[],
                &[(">", far)],
            ],
            Operator::Compare(Greater) => [
                &[(">=", cost::OFF_BY_ONE), ("!=", near)],
                &[],
                &[("<", far)],
            ],
            Operator::Compare(AtMost) => {
                [&[], &[("<", cost::OFF_BY_ONE), ("=", near)], &[(">=", far)]]
            }
            Operator::Compare(AtLeast) => {
                [&[], &[(">", cost::OFF_BY_ONE), ("=", near)], &[("<=", far)]]
            }
            Operator::Arithmetic(Arithmetic::Plus) => [&[], &[], &[("-", near)]],
            Operator::Arithmetic(Arithmetic::Minus) => [&[], &[], &[("+", near)]],
            _ => [&[], &[], &[]],
        };
        match polarity {
            Some(true) => [weaker, neither].concat(),
            Some(false) => [stronger, neither].concat(),
            None => [weaker, stronger, neither].concat(),
        }
    }

    /// One side of a comparison with `other`.
    fn side(&mut self, side: &'p Expr, other: &'p Expr, context: Span) {
        let (span, text, sort) = (side.span, self.text(side.span), self.sort(side));
        self.expression(side, context, None);
        self.other_value(side, other, context);
        if let (Some((Sort::Integer, true)), Some((Sort::Integer, _))) = (sort, self.sort(other)) {
            for bound in self
                .domain(other)
                .into_iter()
                .filter(|it| it.file == span.file)
            {
                self.replace(cost::OTHER_CONSTANT, context, span, self.text(bound));
            }
        }
        // `x = y + 1` is tried, and `x + 1 = y` would only say it again.
        let is_second = span.start > other.span.start;
        let cost = match (sort, &side.form) {
            (Some((Sort::Integer, true)), Form::Reference(..)) => cost::OTHER_CONSTANT,
            (Some((Sort::Integer, false)), Form::Reference(..) | Form::Prefix(..)) if is_second => {
                cost::OFFSET
            }
            _ => return,
        };
        for sign in ['+', '-'] {
            self.replace(cost, context, span, &format!("{text} {sign} 1"));
        }
    }

    /// If `value` is one of the enum of `subject`, the others.
    fn other_value(&mut self, value: &'p Expr, subject: &'p Expr, context: Span) {
        let text = self.text(value.span);
        let values = Vec::from_iter(self.domain(subject).into_iter().map(|it| self.text(it)));
        if matches!(self.sort(subject), Some((Sort::Enum, _))) && values.contains(&text) {
            for other in values.iter().filter(|&&it| it != text).take(MOST_VALUES) {
                let cost = if values.len() == 2 {
                    cost::OPPOSITE
                } else {
                    cost::OTHER_VALUE
                };
                self.replace(cost, context, value.span, other);
            }
        }
    }
}

fn is_negation(expression: &Expr) -> bool {
    expression.operator() == Some(Operator::Compare(Comparison::Unequal))
        || matches!(expression.form, Form::Prefix(Prefix::Not, _))
}
