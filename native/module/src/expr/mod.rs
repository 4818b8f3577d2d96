//! Compiles expressions straight to gates. No syntax tree is built and nothing recurses, so the
//! depth of an expression costs no call stack.

mod fault;
mod integer;
mod lexer;
mod operators;
mod parser;
mod scope;
mod unsigned;

pub use lexer::{quote_value, quote_variable};
pub(crate) use operators::Compiler;
pub(crate) use parser::compile_expression;
