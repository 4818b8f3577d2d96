//! What a host asks, and what it is told.

pub mod analysis;
pub mod claim;
pub mod description;
pub mod diagnosis;
pub mod error;
pub mod finding;
pub mod fix;
mod named;
pub mod observer;
pub mod part;
pub mod report;
pub mod request;
pub mod selection;
