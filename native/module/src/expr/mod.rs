//! Compiles expressions straight to gates. No syntax tree is built and nothing recurses, so the
//! depth of an expression costs no call stack.

mod integer;
mod lexer;
mod operators;
mod parser;
mod scope;
mod unsigned;

pub use lexer::{quote_value, quote_variable};

use crate::circuit::Gates;
use crate::error::cite;
use crate::{ErrorKind, Signal, Variable};
use scope::Scope;

/// What is wrong with an expression, and at which byte of it.
pub(crate) struct Fault {
    pub kind: ErrorKind,
    at: usize,
    cause: String,
}

impl Fault {
    fn new(kind: ErrorKind, at: usize, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self { kind, at, cause }
    }

    pub fn describe(&self, text: &str) -> String {
        let (before, after) = text.split_at(self.at);
        if after.is_empty() {
            return format!("{}, at the end of the expression", self.cause);
        }
        let character = before.chars().count() + 1;
        let near = cite(&after.chars().take(24).collect::<String>());
        format!("{}, at character {character} ({near})", self.cause)
    }
}

type Result<T> = std::result::Result<T, Fault>;

/// Compiles the expressions of one module.
pub(crate) struct Compiler<'m> {
    scope: Scope<'m>,
    gates: &'m mut Gates,
}

impl<'m> Compiler<'m> {
    pub fn new(variables: &'m [Variable], gates: &'m mut Gates) -> Self {
        let scope = Scope::new(variables);
        Self { scope, gates }
    }

    /// Compiles a Boolean expression. With `ban_on_next`, any `next` is refused for that reason.
    pub fn compile(&mut self, text: &str, ban_on_next: Option<&'static str>) -> Result<Signal> {
        let operand = parser::parse(self, text, ban_on_next)?;
        self.boolean(operand)
    }

    fn check_limits(&self, at: usize) -> Result<()> {
        let within_limits = self.gates.check_limits();
        within_limits.map_err(|cause| Fault::new(ErrorKind::Limit, at, cause))
    }
}
