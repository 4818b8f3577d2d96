//! The regions of recent checks, as bounds for the next.
//!
//! Under the same assumptions, more guarantees can only shrink the winning region. So the region of a
//! subset contains that of the set, also if it was cut short, and a greatest fixed point may start
//! from it. The other way round, a strategy that met a justice still does so under fewer safeties.
//! Initial constraints play no part in a region, which makes sets that differ only in them free.

use std::collections::VecDeque;

use spectra_cores_bdd::Bdd;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::rules::Rule;

pub(crate) struct Regions {
    /// The elements that have such rules at all.
    all: Lasting,
    recent: VecDeque<Region>,
    capacity: usize,
}

/// The elements that have a say in a region.
#[derive(PartialEq)]
struct Lasting {
    env: Set,
    safeties: Set,
    justices: Set,
}

struct Region {
    of: Lasting,
    /// Contains the winning region.
    upper: Bdd,
    /// From where the system wins without leaving it.
    won: Option<Bdd>,
}

impl Regions {
    pub fn new(rules: &[Rule], capacity: usize) -> Self {
        let with = |test: &dyn Fn(&Rule) -> bool| {
            rules
                .iter()
                .filter(|it| test(it))
                .map(|it| it.element)
                .collect()
        };
        let of_system = |kind| with(&|rule| (rule.player, rule.kind) == (Player::Sys, kind));
        let all = Lasting {
            env: with(&|rule| rule.player == Player::Env && rule.kind != ConstraintKind::Initial),
            safeties: of_system(ConstraintKind::Safety),
            justices: of_system(ConstraintKind::Justice),
        };
        Self {
            all,
            recent: VecDeque::new(),
            capacity,
        }
    }

    /// A set that contains the winning region of `elements`, from their largest recent subset.
    pub fn upper_bound(&mut self, elements: &Set) -> Option<Bdd> {
        let Lasting {
            env,
            safeties,
            justices,
        } = &self.lasting(elements);
        let region = self.best(|Region { of, .. }| {
            let is_subset = of.safeties.is_subset(safeties) && of.justices.is_subset(justices);
            (of.env == *env && is_subset).then(|| of.safeties.len() + of.justices.len())
        });
        region.map(|region| region.upper.clone())
    }

    /// States that the system can stay in while it meets the justices of as many of `elements` as
    /// possible, and the others of them that have a justice.
    pub fn lower_bound(&mut self, elements: &Set) -> Option<(Bdd, Set)> {
        let Lasting {
            env,
            safeties,
            justices,
        } = &self.lasting(elements);
        let region = self.best(|Region { of, won, .. }| {
            let carries_over =
                won.is_some() && of.env.is_subset(env) && safeties.is_subset(&of.safeties);
            let met = (&of.justices & justices).len();
            (carries_over && (met > 0 || justices.is_empty())).then_some(met)
        })?;
        Some((region.won.clone()?, justices - &region.of.justices))
    }

    pub fn remember(&mut self, elements: &Set, upper: Bdd, won: Option<Bdd>) {
        let of = self.lasting(elements);
        self.recent.retain(|region| region.of != of);
        if self.recent.len() == self.capacity {
            self.recent.pop_front();
        }
        self.recent.push_back(Region { of, upper, won });
    }

    /// The region with the highest score, which then counts as the latest.
    fn best(&mut self, score: impl Fn(&Region) -> Option<usize>) -> Option<&Region> {
        let scores = self.recent.iter().enumerate();
        let (_, position) = scores.filter_map(|(at, it)| Some((score(it)?, at))).max()?;
        let region = self.recent.remove(position)?;
        self.recent.push_back(region);
        self.recent.back()
    }

    fn lasting(&self, elements: &Set) -> Lasting {
        Lasting {
            env: elements & &self.all.env,
            safeties: elements & &self.all.safeties,
            justices: elements & &self.all.justices,
        }
    }
}
