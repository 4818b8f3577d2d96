//! All that the plays of one scene share: the arena, the environment's strategy, and where there is hope.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use super::outcome::{ConstraintIndex, Scene};
use super::strategy::{self, Layer};
use crate::compile::relation::Arena;
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;

pub(super) struct Solution<'a> {
    pub book: &'a Rulebook,
    pub scene: Scene<'a>,
    /// The assumptions and the guarantees.
    pub elements: Set,
    /// Its guarantees are the goals alone.
    pub arena: Arena,
    pub goals: Vec<ConstraintIndex>,
    /// The environment's strategy.
    pub layers: Vec<Layer>,
    /// The states from which the environment cannot force a dead end.
    pub safe: Bdd,
}

impl<'a> Solution<'a> {
    /// `None` if the system wins.
    pub fn of(book: &'a Rulebook, scene: Scene<'a>) -> Result<Option<Self>, Halt> {
        let elements = scene.assumptions | scene.guarantees;
        let selection = Selection::of(&elements);
        let scope = &book.scope(&elements);
        let opening = book.opening(selection, scope)?;
        let mut arena = book.arena(selection, scope)?;
        let all = book.select(selection, Player::Sys, ConstraintKind::Justice);
        let mut chosen = all.clone();
        chosen.retain(|&it| (scene.is_goal)(book.constraint_index(it)));
        let mut choices = vec![chosen, all];
        choices.dedup();
        for justices in choices {
            let goal = |&it: &usize| (book.constraint_index(it), book.rules[it].bdd.clone());
            let goals;
            (goals, arena.guarantees) = justices.iter().map(goal).unzip();
            if let Some(layers) = strategy::layers(&arena, &opening)? {
                let dead_ends = layers.iter().take_while(|it| it.starvation.is_none());
                return Ok(Some(Self {
                    safe: dead_ends.last().unwrap_or(&layers[0]).states.not(),
                    goals,
                    book,
                    scene,
                    elements,
                    arena,
                    layers,
                }));
            }
        }
        Ok(None)
    }

    /// The states from which some play meets the `goals` and the rest of `elements`, if both players want that.
    pub fn viable(&self, elements: &Set, goals: &[Bdd]) -> Result<Bdd, Halt> {
        let mut arena = self.book.own_arena(elements)?;
        arena.moves.cooperative = true;
        arena.guarantees = [goals, &std::mem::take(&mut arena.assumptions)].concat();
        arena.winning_region(self.book.truth())
    }
}
