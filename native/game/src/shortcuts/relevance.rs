//! Which elements are likeliest to stand in the way of given ones.
//!
//! A rule *sets* the variables that its player chooses in it. Relevance flows from the focus to the
//! variables that it reads, from those to the rules that set them, and so on. It is divided at every
//! fork, so a rule that is one of hundreds about the same variables gets little. The justice
//! assumptions are sources too, since the environment must meet them to starve a guarantee. This only
//! orders a search, and depends on the rules' meaning alone, so it is the same on every run.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_context::Tuning;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::encoding::Encoding;
use crate::compile::rules::Rule;

/// The share that gets through each rule.
const DAMPING: f64 = 0.7;

pub(crate) struct Relevance {
    footprints: Vec<Footprint>,
    /// For each variable, the sum of the [`Footprint::claim`]s on it.
    claims: Vec<f64>,
    tuning: Arc<Tuning>,
}

/// A rule, in variables of the module.
struct Footprint {
    element: usize,
    player: Player,
    kind: ConstraintKind,
    reads: Vec<usize>,
    sets: Vec<usize>,
}

impl Footprint {
    /// Its weight among the rules that set a variable. A rule that sets several leaves a choice.
    fn claim(&self) -> f64 {
        if self.kind == ConstraintKind::Safety {
            1.0 / self.sets.len().max(1) as f64
        } else {
            0.0
        }
    }
}

impl Relevance {
    pub fn new(rules: &[Rule], encoding: &Encoding, tuning: Arc<Tuning>) -> Self {
        let in_module = |set: &Set| encoding.owners(set).to_vec();
        let footprint = |rule: &Rule| {
            let own = match rule.player {
                Player::Env => &encoding.env,
                Player::Sys => &encoding.sys,
            };
            let sets = match &rule.support & &own.next {
                none if none.is_empty() => &rule.support & &own.now,
                next => next,
            };
            Footprint {
                element: rule.element,
                player: rule.player,
                kind: rule.kind,
                reads: in_module(&rule.support),
                sets: in_module(&sets),
            }
        };
        let footprints: Vec<_> = rules.iter().map(footprint).collect();
        let mut claims = vec![0.0; encoding.variables()];
        for rule in &footprints {
            rule.sets
                .iter()
                .for_each(|&variable| claims[variable] += rule.claim());
        }
        Self {
            footprints,
            claims,
            tuning,
        }
    }

    /// For each of `guarantees`, the positions in `assumptions`, the most relevant to it first. These and
    /// the `rules` that relevance may pass through are indexes of rules.
    pub fn nearest(
        &self,
        guarantees: &[usize],
        assumptions: &[usize],
        rules: &[usize],
    ) -> Vec<Vec<usize>> {
        let rank = |&guarantee: &usize| {
            let mut positions: Vec<usize> = (0..assumptions.len()).collect();
            let relevance = self.of_variables(guarantee, rules);
            let score = |position: usize| {
                let reads = &self.footprints[assumptions[position]].reads;
                reads.iter().map(|&it| relevance[it]).sum::<f64>() / reads.len().max(1) as f64
            };
            positions.sort_by(|&a, &b| score(b).total_cmp(&score(a)));
            positions
        };
        guarantees.iter().map(rank).collect()
    }

    /// How much of the relevance of the rule `source` comes by each variable.
    fn of_variables(&self, source: usize, rules: &[usize]) -> Vec<f64> {
        let mut total = vec![0.0; self.claims.len()];
        let mut flow = vec![(source, 1.0)];
        for _ in 0..self.tuning.relevance_reach / 2 {
            let mut arrived = vec![0.0; self.claims.len()];
            for (rule, flow) in flow {
                let reads = &self.footprints[rule].reads;
                for &variable in reads {
                    arrived[variable] += flow / reads.len() as f64;
                    total[variable] += flow / reads.len() as f64;
                }
            }
            let onward =
                |&rule: &usize| (rule, DAMPING * self.share(&self.footprints[rule], &arrived));
            flow = rules
                .iter()
                .map(onward)
                .filter(|&(_, flow)| flow > 0.0)
                .collect();
        }
        total
    }

    /// What a rule gets of the relevance that has `arrived` at each variable.
    fn share(&self, rule: &Footprint, arrived: &[f64]) -> f64 {
        let share = |&variable: &usize| {
            arrived[variable] * rule.claim() / self.claims[variable].max(f64::MIN_POSITIVE)
        };
        rule.sets.iter().map(share).sum()
    }

    /// The `candidates`, the most relevant to `focus` first.
    pub fn rank(&self, focus: &Set, candidates: &Set) -> Vec<usize> {
        let rules = &self.footprints;
        let has_justice = rules
            .iter()
            .any(|rule| rule.kind == ConstraintKind::Justice && focus.contains(rule.element));
        let source = |rule: &Footprint| match (rule.player, rule.kind) {
            _ if focus.contains(rule.element) => 1.0,
            (Player::Env, ConstraintKind::Justice) if has_justice => 1.0,
            // A guarantee about the environment alone is suspect wherever it stands.
            (Player::Sys, _) if rule.sets.is_empty() && candidates.contains(rule.element) => 1.0,
            _ => 0.0,
        };
        let mut flow: Vec<f64> = rules.iter().map(source).collect();
        let mut total = flow.clone();
        for _ in 0..self.tuning.relevance_reach {
            let mut arrived = vec![0.0; self.claims.len()];
            for (rule, flow) in rules.iter().zip(&flow) {
                rule.reads
                    .iter()
                    .for_each(|&variable| arrived[variable] += flow / rule.reads.len() as f64);
            }
            for ((rule, flow), total) in rules.iter().zip(&mut flow).zip(&mut total) {
                *flow = DAMPING * rule.claim() * self.share(rule, &arrived);
                *total += *flow;
            }
        }

        // A family of rules about the same variables, such as one for each pair of clients, goes last.
        // It is dear to check, and its many near members would push every far rule to the end.
        let mut setters = vec![0; self.claims.len()];
        rules
            .iter()
            .flat_map(|rule| &rule.sets)
            .for_each(|&variable| setters[variable] += 1);
        for (rule, total) in rules.iter().zip(&mut total) {
            let is_crowded = |&it: &usize| setters[it] > self.tuning.family_rules;
            if rule.sets.len() > 1 && rule.sets.iter().all(is_crowded) {
                *total *= 1e-12;
            }
        }

        // Among equals, as where there is no focus, the rules that set the fewest variables go first.
        let mut keys = FxHashMap::<usize, (f64, usize)>::default();
        for (rule, total) in rules.iter().zip(total) {
            let (score, breadth) = keys.entry(rule.element).or_default();
            (*score, *breadth) = (*score + total, rule.sets.len().max(*breadth));
        }
        let key = |element| keys.get(&element).copied().unwrap_or_default();
        let mut ranked = Vec::from_iter(candidates.iter().map(|it| (key(it), it)));
        ranked.sort_by(|(a, _), (b, _)| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        ranked.into_iter().map(|(_, element)| element).collect()
    }
}
