//! Questions about a game, each written on its operations. A new one needs no change to [`Game`](crate::Game).

mod automaton;
mod controller;
mod correct;
mod demands;
mod loss;
mod moves;
mod occurrence;
mod reach;
mod runs;
mod simulation;
mod variants;
mod walk;

pub use automaton::{Automaton, automaton};
pub use correct::{Behaviour, Run, Runs, region_in_play};
pub use demands::Demands;
pub use loss::{Loss, loss};
pub use moves::{Moves, has_open_start, openings};
pub use occurrence::{can_drive_into, witness};
pub use reach::{Reach, breaking_states};
pub use runs::{
    can_come_to_break, changing, changing_while_winning, entails, forbids_something, frozen,
};
pub use simulation::{Script, Simulation, simulate};
pub use variants::{assuming, with_fixed_inputs};
