//! The variable order to start from.
//!
//! It is derived from the module, since that did better than the orders that hosts had sifted for
//! their own diagrams. Variables that occur in the same constraints
//! are drawn together: each round pairs every group with the neighbour it is most tightly bound to,
//! and puts the group that more others depend on first. That keeps the signals of one component
//! adjacent, and control signals above the data that they steer.

use rustc_hash::FxHashMap;
use spectra_cores_module::{Gate, Module};

use crate::encoding::Encoding;

/// Constraints with more variables than this say little about any two of them.
const WIDEST_CONSTRAINT: usize = 24;
/// Words of this many bits are interleaved if they meet, since comparing them is exponential otherwise.
const WIDE_WORD: usize = 5;
/// After this many steps a gate counts for the first constraint that reads it only.
const MOST_STEPS: usize = 1 << 24;

/// The state bits, top first.
pub(crate) fn initial_order(module: &Module, encoding: &Encoding) -> Vec<usize> {
    let scopes = scopes(module);
    let (mut groups, group_of) = words(&scopes, module, encoding);
    for scope in scopes
        .iter()
        .filter(|scope| scope.len() <= WIDEST_CONSTRAINT)
    {
        for (&a, &b) in scope.iter().flat_map(|a| scope.iter().map(move |b| (a, b))) {
            if group_of[a] != group_of[b] {
                *groups[group_of[a]].bonds.entry(group_of[b]).or_default() +=
                    1.0 / (scope.len() - 1) as f64;
            }
        }
    }
    for group in &mut groups {
        group.reach = group.bonds.len() as f64;
    }
    while groups.iter().any(|group| !group.bonds.is_empty()) {
        groups = pair_up(groups);
    }
    groups.into_iter().flat_map(|group| group.bits).collect()
}

/// Adjacent state bits.
#[derive(Default)]
struct Group {
    bits: Vec<usize>,
    /// How tightly it is bound to each other group.
    bonds: FxHashMap<usize, f64>,
    /// The mean number of neighbours of its variables.
    reach: f64,
}

/// One round. Only bonds near the tightest are taken, so that no group settles for a poor partner.
fn pair_up(mut groups: Vec<Group>) -> Vec<Group> {
    let mut pairs = Vec::new();
    let total: Vec<f64> = groups
        .iter()
        .map(|group| group.bonds.values().sum())
        .collect();
    for (a, group) in groups.iter().enumerate() {
        for (&b, bond) in group.bonds.iter().filter(|&(&b, _)| a < b) {
            pairs.push((bond / (total[a] + total[b]), a, b));
        }
    }
    pairs.sort_by(|x, y| y.0.total_cmp(&x.0).then((x.1, x.2).cmp(&(y.1, y.2))));
    let threshold = pairs[0].0 / 1.5;

    let mut merged_into: Vec<usize> = (0..groups.len()).collect();
    let mut taken = vec![false; groups.len()];
    for (_, a, b) in pairs.into_iter().take_while(|pair| pair.0 >= threshold) {
        if !taken[a] && !taken[b] {
            (taken[a], taken[b], merged_into[b]) = (true, true, a);
            let mut other = std::mem::take(&mut groups[b]);
            let group = &mut groups[a];
            if other.reach > group.reach {
                std::mem::swap(group, &mut other);
            }
            let share = other.bits.len() as f64 / (group.bits.len() + other.bits.len()) as f64;
            group.reach += (other.reach - group.reach) * share;
            group.bits.append(&mut other.bits);
            other
                .bonds
                .into_iter()
                .for_each(|(to, bond)| *group.bonds.entry(to).or_default() += bond);
        }
    }
    for (index, group) in groups.iter_mut().enumerate() {
        for (to, bond) in std::mem::take(&mut group.bonds) {
            if merged_into[to] != index {
                *group.bonds.entry(merged_into[to]).or_default() += bond;
            }
        }
    }
    groups
}

/// The first groups, and the group of each variable: one apiece, but one for wide words that meet.
fn words(scopes: &[Vec<usize>], module: &Module, encoding: &Encoding) -> (Vec<Group>, Vec<usize>) {
    let count = module.variables().len();
    let mut group_of: Vec<usize> = (0..count).collect();
    for scope in scopes {
        let mut wide = scope
            .iter()
            .filter(|&&variable| encoding.bits_of(variable).len() >= WIDE_WORD);
        if let Some(&first) = wide.next() {
            for &other in wide {
                let (from, to) = (group_of[other], group_of[first]);
                if from != to {
                    group_of
                        .iter_mut()
                        .filter(|group| **group == from)
                        .for_each(|group| *group = to);
                }
            }
        }
    }
    let mut groups: Vec<Group> = (0..count).map(|_| Group::default()).collect();
    for (variable, &group) in group_of.iter().enumerate() {
        groups[group].bits.extend(encoding.bits_of(variable));
    }
    for group in &mut groups {
        let significance = |bit: usize| bit - encoding.bits_of(encoding.owner_of(bit)).start;
        group
            .bits
            .sort_by_key(|&bit| std::cmp::Reverse(significance(bit)));
    }
    (groups, group_of)
}

/// The variables of each constraint.
fn scopes(module: &Module) -> Vec<Vec<usize>> {
    let circuit = module.circuit();
    let mut last_seen_in = vec![usize::MAX; circuit.gates().len()];
    let mut steps = 0;
    let mut scopes = Vec::new();
    for (index, element) in module.elements().iter().enumerate() {
        for k in 0..element.constraints.len() {
            let mut scope = Vec::new();
            let mut pending = vec![circuit.output(index, k)];
            while let Some(signal) = pending.pop() {
                let seen_in = std::mem::replace(&mut last_seen_in[signal.gate()], scopes.len());
                steps += 1;
                match circuit.gates()[signal.gate()] {
                    _ if seen_in == scopes.len() => {}
                    Gate::Input(bit) => scope.push(bit.variable),
                    Gate::Ite(a, b, c) if steps < MOST_STEPS || seen_in == usize::MAX => {
                        pending.extend([a, b, c])
                    }
                    _ => {}
                }
            }
            scope.sort_unstable();
            scope.dedup();
            scopes.push(scope);
        }
    }
    scopes
}
