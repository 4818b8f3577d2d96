//! `unused-variable`: no statement reads an input, or constrains an output.

use std::collections::{BTreeMap, HashSet};

use spectra_cores_minimize::Set;
use spectra_cores_module::term::Head;
use spectra_cores_module::{Module, Owner};

use super::lint::Subject;
use crate::{Warning, WarningKind};

/// A sentence names no more cells than this.
const MOST_CELLS: usize = 3;

pub(super) fn find(subject: &Subject, found: &mut Vec<Warning>) {
    let (module, elements) = (subject.module, &subject.elements);
    let declared = &elements.inputs | &elements.outputs;
    let mut unused = &declared - &subject.game.read_by(&elements.all());
    if unused.is_empty() || module.elements().is_empty() {
        return;
    }
    // Where a statement names a variable in vain, the fault is the statement's.
    unused = &unused - &mentioned(module);
    let texts = module.elements().iter().filter_map(|it| it.text.as_ref());
    let words = texts.flat_map(|it| it.split(|it: char| !it.is_alphanumeric() && it != '_'));
    let words = HashSet::<&str>::from_iter(words);

    let mut arrays = BTreeMap::<_, Vec<usize>>::new();
    for index in declared.iter().filter(|&it| !module.is_generated(it)) {
        let name = module.variables()[index].name.split('[').next();
        arrays
            .entry(name.unwrap_or_default())
            .or_default()
            .push(index);
    }
    let mut arrays = Vec::from_iter(arrays);
    arrays.sort_by_key(|it| it.1[0]);
    for (name, cells) in arrays {
        let idle = cells.iter().filter(|&&it| unused.contains(it));
        let idle = Vec::from_iter(idle.map(|&it| format!("`{}`", module.variables()[it].name)));
        let what = match idle.len() {
            all if all == cells.len() && !words.contains(name) => format!("`{name}`"),
            some @ 1..=MOST_CELLS if some < cells.len() => idle.join(" or "),
            _ => continue,
        };
        let fact = match module.variables()[cells[0]].owner {
            Owner::Env => format!("no statement reads the input {what}"),
            _ => format!("no statement constrains the output {what}, so it can take any value"),
        };
        found.push(Warning {
            span: module.outline().variables.get(&cells[0]).cloned(),
            ..Warning::about(WarningKind::UnusedVariable, &[], fact)
        });
    }
}

fn mentioned(module: &Module) -> Set {
    let (mut variables, elements) = (Set::new(), module.elements().iter().enumerate());
    let constraints =
        elements.flat_map(|(at, it)| (0..it.constraints.len()).map(move |it| (at, it)));
    for term in constraints.filter_map(|it| module.term(it.0, it.1)) {
        for (_, node) in term.subterms(|_| false) {
            if let Head::Variable(index, _) = node.head {
                variables.insert(index);
            }
        }
    }
    variables
}
