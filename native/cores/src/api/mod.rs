//! What a host asks, and what it is told.

pub mod analysis;
pub mod description;
pub mod diagnosis;
pub mod error;
mod named;
pub mod observer;
pub mod report;
pub mod request;
