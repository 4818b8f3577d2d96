//! The tokens of an expression: Spectra's, and quoted forms for names that Spectra cannot spell.

use std::borrow::Cow;

use super::fault::{Fault, Result};
use crate::ErrorKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Implies,
    Iff,
    Or,
    Xor,
    And,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Modulo,
    Plus,
    Minus,
    Times,
    Divide,
}

/// Spectra's precedence levels, from the loosest to the tightest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Implication,
    Equivalence,
    Disjunction,
    Conjunction,
    Comparison,
    Remainder,
    Sum,
    Product,
}

impl Operator {
    pub fn level(self) -> Level {
        match self {
            Self::Implies => Level::Implication,
            Self::Iff => Level::Equivalence,
            Self::Or | Self::Xor => Level::Disjunction,
            Self::And => Level::Conjunction,
            Self::Equal | Self::Unequal => Level::Comparison,
            Self::Less | Self::AtMost | Self::Greater | Self::AtLeast => Level::Comparison,
            Self::Modulo => Level::Remainder,
            Self::Plus | Self::Minus => Level::Sum,
            Self::Times | Self::Divide => Level::Product,
        }
    }
}

/// How a name was written, which says what it may mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    Bare,
    Variable,
    Value,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Name(Cow<'t, str>, Spelling),
    Digits(&'t str),
    Boolean(bool),
    Operator(Operator),
    Not,
    Next,
    Open,
    Close,
    OpenIndex,
    CloseIndex,
    End,
}

/// Spells a name so that an expression reads it as a variable, whatever text it is.
pub fn quote_variable(name: &str) -> String {
    quote(name, '"')
}

/// Spells a name so that an expression reads it as an enum value, whatever text it is.
pub fn quote_value(name: &str) -> String {
    quote(name, '\'')
}

fn quote(name: &str, mark: char) -> String {
    let escaped = name.replace('\\', r"\\");
    format!(
        "{mark}{}{mark}",
        escaped.replace(mark, &format!("\\{mark}"))
    )
}

pub(super) struct Lexer<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    /// The next token and the byte at which it starts.
    pub fn token(&mut self) -> Result<(Token<'t>, usize)> {
        self.skip_blanks()?;
        let (start, rest) = (self.at, &self.text[self.at..]);
        let operator = |operator, length| (Token::Operator(operator), length);
        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'<', b'-', b'>', ..] => operator(Operator::Iff, 3),
            [b'-', b'>', ..] => operator(Operator::Implies, 2),
            [b'!', b'=', ..] => operator(Operator::Unequal, 2),
            [b'<', b'=', ..] => operator(Operator::AtMost, 2),
            [b'>', b'=', ..] => operator(Operator::AtLeast, 2),
            [b'<', ..] => operator(Operator::Less, 1),
            [b'>', ..] => operator(Operator::Greater, 1),
            [b'=', ..] => operator(Operator::Equal, 1),
            [b'|', ..] => operator(Operator::Or, 1),
            [b'&', ..] => operator(Operator::And, 1),
            [b'%', ..] => operator(Operator::Modulo, 1),
            [b'+', ..] => operator(Operator::Plus, 1),
            [b'-', ..] => operator(Operator::Minus, 1),
            [b'*', ..] => operator(Operator::Times, 1),
            [b'/', ..] => operator(Operator::Divide, 1),
            [b'!', ..] => (Token::Not, 1),
            [b'(', ..] => (Token::Open, 1),
            [b')', ..] => (Token::Close, 1),
            [b'[', ..] => (Token::OpenIndex, 1),
            [b']', ..] => (Token::CloseIndex, 1),
            [b'"', ..] => self.quoted('"', Spelling::Variable)?,
            [b'\'', ..] => self.quoted('\'', Spelling::Value)?,
            [b'0'..=b'9', ..] => {
                let digits = prefix(rest, |character| character.is_ascii_digit());
                (Token::Digits(digits), digits.len())
            }
            // As in every Xtext language, a caret makes a keyword a name.
            [b'^', b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let word = prefix(&rest[1..], is_in_word);
                (Token::Name(word.into(), Spelling::Bare), word.len() + 1)
            }
            _ => match prefix(rest, is_in_word) {
                "" => return Err(self.fault("unexpected character")),
                word => (keyword_or_name(word), word.len()),
            },
        };
        self.at += length;
        Ok((token, start))
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let rest = &self.text[self.at..];
            self.at += match rest.as_bytes() {
                [b' ' | b'\t' | b'\r' | b'\n', ..] => 1,
                [b'/', b'/', ..] | [b'-', b'-', ..] => {
                    rest.find(['\r', '\n']).unwrap_or(rest.len())
                }
                [b'/', b'*', ..] => match rest[2..].find("*/") {
                    Some(length) => length + 4,
                    None => return Err(self.fault("the comment is never closed")),
                },
                _ => return Ok(()),
            };
        }
    }

    fn quoted(&self, mark: char, spelling: Spelling) -> Result<(Token<'t>, usize)> {
        let mut name = String::new();
        let mut characters = self.text[self.at..].char_indices().skip(1);
        while let Some((offset, character)) = characters.next() {
            if character == mark {
                return Ok((Token::Name(name.into(), spelling), offset + 1));
            }
            name.push(match character {
                '\\' => match characters.next() {
                    Some((_, escaped @ ('\\' | '"' | '\''))) => escaped,
                    _ => return Err(self.fault("only a quote or a backslash can be escaped")),
                },
                plain => plain,
            });
        }
        Err(self.fault("the quoted name is never closed"))
    }

    fn fault(&self, cause: &str) -> Fault {
        Fault::new(ErrorKind::Syntax, self.at, cause)
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn prefix(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.len() - text.trim_start_matches(belongs).len()]
}

fn keyword_or_name(word: &str) -> Token<'_> {
    match word {
        "true" | "TRUE" => Token::Boolean(true),
        "false" | "FALSE" => Token::Boolean(false),
        "next" => Token::Next,
        "implies" => Token::Operator(Operator::Implies),
        "iff" => Token::Operator(Operator::Iff),
        "or" => Token::Operator(Operator::Or),
        "xor" => Token::Operator(Operator::Xor),
        "and" => Token::Operator(Operator::And),
        "mod" => Token::Operator(Operator::Modulo),
        _ => Token::Name(word.into(), Spelling::Bare),
    }
}
