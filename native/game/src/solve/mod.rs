//! The GR(1) fixed point: who wins an arena.

pub mod fixed_point;
pub mod textbook;
