//! Partitioned relations with early quantification.
//!
//! A player's rules are conjoined into clusters of bounded size. An image takes one cluster after
//! another, and quantifies each variable as soon as no later cluster reads it. Clusters are built
//! along a fixed binary tree over all rules, so for a subset that differs from an earlier one in a
//! single rule, all but a logarithmic number of the conjunctions are in the engine's cache.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::ops::Range;

use spectra_cores_minimize::Set;

use crate::Halt;
use crate::bdd::{Bdd, Manager};
use crate::rules::Rule;

const MOST_CLUSTER_NODES: usize = 1500;

/// The rules of one player and one kind, ready to be conjoined for any subset of the elements.
pub(crate) struct Conjuncts {
    manager: Manager,
    /// The variables that the player chooses.
    chosen: Set,
    rules: Vec<Rule>,
}

/// The conjunction of the selected rules in a range.
struct Cluster {
    bdd: Bdd,
    size: usize,
    rules: Range<usize>,
}

impl Conjuncts {
    pub fn new<'a>(manager: &Manager, chosen: &Set, rules: impl Iterator<Item = &'a Rule>) -> Self {
        let mut position = vec![0; manager.order().len()];
        for (place, bit) in manager.order().into_iter().enumerate() {
            position[bit] = place;
        }
        let mut rules: Vec<Rule> = rules.cloned().collect();
        // Rules about the same chosen variables become neighbours, the lowest variables first.
        rules.sort_by_cached_key(|rule| {
            let mut places: Vec<_> = (&rule.support & chosen)
                .iter()
                .map(|v| Reverse(position[v / 2]))
                .collect();
            places.sort_unstable();
            (places.is_empty(), places)
        });
        Self {
            manager: manager.clone(),
            chosen: chosen.clone(),
            rules,
        }
    }

    /// The relation that the rules of `elements` form.
    pub fn relation(&self, elements: &Set) -> Result<Relation, Halt> {
        let mut clusters = Vec::new();
        self.cluster(0..self.rules.len(), elements, &mut clusters)?;

        let mut steps = Vec::new();
        let mut free = self.chosen.clone();
        while let Some(cluster) = clusters.pop() {
            let mut bound = free.clone();
            if !clusters.is_empty() {
                let mut read = Set::new();
                let rules = self.rules[cluster.rules]
                    .iter()
                    .filter(|rule| elements.contains(rule.element));
                rules.for_each(|rule| read |= &rule.support);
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
        elements: &Set,
        clusters: &mut Vec<Cluster>,
    ) -> Result<(), Halt> {
        if range.len() <= 1 {
            if let [rule] = &self.rules[range.clone()]
                && elements.contains(rule.element)
            {
                clusters.push(Cluster {
                    bdd: rule.bdd.clone(),
                    size: rule.bdd.size(),
                    rules: range,
                });
            }
            return Ok(());
        }
        let (start, middle) = (clusters.len(), range.start.midpoint(range.end));
        self.cluster(range.start..middle, elements, clusters)?;
        let seam = clusters.len();
        self.cluster(middle..range.end, elements, clusters)?;
        if start < seam
            && let [left, right, ..] = &clusters[seam - 1..]
            && left.size + right.size <= MOST_CLUSTER_NODES
        {
            let bdd = left.bdd.and(&right.bdd)?;
            let both = Cluster {
                size: bdd.size(),
                bdd,
                rules: left.rules.start..right.rules.end,
            };
            if both.size <= MOST_CLUSTER_NODES {
                clusters.splice(seam - 1..=seam, [both]);
            }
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
        let answered = self.sys.can_meet(target)?;
        if self.cooperative {
            return self.env.can_meet(&answered);
        }
        Ok(self.env.can_meet(&answered.not())?.not())
    }
}
