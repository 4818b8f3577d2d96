//! Why an analysis has no report. Limits and cancellation are not errors: they give a report that
//! is marked incomplete.

/// Why an analysis has no report.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request is out of range, or does not fit the analysis or the module.
    #[error("{0}")]
    InvalidRequest(String),
    /// The system refused a thread, or the library has a fault.
    #[error("internal error: {0}")]
    Internal(String),
}

impl Error {
    /// The error for a caught panic, with its message.
    pub fn from_panic(payload: Box<dyn std::any::Any + Send>) -> Self {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        Self::Internal(
            message
                .or(payload.downcast_ref::<&str>().copied())
                .unwrap_or("a panic")
                .into(),
        )
    }
}
