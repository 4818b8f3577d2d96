//! The benchmark only prints its errors, so they need no type of their own.

pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;
