//! The fixed points: who wins an arena, and the other questions about one.

pub mod automaton;
pub mod condition;
pub mod demands;
pub mod failure;
pub mod fixed_point;
pub mod occurrence;
pub mod textbook;
