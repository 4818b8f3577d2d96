//! Expressions and types, which contain each other. Binary operators are parsed by precedence climbing.

use winnow::Parser;
use winnow::combinator::{delimited, opt, preceded, repeat, separated_pair, terminated};

use super::input::*;
use super::lexer::Kind;
use super::regex::regex;
use super::tree::*;
use crate::source::Span;

/// The precedences whose operators do not chain.
const COMPARISON: u8 = 4;
const REMAINDER: u8 = 5;

fn binary_operator(text: &str) -> Option<(u8, Operator)> {
    Some(match text {
        "->" | "implies" => (0, Operator::Logic(Logic::Implies)),
        "<->" | "iff" => (1, Operator::Logic(Logic::Iff)),
        "|" | "or" => (2, Operator::Logic(Logic::Or)),
        "xor" => (2, Operator::Logic(Logic::Xor)),
        "&" | "and" => (3, Operator::Logic(Logic::And)),
        "=" => (COMPARISON, Operator::Compare(Comparison::Equal)),
        "!=" => (COMPARISON, Operator::Compare(Comparison::Unequal)),
        "<" => (COMPARISON, Operator::Compare(Comparison::Less)),
        "<=" => (COMPARISON, Operator::Compare(Comparison::AtMost)),
        ">" => (COMPARISON, Operator::Compare(Comparison::Greater)),
        ">=" => (COMPARISON, Operator::Compare(Comparison::AtLeast)),
        "mod" | "%" => (REMAINDER, Operator::Arithmetic(Arithmetic::Modulo)),
        "+" => (6, Operator::Arithmetic(Arithmetic::Plus)),
        "-" => (6, Operator::Arithmetic(Arithmetic::Minus)),
        "*" => (7, Operator::Arithmetic(Arithmetic::Times)),
        "/" => (7, Operator::Arithmetic(Arithmetic::Divide)),
        "S" | "SINCE" => (8, Operator::Past(Past::Since)),
        "T" | "TRIGGERED" => (8, Operator::Past(Past::Triggered)),
        _ => return None,
    })
}

fn prefix_operator(text: &str) -> Option<Prefix> {
    Some(match text {
        "!" => Prefix::Not,
        "-" => Prefix::Minus,
        "Y" | "PREV" => Prefix::Past(Past::Previous),
        "O" | "ONCE" => Prefix::Past(Past::Once),
        "H" | "HISTORICALLY" => Prefix::Past(Past::Historically),
        _ => return None,
    })
}

fn aggregate(text: &str) -> Option<Aggregate> {
    Some(match text {
        "all" => Aggregate::All,
        "any" => Aggregate::Any,
        "sum" => Aggregate::Sum,
        "prod" => Aggregate::Product,
        "min" => Aggregate::Min,
        "max" => Aggregate::Max,
        _ => return None,
    })
}

fn quantifier(text: &str) -> Option<Quantifier> {
    match text {
        "forall" => Some(Quantifier::Forall),
        "exists" => Some(Quantifier::Exists),
        _ => None,
    }
}

pub(super) fn boolean(text: &str) -> Option<bool> {
    match text {
        "true" | "TRUE" => Some(true),
        "false" | "FALSE" => Some(false),
        _ => None,
    }
}

fn finish(first: Span, input: &Input<'_>, form: Form) -> Expr {
    Expr::new(since(first, input), form)
}

pub(super) fn expression(input: &mut Input<'_>) -> Parsed<Expr> {
    nested(input, quantified)
}

fn quantified(input: &mut Input<'_>) -> Parsed<Expr> {
    let first = peek(input).span;
    let Some(quantifier) = opt(word(quantifier)).parse_next(input)? else {
        return membership(input);
    };
    let (name, of, body) = (
        name,
        delimited(expect("in"), type_, expect(".")),
        expression,
    )
        .parse_next(input)?;
    let form = Form::Quantified(quantifier, Typed { name, of }.into(), Box::new(body));
    Ok(finish(first, input, form))
}

fn membership(input: &mut Input<'_>) -> Parsed<Expr> {
    let first = peek(input).span;
    let subject = chain(input, 0)?;
    let negated = eat(input, "not")?;
    if !negated && ahead(input, 0) != "in" {
        return Ok(subject);
    }
    let member = (operand, opt(preceded(token("-"), operand)));
    let members = preceded((expect("in"), expect("{")), list(member, "}")).parse_next(input)?;
    let test = finish(first, input, Form::In(Box::new(subject), members));
    Ok(match negated {
        true => finish(first, input, Form::Prefix(Prefix::Not, Box::new(test))),
        false => test,
    })
}

/// An operand, and the operators after it that have at least this precedence.
fn chain(input: &mut Input<'_>, least: u8) -> Parsed<Expr> {
    let first = peek(input).span;
    let mut head = operand(input)?;
    while let Some((level, _)) = binary_operator(ahead(input, 0)).filter(|it| it.0 >= least) {
        let at_level = |text: &str| binary_operator(text).filter(|it| it.0 == level);
        let mut links = Vec::new();
        while let Some((_, operator)) = opt(word(at_level)).parse_next(input)? {
            links.push((operator, chain(input, level + 1)?));
            if matches!(level, COMPARISON | REMAINDER) && at_level(ahead(input, 0)).is_some() {
                return stop(Reason::Unchained);
            }
        }
        head = finish(first, input, Form::Chain(Box::new(head), links));
    }
    Ok(head)
}

pub(super) fn operand(input: &mut Input<'_>) -> Parsed<Expr> {
    let first = peek(input);
    let form = if first.kind == Kind::Name {
        named(input)?
    } else if first.kind == Kind::Number {
        match opt(word(|digits| digits.parse().ok())).parse_next(input)? {
            Some(value) => Form::Integer(value),
            None => return stop(Reason::LargeNumber),
        }
    } else if eat(input, "(")? {
        let mut inner = terminated(expression, expect(")")).parse_next(input)?;
        inner.enclosed = true;
        return Ok(inner);
    } else if let Some(prefix) = opt(word(prefix_operator)).parse_next(input)? {
        Form::Prefix(prefix, Box::new(nested(input, operand)?))
    } else if let Some(value) = opt(word(boolean)).parse_next(input)? {
        Form::Boolean(value)
    } else if eat(input, "next")? {
        let inner = delimited(expect("("), expression, expect(")")).parse_next(input)?;
        Form::Prefix(Prefix::Next, Box::new(inner))
    } else if eat(input, "regexp")? {
        let inner = delimited(expect("("), regex, expect(")")).parse_next(input)?;
        Form::Regex(Box::new(inner))
    } else {
        return stop(Reason::Expected("an expression"));
    };
    Ok(finish(first.span, input, form))
}

fn named(input: &mut Input<'_>) -> Parsed<Form> {
    let name = name(input)?;
    if eat(input, "(")? {
        return Ok(Form::Call(name, arguments(input, expression)?));
    }
    let first = name.span;
    let form = Form::Reference(name, brackets(input)?);
    let span = since(first, input);
    if !eat(input, ".")? {
        return Ok(form);
    }
    match opt(word(aggregate)).parse_next(input)? {
        Some(function) => Ok(Form::Aggregate(function, Box::new(Expr::new(span, form)))),
        None => stop(Reason::Expected(
            "`all`, `any`, `sum`, `prod`, `min` or `max`",
        )),
    }
}

/// Indices or dimensions.
pub(super) fn brackets(input: &mut Input<'_>) -> Parsed<Vec<Expr>> {
    repeat(0.., delimited(token("["), expression, expect("]"))).parse_next(input)
}

/// The right side of a define array.
pub(super) fn cells(input: &mut Input<'_>) -> Parsed<Expr> {
    let first = peek(input).span;
    if !eat(input, "{")? {
        return expression(input);
    }
    let inner = nested(input, list(cells, "}"))?;
    Ok(finish(first, input, Form::List(inner)))
}

pub(super) fn range(input: &mut Input<'_>) -> Parsed<Base> {
    let bounds = separated_pair(expression, expect(".."), expression);
    let (low, high) = delimited(expect("("), bounds, expect(")")).parse_next(input)?;
    Ok(Base::Range(Box::new([low, high])))
}

pub(super) fn type_(input: &mut Input<'_>) -> Parsed<Type> {
    let first = peek(input);
    let base = if eat(input, "boolean")? {
        Base::Boolean
    } else if eat(input, "Int")? {
        range(input)?
    } else if eat(input, "{")? {
        Base::Values(list(enum_value, "}").parse_next(input)?)
    } else if first.kind == Kind::Name {
        Base::Named(name(input)?)
    } else {
        return stop(Reason::Expected("a type"));
    };
    Ok(Type {
        base,
        dimensions: brackets(input)?,
        span: since(first.span, input),
    })
}

fn enum_value(input: &mut Input<'_>) -> Parsed<Name> {
    match peek(input).kind {
        Kind::Number => as_name(input),
        _ => name(input),
    }
}
