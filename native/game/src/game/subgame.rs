//! The images and the reachable states of some elements, on which questions are written.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::Player;

use super::Game;
use super::conditions::Condition;
use crate::compile::relation::{Arena, Relation, Round};
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;
use crate::shortcuts::reachable;

/// The game of some elements.
pub struct Subgame<'a> {
    book: &'a Rulebook,
    selection: Selection<'a>,
    /// The diagram variables that its images quantify.
    scope: Set,
}

impl Game {
    /// The game of `elements`, whose images take conditions on any variable.
    pub fn subgame<'a>(&'a self, elements: &'a Set) -> Subgame<'a> {
        Subgame {
            book: &self.book,
            selection: Selection::of(elements),
            scope: (0..2 * self.book.encoding.state_bits()).collect(),
        }
    }
}

impl Subgame<'_> {
    /// A cheaper one, for conditions that read only the elements' variables and these.
    pub fn watching(self, variables: &Set) -> Self {
        let own = self.book.scope(self.selection.elements);
        let scope = &own | &self.book.encoding.diagram_variables(variables);
        Self { scope, ..self }
    }

    /// The choice of the first state.
    pub fn opening(&self) -> Result<Round, Halt> {
        self.book.opening(self.selection, &self.scope)
    }

    /// The steps after it, and the justices.
    pub fn arena(&self) -> Result<Arena, Halt> {
        self.book.arena(self.selection, &self.scope)
    }

    /// The opening and the arena if both players work to meet the constraints of both.
    pub fn cooperation(&self) -> Result<(Round, Arena), Halt> {
        self.book.cooperation(self.selection, &self.scope)
    }

    /// The first inputs that the assumptions allow.
    pub fn first_inputs(&self) -> Result<Condition, Halt> {
        self.book.initial_states(self.selection, Player::Env)
    }

    /// The states that meet the initial constraints of both players.
    pub fn first_states(&self) -> Result<Condition, Halt> {
        self.book.first_states(self.selection)
    }

    /// The image forward: from states to their successors, as a condition on the next state.
    pub fn successors(&self) -> Result<Relation, Halt> {
        self.book.steps(self.selection, &self.scope)
    }

    /// The reachable states, or `None` if some lie deeper than `reachable_depth`.
    pub fn reachable(&self) -> Result<Option<Condition>, Halt> {
        reachable::search(self.book, self.selection, &self.scope)
    }
}
