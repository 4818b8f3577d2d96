//! Partitioned relations with early quantification.
//!
//! A player's rules are conjoined into clusters of bounded size. An image takes one cluster after
//! another, and quantifies each variable as soon as no later cluster reads it. Clusters are built
//! along a fixed binary tree over all rules, and remembered, so a subset that differs from an earlier
//! one in a single rule needs only a logarithmic number of new conjunctions.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use spectra_cores_minimize::Set;

use crate::Halt;
use crate::bdd::{Bdd, Manager};
use crate::rules::Rule;

/// The nodes that remembered conjunctions may hold before they are all forgotten.
const MOST_REMEMBERED_NODES: usize = 50_000;

struct Cluster {
    bdd: Bdd,
    support: Set,
    size: usize,
}

/// The rules of one player and one kind, ready to be conjoined for any subset of the elements.
pub(crate) struct Conjuncts {
    manager: Manager,
    /// The variables that the player chooses.
    chosen: Set,
    /// Each rule with its element.
    leaves: Vec<(usize, Rc<Cluster>)>,
    /// `None` where the conjunction was too large to be one cluster.
    conjunctions: FxHashMap<(Bdd, Bdd), Option<Rc<Cluster>>>,
    remembered_nodes: usize,
    limit: usize,
}

impl Conjuncts {
    pub fn new<'a>(manager: &Manager, chosen: &Set, rules: impl Iterator<Item = &'a Rule>) -> Self {
        let mut position = vec![0; manager.order().len()];
        for (place, bit) in manager.order().into_iter().enumerate() {
            position[bit] = place;
        }
        let leaf = |rule: &Rule| Cluster {
            bdd: rule.bdd.clone(),
            support: rule.support.clone(),
            size: rule.bdd.size(),
        };
        let mut leaves: Vec<_> = rules
            .map(|rule| (rule.element, Rc::new(leaf(rule))))
            .collect();
        // Rules about the same chosen variables become neighbours, the lowest variables first.
        leaves.sort_by_cached_key(|(_, leaf)| {
            let mut places: Vec<_> = (&leaf.support & chosen)
                .iter()
                .map(|v| position[v / 2])
                .collect();
            places.sort_unstable_by(|a, b| b.cmp(a));
            std::cmp::Reverse(places)
        });
        Self {
            manager: manager.clone(),
            chosen: chosen.clone(),
            leaves,
            conjunctions: FxHashMap::default(),
            remembered_nodes: 0,
            limit: crate::bdd::knob("CLUSTER", 2000.0) as usize,
        }
    }

    /// The relation that the rules of `elements` form.
    pub fn relation(&mut self, elements: &Set) -> Result<Relation, Halt> {
        if self.remembered_nodes > MOST_REMEMBERED_NODES {
            self.conjunctions.clear();
            self.remembered_nodes = 0;
        }
        let mut clusters = Vec::new();
        self.cluster(0..self.leaves.len(), elements, &mut clusters)?;

        let mut steps = Vec::new();
        let mut free = self.chosen.clone();
        while let Some(cluster) = clusters.pop() {
            let bound = if clusters.is_empty() {
                free.clone()
            } else {
                &free & &cluster.support
            };
            free = &free - &bound;
            steps.push((cluster.bdd.clone(), self.manager.cube(&bound)?));
        }
        if steps.is_empty() {
            steps.push((self.manager.constant(true), self.manager.cube(&free)?));
        }
        steps.reverse();
        Ok(Relation { steps })
    }

    /// Appends the clusters of one subtree.
    fn cluster(
        &mut self,
        range: std::ops::Range<usize>,
        elements: &Set,
        clusters: &mut Vec<Rc<Cluster>>,
    ) -> Result<(), Halt> {
        if range.len() <= 1 {
            let chosen = self.leaves[range]
                .iter()
                .filter(|(element, _)| elements.contains(*element));
            clusters.extend(chosen.map(|(_, leaf)| leaf.clone()));
            return Ok(());
        }
        let (start, middle) = (clusters.len(), range.start.midpoint(range.end));
        self.cluster(range.start..middle, elements, clusters)?;
        let seam = clusters.len();
        self.cluster(middle..range.end, elements, clusters)?;
        if start < seam
            && seam < clusters.len()
            && let Some(both) = self.conjoin(&clusters[seam - 1], &clusters[seam])?
        {
            clusters.splice(seam - 1..=seam, [both]);
        }
        Ok(())
    }

    fn conjoin(&mut self, left: &Cluster, right: &Cluster) -> Result<Option<Rc<Cluster>>, Halt> {
        if left.size + right.size > self.limit {
            return Ok(None);
        }
        let key = (left.bdd.clone(), right.bdd.clone());
        if let Some(known) = self.conjunctions.get(&key) {
            return Ok(known.clone());
        }
        let bdd = left.bdd.and(&right.bdd)?;
        let size = bdd.size();
        let both = (size <= self.limit).then(|| {
            Rc::new(Cluster {
                bdd,
                support: &left.support | &right.support,
                size,
            })
        });
        self.remembered_nodes += size.min(self.limit) + 1;
        self.conjunctions.insert(key, both.clone());
        Ok(both)
    }
}

/// The moves of one player.
pub(crate) struct Relation {
    /// Each cluster, with the cube of the variables that it is the last to read.
    steps: Vec<(Bdd, Bdd)>,
}

impl Relation {
    /// Where the player has a move that meets `target`.
    pub fn can_meet(&self, target: &Bdd) -> Result<Bdd, Halt> {
        self.steps
            .iter()
            .try_fold(target.clone(), |rest, (cluster, cube)| {
                rest.and_exists(cluster, cube)
            })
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
