//! Parses the expressions of module files and builders into terms.

mod lexer;
mod parser;
mod scope;

pub(crate) use parser::parse;
pub(crate) use scope::Scope;
