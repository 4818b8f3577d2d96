//! Comparing two games by their rules alone, without solving either.

use rustc_hash::FxHashSet;
use spectra_cores_bdd::Manager;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{self, Initial, Justice, Safety};
use spectra_cores_module::Player::{self, Env, Sys};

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
        for kind in [Justice, Initial, Safety] {
            if !self.implies(other, Sys, kind)? || !other.implies(self, Env, kind)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn implies(&self, other: &Self, player: Player, kind: ConstraintKind) -> Result<bool, Halt> {
        let fits = |it: &&Rule| (it.player, it.kind) == (player, kind);
        let [mut premises, mut claims] =
            [self, other].map(|it| Vec::from_iter(it.rules.iter().filter(fits).map(|it| &it.bdd)));
        let [own, others] = [&premises, &claims].map(|it| FxHashSet::from_iter(it.iter().copied()));
        premises.retain(|it| !others.contains(it));
        claims.retain(|it| !own.contains(it) && !it.is_true());
        let conjunction;
        if kind != Justice && premises.len() <= MOST_CONJOINED {
            conjunction = self.manager.constant(true).and_all(premises)?;
            premises = vec![&conjunction];
        }
        for claim in claims {
            let mut tests = premises.iter().map(|it| it.implies(claim));
            if tests.find(|it| *it != Ok(false)).transpose()?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
