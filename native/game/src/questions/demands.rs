//! Comparing two games by their rules alone, without solving either.

use rustc_hash::FxHashSet;
use spectra_cores_bdd::{Bdd, Manager};
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::{Game, Rule};

/// More rules than this are not conjoined, since that can take longer than a game.
const MOST_CONJOINED: usize = 8;

/// The rules of some elements.
pub struct Demands {
    manager: Manager,
    rules: Vec<Rule>,
}

impl Demands {
    /// Those of `elements`.
    pub fn of(game: &Game, elements: &Set) -> Self {
        let (manager, rules) = (game.book.manager.clone(), game.rules(elements));
        Self { manager, rules }
    }

    /// Whether the system plainly has no easier task here than under `other`: it must keep as much, and
    /// may assume no more. `false` says nothing.
    pub fn is_as_hard_as(&self, other: &Self) -> Result<bool, Halt> {
        if !self.manager.is(&other.manager) {
            return Ok(false);
        }
        for kind in [
            ConstraintKind::Justice,
            ConstraintKind::Initial,
            ConstraintKind::Safety,
        ] {
            if !self.implies(other, Player::Sys, kind)?
                || !other.implies(self, Player::Env, kind)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn implies(&self, other: &Self, player: Player, kind: ConstraintKind) -> Result<bool, Halt> {
        let [own, others] = [self, other].map(|it| {
            let rules = it
                .rules
                .iter()
                .filter(|it| (it.player, it.kind) == (player, kind));
            Vec::from_iter(rules.map(|it| &it.bdd))
        });
        let [is_own, is_others] =
            [&own, &others].map(|it| FxHashSet::from_iter(it.iter().copied()));
        let mut premises: Vec<Bdd> = own
            .iter()
            .filter(|it| !is_others.contains(*it))
            .map(|&it| it.clone())
            .collect();
        if kind != ConstraintKind::Justice && premises.len() <= MOST_CONJOINED {
            premises = vec![self.manager.all(premises.into_iter().map(Ok))?];
        }
        for claim in others
            .iter()
            .filter(|it| !is_own.contains(*it) && !it.is_true())
        {
            let mut tests = premises.iter().map(|it| it.implies(claim));
            if tests.find(|it| *it != Ok(false)).transpose()?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
