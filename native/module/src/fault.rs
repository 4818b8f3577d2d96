//! What is wrong with an expression, and at which byte of it.

use crate::error::cite;
use crate::{Error, ErrorKind, Place};

pub(crate) type Result<T> = std::result::Result<T, Fault>;

pub(crate) struct Fault {
    pub kind: ErrorKind,
    at: usize,
    pub cause: String,
}

impl Fault {
    pub fn new(kind: ErrorKind, at: usize, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self { kind, at, cause }
    }

    pub fn unknown(sought: &str, name: &str, at: usize) -> Self {
        let cause = format!("unknown {sought} {}", cite(name));
        Self::new(ErrorKind::Name, at, cause)
    }

    pub fn into_error(self, place: Place) -> Error {
        Error::new(self.kind, place, self.cause)
    }

    /// What follows the cause in a message.
    pub fn position(&self, text: &str) -> String {
        let (before, after) = text.split_at(self.at);
        if after.is_empty() {
            return ", at the end of the expression".into();
        }
        let character = before.chars().count() + 1;
        let near = cite(&after.chars().take(24).collect::<String>());
        format!(", at character {character} ({near})")
    }
}
