//! Declarations, each chosen by its first keyword.

use std::sync::Arc;

use spectra_cores_module::{Owner, Player};
use winnow::Parser;
use winnow::combinator::{delimited, opt, preceded, repeat, repeat_till, terminated};
use winnow::token::any;

use super::expression::{brackets, cells, expression, range, type_};
use super::input::*;
use super::lexer::{Kind, OPENERS};
use super::regex::{self, regex};
use super::tree::*;
use crate::source::Span;

pub(super) const DECLARATION: &str = "a declaration";

/// Parses one declaration. `block` is the keyword of the last one, because `define` and `regexp`
/// also cover the definitions after the first.
pub(super) fn declaration<'t>(input: &mut Input<'t>, block: &mut &'t str) -> Parsed<Declaration> {
    let first = peek(input);
    if OPENERS.contains(&first.text) {
        any.void().parse_next(input)?;
        *block = first.text;
    } else if !continues(block, input) {
        return stop(Reason::Expected(DECLARATION));
    }
    let item = match *block {
        "asm" | "assumption" => requirement(input, Player::Env),
        "gar" | "guarantee" => requirement(input, Player::Sys),
        "env" | "envvar" | "input" | "in" => variable(input, Owner::Env),
        "sys" | "sysvar" | "output" | "out" => variable(input, Owner::Sys),
        "aux" | "auxvar" => variable(input, Owner::Aux),
        "type" => (name, delimited(expect("="), type_, expect(";")))
            .map(|(name, of)| Item::Type(Typed { name, of }.into()))
            .parse_next(input),
        "define" => (name, brackets, delimited(expect(":="), cells, expect(";")))
            .map(|(name, dimensions, body)| Item::Define(name, dimensions, body))
            .parse_next(input),
        "regexp" => (name, delimited(expect(":="), regex::chain, expect(";")))
            .map(|(name, body)| Item::Regex(name, body))
            .parse_next(input),
        "predicate" => predicate(input),
        "pattern" => pattern(input),
        "monitor" => (terminated(typed, expect("{")), assertions)
            .map(|(variable, assertions)| Item::Monitor(variable, assertions))
            .parse_next(input),
        "counter" => counter(input),
        "regtest" => delimited(label, regex, expect(";"))
            .map(Item::RegexTest)
            .parse_next(input),
        _ => unsupported(input, "weights"),
    }?;
    let span = since(first.span, input);
    Ok(Declaration { span, item })
}

/// Whether another definition of this block comes next.
pub(super) fn continues(block: &str, input: &Input<'_>) -> bool {
    matches!(block, "define" | "regexp")
        && peek(input).kind == Kind::Name
        && matches!(ahead(input, 1), ":=" | "[" | "=" | ":")
}

fn unsupported(input: &mut Input<'_>, what: &'static str) -> Parsed<Item> {
    while !matches!(ahead(input, 0), ";" | "") {
        any.void().parse_next(input)?;
    }
    eat(input, ";")?;
    Ok(Item::Unsupported(what))
}

fn typed(input: &mut Input<'_>) -> Parsed<Arc<Typed>> {
    let (of, name) = (type_, name).parse_next(input)?;
    Ok(Typed { name, of }.into())
}

fn variable(input: &mut Input<'_>, owner: Owner) -> Parsed<Item> {
    let variable = terminated(typed, expect(";")).parse_next(input)?;
    Ok(Item::Variable(owner, variable))
}

/// An optional `name:` or `name{parameters}:`.
fn label(input: &mut Input<'_>) -> Parsed<(Option<Name>, Vec<Arc<Typed>>)> {
    if ahead(input, 1) != ":" && (ahead(input, 1) != "{" || peek(input).kind != Kind::Name) {
        return Ok((None, Vec::new()));
    }
    let parameters = opt(preceded(token("{"), list(typed, "}")));
    let (name, parameters, ()) = (name, parameters, expect(":")).parse_next(input)?;
    Ok((Some(name), parameters.unwrap_or_default()))
}

fn requirement(input: &mut Input<'_>, player: Player) -> Parsed<Item> {
    let (name, parameters) = label(input)?;
    let body = if matches!(ahead(input, 0), "GE" | "GEF") {
        return unsupported(input, "existential guarantees");
    } else if eat(input, "trig")? {
        let (cause, (), effect, ()) =
            (regex, expect("|=>"), regex, expect(";")).parse_next(input)?;
        Body::Trigger(Box::new([cause, effect]))
    } else {
        Body::Assertion(assertion(input)?)
    };
    Ok(Item::Requirement(Requirement {
        player,
        name,
        parameters,
        body,
    }))
}

fn tense(text: &str) -> Option<Tense> {
    Some(match text {
        "ini" | "initially" => Tense::Initial,
        "G" | "trans" => Tense::Step,
        "alw" | "always" => Tense::State,
        "GF" | "alwEv" | "alwaysEventually" => Tense::Justice,
        _ => return None,
    })
}

fn assertion(input: &mut Input<'_>) -> Parsed<Assertion> {
    let first = peek(input).span;
    let (tense, body, ()) = (opt(word(tense)), expression, expect(";")).parse_next(input)?;
    Ok(Assertion {
        span: since(first, input),
        tense: tense.unwrap_or(Tense::Initial),
        body,
    })
}

fn assertions(input: &mut Input<'_>) -> Parsed<Vec<Assertion>> {
    let (assertions, ()) = repeat_till(0.., assertion, token("}")).parse_next(input)?;
    Ok(assertions)
}

fn predicate(input: &mut Input<'_>) -> Parsed<Item> {
    let name = terminated(name, expect("(")).parse_next(input)?;
    let parameters = arguments(input, typed)?;
    let body = if eat(input, "{")? {
        terminated(expression, expect("}")).parse_next(input)?
    } else {
        delimited(expect(":"), expression, expect(";")).parse_next(input)?
    };
    Ok(Item::Predicate(name, parameters, body))
}

fn pattern(input: &mut Input<'_>) -> Parsed<Item> {
    let title = name(input)?;
    let boolean = |name: Name| scalar(name.span, Base::Boolean, name);
    let parameters = match eat(input, "(")? {
        true => arguments(input, name.map(boolean))?,
        false => Vec::new(),
    };
    let variables = repeat(0.., delimited(token("var"), typed, expect(";")));
    let (variables, assertions) =
        (preceded(expect("{"), variables), assertions).parse_next(input)?;
    Ok(Item::Pattern(Pattern {
        name: title,
        parameters,
        variables,
        assertions,
    }))
}

fn scalar(span: Span, base: Base, name: Name) -> Arc<Typed> {
    let of = Type {
        span,
        base,
        dimensions: Vec::new(),
    };
    Typed { name, of }.into()
}

fn counter(input: &mut Input<'_>) -> Parsed<Item> {
    let (name, base) = (name, range).parse_next(input)?;
    let variable = scalar(since(name.span, input), base, name);
    let (clauses, ()) =
        preceded(expect("{"), repeat_till(0.., clause, token("}"))).parse_next(input)?;
    Ok(Item::Counter(Counter { variable, clauses }))
}

fn clause(input: &mut Input<'_>) -> Parsed<(Span, Clause)> {
    let first = peek(input);
    let labelled = ahead(input, 1) == ":";
    let (action, at_bound) = match first.text {
        _ if !labelled => (Action::Start, false),
        "inc" => (Action::Increment, false),
        "dec" => (Action::Decrement, false),
        "reset" => (Action::Reset, false),
        "overflow" => (Action::Increment, true),
        "underflow" => (Action::Decrement, true),
        _ => {
            return stop(Reason::Expected(
                "`inc`, `dec`, `reset`, `overflow` or `underflow`",
            ));
        }
    };
    if labelled {
        (any, any).void().parse_next(input)?;
    }
    let clause = if !at_bound {
        Clause::Condition(action, expression(input)?)
    } else if let Some(mode) = opt(word(overflow)).parse_next(input)? {
        Clause::AtBound(action, mode)
    } else {
        return stop(Reason::Expected("`false`, `keep` or `modulo`"));
    };
    expect(";").parse_next(input)?;
    Ok((since(first.span, input), clause))
}

fn overflow(text: &str) -> Option<Overflow> {
    match text {
        "false" => Some(Overflow::Forbid),
        "keep" => Some(Overflow::Keep),
        "modulo" => Some(Overflow::Wrap),
        _ => None,
    }
}
