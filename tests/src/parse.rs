//! Reads expressions, over the names that [`render`](crate::render) and [`source`](crate::source) give.

use std::iter::Peekable;

use crate::spec::{Expr, Read};

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 6] = [
    &["->"],
    &["<->"],
    &["|"],
    &["&"],
    &["=", "!=", "<", "<=", ">", ">="],
    &["+", "-"],
];

/// Binary operators stand between spaces. Panics on what it does not know.
pub fn expression(text: &str) -> Expr {
    let spaced = text.replace('(', " ( ").replace(')', " ) ");
    let spaced = spaced.replace('!', " ! ").replace("! =", "!=");
    let tokens = &mut spaced.split_whitespace().peekable();
    let expr = chain(tokens, 0, false);
    assert_eq!(tokens.next(), None, "in {text}");
    expr
}

fn chain<'t>(
    tokens: &mut Peekable<impl Iterator<Item = &'t str>>,
    level: usize,
    next: bool,
) -> Expr {
    let Some(operators) = OPERATORS.get(level) else {
        return operand(tokens, next);
    };
    let mut left = chain(tokens, level + 1, next);
    while let Some(operator) = operators.iter().find(|it| tokens.peek() == Some(it)) {
        tokens.next();
        let right_level = if *operator == "->" { level } else { level + 1 };
        left = left.op(operator, chain(tokens, right_level, next));
    }
    left
}

fn operand<'t>(tokens: &mut Peekable<impl Iterator<Item = &'t str>>, next: bool) -> Expr {
    let token = tokens.next().expect("an operand").trim_matches(['"', '\'']);
    let number = |prefix| token.strip_prefix(prefix)?.parse::<i64>().ok();
    match (token, number('v'), number('E')) {
        ("!", ..) => Expr::Not(Box::new(operand(tokens, next))),
        ("next", ..) if !next => operand(tokens, true),
        ("true" | "false", ..) => Expr::Bool(token == "true"),
        ("(", ..) => {
            let inner = chain(tokens, 0, next);
            assert_eq!(tokens.next(), Some(")"));
            inner
        }
        (_, Some(index), _) => Expr::Read(Read {
            variable: index as usize,
            next,
        }),
        (_, _, Some(index)) => Expr::Value(index),
        _ => Expr::Int((token.parse()).unwrap_or_else(|_| panic!("`{token}` is no operand"))),
    }
}
