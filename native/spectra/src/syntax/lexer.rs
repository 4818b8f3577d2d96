//! Tokens. Text that is no token becomes one too, so that the parser reports it and recovers.

use std::ops::Range;

use logos::{Lexer, Logos};
use spectra_cores_module::is_keyword;

use crate::limits;
use crate::source::Span;

/// Blanks are tokens and long runs are cut by callbacks, because an unoptimized `logos` recurses
/// for each thing that it skips and for each wide character.
#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    #[regex(r"[ \t\n\x0C\x1A]+|\u{A0}|\u{FEFF}")]
    #[regex("//|--", line_comment)]
    Blank,
    #[regex(r"\^?[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#"["']"#, quoted)]
    Quoted,
    /// Punctuation or a keyword.
    #[regex(r"[-+*/%&|!~?<>=(){}\[\],;:.]|->|<->|<=|>=|!=|:=|\.\.|\|=>")]
    Fixed,
    #[token("/*", block_comment)]
    BlockComment,
    OpenComment,
    LongName,
    Stray,
    End,
}

fn line_comment(lexer: &mut Lexer<'_, Kind>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
}

fn block_comment(lexer: &mut Lexer<'_, Kind>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find("*/").map_or(rest.len(), |length| length + 2));
}

/// Finds the closing mark on this line. Escapes are read later, with the path that they are in.
fn quoted(lexer: &mut Lexer<'_, Kind>) -> bool {
    let (mark, rest) = (char::from(lexer.slice().as_bytes()[0]), lexer.remainder());
    let mut escaped = false;
    let ends = |character| {
        let ends = character == '\n' || character == mark && !escaped;
        escaped = character == '\\' && !escaped;
        ends
    };
    let end = rest.find(ends).filter(|&at| rest[at..].starts_with(mark));
    end.inspect(|length| lexer.bump(length + 1)).is_some()
}

/// The keywords that begin a declaration.
#[rustfmt::skip]
pub(super) const OPENERS: &[&str] = &[
    "asm", "assumption", "gar", "guarantee", "env", "envvar", "input", "in", "sys", "sysvar",
    "output", "out", "aux", "auxvar", "type", "define", "regexp", "predicate", "pattern", "monitor",
    "counter", "weight", "regtest",
];

#[derive(Debug, Clone, Copy)]
pub(crate) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    /// Where the token before this one ends.
    pub previous_end: u32,
}

/// All tokens of a file. The last is `End`.
pub(crate) fn tokens(file: u32, source: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut previous_end = 0;
    for (kind, range) in Kind::lexer(source).spanned() {
        spectra_cores_context::checkpoint();
        let (start, end) = (range.start as u32, range.end as u32);
        let text = &source[range];
        let kind = match kind.unwrap_or(Kind::Stray) {
            Kind::BlockComment if !text[2..].ends_with("*/") => Kind::OpenComment,
            Kind::Blank | Kind::BlockComment => continue,
            Kind::Name if is_keyword(text) => Kind::Fixed,
            Kind::Name if text.len() > limits::NAME_LENGTH => Kind::LongName,
            kind => kind,
        };
        tokens.push(Token {
            kind,
            text,
            span: Span { file, start, end },
            previous_end,
        });
        previous_end = end;
    }
    let (start, end) = (previous_end, previous_end);
    tokens.push(Token {
        kind: Kind::End,
        text: "",
        span: Span { file, start, end },
        previous_end,
    });
    tokens
}

/// Where the comments stand that run to the end of their lines.
pub(crate) fn line_comments(source: &str) -> impl Iterator<Item = Range<usize>> {
    Kind::lexer(source).spanned().filter_map(|(kind, range)| {
        spectra_cores_context::checkpoint();
        (kind == Ok(Kind::Blank) && source[range.clone()].starts_with(['/', '-'])).then_some(range)
    })
}

/// Source text without its comments, and with one space wherever tokens stood apart.
pub(crate) fn one_line(source: &str) -> String {
    let mut line = String::new();
    for token in tokens(0, source) {
        if token.span.start > token.previous_end {
            line.push(' ');
        }
        line.push_str(token.text);
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_token_wins() {
        let texts: Vec<&str> = tokens(0, "0..N<->a<-1|=>x--1")
            .iter()
            .map(|token| token.text)
            .collect();
        assert_eq!(
            texts,
            ["0", "..", "N", "<->", "a", "<", "-", "1", "|=>", "x", ""]
        );
    }

    #[test]
    fn one_line_drops_comments() {
        assert_eq!(one_line("gar /* why */ a // so\n\t& b;"), "gar a & b;");
    }
}
