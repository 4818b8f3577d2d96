//! A play that the system loses, and its independent check.

mod approach;
mod attempts;
mod breach;
pub(crate) mod history;
pub(crate) mod outcome;
pub(crate) mod outside;
mod players;
mod replay;
mod solution;
pub(crate) mod step;
mod strategy;

pub use attempts::{attempts, resistance};
pub use breach::breach;
pub use replay::{is_lost, meets_assumptions};
