//! Partitioned relations with early quantification.
//!
//! A player's rules are conjoined into clusters of bounded size. An image takes one cluster after
//! another, and quantifies each variable as soon as no later cluster reads it. Clusters are built
//! along a fixed binary tree over all rules, so for a subset that differs from an earlier one in a
//! single rule, all but a logarithmic number of the conjunctions are in the engine's cache.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::{Bdd, Manager};
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::Player;

use crate::compile::rules::{Rule, Selection};

/// Rules of one kind, ready to be conjoined for any subset of the elements.
pub(crate) struct Conjuncts {
    manager: Manager,
    /// The variables that an image quantifies.
    chosen: Set,
    rules: Vec<Rule>,
    /// The positions of each element's rules.
    positions: FxHashMap<usize, Vec<usize>>,
    cluster_nodes: usize,
}

/// The conjunction of the selected rules in a range.
struct Cluster {
    bdd: Bdd,
    rules: Range<usize>,
}

impl Conjuncts {
    pub fn new<'a>(
        manager: &Manager,
        chosen: &Set,
        rules: impl Iterator<Item = &'a Rule>,
        cluster_nodes: usize,
    ) -> Self {
        let mut rules: Vec<Rule> = rules.cloned().collect();
        // Rules about the same chosen variables become neighbours, the lowest variables first.
        rules.sort_by_cached_key(|rule| {
            let mut places: Vec<_> = (&rule.support & chosen)
                .iter()
                .map(|v| Reverse(manager.position(v / 2)))
                .collect();
            places.sort_unstable();
            (rule.player == Player::Sys, places.is_empty(), places)
        });
        let mut positions = FxHashMap::<usize, Vec<usize>>::default();
        for (position, rule) in rules.iter().enumerate() {
            positions.entry(rule.element).or_default().push(position);
        }
        Self {
            manager: manager.clone(),
            chosen: chosen.clone(),
            rules,
            positions,
            cluster_nodes,
        }
    }

    /// The relation of the selected rules, for targets that read no more than `scope`.
    pub fn relation(&self, selection: Selection, scope: &Set) -> Result<Relation, Halt> {
        let positions = selection
            .elements
            .iter()
            .filter_map(|it| self.positions.get(&it));
        let mut selected: Vec<usize> = positions.flatten().copied().collect();
        selected.retain(|&position| selection.includes(&self.rules[position]));
        selected.sort_unstable();
        let mut clusters = Vec::new();
        self.cluster(0..self.rules.len(), &selected, &mut clusters)?;

        let mut steps = Vec::new();
        let mut free = &self.chosen & scope;
        while let Some(cluster) = clusters.pop() {
            let mut bound = free.clone();
            if !clusters.is_empty() {
                let mut read = Set::new();
                let first = selected.partition_point(|&it| it < cluster.rules.start);
                for position in selected.drain(first..) {
                    read |= &self.rules[position].support;
                }
                bound = &bound & &read;
            }
            free = &free - &bound;
            steps.push((cluster.bdd, self.manager.cube(&bound)?));
        }
        if steps.is_empty() {
            steps.push((self.manager.constant(true), self.manager.cube(&free)?));
        }
        steps.reverse();
        Ok(Relation {
            steps,
            products: RefCell::default(),
        })
    }

    /// Appends the clusters of one subtree.
    fn cluster(
        &self,
        range: Range<usize>,
        selected: &[usize],
        clusters: &mut Vec<Cluster>,
    ) -> Result<(), Halt> {
        if selected.len() <= 1 {
            clusters.extend(selected.first().map(|&position| Cluster {
                bdd: self.rules[position].bdd.clone(),
                rules: position..position + 1,
            }));
            return Ok(());
        }
        let (start, middle) = (clusters.len(), range.start.midpoint(range.end));
        let (left, right) = selected.split_at(selected.partition_point(|&it| it < middle));
        self.cluster(range.start..middle, left, clusters)?;
        let seam = clusters.len();
        self.cluster(middle..range.end, right, clusters)?;
        if start < seam
            && let [left, right, ..] = &clusters[seam - 1..]
            && left.bdd.size() + right.bdd.size() <= self.cluster_nodes
            && let Some(bdd) = left.bdd.and_within(&right.bdd, self.cluster_nodes)?
        {
            let rules = left.rules.start..right.rules.end;
            clusters.splice(seam - 1..=seam, [Cluster { bdd, rules }]);
        }
        Ok(())
    }
}

/// The moves of one player.
pub(crate) struct Relation {
    /// Each cluster, with the cube of the variables that it is the last to read.
    steps: Vec<(Bdd, Bdd)>,
    /// The intermediate products of the last image. They cost the time, so sifting should see them.
    products: RefCell<Vec<Bdd>>,
}

impl Relation {
    /// Where the player has a move that meets `target`.
    pub fn can_meet(&self, target: &Bdd) -> Result<Bdd, Halt> {
        let mut products = Vec::with_capacity(self.steps.len());
        let mut rest = target.clone();
        for (cluster, cube) in &self.steps {
            rest = rest.and_exists(cluster, cube)?;
            products.push(rest.clone());
        }
        self.products.replace(products);
        Ok(rest)
    }
}

/// A move of the environment, then one of the system.
pub(crate) struct Round {
    pub env: Relation,
    pub sys: Relation,
    /// Whether the environment plays along, instead of against the system.
    pub cooperative: bool,
}

impl Round {
    /// Where the system can answer every move of the environment so as to meet `target`. That
    /// includes where the environment has no move. If it plays along, one move of its is enough, and
    /// necessary.
    pub fn can_force(&self, target: &Bdd) -> Result<Bdd, Halt> {
        if self.cooperative {
            return self.can_allow(target);
        }
        Ok(self.env.can_meet(&self.sys.can_meet(target)?.not())?.not())
    }

    /// Where some move of the environment has an answer that meets `target`.
    pub fn can_allow(&self, target: &Bdd) -> Result<Bdd, Halt> {
        self.env.can_meet(&self.sys.can_meet(target)?)
    }
}

/// The moves and the winning condition of one subset of the elements.
pub(crate) struct Arena {
    pub manager: Manager,
    pub moves: Round,
    pub guarantees: Vec<Bdd>,
    pub assumptions: Vec<Bdd>,
    /// Unlike steps, images depend on meaning alone, and not on what the engine did before.
    pub images_left: Cell<usize>,
}

impl Arena {
    /// The states from which the system can force the next one into `target`.
    pub fn cpre(&self, target: &Bdd) -> Result<Bdd, Halt> {
        let left = self.images_left.get().checked_sub(1);
        self.images_left.set(left.ok_or(Halt::Budget)?);
        self.moves.can_force(&target.prime()?)
    }
}
