//! The plays of a game.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;

use super::Game;
use crate::play::outcome::{Attempt, Breach, Move, Play, Scene};
use crate::play::{attempts, breach, replay};

impl Game {
    /// A play that the system loses although it resists, after its first `moves`. `None` if it wins.
    pub fn play(
        &self,
        assumptions: &Set,
        guarantees: &Set,
        moves: &[Move],
    ) -> Result<Option<Play>, Halt> {
        let (is_goal, others) = (&|_| true, &Set::new());
        attempts::resistance(
            &self.book,
            Scene {
                assumptions,
                guarantees,
                is_goal,
                others,
                watched: others,
                moves,
            },
        )
    }

    /// Up to three plays in which the system really tries, each in another way. None if it wins.
    pub fn attempts(&self, scene: Scene) -> Result<Vec<Attempt>, Halt> {
        attempts::attempts(&self.book, scene)
    }

    /// A play in which the system breaks the assumptions among `elements`, if it can.
    pub fn breach(&self, elements: &Set) -> Result<Option<Breach>, Halt> {
        breach::breach(&self.book, elements)
    }

    /// Whether `play` is one that [`play`](Self::play) might give, judged without its strategy.
    pub fn replays(
        &self,
        assumptions: &Set,
        guarantees: &Set,
        moves: &[Move],
        play: &Play,
    ) -> Result<bool, Halt> {
        replay::is_lost(&self.book, assumptions, guarantees, moves, play)
    }

    /// Whether the environment meets `assumptions` in a play of a game with the same variables.
    pub fn allows(&self, assumptions: &Set, play: &Play) -> Result<bool, Halt> {
        replay::meets_assumptions(&self.book, assumptions, play)
    }
}
