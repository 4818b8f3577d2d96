//! Which variable of a module stands for which of an earlier version.
//!
//! Rules are compared as functions afterwards, so a wrong guess here costs only the reuse.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use spectra_cores_module::{Module, Owner, Variable};

use crate::compile::encoding::Encoding;
use crate::compile::order;

/// For each state bit of `earlier`, that of `module`. No two share one, and each keeps its player.
pub(crate) fn state_bits(earlier: &Module, module: &Module) -> Vec<Option<usize>> {
    let (old, new) = (Encoding::of(earlier), Encoding::of(module));
    let mut bits = vec![None; old.state_bits()];
    for (variable, successor) in variables(earlier, module).into_iter().enumerate() {
        let successors = successor.into_iter().flat_map(|it| new.bits_of(it));
        (old.bits_of(variable).zip(successors)).for_each(|(from, to)| bits[from] = Some(to));
    }
    bits
}

/// Generated names hold a serial number, so those variables go by the statement that they serve. What is
/// left over was renamed or rewritten, and is paired in the order of its declaration.
fn variables(earlier: &Module, module: &Module) -> Vec<Option<usize>> {
    let mut successors = vec![None; earlier.variables().len()];
    let mut unpaired = Vec::from_iter(0..module.variables().len());
    for describe in [by_content, by_shape] {
        let [old, new] = [earlier, module].map(|module| {
            let is_input = module.variables().iter().map(|it| it.owner == Owner::Env);
            Vec::from_iter(is_input.zip(describe(module)))
        });
        let mut alike = FxHashMap::<_, VecDeque<usize>>::default();
        for index in unpaired {
            alike.entry(&new[index]).or_default().push_back(index);
        }
        for (index, successor) in successors.iter_mut().enumerate() {
            *successor = successor.or_else(|| alike.get_mut(&old[index])?.pop_front());
        }
        unpaired = alike.into_values().flatten().collect();
        unpaired.sort_unstable();
        // This is another specification, whose order would do harm.
        if 2 * unpaired.len() > module.variables().len() + 1 {
            return vec![None; successors.len()];
        }
    }
    successors
}

fn by_content(module: &Module) -> Vec<String> {
    let mut readers = vec![None; module.variables().len()];
    let elements = module
        .elements()
        .iter()
        .flat_map(|it| it.constraints.iter().map(move |_| it));
    for (element, scope) in elements.zip(order::scopes(module)) {
        scope
            .iter()
            .for_each(|&it| _ = readers[it].get_or_insert(&element.text));
    }
    let describe = |(it, reader): (&Variable, _)| match it.is_generated() {
        true => format!("{:?}", (reader, &it.label, &it.bindings)),
        false => it.name.clone(),
    };
    let variables = module.variables().iter();
    variables.zip(readers).map(describe).collect()
}

fn by_shape(module: &Module) -> Vec<String> {
    let describe = |it: &Variable| format!("{:?}", (it.is_generated(), &it.domain));
    module.variables().iter().map(describe).collect()
}
