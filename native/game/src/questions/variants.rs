//! Games that differ from another in a few rules.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::Player;

use crate::compile::rules::Selection;
use crate::shortcuts::frozen::{Frozen, fixing};
use crate::{Assumed, Game, Rule};

/// The game of `elements` and one more `element`, above them, that consists of `assumed`.
pub fn assuming(game: &Game, elements: &Set, element: usize, assumed: &[Assumed]) -> Game {
    let rule = |(kind, bdd): &Assumed| Rule::new(element, Player::Env, *kind, bdd.clone());
    let own = game.rules(elements).into_iter();
    game.with_rules(own.chain(assumed.iter().map(rule)))
}

/// Smaller games of `elements`, in which inputs that never change have fixed values. What is
/// unrealizable in one of them is so in `game`. They are the same on every run.
pub fn with_fixed_inputs(game: &Game, elements: &Set) -> Result<Vec<Game>, Halt> {
    let (mut frozen, selection) = (Frozen::new(), Selection::of(elements));
    let inputs = frozen.inputs(&game.book, selection)?;
    if inputs.is_empty() {
        return Ok(Vec::new());
    }
    let smaller = |values| Ok(game.with_book(fixing(&game.book, elements, values)?.0));
    let trials = frozen.trials(&game.book, selection, &inputs)?;
    trials.into_iter().map(smaller).collect()
}
