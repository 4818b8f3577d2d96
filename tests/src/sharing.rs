//! Finds assumptions whose automaton another element leans on. Spectra lowers a past operator that
//! is written twice to one `aux` variable, and only the first element defines it. Without that
//! element the system may choose the variable, so one more assumption can harm it.

use std::collections::BTreeSet;

use serde::Deserialize;

#[derive(Deserialize)]
struct Outline {
    variables: Vec<Variable>,
    elements: Vec<Element>,
    #[serde(default)]
    bits: Vec<[usize; 3]>,
    #[serde(default)]
    nodes: Vec<[usize; 3]>,
}

#[derive(Deserialize)]
struct Variable {
    owner: String,
}

#[derive(Deserialize)]
struct Element {
    id: i64,
    kind: String,
    constraints: Vec<Constraint>,
}

#[derive(Deserialize)]
struct Constraint {
    player: String,
    node: Option<usize>,
}

/// The assumptions of a module that set the next value of an `aux` variable which another element
/// reads. Only constraints that are written as diagrams are looked at.
pub fn assumptions_with_shared_variables(json: &[u8]) -> serde_json::Result<Vec<i64>> {
    let module: Outline = serde_json::from_slice(json)?;
    // For each node, the `aux` variables below it, each with whether its next value is read.
    let mut reads = vec![BTreeSet::new(); 2];
    for &[bit, low, high] in &module.nodes {
        let [variable, _, next] = module.bits[bit];
        let mut below = &reads[low] | &reads[high];
        if module.variables[variable].owner == "aux" {
            below.insert((variable, next == 1));
        }
        reads.push(below);
    }
    let reads_of = |constraint: &Constraint| &reads[constraint.node.unwrap_or(0)];
    let shares = |element: &&Element| {
        let others = module
            .elements
            .iter()
            .filter(|other| other.id != element.id);
        let elsewhere = others
            .flat_map(|other| &other.constraints)
            .flat_map(reads_of);
        let elsewhere: BTreeSet<_> = elsewhere.map(|&(variable, _)| variable).collect();
        let automaton = element.constraints.iter().filter(|c| c.player == "sys");
        automaton
            .flat_map(reads_of)
            .any(|(variable, next)| *next && elsewhere.contains(variable))
    };
    let assumptions = module
        .elements
        .iter()
        .filter(|element| element.kind == "assumption");
    Ok(assumptions
        .filter(shares)
        .map(|element| element.id)
        .collect())
}
