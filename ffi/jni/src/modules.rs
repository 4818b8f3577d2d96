//! The modules that Java holds. A handle is a number that is never used again, not an address, so
//! no race with `close` can reach freed memory.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Deserialize;
use serde_json::Value;
use spectra_cores_api::Module;
use spectra_cores_api::module::{Bit, Element, ModuleBuilder, Variable};
use spectra_cores_spectra::{read_file, read_text};

use crate::reply::Failure;

type Table = BTreeMap<i64, Arc<Module>>;

fn table() -> MutexGuard<'static, Table> {
    static TABLE: Mutex<Table> = Mutex::new(Table::new());
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn register(module: Module) -> i64 {
    static NEXT: AtomicI64 = AtomicI64::new(1);
    let handle = NEXT.fetch_add(1, Ordering::Relaxed);
    table().insert(handle, Arc::new(module));
    handle
}

pub fn get(handle: i64) -> Result<Arc<Module>, Failure> {
    table().get(&handle).cloned().ok_or(Failure::Closed)
}

/// Hands the module back, so that it is freed outside the lock.
pub fn release(handle: i64) -> Option<Arc<Module>> {
    table().remove(&handle)
}

pub fn read_source(path: &str, text: Option<&str>) -> Result<Value, Failure> {
    let path = Path::new(path);
    Ok(
        match text.map_or_else(|| read_file(path), |text| read_text(path, text)) {
            Ok(source) => {
                let mut description = serde_json::to_value(&source)?;
                description["handle"] = register(source.into_module()).into();
                description
            }
            Err(errors) => serde_json::to_value(errors)?,
        },
    )
}

#[derive(Deserialize)]
struct Parts {
    name: Option<String>,
    variables: Vec<Variable>,
    elements: Vec<Element>,
    bits: Vec<Bit>,
}

pub fn build(parts: &[u8], nodes: &[i32]) -> Result<Module, Failure> {
    let parts: Parts = serde_json::from_slice(parts)?;
    let mut builder = ModuleBuilder::new();
    if let Some(name) = parts.name {
        builder.name(name);
    }
    for variable in parts.variables {
        builder.variable(variable);
    }
    for element in parts.elements {
        builder.element(element);
    }
    let (triples, _) = nodes.as_chunks::<3>();
    let nodes = triples.iter().map(|node| node.map(i32::cast_unsigned));
    Ok(builder.bits(parts.bits).nodes(nodes).build()?)
}
