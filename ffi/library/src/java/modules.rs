//! The modules that Java holds. A handle is a number that is never used again, not an address, so
//! no race with `close` can reach freed memory.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::Deserialize;
use serde_json::Value;
use spectra_cores_api::Module;
use spectra_cores_api::module::{Bit, Element, ModuleBuilder, Variable};
use spectra_cores_spectra::Overlay;

use crate::failure::{Code, Failure, Outcome};
use crate::source::Reading;

type Table = BTreeMap<i64, Module>;

fn table() -> MutexGuard<'static, Table> {
    static TABLE: Mutex<Table> = Mutex::new(Table::new());
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn register(module: Module) -> i64 {
    static NEXT: AtomicI64 = AtomicI64::new(1);
    let handle = NEXT.fetch_add(1, Ordering::Relaxed);
    table().insert(handle, module);
    handle
}

pub fn get(handle: i64) -> Outcome<Module> {
    let closed = || Failure::new(Code::Absent, "the module is closed");
    table().get(&handle).cloned().ok_or_else(closed)
}

/// Hands the module back, so that it is freed outside the lock.
pub fn release(handle: i64) -> Option<Module> {
    table().remove(&handle)
}

pub fn read_source(path: &str, unsaved: &Overlay) -> Outcome<Value> {
    let mut reading = Reading::new(path, unsaved)?;
    if let Ok(module) = reading.module {
        reading.description["handle"] = register(module).into();
    }
    Ok(reading.description)
}

#[derive(Deserialize)]
struct Parts {
    name: Option<String>,
    variables: Vec<Labelled>,
    elements: Vec<Element>,
    bits: Vec<Bit>,
}

#[derive(Deserialize)]
struct Labelled {
    #[serde(flatten)]
    variable: Variable,
    label: Option<String>,
}

pub fn build(parts: &[u8], nodes: &[i32]) -> Outcome<Module> {
    let parts: Parts = serde_json::from_slice(parts)?;
    let mut builder = ModuleBuilder::new();
    if let Some(name) = parts.name {
        builder.name(name);
    }
    for mut it in parts.variables {
        it.variable.label = it.label;
        builder.variable(it.variable);
    }
    for element in parts.elements {
        builder.element(element);
    }
    let (triples, _) = nodes.as_chunks::<3>();
    let nodes = triples.iter().map(|node| node.map(i32::cast_unsigned));
    Ok(builder.bits(parts.bits).nodes(nodes).build()?)
}
