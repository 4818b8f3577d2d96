//! How every call ends: with `{"value": ...}`, with `{"failure": ...}`, which Java turns into a typed
//! exception, or with null while a Java exception is pending. No panic gets past.

use jni::sys::jbyteArray;
use jni::{Env, EnvUnowned};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use spectra_cores_api::Error;

use crate::failure::{Code, Failure, Outcome, guard};

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Reply<T> {
    Value(T),
    Failure(Value),
}

pub fn reply<T: Serialize>(
    mut env: EnvUnowned,
    call: impl FnOnce(&mut Env) -> Outcome<T>,
) -> jbyteArray {
    let sent = env.with_env(|env| -> Outcome<jbyteArray> {
        let result = guard(|| call(env));
        if env.exception_check() {
            return Ok(std::ptr::null_mut());
        }
        let json = serde_json::to_vec(&result.map_or_else(refuse, Reply::Value))?;
        Ok(env.byte_array_from_slice(&json)?.into_raw())
    });
    match sent.into_outcome() {
        jni::Outcome::Ok(array) => array,
        jni::Outcome::Err(_) | jni::Outcome::Panic(_) => std::ptr::null_mut(),
    }
}

fn refuse<T>(failure: Failure) -> Reply<T> {
    let class = match failure.code {
        Code::InvalidModule => "module",
        Code::InvalidRequest => "request",
        Code::Absent => "closed",
        _ => "internal",
    };
    Reply::Failure(json!({
        "class": class,
        "message": failure.message,
        "kind": failure.refusal.as_ref().map(|it| format!("{:?}", it.kind())),
        "element": failure.element(),
    }))
}

/// Going through a value leaves out positions in a text that the Java caller never saw.
pub fn parse_request<T: DeserializeOwned>(json: Value) -> Outcome<T> {
    serde_json::from_value(json).map_err(|error| Error::InvalidRequest(error.to_string()).into())
}

impl From<jni::errors::Error> for Failure {
    fn from(error: jni::errors::Error) -> Self {
        Self::internal(error)
    }
}
