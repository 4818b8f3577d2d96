//! Regular expressions. As in Spectra, `|`, `&` and concatenation share one precedence and group
//! to the left, and `~` binds tighter than a repetition.

use winnow::Parser;
use winnow::combinator::{opt, terminated};

use super::expression::{boolean, expression, operand};
use super::input::*;
use super::lexer::Kind;
use super::tree::{Expr, Form, Junction, Regex};

/// A regular expression, or the name of one.
pub(super) fn regex(input: &mut Input<'_>) -> Parsed<Regex> {
    match peek(input).kind {
        Kind::Name => name.map(Regex::Named).parse_next(input),
        _ => chain(input),
    }
}

pub(super) fn chain(input: &mut Input<'_>) -> Parsed<Regex> {
    let head = repetition(input)?;
    let mut links = Vec::new();
    loop {
        let next = ahead(input, 0);
        let junction = if eat(input, "|")? {
            Junction::Or
        } else if eat(input, "&")? {
            Junction::And
        } else if matches!(next, "[" | "(" | "~") || boolean(next).is_some() {
            Junction::Then
        } else {
            return Ok(Regex::Chain(Box::new(head), links));
        };
        links.push((junction, repetition(input)?));
    }
}

fn repetition(input: &mut Input<'_>) -> Parsed<Regex> {
    let body = nested(input, primary)?;
    let span = peek(input).span;
    let count = |count| Expr::new(span, Form::Integer(count));
    let (least, most) = if eat(input, "*")? {
        (count(0), None)
    } else if eat(input, "+")? {
        (count(1), None)
    } else if eat(input, "?")? {
        (count(0), Some(count(1)))
    } else if eat(input, "{")? {
        terminated(bounds, expect("}")).parse_next(input)?
    } else {
        return Ok(body);
    };
    Ok(Regex::Repeat(Box::new(body), least, most))
}

fn bounds(input: &mut Input<'_>) -> Parsed<(Expr, Option<Expr>)> {
    let least = bound(input)?;
    let most = if !eat(input, ",")? {
        let form = match &least.form {
            Form::Integer(count) => Form::Integer(*count),
            Form::Reference(name, _) => Form::Reference(name.clone(), Vec::new()),
            _ => return stop(Reason::Token(",")),
        };
        Some(Expr { form, ..least })
    } else if ahead(input, 0) == "}" {
        None
    } else {
        Some(bound(input)?)
    };
    Ok((least, most))
}

fn bound(input: &mut Input<'_>) -> Parsed<Expr> {
    let span = peek(input).span;
    match peek(input).kind {
        Kind::Number => operand(input),
        Kind::Name => {
            let form = Form::Reference(name(input)?, Vec::new());
            Ok(Expr::new(span, form))
        }
        _ => stop(Reason::Expected("a number of repetitions")),
    }
}

fn primary(input: &mut Input<'_>) -> Parsed<Regex> {
    let span = peek(input).span;
    if let Some(value) = opt(word(boolean)).parse_next(input)? {
        let form = Form::Boolean(value);
        Ok(Regex::Letter(Expr::new(span, form)))
    } else if eat(input, "[")? {
        let letter = terminated(expression, expect("]")).parse_next(input)?;
        Ok(Regex::Letter(letter))
    } else if eat(input, "~")? {
        Ok(Regex::Complement(Box::new(nested(input, primary)?)))
    } else if !eat(input, "(")? {
        stop(Reason::Expected("a regular expression, such as `[a & b]`"))
    } else if eat(input, ")")? {
        Ok(Regex::EmptyWord)
    } else {
        terminated(chain, expect(")")).parse_next(input)
    }
}
