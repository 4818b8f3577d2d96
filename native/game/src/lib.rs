//! Realizability of any subset of a GR(1) module's elements.
