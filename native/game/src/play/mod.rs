//! A play that the system loses, and its independent check.

pub mod players;
pub mod replay;
pub mod step;
pub mod strategy;
