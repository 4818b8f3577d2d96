//! Makes the modules that Java holds.

use serde::Deserialize;
use serde_json::Value;
use spectra_cores_api::Module;
use spectra_cores_api::module::{Bit, Element, ModuleBuilder, Variable};
use spectra_cores_spectra::Provider;

use super::handles::register;
use crate::failure::Outcome;
use crate::source::Reading;

pub fn read_source(path: &str, files: &dyn Provider) -> Outcome<Value> {
    let mut reading = Reading::new(path, files)?;
    if let Ok(module) = reading.module {
        reading.description["handle"] = register(module).into();
    }
    Ok(reading.description)
}

#[derive(Deserialize)]
struct Draft {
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
    let parts: Draft = serde_json::from_slice(parts)?;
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
