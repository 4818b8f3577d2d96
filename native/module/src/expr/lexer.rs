//! The tokens of an expression: Spectra's, and quoted forms for names that Spectra cannot spell.

use std::borrow::Cow;

use crate::ErrorKind;
use crate::fault::{Fault, Result};
use crate::term::{Arithmetic, Comparison, Head, Logic};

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
    Operator(Head),
    Not,
    Next,
    Open,
    Close,
    OpenIndex,
    CloseIndex,
    End,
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
        let logic = |it, length| (Token::Operator(Head::Logic(it)), length);
        let compare = |it, length| (Token::Operator(Head::Compare(it)), length);
        let arithmetic = |it, length| (Token::Operator(Head::Arithmetic(it)), length);
        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'<', b'-', b'>', ..] => logic(Logic::Iff, 3),
            [b'-', b'>', ..] => logic(Logic::Implies, 2),
            [b'!', b'=', ..] => compare(Comparison::Unequal, 2),
            [b'<', b'=', ..] => compare(Comparison::AtMost, 2),
            [b'>', b'=', ..] => compare(Comparison::AtLeast, 2),
            [b'<', ..] => compare(Comparison::Less, 1),
            [b'>', ..] => compare(Comparison::Greater, 1),
            [b'=', ..] => compare(Comparison::Equal, 1),
            [b'|', ..] => logic(Logic::Or, 1),
            [b'&', ..] => logic(Logic::And, 1),
            [b'%', ..] => arithmetic(Arithmetic::Modulo, 1),
            [b'+', ..] => arithmetic(Arithmetic::Plus, 1),
            [b'-', ..] => arithmetic(Arithmetic::Minus, 1),
            [b'*', ..] => arithmetic(Arithmetic::Times, 1),
            [b'/', ..] => arithmetic(Arithmetic::Divide, 1),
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
        "implies" => Token::Operator(Head::Logic(Logic::Implies)),
        "iff" => Token::Operator(Head::Logic(Logic::Iff)),
        "or" => Token::Operator(Head::Logic(Logic::Or)),
        "xor" => Token::Operator(Head::Logic(Logic::Xor)),
        "and" => Token::Operator(Head::Logic(Logic::And)),
        "mod" => Token::Operator(Head::Arithmetic(Arithmetic::Modulo)),
        _ => Token::Name(word.into(), Spelling::Bare),
    }
}
