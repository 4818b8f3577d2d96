//! Failures as hosts see them, and the one place where panics are stopped.

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use spectra_cores_api::{ElementId, Error, module};

/// The outcome of a call.
#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// The call succeeded.
    Ok = 0,
    /// A pointer is NULL.
    NullPointer = 1,
    /// A length or a count is larger than any valid input.
    BadLength = 2,
    /// A string is not UTF-8.
    BadUtf8 = 3,
    /// An argument is none of those that the function lists, or an array is misaligned.
    BadArgument = 4,
    /// The module was refused.
    InvalidModule = 5,
    /// The request was refused.
    InvalidRequest = 6,
    /// There is no such value.
    Absent = 7,
    /// The value is of another kind.
    WrongKind = 8,
    /// A callback returned false.
    CallbackFailed = 9,
    /// The system refused a thread, or the library has a fault.
    Internal = 10,
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub code: Code,
    pub message: String,
    /// The refusal of a module, if that is the cause.
    pub refusal: Option<Box<module::Error>>,
}

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// A message may quote the host's text, so its control characters are escaped.
fn inert(text: &str) -> String {
    let escape = |it: char| match it.is_control() {
        true => it.escape_debug().to_string(),
        false => it.into(),
    };
    text.chars().map(escape).collect()
}

impl Failure {
    pub fn new(code: Code, cause: impl Display) -> Self {
        Self {
            code,
            message: inert(&cause.to_string()),
            refusal: None,
        }
    }

    pub fn element(&self) -> Option<ElementId> {
        match *self.refusal.as_ref()?.place() {
            module::Place::Element { id, .. } => Some(id),
            _ => None,
        }
    }

    /// The message without the place in a module.
    pub fn reason(&self) -> String {
        let reason = self.refusal.as_ref().map(|it| it.reason());
        inert(reason.unwrap_or(&self.message))
    }

    pub fn in_request(cause: impl Display) -> Self {
        Self::new(Code::InvalidRequest, format_args!("request: {cause}"))
    }

    pub fn internal(cause: impl Display) -> Self {
        Error::Internal(cause.to_string()).into()
    }
}

impl From<module::Error> for Failure {
    fn from(error: module::Error) -> Self {
        let mut failure = Self::new(Code::InvalidModule, &error);
        failure.refusal = Some(error.into());
        failure
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::InvalidRequest(_) => Self::new(Code::InvalidRequest, error),
            _ => Self::new(Code::Internal, error),
        }
    }
}

/// For the library's own data. A host's is a bad argument or a bad request.
impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::internal(error)
    }
}

/// Runs the body of an entry point, turning a panic into a failure.
pub(crate) fn guard<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    // The library has its own copy of std, so a Rust host keeps its hook.
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| panic::set_hook(Box::new(|_| {})));
    panic::catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|payload| {
        Err(match payload.downcast::<Failure>() {
            Ok(failure) => *failure,
            Err(payload) => Error::from_panic(payload).into(),
        })
    })
}

/// The filter for a level that a host gave as a number.
pub(crate) fn level_filter(level: u32) -> Outcome<log::LevelFilter> {
    log::LevelFilter::iter().nth(level as usize).ok_or_else(|| {
        let cause = format!("`level` must be from 0 to 5, not {level}");
        Failure::new(Code::BadArgument, cause)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_failure_with_an_inert_message() {
        let failure = guard::<()>(|| panic!("red\x1b[31m\0")).unwrap_err();
        assert_eq!(failure.code, Code::Internal);
        assert_eq!(failure.message, r"internal error: red\u{1b}[31m\0");
    }
}
