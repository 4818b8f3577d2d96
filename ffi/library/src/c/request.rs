//! Requests. An option is set by its JSON name, so this file knows none of them.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use serde_json::{Number, Value as Json, json};
use spectra_cores_api as api;

use super::arguments::{Utf8, array, required};
use super::status::{create, perform};
use crate::failure::{Code, Failure, Outcome};

/// An analysis with its options. An unknown option or a wrong type fails when it is set; options
/// that are out of range or do not fit together fail in spectra_cores_analyze.
pub struct Request(pub(super) api::Request);

fn set(request: Option<&mut Request>, name: Utf8, value: impl FnOnce() -> Outcome<Json>) -> Code {
    perform(|| {
        let Request(request) = required(request, "request")?;
        let name = name.read("name")?;
        let mut fields = serde_json::to_value(&*request)?;
        fields[name] = value()?;
        *request = serde_json::from_value(fields)
            .map_err(|error| Failure::in_request(format_args!("option `{name}`: {error}")))?;
        Ok(())
    })
}

/// Makes a request with default options. spectra_cores_capabilities lists the analyses.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_request_new(
    analysis: Utf8,
    out: Option<&mut MaybeUninit<*mut Request>>,
) -> Code {
    create(out, || {
        let request = serde_json::from_value(json!({"analysis": analysis.read("analysis")?}));
        request.map(Request).map_err(Failure::in_request)
    })
}

/// Reads a request from `length` bytes of JSON, such as {"analysis": "all", "max_cores": 3}.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_request_from_json(
    json: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut Request>>,
) -> Code {
    create(out, || {
        // SAFETY: the host promises `length` bytes.
        let json = unsafe { array(json.cast::<u8>(), length, "json") }?;
        let request = serde_json::from_slice(json);
        request.map(Request).map_err(Failure::in_request)
    })
}

/// Sets an option such as "algorithm", "engine", "only", "without" or "since".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_request_set_string(
    request: Option<&mut Request>,
    name: Utf8,
    value: Utf8,
) -> Code {
    set(request, name, || Ok(value.read("value")?.into()))
}

/// Sets an option such as "memory_mib", "max_cores" or "threads".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_request_set_int(
    request: Option<&mut Request>,
    name: Utf8,
    value: i64,
) -> Code {
    set(request, name, || Ok(value.into()))
}

/// Sets an option such as "timeout_seconds" to a finite number.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_request_set_double(
    request: Option<&mut Request>,
    name: Utf8,
    value: f64,
) -> Code {
    set(request, name, || {
        let refusal = || Failure::in_request(format_args!("`value` must be finite, not {value}"));
        Ok(Number::from_f64(value).ok_or_else(refusal)?.into())
    })
}

/// Sets an option such as "no_shortcuts" or "verify".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_request_set_bool(
    request: Option<&mut Request>,
    name: Utf8,
    value: bool,
) -> Code {
    set(request, name, || Ok(value.into()))
}

/// Sets an option such as "ids", the claim of "verify", to `count` element IDs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_request_set_ids(
    request: Option<&mut Request>,
    name: Utf8,
    ids: *const i64,
    count: usize,
) -> Code {
    // SAFETY: the host promises `count` IDs.
    let read = || Ok(unsafe { array(ids, count, "ids") }?.into());
    set(request, name, read)
}

/// Sets an option such as "moves" to `length` bytes of JSON, such as [{"gate": "OPEN"}].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_request_set_json(
    request: Option<&mut Request>,
    name: Utf8,
    json: *const c_char,
    length: usize,
) -> Code {
    set(request, name, || {
        // SAFETY: the host promises `length` bytes.
        let json = unsafe { array(json.cast::<u8>(), length, "json") }?;
        serde_json::from_slice(json).map_err(Failure::in_request)
    })
}

/// Frees a request.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_request_free(request: Option<Box<Request>>) {
    drop(request);
}
