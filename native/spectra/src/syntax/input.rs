//! The token stream and the smallest parsers. `token` and `word` may backtrack, so they choose
//! between rules. `expect`, `name` and `stop` do not, so they end the declaration with an error.

use winnow::combinator::separated;
use winnow::error::{ContextError, ErrMode};
use winnow::stream::{Stateful, Stream};
use winnow::token::any;
use winnow::{ModalResult, Parser};

use super::lexer::{Kind, Token};
use super::tree::Name;
use crate::limits;
use crate::source::Span;

/// The tokens that are left, which always include `End`, and the current nesting.
pub(super) type Input<'t> = Stateful<&'t [Token<'t>], usize>;
pub(super) type Failure = ErrMode<ContextError<Reason>>;
pub(super) type Parsed<T> = ModalResult<T, ContextError<Reason>>;

/// Why parsing stopped at the current token.
#[derive(Debug, Clone, Copy)]
pub(super) enum Reason {
    Token(&'static str),
    Expected(&'static str),
    Unchained,
    Nesting,
    LargeNumber,
}

pub(super) fn stop<T>(reason: Reason) -> Parsed<T> {
    let mut error = ContextError::new();
    error.push(reason);
    Err(ErrMode::Cut(error))
}

pub(super) fn peek<'t>(input: &Input<'t>) -> Token<'t> {
    spectra_cores_context::checkpoint();
    input.input[0]
}

/// The text of the token so many places ahead.
pub(super) fn ahead<'t>(input: &Input<'t>, places: usize) -> &'t str {
    input.input.get(places).map_or("", |token| token.text)
}

/// The span from `first` to the last token that was read.
pub(super) fn since(first: Span, input: &Input<'_>) -> Span {
    first.to(first.until(peek(input).previous_end))
}

pub(super) fn token<'t>(text: &'static str) -> impl Parser<Input<'t>, (), Failure> {
    any.verify(move |token: &Token<'t>| token.text == text)
        .void()
}

pub(super) fn eat(input: &mut Input<'_>, text: &'static str) -> Parsed<bool> {
    Ok(ahead(input, 0) == text && input.next_token().is_some())
}

/// A token that `meaning` knows.
pub(super) fn word<'t, T>(
    meaning: impl Fn(&str) -> Option<T>,
) -> impl Parser<Input<'t>, T, Failure> {
    any.verify_map(move |token: Token<'t>| meaning(token.text))
}

pub(super) fn expect<'t>(text: &'static str) -> impl Parser<Input<'t>, (), Failure> {
    move |input: &mut Input<'t>| match eat(input, text)? {
        true => Ok(()),
        false => stop(Reason::Token(text)),
    }
}

/// The next token, which must not be `End`, as a name. A caret lets a keyword be one.
pub(super) fn as_name(input: &mut Input<'_>) -> Parsed<Name> {
    let name = |token: Token<'_>| Name {
        text: token.text.trim_start_matches('^').into(),
        span: token.span,
    };
    any.map(name).parse_next(input)
}

pub(super) fn name(input: &mut Input<'_>) -> Parsed<Name> {
    match peek(input).kind {
        Kind::Name => as_name(input),
        _ => stop(Reason::Expected("a name")),
    }
}

/// One or more items between commas, and the closing token.
pub(super) fn list<'t, T>(
    mut item: impl Parser<Input<'t>, T, Failure>,
    close: &'static str,
) -> impl Parser<Input<'t>, Vec<T>, Failure> {
    move |input: &mut Input<'t>| {
        let items = separated(1.., item.by_ref(), token(",")).parse_next(input)?;
        expect(close).parse_next(input)?;
        Ok(items)
    }
}

/// A list in parentheses that may be empty, from after the opening one.
pub(super) fn arguments<'t, T>(
    input: &mut Input<'t>,
    item: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<Vec<T>> {
    if eat(input, ")")? {
        return Ok(Vec::new());
    }
    list(item, ")").parse_next(input)
}

/// Every cycle in the grammar passes through here.
pub(super) fn nested<'t, T>(
    input: &mut Input<'t>,
    mut inner: impl Parser<Input<'t>, T, Failure>,
) -> Parsed<T> {
    if input.state > limits::NESTING {
        return stop(Reason::Nesting);
    }
    input.state += 1;
    let parsed = inner.parse_next(input);
    input.state -= 1;
    parsed
}
