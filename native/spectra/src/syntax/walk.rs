//! The ways through the tree.

use super::{Body, Expr, Form, Item, Logic, Name, Operator, Pattern, Prefix, Regex};

/// The expressions directly inside one. The members of a set are none.
pub(crate) fn operands(expression: &Expr) -> Vec<&Expr> {
    match &expression.form {
        Form::Boolean(_) | Form::Integer(_) => Vec::new(),
        Form::Reference(_, all) | Form::Call(_, all) | Form::List(all) => all.iter().collect(),
        Form::Aggregate(_, array) => operands(array),
        Form::Prefix(_, one) | Form::In(one, _) | Form::Quantified(_, _, one) => vec![one],
        Form::Chain(head, links) => {
            Vec::from_iter([&**head].into_iter().chain(links.iter().map(|it| &it.1)))
        }
        Form::Regex(regex) => letters(regex).collect(),
    }
}

/// An expression and all that it holds, in the order of the text.
pub(crate) fn descendants(expression: &Expr) -> impl Iterator<Item = &Expr> {
    let mut open = vec![expression];
    std::iter::from_fn(move || {
        let next = open.pop()?;
        open.extend(operands(next).into_iter().rev());
        Some(next)
    })
}

/// The set test inside `x not in {...}`.
pub(crate) fn negated_set(expression: &Expr) -> Option<&Expr> {
    match &expression.form {
        Form::Prefix(Prefix::Not, test) if test.span == expression.span => Some(test),
        _ => None,
    }
}

/// The name in `x`, `x[i]` or `x.all`.
pub(crate) fn name_in(expression: &Expr) -> Option<&Name> {
    match &expression.form {
        Form::Reference(name, _) => Some(name),
        Form::Aggregate(_, array) => name_in(array),
        _ => None,
    }
}

/// The first operator of a run of Boolean ones.
pub(crate) fn connective(expression: &Expr) -> Option<Logic> {
    match expression.operator()? {
        Operator::Logic(logic) => Some(logic),
        _ => None,
    }
}

pub(crate) fn under_next(expression: &Expr) -> Option<&Expr> {
    match &expression.form {
        Form::Prefix(Prefix::Next, inner) => Some(inner),
        _ => None,
    }
}

/// A regular expression and those that it holds, in the order of the text.
pub(crate) fn parts(regex: &Regex) -> impl Iterator<Item = &Regex> {
    let mut open = vec![regex];
    std::iter::from_fn(move || {
        let next = open.pop()?;
        match next {
            Regex::Complement(inner) | Regex::Repeat(inner, ..) => open.push(inner),
            Regex::Chain(head, links) => {
                open.extend(links.iter().rev().map(|it| &it.1).chain([&**head]))
            }
            Regex::Named(_) | Regex::EmptyWord | Regex::Letter(_) => {}
        }
        Some(next)
    })
}

fn letters(regex: &Regex) -> impl Iterator<Item = &Expr> {
    parts(regex).filter_map(|part| match part {
        Regex::Letter(letter) => Some(letter),
        _ => None,
    })
}

/// The regular expressions of a declaration that stand outside any formula.
pub(crate) fn regexes(item: &Item) -> &[Regex] {
    match item {
        Item::Regex(_, regex) | Item::RegexTest(regex) => std::slice::from_ref(regex),
        Item::Requirement(requirement) => match &requirement.body {
            Body::Trigger(sides) => &sides[..],
            Body::Assertion(_) => &[],
        },
        _ => &[],
    }
}

/// The outermost expressions of a declaration, but for sizes and bounds.
pub(crate) fn formulas(item: &Item) -> Vec<&Expr> {
    let mut formulas = Vec::new();
    match item {
        Item::Define(_, _, body) | Item::Predicate(_, _, body) => formulas.push(body),
        Item::Pattern(Pattern { assertions, .. }) | Item::Monitor(_, assertions) => {
            formulas.extend(assertions.iter().map(|it| &it.body));
        }
        Item::Counter(counter) => formulas.extend(counter.conditions().map(|it| it.2)),
        _ => formulas.extend(item.assertion().map(|it| &it.body)),
    }
    formulas.extend(regexes(item).iter().flat_map(letters));
    formulas
}
