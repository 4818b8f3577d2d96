//! The reader as a host sees it: text goes in, and a module or errors come out.

mod cores;
mod encodings;
mod errors;
mod expressions;
mod garbage;
mod imports;
mod locations;
mod model;
mod origins;
mod providers;
mod rewriting;
mod slips;
mod strict;
mod support;
mod tree;
