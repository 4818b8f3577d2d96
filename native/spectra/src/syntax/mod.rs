//! From text to a syntax tree: `logos` cuts the tokens and `winnow` parses them. The grammar needs
//! no backtracking, so an error is always at the token where parsing stopped. Parsing never fails: a
//! declaration with an error is left out of the tree.

mod declaration;
mod expression;
mod input;
mod lexer;
mod recovery;
mod regex;
mod tree;
pub(crate) mod walk;

pub(crate) use lexer::{Token, line_comments, one_line, tokens};
pub(crate) use recovery::parse;
pub(crate) use tree::*;
