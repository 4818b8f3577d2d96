//! Specifications in Spectra's language.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use spectra_cores_spectra::Overlay;

use super::arguments::{Utf8, array, required};
use super::module::Module;
use super::status::create;
use super::value::Value;
use crate::failure::{Code, Failure, Outcome};
use crate::source::{Reading, overlay};

/// A specification that was read, with or without errors.
pub struct Source {
    module: Outcome<spectra_cores_api::Module>,
    description: Value,
}

impl Source {
    fn read(path: &Utf8, unsaved: &Overlay) -> Outcome<Self> {
        let reading = Reading::new(path.read("path")?, unsaved)?;
        Ok(Self {
            module: reading.module,
            description: reading.description.into(),
        })
    }
}

/// Reads a .spectra file and its imports. Errors in them, or a missing file, are no failure of
/// this call: see spectra_cores_source_value.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_source_from_file(
    path: Utf8,
    out: Option<&mut MaybeUninit<*mut Source>>,
) -> Code {
    create(out, || Source::read(&path, &Overlay::default()))
}

/// Reads `length` bytes of UTF-8 as if they were the file at `path`, which need not exist. Imports
/// start from its folder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_source_from_text(
    path: Utf8,
    text: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut Source>>,
) -> Code {
    create(out, || {
        // SAFETY: the host promises `length` bytes.
        let text = str::from_utf8(unsafe { array(text.cast::<u8>(), length, "text") }?);
        let text =
            text.map_err(|error| Failure::new(Code::BadUtf8, format_args!("`text`: {error}")))?;
        Source::read(&path, &Overlay::from_iter([(path.read("path")?, text)]))
    })
}

/// Like spectra_cores_source_from_file, with some files replaced by an editor's text. `unsaved` is
/// `length` bytes of JSON, such as {"lib/a.spectra": "spec A"}. Those files need not exist.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_source_from_unsaved(
    path: Utf8,
    unsaved: *const c_char,
    length: usize,
    out: Option<&mut MaybeUninit<*mut Source>>,
) -> Code {
    create(out, || {
        // SAFETY: the host promises `length` bytes.
        let json = unsafe { array(unsaved.cast::<u8>(), length, "unsaved") }?;
        Source::read(&path, &overlay(json)?)
    })
}

/// An object with "errors", or else with "warnings" and the locations of the "elements" by ID and
/// of the "variables" by name; NULL for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_source_value(source: Option<&Source>) -> Option<&Value> {
    Some(&source?.description)
}

/// Makes a handle on the module. If the source has errors, it fails with the first.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_source_module(
    source: Option<&Source>,
    out: Option<&mut MaybeUninit<*mut Module>>,
) -> Code {
    create(out, || {
        Ok(required(source, "source")?.module.clone()?.into())
    })
}

/// Frees a source.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_source_free(source: Option<Box<Source>>) {
    drop(source);
}
