//! Answers by brute force: every subset's game is solved, and each notion is read off its
//! definition. Sets are element IDs in ascending order, and lists of sets are sorted.

use crate::arena::{Arena, Game};
use crate::spec::{Kind, Player, Spec};

/// Element IDs in ascending order.
pub type Ids = Vec<i64>;

/// Solves the games of one specification.
pub struct Oracle {
    arena: Arena,
    /// In the specification's order.
    ids: Vec<i64>,
    /// Every assumption.
    pub assumptions: Ids,
    /// Every guarantee and auxiliary element.
    pub guarantees: Ids,
}

impl Oracle {
    /// Spells out the states of `spec`, which may have 64 at most.
    pub fn new(spec: &Spec) -> Self {
        let side = |assumption: bool| {
            let elements = spec.elements.iter();
            let chosen =
                elements.filter(|element| (element.kind == Kind::Assumption) == assumption);
            sorted(chosen.map(|element| element.id))
        };
        Self {
            arena: Arena::new(spec),
            ids: spec.elements.iter().map(|element| element.id).collect(),
            assumptions: side(true),
            guarantees: side(false),
        }
    }

    fn game(&self, assumptions: &[i64], guarantees: &[i64]) -> Game<'_> {
        let chosen = [assumptions, guarantees].concat();
        self.arena.game(|index| chosen.contains(&self.ids[index]))
    }

    /// Whether these guarantees are realizable under these assumptions.
    pub fn is_realizable(&self, assumptions: &[i64], guarantees: &[i64]) -> bool {
        self.game(assumptions, guarantees).is_realizable()
    }

    /// The minimal sets of guarantees that are unrealizable under all assumptions.
    pub fn cores(&self) -> Vec<Ids> {
        minimal_subsets(&self.guarantees, |subset| {
            !self.is_realizable(&self.assumptions, subset)
        })
    }

    /// Whether some state of the whole game can leave `player` without a move.
    pub fn can_deadlock(&self, player: Player) -> bool {
        self.game(&self.assumptions, &self.guarantees)
            .can_deadlock(player)
    }

    /// How many rounds of the textbook outer fixed point shrink the region for these guarantees.
    /// Panics if that fixed point and the parity solver disagree.
    pub fn outer_rounds(&self, guarantees: &[i64]) -> usize {
        let game = self.game(&self.assumptions, guarantees);
        let iterates = game.outer_iterates();
        assert_eq!(
            iterates.last(),
            Some(&game.winning_region()),
            "the oracle's solvers disagree"
        );
        iterates.len() - 1
    }
}

/// The items in ascending order.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

/// Every subset of `ids`, each after its own subsets.
pub fn subsets(ids: &[i64]) -> impl Iterator<Item = Ids> {
    (0..1_usize << ids.len()).map(|mask| {
        let chosen = ids
            .iter()
            .enumerate()
            .filter(|(index, _)| mask >> index & 1 == 1);
        chosen.map(|(_, &id)| id).collect()
    })
}

/// The subsets of `ids` that pass `test` while none of their proper subsets does.
pub fn minimal_subsets(ids: &[i64], test: impl Fn(&[i64]) -> bool) -> Vec<Ids> {
    let mut minimal: Vec<Ids> = Vec::new();
    for subset in subsets(ids) {
        let covered = minimal
            .iter()
            .any(|smaller| smaller.iter().all(|id| subset.contains(id)));
        if !covered && test(&subset) {
            minimal.push(subset);
        }
    }
    sorted(minimal)
}

/// The IDs that are in every set; none if there is no set.
pub fn intersection(sets: &[Ids]) -> Ids {
    let candidates = sets.first().into_iter().flatten().copied();
    candidates
        .filter(|id| sets.iter().all(|set| set.contains(id)))
        .collect()
}
