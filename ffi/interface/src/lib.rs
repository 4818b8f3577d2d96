//! The `abi_stable` interface between the spectra-cores plugin and Rust hosts, whichever compilers
//! built them. Hosts use it through `spectra-cores-loader`.
//!
//! Requests, events and reports cross as JSON, so a new analysis or option changes nothing here.
//! Later versions may only append fields to [`Root`] and methods to the traits.

#![allow(
    unsafe_code,
    non_local_definitions,
    missing_docs,
    reason = "in what abi_stable's macros generate"
)]

use abi_stable::library::RootModule;
use abi_stable::sabi_types::{RMut, VersionStrings};
use abi_stable::std_types::{RBox, ROption, RResult, RSlice, RStr, RString};
use abi_stable::{StableAbi, declare_root_module_statics, package_version_strings, sabi_trait};

/// The plugin's name, in `plugin.toml` and in its root module.
pub const NAME: &str = "spectra-cores";

/// Changes only when a host built for an earlier value would break.
pub const ABI_VERSION: u32 = 1;

/// The plugin's entry points.
#[repr(C)]
#[derive(StableAbi)]
#[sabi(kind(Prefix(prefix_ref = RootRef)))]
pub struct Root {
    /// A JSON object with `name`, `version`, `abi_version` and `analyses`.
    pub capabilities: extern "C" fn() -> RResult<RString, Failure>,
    /// Reads and validates a module.
    #[sabi(last_prefix_field)]
    pub module_from_json: extern "C" fn(RSlice<'_, u8>) -> RResult<ModuleBox, Failure>,
    /// Reads the Spectra file at a path, or else the text as if it were that file.
    // The loader refuses a library that lacks a field.
    #[sabi(missing_field(panic))]
    pub read_source: extern "C" fn(RStr<'_>, ROption<RStr<'_>>) -> RResult<Source, Failure>,
}

/// A specification that was read.
#[repr(C)]
#[derive(StableAbi)]
pub struct Source {
    /// Its module, or its first error.
    pub module: RResult<ModuleBox, Failure>,
    /// A JSON object with `errors`, or else with `warnings`, `elements` and `variables`.
    pub description: RString,
}

impl RootModule for RootRef {
    declare_root_module_statics! {RootRef}
    const BASE_NAME: &'static str = "spectra_cores";
    const NAME: &'static str = NAME;
    const VERSION_STRINGS: VersionStrings = package_version_strings!();
}

/// Why a call failed.
#[repr(C)]
#[derive(Clone, Debug, StableAbi)]
pub struct Failure {
    /// A result code of the C ABI, such as [`Failure::INVALID_MODULE`].
    pub code: u32,
    /// The place and the cause.
    pub message: RString,
    /// The element at fault, if it is a single one.
    pub element: ROption<i64>,
}

impl Failure {
    /// The module was refused.
    pub const INVALID_MODULE: u32 = 5;
    /// The request was refused.
    pub const INVALID_REQUEST: u32 = 6;
}

/// A valid module.
#[sabi_trait]
pub trait Module: Send + Sync {
    /// Pairs the module with a request, given as JSON.
    #[sabi(last_prefix_field)]
    fn prepare(&self, request: RStr<'_>) -> RResult<JobBox, Failure>;
}

/// A module with a request.
#[sabi_trait]
pub trait Job: Send + Sync {
    /// Runs the analysis and returns its report as JSON.
    fn run(&self, observer: ObserverMut<'_>) -> RResult<RString, Failure>;

    /// Ends every run of this job, now or later, with what it has found.
    #[sabi(last_prefix_field)]
    fn cancel(&self);
}

/// Follows a run, on the thread that started it. A method must not panic; it returns false to
/// make the run fail.
#[sabi_trait]
pub trait Observer {
    /// Receives an event as JSON.
    fn event(&mut self, json: RStr<'_>) -> bool;

    /// The most detailed level wanted, from 0 (none) through 1 (errors) to 5 (trace).
    fn log_level(&self) -> u32;

    /// Receives a log line.
    #[sabi(last_prefix_field)]
    fn log(&mut self, level: u32, message: RStr<'_>) -> bool;
}

/// An owned [`Module`].
pub type ModuleBox = Module_TO<'static, RBox<()>>;
/// An owned [`Job`].
pub type JobBox = Job_TO<'static, RBox<()>>;
/// A borrowed [`Observer`].
pub type ObserverMut<'a> = Observer_TO<'a, RMut<'a, ()>>;
