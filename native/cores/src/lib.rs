//! Unrealizable cores of GR(1) specifications.
