//! A play that the system loses, and its independent check.

mod approach;
pub mod attempts;
pub mod breach;
mod history;
pub mod outcome;
mod outside;
mod players;
pub mod replay;
mod solution;
mod step;
mod strategy;
