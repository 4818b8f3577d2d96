//! Runs the built command as a user would, and checks what it prints and how it exits.

mod analyses;
mod answers;
mod diagnosis;
mod fixes;
mod gate;
mod input;
mod limits;
mod lints;
#[cfg(target_os = "linux")]
mod memory;
mod parts;
mod paths;
mod plays;
mod runs;
mod selection;
mod sources;
mod streams;
mod suggestions;
mod support;
mod tables;
#[cfg(unix)]
mod terminal;
mod vacuity;
mod watch;
