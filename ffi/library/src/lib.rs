//! The loadable library. It has three ways into the Rust API: the C ABI, the `abi_stable` root
//! module, and JNI. Each only converts; options and results cross by their JSON names.

#![allow(unsafe_code, reason = "this crate is the boundary")]

mod c;
mod capabilities;
mod failure;
/// cbindgen:ignore
mod java;
/// cbindgen:ignore
mod plugin;
mod relay;
mod source;

#[global_allocator]
static ALLOCATOR: spectra_cores_api::Metered = spectra_cores_api::Metered(std::alloc::System);
