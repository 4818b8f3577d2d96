//! How every call ends: with `{"value": ...}`, with `{"failure": ...}`, which Java turns into a typed
//! exception, or with null while a Java exception is pending. No panic gets past.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use jni::sys::jbyteArray;
use jni::{Env, EnvUnowned, Outcome};
use serde::Serialize;
use serde::de::DeserializeOwned;
use spectra_cores_api::module::{self, Place};
use spectra_cores_api::{ElementId, Error};

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Reply<T> {
    Value(T),
    Failure(Failure),
}

#[derive(Serialize)]
#[serde(tag = "class", rename_all = "lowercase")]
pub enum Failure {
    Module {
        message: String,
        kind: String,
        element: Option<ElementId>,
    },
    Request {
        message: String,
    },
    Closed,
    Internal {
        message: String,
    },
}

pub fn reply<T: Serialize>(
    mut env: EnvUnowned,
    call: impl FnOnce(&mut Env) -> Result<T, Failure>,
) -> jbyteArray {
    // The library has its own copy of std, so this silences no one else's panics.
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| panic::set_hook(Box::new(|_| {})));

    let sent = env.with_env(|env| -> Result<jbyteArray, Failure> {
        let result = panic::catch_unwind(AssertUnwindSafe(|| call(env)))
            .unwrap_or_else(|payload| Err(Error::from_panic(payload).into()));
        if env.exception_check() {
            return Ok(std::ptr::null_mut());
        }
        let json = serde_json::to_vec(&result.map_or_else(Reply::Failure, Reply::Value))?;
        Ok(env.byte_array_from_slice(&json)?.into_raw())
    });
    match sent.into_outcome() {
        Outcome::Ok(array) => array,
        Outcome::Err(_) | Outcome::Panic(_) => std::ptr::null_mut(),
    }
}

pub fn parse_request<T: DeserializeOwned>(json: &[u8]) -> Result<T, Failure> {
    // Going through a value leaves out positions in a text that the Java caller never saw.
    serde_json::from_slice(json)
        .and_then(serde_json::from_value)
        .map_err(|error| Error::InvalidRequest(error.to_string()).into())
}

impl From<module::Error> for Failure {
    fn from(error: module::Error) -> Self {
        Self::Module {
            message: error.to_string(),
            kind: format!("{:?}", error.kind()),
            element: match *error.place() {
                Place::Element { id, .. } => Some(id),
                _ => None,
            },
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let message = error.to_string();
        match error {
            Error::InvalidRequest(_) => Self::Request { message },
            _ => Self::Internal { message },
        }
    }
}

impl From<jni::errors::Error> for Failure {
    fn from(error: jni::errors::Error) -> Self {
        Error::Internal(error.to_string()).into()
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Error::Internal(error.to_string()).into()
    }
}
