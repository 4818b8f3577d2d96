//! Checks what a C host passes. Each failure names the parameter.

use std::ffi::{CStr, c_char};

use serde::de::{DeserializeOwned, value};

use crate::failure::{Code, Failure, Outcome};

/// More than any module within the limits needs, and less than a negative length cast to `size_t`.
const ARRAY_BYTES: usize = 256 << 20;

pub(super) fn required<T>(pointer: Option<T>, name: &str) -> Outcome<T> {
    pointer.ok_or_else(|| Failure::new(Code::NullPointer, format_args!("`{name}` is NULL")))
}

/// A string in UTF-8 that ends with NUL.
#[repr(transparent)]
pub struct Utf8(*const c_char);

impl Utf8 {
    pub(super) fn null() -> Self {
        Self(std::ptr::null())
    }

    pub(super) fn optional(&self, name: &str) -> Outcome<Option<&str>> {
        if self.0.is_null() {
            return Ok(None);
        }
        // SAFETY: only a host makes one that is not null, and promises a string that lasts for the call.
        let text = unsafe { CStr::from_ptr(self.0) }.to_str();
        text.map(Some)
            .map_err(|error| Failure::new(Code::BadUtf8, format_args!("`{name}`: {error}")))
    }

    pub(super) fn read(&self, name: &str) -> Outcome<&str> {
        required(self.optional(name)?, name)
    }

    /// The variant of `T` that has this name in JSON.
    pub(super) fn variant<T: DeserializeOwned>(&self, name: &str) -> Outcome<T> {
        let text = value::StrDeserializer::<value::Error>::new(self.read(name)?);
        T::deserialize(text)
            .map_err(|error| Failure::new(Code::BadArgument, format_args!("`{name}`: {error}")))
    }
}

/// Unless `data` is null, misaligned or `count` absurd, it must point to `count` items that last
/// for `'a`.
pub(super) unsafe fn array<'a, T>(data: *const T, count: usize, name: &str) -> Outcome<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    required((!data.is_null()).then_some(()), name)?;
    let most = ARRAY_BYTES / size_of::<T>();
    if count > most {
        let cause = format!("`{name}` has a length of {count}; the most is {most}");
        return Err(Failure::new(Code::BadLength, cause));
    }
    if !data.is_aligned() {
        let cause = format!("`{name}` is misaligned");
        return Err(Failure::new(Code::BadArgument, cause));
    }
    // SAFETY: the pointer is aligned and not null, the size fits, and the caller promises the rest.
    Ok(unsafe { std::slice::from_raw_parts(data, count) })
}
