//! The regions of recent checks, as bounds for the next.
//!
//! Under the same assumptions, more guarantees can only shrink the winning region. So the region of a
//! subset contains that of the set, also if it was cut short, and a greatest fixed point may start
//! from it.
//! Initial constraints play no part in a region, which makes sets that differ only in them free.

use std::collections::VecDeque;

use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::bdd::Bdd;
use crate::rules::Rule;

/// Each is live, and so makes sifting slower.
const MOST_REGIONS: usize = 8;

pub(crate) struct Regions {
    /// The elements with a safety or a justice of the environment, and of the system.
    env: Set,
    sys: Set,
    recent: VecDeque<Region>,
}

struct Region {
    env: Set,
    sys: Set,
    states: Bdd,
    exact: bool,
}

impl Regions {
    pub fn new(rules: &[Rule]) -> Self {
        let of = |player| {
            let lasting = rules
                .iter()
                .filter(|rule| rule.player == player && rule.kind != ConstraintKind::Initial);
            lasting.map(|rule| rule.element).collect()
        };
        Self {
            env: of(Player::Env),
            sys: of(Player::Sys),
            recent: VecDeque::new(),
        }
    }

    /// The region of the largest recent subset of `elements`, and whether it is their exact one.
    pub fn upper_bound(&mut self, elements: &Set) -> Option<(Bdd, bool)> {
        let (env, sys) = (elements & &self.env, elements & &self.sys);
        let subsets = self
            .recent
            .iter()
            .enumerate()
            .filter(|(_, region)| region.env == env && region.sys.is_subset(&sys));
        let (position, _) = subsets.max_by_key(|(_, region)| region.sys.len())?;
        let region = self.recent.remove(position)?;
        let bound = (region.states.clone(), region.exact && region.sys == sys);
        self.recent.push_back(region);
        Some(bound)
    }

    pub fn remember(&mut self, elements: &Set, states: Bdd, exact: bool) {
        let (env, sys) = (elements & &self.env, elements & &self.sys);
        self.recent
            .retain(|region| region.env != env || region.sys != sys);
        if self.recent.len() == MOST_REGIONS {
            self.recent.pop_front();
        }
        self.recent.push_back(Region {
            env,
            sys,
            states,
            exact,
        });
    }
}
