//! What every analysis runs on. Its threads form a `portfolio`, in which each runs the whole search
//! over a check of its own, and all share their verdicts (`race`) and their `findings`.

pub mod audit;
pub mod findings;
pub mod naming;
pub mod portfolio;
pub mod problem;
mod race;
pub mod sufficiency;
pub mod threads;
pub mod versions;
