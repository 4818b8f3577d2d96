//! The C ABI. Doc comments on its public items become the header's.
//!
//! A handle is taken as `Option<&T>`, `Option<&mut T>` or `Option<Box<T>>`, each of which is a
//! nullable pointer in C, so only strings, arrays and callbacks need `unsafe`.

#![allow(
    clippy::missing_safety_doc,
    reason = "the header's preamble states the rules once"
)]

mod analysis;
mod arguments;
mod builder;
mod module;
mod request;
mod source;
mod status;
mod value;

use std::sync::LazyLock;

use value::Value;

/// The ABI version of this header.
pub const SPECTRA_CORES_ABI_VERSION: u32 = 1;
const _: () = assert!(SPECTRA_CORES_ABI_VERSION == spectra_cores_interface::ABI_VERSION);

/// The ABI version of the library. Call nothing else unless it is SPECTRA_CORES_ABI_VERSION.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_abi_version() -> u32 {
    SPECTRA_CORES_ABI_VERSION
}

/// An object with "name", "version", "abi_version" and "analyses", which maps each analysis to
/// its algorithms, the default first. "descriptions" lists each with its "name", its "title" in a
/// menu, a line "about" it, and whether it "needs_options". It lasts as long as the process.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_capabilities() -> &'static Value {
    static CAPABILITIES: LazyLock<Value> = LazyLock::new(|| crate::capabilities::describe().into());
    &CAPABILITIES
}
