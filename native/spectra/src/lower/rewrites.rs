//! Other words for what Spectra misreads. Each rewrite keeps the meaning, and Spectra reads it as we do.

use crate::load::Project;
use crate::problem::{Remedy, replace};
use crate::source::Span;
use crate::syntax::walk::operands;
use crate::syntax::{Aggregate, Comparison, Expr, Form, Operator, Prefix, one_line};

/// Nobody would want a longer rewrite in their file.
const MOST_BYTES: usize = 1000;
/// Each takes some bytes, so more cannot fit.
const MOST_CASES: usize = MOST_BYTES / 4;

pub(super) struct Rewriter<'p> {
    pub project: &'p Project,
    /// What is misread.
    pub part: &'p Expr,
    /// The innermost comparison or set test that led to it.
    pub comparison: Option<&'p Expr>,
}

impl<'p> Rewriter<'p> {
    /// For `.all`, `.any`, `.sum` and `.prod`.
    pub fn cell_by_cell(&self, size: usize) -> Option<Remedy> {
        let operator = match self.part.form {
            Form::Aggregate(Aggregate::All, _) => " & ",
            Form::Aggregate(Aggregate::Any, _) => " | ",
            Form::Aggregate(Aggregate::Sum, _) => " + ",
            _ => " * ",
        };
        enclosed(self.part, self.cells(size)?.join(operator))
    }

    /// For the cell that compares so with all others.
    pub fn extreme(&self, beats: Comparison, size: usize) -> Option<Remedy> {
        let (whole, cells) = (self.comparison?, self.cells(size)?);
        let is_next = is_under_next(whole, self.part.span)?;
        if let Form::Chain(left, links) = &whole.form
            && let [(Operator::Compare(how), right)] = &links[..]
            && let Some(side) = [&**left, right]
                .into_iter()
                .position(|it| self.is_whole(it))
        {
            let each = |how: Comparison, junction| {
                let text = |cell: &String| {
                    let [left, right] = [&**left, right].map(|it| self.operand(it, cell));
                    format!("{left} {} {right}", how.symbol())
                };
                Vec::from_iter(cells.iter().map(text)).join(junction)
            };
            // If the extreme cell compares so, all do.
            let (weak, strict) = match (beats == Comparison::AtMost) == (side == 0) {
                true => (Comparison::AtLeast, Comparison::Greater),
                false => (Comparison::AtMost, Comparison::Less),
            };
            let equal = format!(
                "({}) & {}",
                each(Comparison::Equal, " | "),
                each(weak, " & ")
            );
            let text = match *how {
                Comparison::Equal => equal,
                Comparison::Unequal => format!("!({equal})"),
                how if how == weak || how == strict => each(how, " & "),
                how => each(how, " | "),
            };
            return enclosed(whole, text);
        }
        let case = |cell: &String| {
            let others = cells.iter().filter(|&it| it != cell);
            let tests = others.map(|other| format!("{cell} {} {other}", beats.symbol()));
            let tests = tests.map(|it| if is_next { format!("next({it})") } else { it });
            let holds = self.with(whole.span, self.part.span, cell);
            Vec::from_iter(tests.chain([format!("({holds})")])).join(" & ")
        };
        enclosed(whole, Vec::from_iter(cells.iter().map(case)).join(" | "))
    }

    /// For a cell whose `index` has one of these values.
    pub fn by_index(&self, index: &Expr, values: &[i64], is_boolean: bool) -> Option<Remedy> {
        let whole = if is_boolean {
            self.part
        } else {
            self.comparison?
        };
        let is_small =
            values.len() <= MOST_CASES && whole.span.end - whole.span.start <= MOST_BYTES as u32;
        is_under_next(whole, self.part.span).filter(|it| !it && is_small)?;
        let case = |value: &i64| {
            let holds = self.with(whole.span, index.span, &value.to_string());
            format!("{} = {value} & ({holds})", self.project.quote(index.span))
        };
        enclosed(whole, Vec::from_iter(values.iter().map(case)).join(" | "))
    }

    /// For `variable <= number`.
    pub fn strictly_less(&self, variable: &Expr, number: &Expr) -> Option<Remedy> {
        let [variable, number] = [variable, number].map(|it| self.project.quote(it.span));
        replace(self.part.span, format!("{variable} < {number} + 1"))
    }

    fn cells(&self, size: usize) -> Option<Vec<String>> {
        let Form::Aggregate(_, array) = &self.part.form else {
            return None;
        };
        let cell = |index| format!("{}[{index}]", self.project.quote(array.span));
        (size <= MOST_CASES).then(|| (0..size).map(cell).collect())
    }

    /// Whether `side` is the part, or its next value.
    fn is_whole(&self, side: &Expr) -> bool {
        match &side.form {
            Form::Prefix(Prefix::Next, inner) => inner.span == self.part.span,
            _ => side.span == self.part.span,
        }
    }

    /// A side of a comparison, with `cell` for the part if that is in it.
    fn operand(&self, side: &Expr, cell: &str) -> String {
        match side.span.contains(self.part.span) {
            true => self.with(side.span, self.part.span, cell),
            false if side.enclosed => format!("({})", self.project.quote(side.span)),
            false => self.project.quote(side.span),
        }
    }

    /// The text of `whole`, with `new` for `old`.
    fn with(&self, whole: Span, old: Span, new: &str) -> String {
        one_line(&self.project.edited(whole, &[(old, new.into())]))
    }
}

fn enclosed(old: &Expr, text: String) -> Option<Remedy> {
    let text = old.enclose(text);
    replace(old.span, Some(text).filter(|it| it.len() <= MOST_BYTES)?)
}

/// `None` unless only arithmetic, comparisons and `next` lie between `whole` and its `part`.
fn is_under_next(whole: &Expr, part: Span) -> Option<bool> {
    match &whole.form {
        _ if whole.span == part => Some(false),
        _ if !whole.span.contains(part) => None,
        Form::Prefix(Prefix::Next, inner) => is_under_next(inner, part).map(|_| true),
        Form::Prefix(Prefix::Minus, inner) | Form::In(inner, _) => is_under_next(inner, part),
        Form::Chain(_, links)
            if matches!(links[0].0, Operator::Arithmetic(_) | Operator::Compare(_)) =>
        {
            operands(whole)
                .iter()
                .find_map(|it| is_under_next(it, part))
        }
        _ => None,
    }
}
