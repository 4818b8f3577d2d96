//! Turns the body of an entry point into a result code, and keeps each thread's last failure.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::mem::MaybeUninit;
use std::ptr;

use super::arguments::required;
use crate::failure::{Code, Outcome, guard};

#[derive(Default)]
struct LastFailure {
    message: CString,
    reason: CString,
    element: Option<i64>,
}

thread_local! {
    static LAST: RefCell<LastFailure> = RefCell::default();
}

/// The entry point of a function that gives nothing back.
pub(super) fn perform(body: impl FnOnce() -> Outcome) -> Code {
    let Err(failure) = guard(body) else {
        return Code::Ok;
    };
    let latest = LastFailure {
        element: failure.element(),
        reason: CString::new(failure.reason()).unwrap_or_default(),
        message: CString::new(failure.message).unwrap_or_default(),
    };
    // A thread that is already ending has no storage left, and gets the code alone.
    let _ = LAST.try_with(|last| last.replace(latest));
    failure.code
}

/// The entry point of a function that writes to `out`.
pub(super) fn produce<T>(
    out: Option<&mut MaybeUninit<T>>,
    body: impl FnOnce() -> Outcome<T>,
) -> Code {
    perform(|| {
        required(out, "out")?.write(body()?);
        Ok(())
    })
}

/// The entry point of a function that makes a handle.
pub(super) fn create<T>(
    mut out: Option<&mut MaybeUninit<*mut T>>,
    body: impl FnOnce() -> Outcome<T>,
) -> Code {
    if let Some(out) = &mut out {
        out.write(ptr::null_mut());
    }
    produce(out, || Ok(Box::into_raw(Box::new(body()?))))
}

/// The message of this thread's last failed call: one line of UTF-8, empty if there was none.
/// It lasts until the thread's next failed call.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_last_error() -> *const c_char {
    LAST.try_with(|last| last.borrow().message.as_ptr())
        .unwrap_or(c"".as_ptr())
}

/// The same without the place in a module, for a host that names places in its own terms.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_last_error_reason() -> *const c_char {
    LAST.try_with(|last| last.borrow().reason.as_ptr())
        .unwrap_or(c"".as_ptr())
}

/// Whether this thread's last failure lay in one element. If so, its ID goes to `out`, unless
/// that is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_last_error_element(out: Option<&mut MaybeUninit<i64>>) -> bool {
    let element = LAST.try_with(|last| last.borrow().element).unwrap_or(None);
    if let (Some(out), Some(id)) = (out, element) {
        out.write(id);
    }
    element.is_some()
}
