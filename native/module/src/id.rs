//! How elements are referred to.

/// The host's ID for an element. Results are given in these.
pub type ElementId = i64;
