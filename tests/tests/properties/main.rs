//! Every analysis, algorithm and engine against the brute-force oracle, on random small modules and texts.
//!
//! `SPECTRA_CORES_SEEDS` sets how many modules each test draws, and `SPECTRA_CORES_FIRST_SEED` where
//! they start. A failure is shrunk, and prints its seed, its request and its module.

mod answers;
mod case;
mod events;
mod fixes;
mod game;
mod judge;
mod limits;
mod lints;
mod meaning;
mod needless;
mod parts;
mod plays;
mod runs;
mod sameness;
mod selection;
mod session;
mod shrink;
mod structured;
mod suggestions;
mod text;
mod tuning;
mod vacuity;
