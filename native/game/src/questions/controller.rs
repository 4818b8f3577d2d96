//! A winning strategy, as in Bloem, Jobstmann, Piterman, Pnueli and Sa'ar, worked out only as far as a run
//! asks for it. The system heads for one goal after another, down the iterates of
//! `μY. goal ∨ cpre Y ∨ ⋁ᵢ νX. Y ∨ (¬Aᵢ ∧ cpre X)`.

use spectra_cores_context::Halt;

use crate::play::step::Step;
use crate::{Arena, Condition};

pub(super) struct Controller<'a> {
    arena: &'a Arena,
    /// The system wins without leaving it.
    region: Condition,
    goals: Vec<Layers>,
    /// The position of the goal that it heads for.
    pub goal: usize,
}

/// The states by their distance from a goal. Each layer contains those before it.
struct Layers {
    states: Vec<Condition>,
    /// How often an assumption was tried, so that they take turns.
    turns: usize,
}

impl<'a> Controller<'a> {
    pub fn new(arena: &'a Arena, region: Condition) -> Result<Self, Halt> {
        let mut goals = Vec::new();
        let anywhere = arena.guarantees.is_empty().then_some(&region);
        for goal in arena.guarantees.iter().chain(anywhere) {
            let states = vec![goal.and(&region)?];
            goals.push(Layers { states, turns: 0 });
        }
        Ok(Self {
            arena,
            region,
            goals,
            goal: 0,
        })
    }

    /// Each of the legal `inputs`, with its replies that are nearest to the goal.
    pub fn replies(&mut self, step: &Step, mut inputs: Condition) -> Result<Condition, Halt> {
        let (mut best, mut layer) = (self.arena.manager.constant(false), 0);
        while !inputs.is_false() && (layer < self.goals[self.goal].states.len() || self.grow()?) {
            let near = &self.goals[self.goal].states[layer];
            let replies = step.replies.and_all([&inputs, near])?;
            inputs = inputs.and(&step.inputs_of(&replies)?.not())?;
            (best, layer) = (best.or(&replies)?, layer + 1);
        }
        Ok(best)
    }

    /// Turns to the next goal that `state` does not meet.
    pub fn arrive(&mut self, state: &Condition) -> Result<(), Halt> {
        for _ in 0..self.goals.len() {
            if state.implies(&self.goals[self.goal].states[0])? {
                self.goal = (self.goal + 1) % self.goals.len();
            }
        }
        Ok(())
    }

    /// Adds a layer for the goal, unless they cover the region.
    fn grow(&mut self) -> Result<bool, Halt> {
        let (arena, layers) = (self.arena, &mut self.goals[self.goal]);
        let near = layers.states[layers.states.len() - 1].clone();
        let attracted =
            |states: &Condition, target: &Condition| near.or(&states.and(&arena.cpre(target)?)?);
        let mut wider = attracted(&self.region, &near)?;
        for _ in &arena.assumptions {
            if wider == near {
                let awaited = &arena.assumptions[layers.turns % arena.assumptions.len()];
                let waiting = near.or(&self.region.and(&awaited.not())?)?;
                wider = waiting.iterate(|it| attracted(it, it))?;
                layers.turns += 1;
            }
        }
        let has_grown = wider != near;
        layers.states.extend(has_grown.then_some(wider));
        Ok(has_grown)
    }
}
