//! The inputs that can change again and again before anything is assumed, and which of them a cure stops.

use spectra_cores_game::{Game, Halt, questions};
use spectra_cores_minimize::Set;

use crate::run::problem::Problem;

pub(super) struct Liveliness {
    /// The assumptions, monitors and counters, and the inputs that can keep changing under them.
    alone: (Set, Set),
    /// The same while the system meets the core. An input is as good as frozen if it may move only on an
    /// output that loses the game.
    with_core: (Set, Set),
}

impl Liveliness {
    pub fn new(game: &Game, problem: &Problem, core: &Set) -> Result<Self, Halt> {
        let is_declared = |&it: &usize| !problem.module.is_generated(it);
        let inputs = &Set::from_iter(problem.elements.inputs.iter().filter(is_declared));
        let alone = problem.elements.surroundings.clone();
        let with_core = &alone | core;
        let lively = questions::changing(game, &alone, inputs)?;
        let lively_with_core = questions::changing(game, &with_core, &lively)?;
        Ok(Self {
            alone: (alone, lively),
            with_core: (with_core, lively_with_core),
        })
    }

    /// What a game must hold to be asked.
    pub fn elements(&self) -> &Set {
        &self.with_core.0
    }

    /// The inputs that the `added` elements of `game` freeze.
    pub fn frozen_by(&self, game: &mut Game, added: &Set) -> Result<Set, Halt> {
        let (elements, lively) = &self.with_core;
        let frozen =
            lively - &questions::changing_while_winning(game, &(elements | added), lively)?;
        // What keeps changing with the core does so without it.
        let rest = &self.alone.1 - lively;
        Ok(&frozen | &questions::frozen(game, &(&self.alone.0 | added), &rest)?)
    }
}
