//! Realizability of any subset of a GR(1) module's elements.
//!
//! A [`Game`] compiles a module to decision diagrams once, and then answers for one subset after
//! another. Subsets are sets of indexes into `Module::elements`, assumptions included.
//!
//! A game has few operations: verdicts, [`Condition`]s, and the images, regions and reachable states
//! of a [`Subgame`]. The [`questions`] and the [`play`]s are written on those, outside it.

mod compile;
mod game;
pub mod play;
pub mod questions;
mod reuse;
mod settings;
mod shortcuts;
mod solve;

pub use compile::relation::{Arena, Relation, Round};
pub use compile::rules::Rule;
pub use game::conditions::{Assumed, Condition, Literal, Reads};
pub use game::subgame::Subgame;
pub use game::{Game, stack_bytes};
pub use play::outcome::{Attempt, Breach, ConstraintIndex, Ending, Move, Play, Scene};
pub use questions::{Automaton, Demands, Loss, Moves};
pub use reuse::SolvedVersion;
pub use settings::Settings;
pub use shortcuts::knowledge::Knowledge;
pub use spectra_cores_bdd::Backend;
pub use spectra_cores_context::{Context, Halt, claim_memory};
pub use spectra_cores_minimize::Set;
