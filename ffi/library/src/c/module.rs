//! Modules to and from JSON.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::sync::OnceLock;

use spectra_cores_api as api;

use super::arguments::{array, required};
use super::status::{create, produce};
use super::value::{Str, Text};
use crate::failure::Code;

/// A valid module. It never changes, and serves any number of analyses.
pub struct Module {
    pub(super) inner: api::Module,
    json: OnceLock<Text>,
}

impl From<api::Module> for Module {
    fn from(inner: api::Module) -> Self {
        let json = OnceLock::new();
        Self { inner, json }
    }
}

/// Reads a module from `length` bytes in the gr1-module format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_module_from_json(
    json: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut Module>>,
) -> Code {
    create(out, || {
        // SAFETY: the host promises `length` bytes.
        let json = unsafe { array(json.cast::<u8>(), length, "json") }?;
        Ok(api::Module::from_json(json)?.into())
    })
}

/// Writes a module in the gr1-module format, which the command line reads too.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_module_to_json(
    module: Option<&Module>,
    out: Option<&mut MaybeUninit<Str>>,
) -> Code {
    produce(out, || {
        let Module { inner, json } = required(module, "module")?;
        Ok(json.get_or_init(|| inner.to_json().into()).lend())
    })
}

/// Frees a module.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_module_free(module: Option<Box<Module>>) {
    drop(module);
}
