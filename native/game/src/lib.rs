//! Realizability of any subset of a GR(1) module's elements.
//!
//! A [`Game`] compiles a module to decision diagrams once, and then answers for one subset after
//! another. Subsets are sets of indexes into `Module::elements`, assumptions included.

mod automaton;
mod bdd;
mod condition;
mod context;
mod encoding;
mod failure;
mod fixed_point;
mod frozen;
mod game;
mod memory;
mod order;
mod parts;
mod play;
mod reachable;
mod regions;
mod relation;
mod relevance;
mod replay;
mod rulebook;
mod rules;
mod settings;
mod shortcuts;
mod step;
mod strategy;
mod tactics;
mod textbook;

pub use automaton::Automaton;
pub use condition::{Assumed, Condition, Moves, Reads};
pub use context::{Context, Halt};
pub use failure::Loss;
pub use game::{Game, WinningRegion};
pub use memory::claim_memory;
pub use play::{Ending, Move, Play};
pub use settings::{Backend, Settings};
pub use spectra_cores_minimize::Set;
