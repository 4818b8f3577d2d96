//! Which elements are likeliest to stand in the way of given ones.
//!
//! A rule *sets* the variables that its player chooses in it. The rules that set a variable of the
//! focus are nearest; then come the rules that set what those read, and so on. This only orders a
//! search, and depends on the rules' meaning alone, so it is the same on every run.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::encoding::Encoding;
use crate::rules::Rule;

pub(crate) struct Relevance {
    footprints: Vec<Footprint>,
    /// For each variable of the module, the safety rules that set it.
    setters: FxHashMap<usize, Vec<usize>>,
}

/// A rule, in variables of the module.
struct Footprint {
    element: usize,
    reads: Set,
    /// The number of the system's variables among them.
    breadth: usize,
    /// A guarantee about the environment alone is suspect wherever it stands.
    helpless: bool,
}

impl Relevance {
    pub fn new(rules: &[Rule], encoding: &Encoding) -> Self {
        let in_module = |set: &Set| {
            set.iter()
                .map(|v| encoding.owner_of(v / 2))
                .collect::<Set>()
        };
        let of_system = in_module(&encoding.sys.now);
        let mut setters: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        let mut footprints = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            let own = if rule.player == Player::Env {
                &encoding.env
            } else {
                &encoding.sys
            };
            let next = &rule.support & &own.next;
            let sets = in_module(&if next.is_empty() {
                &rule.support & &own.now
            } else {
                next
            });
            if rule.kind == ConstraintKind::Safety {
                sets.iter()
                    .for_each(|variable| setters.entry(variable).or_default().push(index));
            }
            let reads = in_module(&rule.support);
            let breadth = (&reads & &of_system).len();
            footprints.push(Footprint {
                element: rule.element,
                reads,
                breadth,
                helpless: sets.is_empty(),
            });
        }
        Self {
            footprints,
            setters,
        }
    }

    /// The `candidates`, nearest to `focus` first, and among equals the narrowest.
    pub fn rank(&self, focus: &Set, candidates: &Set) -> Vec<usize> {
        let mut distances = vec![usize::MAX; self.footprints.len()];
        let mut frontier = VecDeque::new();
        for (rule, footprint) in self.footprints.iter().enumerate() {
            if focus.contains(footprint.element)
                || footprint.helpless && candidates.contains(footprint.element)
            {
                distances[rule] = 0;
                frontier.push_back(rule);
            }
        }
        let mut reached = Set::new();
        while let Some(rule) = frontier.pop_front() {
            let reads = &self.footprints[rule].reads;
            for variable in (reads - &reached).iter() {
                for &setter in self.setters.get(&variable).into_iter().flatten() {
                    if distances[setter] == usize::MAX {
                        distances[setter] = distances[rule] + 1;
                        frontier.push_back(setter);
                    }
                }
            }
            reached |= reads;
        }

        let mut keys: FxHashMap<usize, (usize, usize)> = FxHashMap::default();
        for (footprint, distance) in self.footprints.iter().zip(distances) {
            let key = keys.entry(footprint.element).or_insert((distance, 0));
            *key = (key.0.min(distance), key.1.max(footprint.breadth));
        }
        let mut ranked = candidates.to_vec();
        ranked.sort_by_cached_key(|element| keys.get(element).copied());
        ranked
    }
}
