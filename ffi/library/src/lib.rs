//! The loadable library. It has three ways into the Rust API: the C ABI, the `abi_stable` root
//! module, and JNI. Each only converts; options and results cross by their JSON names.

#![allow(unsafe_code, reason = "this crate is the boundary")]

extern crate spectra_cores_jni;

mod c;
mod failure;
/// cbindgen:ignore
mod plugin;
mod source;

use serde_json::{Map, Value, json};
use spectra_cores_api::Analysis;

/// What this build offers, in the shape of `plugin.toml`.
fn capabilities() -> Value {
    let analyses = Analysis::ALL
        .iter()
        .map(|analysis| (analysis.name().to_owned(), json!(analysis.algorithms())));
    json!({
        "name": spectra_cores_interface::NAME,
        "version": env!("CARGO_PKG_VERSION"),
        "abi_version": spectra_cores_interface::ABI_VERSION,
        "analyses": analyses.collect::<Map<_, _>>(),
    })
}
