//! Finds the lines that make a GR(1) specification unrealizable.
