//! What an analysis runs under: its limits, its [`Tuning`], and the one reason why it may stop.

mod checkpoint;
mod context;
mod memory;
mod meter;
mod shortcuts;
mod tuning;

pub use checkpoint::checkpoint;
pub use context::{Context, Halt};
pub use memory::claim_memory;
pub use meter::{Meter, Metered, unmetered};
pub use shortcuts::{PerShortcut, Shortcut};
pub use tuning::{Knob, Tactics, Tuning};
