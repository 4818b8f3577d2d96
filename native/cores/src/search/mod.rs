//! The searches that several analyses share. They return sets, and report nothing.

pub mod because;
pub mod first_core;
pub mod intersection;
pub mod known;
pub mod next_core;
pub mod next_repair;
pub mod obstacles;
pub mod probing;
pub mod quickcore;
pub mod shrinking;
