//! The variable order to start from.
//!
//! Variables that occur in the same constraints are drawn together: each round pairs every group with
//! the neighbour it is most tightly bound to, and puts the group that more others depend on first.
//! That keeps the signals of one component adjacent, and control signals above the data they steer.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use spectra_cores_context::{Context, Halt};
use spectra_cores_module::{Gate, Module, Signal};
use union_find::{QuickUnionUf, UnionBySize, UnionFind};

use crate::Settings;
use crate::compile::encoding::Encoding;
use crate::compile::renaming;

/// A hub takes one partner a round, which for thousands of them would be quadratic.
const CAREFUL_ROUNDS: usize = 200;
/// After this many steps a gate counts for the first constraint that reads it only.
const MOST_STEPS: usize = 1 << 24;

/// The state bits, top first.
pub(crate) fn initial_order(
    module: &Module,
    settings: Settings,
    context: &Context,
) -> Result<Vec<usize>, Halt> {
    let (scopes, encoding) = (scopes(module), &Encoding::of(module));
    let at_least = |width| {
        move |scope: &Vec<usize>| {
            let is_wide = |&variable: &usize| encoding.bits_of(variable).len() >= width;
            scope.iter().copied().filter(is_wide).collect()
        }
    };
    let mut interleaved: Vec<Vec<usize>> = scopes
        .iter()
        .map(at_least(context.tuning.wide_word_bits))
        .collect();
    if settings.tactics(module, &context.tuning).interleaves {
        interleaved.extend(compared_pairs(module).iter().map(at_least(2)));
    }
    let (mut groups, group_of) = words(&interleaved, module, encoding);
    for scope in scopes
        .iter()
        .filter(|scope| scope.len() <= context.tuning.widest_ordered_constraint)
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
    let mut rounds = 0;
    while groups.iter().any(|group| !group.bonds.is_empty()) {
        context.poll()?;
        groups = pair_up(groups, rounds >= CAREFUL_ROUNDS);
        rounds += 1;
    }
    Ok(groups.into_iter().flat_map(|group| group.bits).collect())
}

/// The `order` of an earlier version of a module, for the bits that are still there. A new bit goes below
/// the one that comes before it in the `fresh` order.
pub(crate) fn inherited(
    order: &[usize],
    earlier: &Module,
    module: &Module,
    fresh: impl FnOnce() -> Result<Vec<usize>, Halt>,
) -> Result<Vec<usize>, Halt> {
    let successors = renaming::state_bits(earlier, module);
    let known = Vec::from_iter(order.iter().filter_map(|&it| successors[it]));
    if known.len() == Encoding::of(module).state_bits() {
        return Ok(known);
    }
    let positions: FxHashMap<usize, usize> = known.into_iter().zip(1..).collect();
    let (mut bits, mut above) = (Vec::new(), 0);
    for bit in fresh()? {
        above = positions.get(&bit).copied().unwrap_or(above);
        bits.push((above, !positions.contains_key(&bit), bit));
    }
    bits.sort_by_key(|it| (it.0, it.1));
    Ok(bits.into_iter().map(|it| it.2).collect())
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

impl Group {
    fn absorb(&mut self, mut other: Self) {
        if other.reach > self.reach {
            std::mem::swap(self, &mut other);
        }
        let share = other.bits.len() as f64 / (self.bits.len() + other.bits.len()) as f64;
        self.reach += (other.reach - self.reach) * share;
        self.bits.append(&mut other.bits);
        for (to, bond) in other.bonds {
            *self.bonds.entry(to).or_default() += bond;
        }
    }
}

fn leader(merged_into: &[usize], mut group: usize) -> usize {
    while merged_into[group] != group {
        group = merged_into[group];
    }
    group
}

/// One round. Only bonds near the tightest are taken, so that no group settles for a poor partner.
/// A `hurried` round lets a group take several.
fn pair_up(mut groups: Vec<Group>, hurried: bool) -> Vec<Group> {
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
        let is_taken = taken[a] || taken[b];
        let (a, b) = (leader(&merged_into, a), leader(&merged_into, b));
        if a != b && (hurried || !is_taken) {
            (taken[a], taken[b], merged_into[b]) = (true, true, a);
            let other = std::mem::take(&mut groups[b]);
            groups[a].absorb(other);
        }
    }
    for (index, group) in groups.iter_mut().enumerate() {
        for (to, bond) in std::mem::take(&mut group.bonds) {
            let to = leader(&merged_into, to);
            if to != index {
                *group.bonds.entry(to).or_default() += bond;
            }
        }
    }
    groups
}

/// The first groups, and the group of each variable: one apiece, but one for those `interleaved`.
fn words(
    interleaved: &[Vec<usize>],
    module: &Module,
    encoding: &Encoding,
) -> (Vec<Group>, Vec<usize>) {
    let count = module.variables().len();
    let mut joined = QuickUnionUf::<UnionBySize>::new(count);
    for pair in interleaved.iter().flat_map(|it| it.windows(2)) {
        joined.union(pair[0], pair[1]);
    }
    let group_of: Vec<usize> = (0..count).map(|variable| joined.find(variable)).collect();
    let mut groups: Vec<Group> = (0..count).map(|_| Group::default()).collect();
    for (variable, &group) in group_of.iter().enumerate() {
        groups[group].bits.extend(encoding.bits_of(variable));
    }
    for group in &mut groups {
        let significance = |bit: usize| bit - encoding.bits_of(encoding.owner_of(bit)).start;
        group.bits.sort_by_key(|&bit| Reverse(significance(bit)));
    }
    (groups, group_of)
}

/// The variables that are compared or added bit by bit, which shows as an exclusive or of the two.
fn compared_pairs(module: &Module) -> Vec<Vec<usize>> {
    let mut pairs = Vec::new();
    // For each gate, the variable that it reads, if that is a single one.
    let mut sole: Vec<Option<usize>> = Vec::new();
    for gate in module.circuit().gates() {
        sole.push(match *gate {
            Gate::True => None,
            Gate::Input(bit) => Some(bit.variable),
            Gate::Ite(test, then, otherwise) => {
                let of = |signal: Signal| sole[signal.gate()];
                if let (true, Some(a), Some(b)) = (then == !otherwise, of(test), of(then)) {
                    pairs.push(vec![a, b]);
                }
                let agrees = |signal: Signal| signal.gate() == 0 || of(signal) == of(test);
                of(test).filter(|_| agrees(then) && agrees(otherwise))
            }
        });
    }
    pairs
}

/// The variables of each constraint.
pub(crate) fn scopes(module: &Module) -> Vec<Vec<usize>> {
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

#[cfg(test)]
mod tests {
    use spectra_cores_module::{ConstraintKind, Domain, ModuleBuilder};

    use super::*;

    fn order_of(builder: &ModuleBuilder) -> Vec<usize> {
        let module = builder.build().unwrap();
        initial_order(&module, Settings::default(), &Context::default()).unwrap()
    }

    #[test]
    fn a_hub_of_thousands_goes_first_and_its_clients_stay_in_pairs() {
        const CLIENTS: usize = 3000;
        let mut builder = ModuleBuilder::new();
        for name in (0..2 * CLIENTS)
            .map(|k| format!("v{k}"))
            .chain(["hub".into()])
        {
            builder.sys(name, Domain::Boolean);
        }
        for k in 0..CLIENTS {
            builder.guarantee(
                k as i64,
                ConstraintKind::Safety,
                &format!("hub | v{k} | v{}", k + CLIENTS),
            );
        }
        let order = order_of(&builder);
        assert_eq!((order.len(), order[0]), (2 * CLIENTS + 1, 2 * CLIENTS));
        assert!(
            order[1..]
                .chunks(2)
                .all(|pair| pair[0].abs_diff(pair[1]) == CLIENTS)
        );
    }

    #[test]
    fn wide_words_that_are_compared_are_interleaved() {
        let mut builder = ModuleBuilder::new();
        builder
            .env("x", Domain::Range(0, 31))
            .sys("y", Domain::Range(0, 31));
        builder.guarantee(1, ConstraintKind::Safety, "x < y");
        assert_eq!(order_of(&builder), [4, 9, 3, 8, 2, 7, 1, 6, 0, 5]);
    }
}
