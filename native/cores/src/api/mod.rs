//! What a host asks, and what it is told.

pub mod diagnosis;
pub mod error;
pub mod observer;
pub mod report;
pub mod request;
