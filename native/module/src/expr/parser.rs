//! An operator-precedence parser with its own stack. The operands of one precedence level are
//! collected into a flat chain, which is compiled as a whole when a looser operator ends it.

use std::borrow::Cow;

use super::fault::{Fault, Result};
use super::integer::{Integer, too_wide};
use super::lexer::{Level, Lexer, Operator, Spelling, Token};
use super::operators::{Compiler, Link, Operand};
use super::scope::Value;
use crate::{ErrorKind, Signal, limits};

/// Something begun at byte `at` that waits for an operand.
struct Opening<'t> {
    kind: Opener<'t>,
    at: usize,
    /// The number of chains that were unfinished before it.
    outer_chains: usize,
}

enum Opener<'t> {
    Not,
    Minus,
    Parenthesis,
    Next,
    /// The index after this name.
    Index(Cow<'t, str>),
}

/// `first`, then `links`, then `pending` with its right operand still to come.
struct Chain {
    first: Operand,
    links: Vec<Link>,
    pending: Operator,
}

struct Parser<'c, 'm, 't> {
    compiler: &'c mut Compiler<'m>,
    lexer: Lexer<'t>,
    token: Token<'t>,
    at: usize,
    openings: Vec<Opening<'t>>,
    chains: Vec<Chain>,

    in_next: bool,
    ban_on_next: Option<&'static str>,
}

/// Compiles a Boolean expression. With `ban_on_next`, any `next` is refused for that reason.
pub(crate) fn compile_expression(
    compiler: &mut Compiler<'_>,
    text: &str,
    ban_on_next: Option<&'static str>,
) -> Result<Signal> {
    let mut lexer = Lexer::new(text);
    let (token, at) = lexer.token()?;
    let parser = Parser {
        compiler,
        lexer,
        token,
        at,
        openings: Vec::new(),
        chains: Vec::new(),

        in_next: false,
        ban_on_next,
    };
    parser.run()
}

impl<'t> Parser<'_, '_, 't> {
    fn run(mut self) -> Result<Signal> {
        // The operand just completed, or none while one is expected.
        let mut current = None;
        loop {
            self.compiler.check_limits(self.at)?;
            let Some(operand) = current else {
                current = self.begin_operand()?;
                continue;
            };
            let operand = self.apply_prefixes(operand)?;
            current = if let Token::Operator(operator) = self.token {
                self.extend_chain(operand, operator)?;
                None
            } else if matches!(self.token, Token::End | Token::Close | Token::CloseIndex) {
                let operand = self.finish_chains(operand, None)?;
                match self.openings.pop() {
                    Some(opening) => self.close(opening, operand)?,
                    None if self.token == Token::End => return self.compiler.boolean(operand),
                    None => return Err(self.syntax("nothing is open here")),
                }
            } else {
                return Err(self.syntax("expected an operator"));
            };
        }
    }

    fn advance(&mut self) -> Result<Token<'t>> {
        let token;
        (token, self.at) = self.lexer.token()?;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn syntax(&self, cause: &str) -> Fault {
        Fault::new(ErrorKind::Syntax, self.at, cause)
    }

    /// Reads an atom, or opens something and returns none.
    fn begin_operand(&mut self) -> Result<Option<Operand>> {
        let at = self.at;
        let value = match self.advance()? {
            Token::Not => return self.open(Opener::Not, at),
            Token::Operator(Operator::Minus) => return self.open(Opener::Minus, at),
            Token::Open => return self.open(Opener::Parenthesis, at),
            Token::Next => return self.open_next(at),
            Token::Name(name, spelling) => return self.name(name, spelling, at),
            Token::Boolean(value) => Value::Boolean(Signal::constant(value)),
            Token::Digits(digits) => {
                let constant = digits.parse().ok().and_then(Integer::checked_constant);
                Value::Integer(constant.ok_or_else(|| too_wide(at))?)
            }
            _ => return Err(Fault::new(ErrorKind::Syntax, at, "expected an operand")),
        };
        Ok(Some(Operand { value, at }))
    }

    fn name(
        &mut self,
        name: Cow<'t, str>,
        spelling: Spelling,
        at: usize,
    ) -> Result<Option<Operand>> {
        if self.token == Token::OpenIndex && spelling != Spelling::Value {
            self.advance()?;
            return self.open(Opener::Index(name), at);
        }
        let value = self
            .compiler
            .scope
            .look_up(&name, spelling, self.in_next, at)?;
        Ok(Some(Operand { value, at }))
    }

    fn open(&mut self, kind: Opener<'t>, at: usize) -> Result<Option<Operand>> {
        if self.openings.len() == limits::NESTING {
            let cause = format!("the nesting passes the limit of {}", limits::NESTING);
            return Err(Fault::new(ErrorKind::Limit, at, cause));
        }
        self.openings.push(Opening {
            kind,
            at,
            outer_chains: self.chains.len(),
        });
        Ok(None)
    }

    fn open_next(&mut self, at: usize) -> Result<Option<Operand>> {
        if self.token != Token::Open {
            return Err(self.syntax("expected `(` after `next`"));
        }
        let nested = self.in_next.then_some("`next` cannot be nested");
        if let Some(cause) = self.ban_on_next.or(nested) {
            return Err(Fault::new(ErrorKind::Constraint, at, cause));
        }
        self.advance()?;
        self.in_next = true;
        self.open(Opener::Next, at)
    }

    fn close(&mut self, opening: Opening<'t>, mut operand: Operand) -> Result<Option<Operand>> {
        let at = opening.at;
        match (opening.kind, &self.token) {
            (Opener::Index(mut name), Token::CloseIndex) => {
                let index = self.compiler.index(operand)?;
                name.to_mut().push_str(&format!("[{index}]"));
                self.advance()?;
                self.name(name, Spelling::Bare, at)
            }
            (Opener::Index(_), _) => Err(self.syntax("expected `]`")),
            (kind, Token::Close) => {
                if matches!(kind, Opener::Next) {
                    self.in_next = false;
                    // `next(name)` means the variable, even if an enum value has that name.
                    if let Value::Variable(_, namesake) = &mut operand.value {
                        *namesake = None;
                    }
                }
                self.advance()?;
                Ok(Some(Operand { at, ..operand }))
            }
            _ => Err(self.syntax("expected `)`")),
        }
    }

    fn apply_prefixes(&mut self, mut operand: Operand) -> Result<Operand> {
        let is_prefix = |opening: &mut Opening| matches!(opening.kind, Opener::Not | Opener::Minus);
        while let Some(Opening { kind, at, .. }) = self.openings.pop_if(is_prefix) {
            let value = match kind {
                Opener::Not => Value::Boolean(!self.compiler.boolean(operand)?),
                _ => Value::Integer(self.compiler.integer(operand)?.negate(self.compiler.gates)),
            };
            operand = Operand { value, at };
        }
        Ok(operand)
    }

    /// The level of the last chain, if it began after the last opening.
    fn open_level(&self) -> Option<Level> {
        let outer = self.openings.last().map_or(0, |last| last.outer_chains);
        self.chains[outer..]
            .last()
            .map(|chain| chain.pending.level())
    }

    /// Compiles the chains that bind tighter than `level`, with `last` as their last operand.
    fn finish_chains(&mut self, mut last: Operand, level: Option<Level>) -> Result<Operand> {
        while self.open_level() > level
            && let Some(mut chain) = self.chains.pop()
        {
            chain.links.push((chain.pending, last));
            self.compiler.gates.held_operands -= chain.links.len();
            let (at, level) = (chain.first.at, chain.pending.level());
            let value = self.compiler.chain(level, chain.first, chain.links)?;
            last = Operand { value, at };
        }
        Ok(last)
    }

    fn extend_chain(&mut self, operand: Operand, operator: Operator) -> Result<()> {
        let level = operator.level();
        let operand = self.finish_chains(operand, Some(level))?;
        self.compiler.gates.held_operands += 1;
        if self.compiler.gates.held_operands >= limits::CHAIN_OPERANDS {
            let limit = limits::CHAIN_OPERANDS;
            let cause = format!("the chain passes the limit of {limit} operands");
            return Err(Fault::new(ErrorKind::Limit, self.at, cause));
        }
        if self.open_level() != Some(level) {
            self.chains.push(Chain {
                first: operand,
                links: Vec::new(),
                pending: operator,
            });
        } else if matches!(level, Level::Comparison | Level::Remainder) {
            return Err(self.syntax("this operator does not chain; add parentheses"));
        } else if let Some(chain) = self.chains.last_mut() {
            chain.links.push((chain.pending, operand));
            chain.pending = operator;
        }
        self.advance().map(drop)
    }
}
