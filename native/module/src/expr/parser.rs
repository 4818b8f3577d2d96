//! An operator-precedence parser with its own stack. A run of one operator is a chain, which becomes
//! one term when another operator ends it.

use std::borrow::Cow;

use super::lexer::{Lexer, Spelling, Token};
use super::scope::{Operand, Scope};
use crate::fault::{Fault, Result};
use crate::term::{Arithmetic, Head, Logic, TermId};
use crate::{ErrorKind, Signal, limits};

/// Something begun at byte `at` that waits for an operand.
struct Opening<'t> {
    kind: Opener<'t>,
    at: usize,
    /// The openings up to this one that are no chains.
    nesting: usize,
}

enum Opener<'t> {
    Not,
    Minus,
    Parenthesis,
    Next,
    /// The index after this name.
    Index(Cow<'t, str>),
    /// Its operator, and the position of its first operand among those that wait.
    Chain(Head, usize),
}

struct Parser<'s, 'm, 't> {
    scope: &'s mut Scope<'m>,
    lexer: Lexer<'t>,
    token: Token<'t>,
    at: usize,
    openings: Vec<Opening<'t>>,
    waiting: Vec<Operand>,
    in_next: bool,
    ban_on_next: Option<&'static str>,
}

/// Spectra's precedence levels, from the loosest to the tightest.
fn level(operator: &Head) -> u8 {
    match operator {
        Head::Logic(Logic::Implies) => 0,
        Head::Logic(Logic::Iff) => 1,
        Head::Logic(Logic::Or | Logic::Xor) => 2,
        Head::Logic(Logic::And) => 3,
        Head::Compare(_) => 4,
        Head::Arithmetic(Arithmetic::Modulo) => 5,
        Head::Arithmetic(Arithmetic::Plus | Arithmetic::Minus) => 6,
        _ => 7,
    }
}

/// Parses and compiles a Boolean expression. With `ban_on_next`, any `next` is refused for that reason.
pub(crate) fn parse(
    scope: &mut Scope<'_>,
    text: &str,
    ban_on_next: Option<&'static str>,
) -> Result<(TermId, Signal)> {
    let mut lexer = Lexer::new(text);
    let (token, at) = lexer.token()?;
    let parser = Parser {
        scope,
        lexer,
        token,
        at,
        openings: Vec::new(),
        waiting: Vec::new(),
        in_next: false,
        ban_on_next,
    };
    let whole = parser.run()?;
    Ok((whole.term, scope.compiler.boolean(scope.value(whole))?))
}

impl<'t> Parser<'_, '_, 't> {
    fn run(mut self) -> Result<Operand> {
        // The operand just completed, or none while one is expected.
        let mut current = None;
        loop {
            self.scope.compiler.gates.held_operands = self.waiting.len();
            self.scope.compiler.gates.check_limits(self.at)?;
            let Some(operand) = current else {
                current = self.begin_operand()?;
                continue;
            };
            let operand = self.apply_prefixes(operand)?;
            current = if let Token::Operator(operator) = &self.token {
                self.extend_chain(operand, operator.clone())?;
                None
            } else if matches!(self.token, Token::End | Token::Close | Token::CloseIndex) {
                let operand = self.finish_chains(operand, 0)?;
                match self.openings.pop() {
                    Some(opening) => self.close(opening, operand)?,
                    None if self.token == Token::End => return Ok(operand),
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
        match self.advance()? {
            Token::Not => self.open(Opener::Not, at),
            Token::Operator(Head::Arithmetic(Arithmetic::Minus)) => self.open(Opener::Minus, at),
            Token::Open => self.open(Opener::Parenthesis, at),
            Token::Next => self.open_next(at),
            Token::Name(name, spelling) => self.name(name, spelling, at),
            Token::Boolean(value) => self.scope.make(Head::Boolean(value), &[], at).map(Some),
            Token::Digits(digits) => self.scope.number(digits, at).map(Some),
            _ => Err(Fault::new(ErrorKind::Syntax, at, "expected an operand")),
        }
    }

    fn name(&mut self, name: Cow<'t, str>, how: Spelling, at: usize) -> Result<Option<Operand>> {
        if self.token == Token::OpenIndex && how != Spelling::Value {
            self.advance()?;
            return self.open(Opener::Index(name), at);
        }
        self.scope.name(&name, how, self.in_next, at).map(Some)
    }

    fn open(&mut self, kind: Opener<'t>, at: usize) -> Result<Option<Operand>> {
        let outer = self.openings.last().map_or(0, |it| it.nesting);
        let nesting = outer + usize::from(!matches!(kind, Opener::Chain(..)));
        if nesting > limits::NESTING {
            let cause = format!("the nesting passes the limit of {}", limits::NESTING);
            return Err(Fault::new(ErrorKind::Limit, at, cause));
        }
        self.openings.push(Opening { kind, at, nesting });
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
            (Opener::Index(name), Token::CloseIndex) => {
                let index = self.scope.compiler.integer(self.scope.value(operand))?;
                let varies =
                    || Fault::new(ErrorKind::Type, operand.at, "an index must be constant");
                let index = index.as_constant().ok_or_else(varies)?;
                self.advance()?;
                self.name(format!("{name}[{index}]").into(), Spelling::Bare, at)
            }
            (Opener::Index(_), _) => Err(self.syntax("expected `]`")),
            (kind, Token::Close) => {
                if matches!(kind, Opener::Next) {
                    // `next(name)` means the variable, even if an enum value has that name.
                    (self.in_next, operand.may_be_value) = (false, false);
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
            operand = if let Opener::Not = kind {
                self.scope.make(Head::Not, &[operand], at)?
            } else {
                let operands = [self.scope.make(Head::Integer(0), &[], at)?, operand];
                (self.scope).make(Head::Arithmetic(Arithmetic::Minus), &operands, at)?
            };
        }
        Ok(operand)
    }

    /// The operator and the first operand of the chain that the next operand would belong to.
    fn open_chain(&self) -> Option<(Head, usize)> {
        match &self.openings.last()?.kind {
            Opener::Chain(operator, first) => Some((operator.clone(), *first)),
            _ => None,
        }
    }

    /// Ends the chains of the level `loosest` and tighter, with `last` as their last operand.
    fn finish_chains(&mut self, mut last: Operand, loosest: u8) -> Result<Operand> {
        while let Some((operator, first)) = self.open_chain().filter(|it| level(&it.0) >= loosest) {
            self.waiting.push(last);
            let operands = &self.waiting[first..];
            last = self.scope.make(operator, operands, operands[0].at)?;
            self.waiting.truncate(first);
            self.openings.pop();
        }
        Ok(last)
    }

    fn extend_chain(&mut self, operand: Operand, operator: Head) -> Result<()> {
        let mut operand = self.finish_chains(operand, level(&operator) + 1)?;
        let open = self.open_chain().map(|it| it.0);
        let stands_alone = matches!(
            operator,
            Head::Compare(_) | Head::Arithmetic(Arithmetic::Modulo)
        );
        if stands_alone && open.as_ref().map(level) == Some(level(&operator)) {
            return Err(self.syntax("this operator does not chain; add parentheses"));
        }
        if open.as_ref() != Some(&operator) {
            operand = self.finish_chains(operand, level(&operator))?;
            self.open(Opener::Chain(operator, self.waiting.len()), operand.at)?;
        }
        self.waiting.push(operand);
        if self.waiting.len() >= limits::CHAIN_OPERANDS {
            let limit = limits::CHAIN_OPERANDS;
            let cause = format!("the chain passes the limit of {limit} operands");
            return Err(Fault::new(ErrorKind::Limit, self.at, cause));
        }
        self.advance().map(drop)
    }
}
