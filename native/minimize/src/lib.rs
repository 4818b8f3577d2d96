//! Minimal subsets under any monotonic check.
