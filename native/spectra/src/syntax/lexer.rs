//! Tokens. Text that is no token becomes one too, so that the parser reports it and recovers.

use logos::{FilterResult, Lexer, Logos};

use crate::limits;
use crate::source::Span;

#[derive(Logos, Debug, Clone, Copy, PartialEq, Eq)]
#[logos(skip r"[ \t\n\x0C\x1A\u{A0}\u{FEFF}]+")]
#[logos(skip r"(//|--)[^\n]*")]
pub(super) enum Kind {
    #[regex(r"\^?[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r#""[^"\n]*"|'[^'\n]*'"#)]
    Quoted,
    /// Punctuation or a keyword.
    #[regex(r"[-+*/%&|!~?<>=(){}\[\],;:.]|->|<->|<=|>=|!=|:=|\.\.|\|=>")]
    Fixed,
    #[token("/*", block_comment)]
    OpenComment,
    LongName,
    Stray,
    End,
}

fn block_comment(lexer: &mut Lexer<'_, Kind>) -> FilterResult<(), ()> {
    let Some(length) = lexer.remainder().find("*/") else {
        lexer.bump(lexer.remainder().len());
        return FilterResult::Emit(());
    };
    lexer.bump(length + 2);
    FilterResult::Skip
}

/// The keywords that begin a declaration.
#[rustfmt::skip]
pub(super) const OPENERS: &[&str] = &[
    "asm", "assumption", "gar", "guarantee", "env", "envvar", "input", "in", "sys", "sysvar",
    "output", "out", "aux", "auxvar", "type", "define", "regexp", "predicate", "pattern", "monitor",
    "counter", "weight", "regtest",
];

#[rustfmt::skip]
const OTHER_KEYWORDS: &[&str] = &[
    "import", "module", "spec", "boolean", "Int", "var", "ini", "initially", "G", "trans", "alw",
    "always", "GF", "alwEv", "alwaysEventually", "GE", "GEF", "trig", "forall", "exists", "not",
    "implies", "iff", "or", "xor", "and", "mod", "next", "true", "TRUE", "false", "FALSE", "Y",
    "PREV", "H", "HISTORICALLY", "O", "ONCE", "S", "SINCE", "T", "TRIGGERED",
];

#[derive(Debug, Clone, Copy)]
pub(super) struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    /// Where the token before this one ends.
    pub previous_end: u32,
}

/// All tokens of a file. The last is `End`.
pub(super) fn tokens(file: u32, source: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut previous_end = 0;
    for (kind, range) in Kind::lexer(source).spanned() {
        let (start, end) = (range.start as u32, range.end as u32);
        let text = &source[range];
        let kind = match kind.unwrap_or(Kind::Stray) {
            Kind::Name if OPENERS.contains(&text) || OTHER_KEYWORDS.contains(&text) => Kind::Fixed,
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
