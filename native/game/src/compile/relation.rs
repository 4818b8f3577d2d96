//! Partitioned relations with early quantification.
//!
//! A player's rules are conjoined into clusters of bounded size. An image takes one cluster after
//! another, and quantifies each variable as soon as no later cluster reads it. Clusters are built
//! along a fixed binary tree over all rules, so for a subset that differs from an earlier one in a
//! single rule, all but a logarithmic number of the conjunctions are in the engine's cache.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::ops::Range;

use spectra_cores_bdd::{Bdd, Manager};
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::Player;

use crate::compile::rules::Rule;

/// Rules of one kind, ready to be conjoined in any selection.
pub(crate) struct Conjuncts {
    /// The place of each rule among the leaves of the tree, by its index.
    positions: Vec<usize>,
    leaves: usize,
    cluster_nodes: usize,
}

/// A conjunction of rules.
pub(crate) struct Cluster {
    pub bdd: Bdd,
    pub support: Set,
}

impl Conjuncts {
    /// For those `rules` that `belong`, in images that quantify the `chosen` variables.
    pub fn new(
        manager: &Manager,
        chosen: &Set,
        rules: &[Rule],
        belongs: impl Fn(&Rule) -> bool,
        cluster_nodes: usize,
    ) -> Self {
        let mut leaves = Vec::from_iter((0..rules.len()).filter(|&it| belongs(&rules[it])));
        // Rules about the same chosen variables become neighbours, the lowest variables first.
        leaves.sort_by_cached_key(|&index| {
            let rule = &rules[index];
            let mut places: Vec<_> = (&rule.support & chosen)
                .iter()
                .map(|v| Reverse(manager.position(v / 2)))
                .collect();
            places.sort_unstable();
            (rule.player == Player::Sys, places.is_empty(), places)
        });
        let mut positions = vec![usize::MAX; rules.len()];
        for (position, &index) in leaves.iter().enumerate() {
            positions[index] = position;
        }
        Self {
            positions,
            leaves: leaves.len(),
            cluster_nodes,
        }
    }

    /// The clusters of those `rules` that have the `selected` indexes.
    pub fn clusters(&self, rules: &[Rule], selected: &[usize]) -> Result<Vec<Cluster>, Halt> {
        let mut selected =
            Vec::from_iter(selected.iter().map(|&it| (self.positions[it], &rules[it])));
        selected.sort_unstable_by_key(|it| it.0);
        let mut clusters = Vec::new();
        self.cluster(0..self.leaves, &selected, &mut clusters)?;
        Ok(clusters)
    }

    /// Appends the clusters of one subtree.
    fn cluster(
        &self,
        range: Range<usize>,
        selected: &[(usize, &Rule)],
        clusters: &mut Vec<Cluster>,
    ) -> Result<(), Halt> {
        if selected.len() <= 1 {
            clusters.extend(selected.first().map(|(_, rule)| Cluster {
                bdd: rule.bdd.clone(),
                support: rule.support.clone(),
            }));
            return Ok(());
        }
        let (start, middle) = (clusters.len(), range.start.midpoint(range.end));
        let (left, right) = selected.split_at(selected.partition_point(|it| it.0 < middle));
        self.cluster(range.start..middle, left, clusters)?;
        let seam = clusters.len();
        self.cluster(middle..range.end, right, clusters)?;
        if start < seam
            && let [left, right, ..] = &mut clusters[seam - 1..]
            && left.absorb(right, self.cluster_nodes)?
        {
            clusters.remove(seam);
        }
        Ok(())
    }
}

impl Cluster {
    /// Conjoins `other`, if the result has at most `most_nodes`.
    pub fn absorb(&mut self, other: &Self, most_nodes: usize) -> Result<bool, Halt> {
        if self.bdd.size() + other.bdd.size() <= most_nodes
            && let Some(both) = self.bdd.and_within(&other.bdd, most_nodes)?
        {
            self.bdd = both;
            self.support |= &other.support;
            return Ok(true);
        }
        Ok(false)
    }
}

/// The moves of one player.
pub struct Relation {
    /// Each cluster, with the cube of the variables that it is the last to read.
    steps: Vec<(Bdd, Bdd)>,
    /// The intermediate products of the last image. They cost the time, so sifting should see them.
    products: RefCell<Vec<Bdd>>,
}

impl Relation {
    /// Takes the `clusters` in their order, and quantifies the `chosen` variables.
    pub(crate) fn new(
        manager: &Manager,
        mut clusters: Vec<Cluster>,
        mut chosen: Set,
    ) -> Result<Self, Halt> {
        let mut steps = Vec::new();
        while let Some(cluster) = clusters.pop() {
            let bound = match clusters.is_empty() {
                true => chosen.clone(),
                false => &chosen & &cluster.support,
            };
            chosen = &chosen - &bound;
            steps.push((cluster.bdd, manager.cube(&bound)?));
        }
        if steps.is_empty() {
            steps.push((manager.constant(true), manager.cube(&chosen)?));
        }
        steps.reverse();
        Ok(Self {
            steps,
            products: RefCell::default(),
        })
    }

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
#[non_exhaustive]
pub struct Round {
    /// The choice of the inputs.
    pub env: Relation,
    /// The choice of the outputs.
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
pub struct Arena {
    pub(crate) manager: Manager,
    /// One step.
    pub moves: Round,
    /// Where the system can make the moves that it has no choice in, if those count as the environment's.
    pub(crate) unstuck: Bdd,
    /// The system's justices.
    pub guarantees: Vec<Bdd>,
    /// The environment's justices.
    pub assumptions: Vec<Bdd>,
    /// Unlike steps, images depend on meaning alone, and not on what the engine did before.
    pub(crate) images_left: Cell<usize>,
}

impl Arena {
    /// The states from which the system can force the next one into `target`:
    /// `∀ inputs'. ρₑ → ∃ outputs'. ρₛ ∧ target'`, where `ρ` are the players' safeties.
    pub fn cpre(&self, target: &Bdd) -> Result<Bdd, Halt> {
        let left = self.images_left.get().checked_sub(1);
        self.images_left.set(left.ok_or(Halt::Budget)?);
        self.unstuck.and(&self.moves.can_force(&target.prime()?)?)
    }
}
