//! The assumptions that keep even a willing environment from letting the guarantees be met.

use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::{Memoized, Set, minimal};
use spectra_cores_module::Player;

/// A minimal set of `assumptions` with which no play meets the `guarantees`. It is empty if those have
/// no play even alone, or have one with all.
///
/// The automata of all assumptions stay, so that none is blamed for defining a past operator.
pub(crate) fn obstacles(game: &Game, assumptions: &Set, guarantees: &Set) -> Result<Set, Halt> {
    let all = assumptions | guarantees;
    if assumptions.is_empty() || game.is_satisfiable(&all)? {
        return Ok(Set::new());
    }
    let system = all.iter().max().map_or(0, |last| last + 1);
    let mut rules = game.rules(&all);
    for rule in rules.iter_mut().filter(|it| it.player == Player::Sys) {
        rule.element = system;
    }
    let game = game.with_rules(rules);
    let has_no_play = |some: &Set| Ok(!game.is_satisfiable(&some.with(&[system]))?);
    minimal(&mut Memoized::new(has_no_play), assumptions)
}
