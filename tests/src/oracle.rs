//! Answers by brute force: every subset's game is solved, and each notion is read off its
//! definition. Sets are element IDs in ascending order, and lists of sets are sorted.

use crate::arena::{Arena, Game, Referee, Runs};
use crate::spec::{Kind, Owner, Player, Spec};

/// Element IDs in ascending order.
pub type Ids = Vec<i64>;

/// How the system loses a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defeat {
    /// Some initial input has no initial output.
    Initial,
    /// The environment can leave it without a move in this many steps, and in no fewer.
    Safety(u64),
    /// It can move forever.
    Justice,
}

/// Solves the games of one specification.
pub struct Oracle {
    arena: Arena,
    /// In the specification's order.
    ids: Vec<i64>,
    /// The indexes of the system's variables, without the auxiliary ones.
    outputs: Vec<usize>,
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
            outputs: (0..spec.variables.len())
                .filter(|&index| spec.variables[index].owner == Owner::Sys)
                .collect(),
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

    /// The minimal sets of guarantees without which the rest is realizable.
    pub fn repairs(&self) -> Vec<Ids> {
        minimal_subsets(&self.guarantees, |removed| {
            self.is_realizable(&self.assumptions, &without(&self.guarantees, removed))
        })
    }

    /// The minimal sets of assumptions under which all guarantees are realizable.
    pub fn assumption_cores(&self) -> Vec<Ids> {
        minimal_subsets(&self.assumptions, |subset| {
            self.is_realizable(subset, &self.guarantees)
        })
    }

    /// Whether one more assumption ever makes all guarantees, or none, unrealizable.
    pub fn an_assumption_harms(&self) -> bool {
        subsets(&self.assumptions).any(|more| {
            [&self.guarantees[..], &[]].into_iter().any(|kept| {
                !self.is_realizable(&more, kept)
                    && more
                        .iter()
                        .any(|&id| self.is_realizable(&without(&more, &[id]), kept))
            })
        })
    }

    /// The minimal sets of system variables, by index, with which `core` stays unrealizable when
    /// the others are quantified out of each of its constraints.
    pub fn variable_cores(&self, core: &[i64]) -> Vec<Vec<usize>> {
        let in_core = |index: usize| core.contains(&self.ids[index]);
        minimal_subsets(&self.outputs, |kept| {
            let arena = self.arena.freeing(&without(&self.outputs, kept), in_core);
            !arena
                .game(|index| in_core(index) || self.assumptions.contains(&self.ids[index]))
                .is_realizable()
        })
    }

    /// How these guarantees, which must be unrealizable, fail under all assumptions.
    pub fn defeat(&self, guarantees: &[i64]) -> Defeat {
        match self.game(&self.assumptions, guarantees).steps_to_deadlock() {
            Some(0) => Defeat::Initial,
            Some(steps) => Defeat::Safety(steps),
            None => Defeat::Justice,
        }
    }

    /// Whether some infinite play meets all assumptions and these guarantees.
    pub fn is_satisfiable(&self, guarantees: &[i64]) -> bool {
        self.game(&self.assumptions, guarantees).has_fair_play()
    }

    /// Whether some infinite play meets these assumptions and guarantees.
    pub fn has_play(&self, assumptions: &[i64], guarantees: &[i64]) -> bool {
        self.game(assumptions, guarantees).has_fair_play()
    }

    /// The minimal sets of assumptions with which no play meets these guarantees. All that any
    /// assumption puts on the system stays.
    pub fn obstacles(&self, guarantees: &[i64]) -> Vec<Ids> {
        let of_system = [&self.assumptions, guarantees].concat();
        minimal_subsets(&self.assumptions, |some| {
            let binds = |index: usize, player| match player {
                Player::Env => some.contains(&self.ids[index]),
                Player::Sys => of_system.contains(&self.ids[index]),
            };
            !self.arena.game_binding(binds).has_fair_play()
        })
    }

    /// Whether some infinite play meets `elements` and changes `variable` again and again.
    pub fn can_keep_changing(&self, elements: &[i64], variable: usize) -> bool {
        self.game(elements, &[]).can_keep_changing(variable)
    }

    /// Whether the system wins with the added guarantee `GF false`, if only these assumptions bind
    /// the environment. All that binds the system stays.
    pub fn can_break(&self, assumptions: &[i64]) -> bool {
        let binds =
            |index: usize, player| player == Player::Sys || assumptions.contains(&self.ids[index]);
        self.arena
            .game_binding(binds)
            .with_impossible_justice()
            .is_realizable()
    }

    /// Whether some play, which may have to stay winning, comes to a state from which the system can do so.
    pub fn comes_to_break(&self, assumptions: &[i64], stays_winning: bool) -> bool {
        let binds =
            |index: usize, player| player == Player::Sys || assumptions.contains(&self.ids[index]);
        let breaking = self.arena.game_binding(binds).with_impossible_justice();
        self.arena.game(|_| true).in_play(stays_winning) & breaking.winning_region() != 0
    }

    /// Whether some play that stays winning comes to a state in which these assumptions allow no input.
    pub fn comes_to_dead_end(&self, assumptions: &[i64]) -> bool {
        self.arena.game(|_| true).in_play(true) & self.game(assumptions, &[]).dead_ends() != 0
    }

    /// The referee of the game of these elements.
    pub fn referee(&self, elements: &[i64]) -> Referee<'_> {
        Referee::new(self.game(elements, &[]))
    }

    /// The infinite plays that meet these elements.
    pub fn traces(&self, elements: &[i64]) -> Runs<'_> {
        Runs::new(self.game(elements, &[]), u64::MAX)
    }

    /// Those of them that never leave the winning region.
    pub fn correct_runs(&self, elements: &[i64]) -> Runs<'_> {
        let game = self.game(elements, &[]);
        let region = game.winning_region();
        Runs::new(game, region)
    }

    /// Whether every infinite play that meets `premises` meets what `claim` demands of the environment.
    pub fn entails(&self, premises: &[i64], claim: i64) -> bool {
        !self
            .game(premises, &[])
            .can_violate(&self.game(&[claim], &[]))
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

/// The items that are not among `removed`.
pub fn without<T: Copy + Ord>(items: &[T], removed: &[T]) -> Vec<T> {
    items
        .iter()
        .copied()
        .filter(|item| !removed.contains(item))
        .collect()
}

/// Every subset of `ids`, each after its own subsets.
pub fn subsets<T: Copy>(ids: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..1_usize << ids.len()).map(|mask| {
        let chosen = ids
            .iter()
            .enumerate()
            .filter(|(index, _)| mask >> index & 1 == 1);
        chosen.map(|(_, &id)| id).collect()
    })
}

/// The subsets of `ids` that pass `test` while none of their proper subsets does.
pub fn minimal_subsets<T: Copy + Ord>(ids: &[T], test: impl Fn(&[T]) -> bool) -> Vec<Vec<T>> {
    let mut minimal: Vec<Vec<T>> = Vec::new();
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
