//! What an analysis runs under: its limits, its [`Tuning`], and the one reason why it may stop.

mod context;
mod memory;
mod shortcuts;
mod tuning;

pub use context::{Context, Halt};
pub use memory::claim_memory;
pub use shortcuts::{PerShortcut, Shortcut};
pub use tuning::{Knob, Tactics, Tuning};
