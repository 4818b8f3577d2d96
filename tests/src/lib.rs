//! Independent witnesses for the product's answers. Nothing here depends on the product.
//!
//! [`generate`] draws a small [`spec`], [`render`] writes it in the module format, and the
//! [`oracle`] answers every question about it by brute force. [`source`] draws and reads Spectra text,
//! and [`corpus`] reads known answers for real specifications.

mod arena;
pub mod corpus;
pub mod generate;
pub mod oracle;
mod parity;
pub mod parse;
pub mod render;
pub mod source;
pub mod spec;

pub use arena::{Referee, Runs};

/// The value of an environment variable that tunes a test, or `default` if it is not set.
/// Panics on a value that does not parse, rather than run another test than was asked for.
pub fn setting<T: std::str::FromStr>(variable: &str, default: T) -> T {
    std::env::var(variable).map_or(default, |text| {
        text.parse()
            .unwrap_or_else(|_| panic!("{variable} cannot be {text:?}"))
    })
}
