//! Correct runs: the infinite plays that meet the constraints of both players, and never leave the winning
//! region. Each is a play of some controller, which follows it for as long as the environment does.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{self, Initial, Justice, Safety};

use super::walk::Walk;
use crate::compile::rules::Selection;
use crate::{Arena, Condition, Game};

/// What a run may show. Any one of its parts is enough.
#[derive(Clone)]
pub struct Behaviour {
    /// Holds in the first state.
    at_start: Condition,
    /// Holds in some step.
    in_a_step: Condition,
    /// Each holds from some state on.
    for_good: Vec<Condition>,
}

impl Behaviour {
    /// That one of the `constraints` is broken.
    pub fn breaking(
        game: &Game,
        constraints: impl IntoIterator<Item = (ConstraintKind, Condition)>,
    ) -> Result<Self, Halt> {
        let (mut at_start, mut in_a_step) = (game.truth().not(), game.truth().not());
        let mut for_good = Vec::new();
        for (kind, condition) in constraints {
            match kind {
                Initial => at_start = at_start.or(&condition.not())?,
                Safety => in_a_step = in_a_step.or(&condition.not())?,
                Justice => for_good.push(condition.not()),
            }
        }
        Ok(Self {
            at_start,
            in_a_step,
            for_good,
        })
    }

    /// That `condition` holds in some step.
    pub fn reaching(game: &Game, condition: &Condition) -> Result<Self, Halt> {
        Self::breaking(game, [(Safety, condition.not())])
    }
}

/// A run, or as much of one as there is to see.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The index of each variable's value in each step.
    pub steps: Vec<Vec<u64>>,
    /// The step that follows the last, if it must loop.
    pub loop_start: Option<usize>,
}

/// A part of the winning region of `elements` that has every winning state that a play comes to while it
/// keeps to winning states. After a check of `elements`, that is mostly known already.
pub fn region_in_play(game: &mut Game, elements: &Set) -> Result<Condition, Halt> {
    let (book, selection) = (&game.book, Selection::of(elements));
    let (_, arena, upper) = game.shortcuts.set_up(book, selection)?;
    let scope = &book.scope(elements);
    let known = (game.shortcuts.regions.of(book, selection, scope)).lower_bound()?;
    if let Some((lower, met)) = known
        && met.len() == arena.guarantees.len()
        && is_never_left(&book.first_states(selection)?, &arena, &lower, &upper)?
    {
        return Ok(lower);
    }
    arena.winning_region(upper)
}

/// Whether every play from the `first` states that stays in `outer` stays in `inner` too.
pub(super) fn is_never_left(
    first: &Condition,
    arena: &Arena,
    inner: &Condition,
    outer: &Condition,
) -> Result<bool, Halt> {
    let beyond = outer.and(&inner.not())?;
    let exits = inner.and(&arena.moves.can_allow(&beyond.prime()?)?)?;
    Ok(exits.is_false() && first.and(&beyond)?.is_false())
}

/// The infinite plays that meet some elements and stay in a region.
pub struct Runs<'a> {
    game: &'a Game,
    elements: &'a Set,
    /// In it the players cooperate, and the justices are those of both.
    arena: Arena,
    pub(super) first: Condition,
    /// The states from which one goes on: the fair states of Emerson and Lei.
    pub(super) fair: Condition,
}

impl<'a> Runs<'a> {
    /// With the [`region_in_play`] they are the correct runs, and with every state they are all traces.
    pub fn within(game: &'a Game, elements: &'a Set, region: Condition) -> Result<Self, Halt> {
        let subgame = game.subgame(elements);
        let (_, arena) = subgame.cooperation()?;
        Ok(Self {
            game,
            elements,
            first: subgame.first_states()?,
            fair: arena.winning_region(region)?,
            arena,
        })
    }

    /// Whether there is any.
    pub fn exist(&self) -> Result<bool, Halt> {
        Ok(!self.first.and(&self.fair)?.is_false())
    }

    /// Whether one shows `behaviour`.
    pub fn show(&self, behaviour: &Behaviour) -> Result<bool, Halt> {
        Ok(!self.starts(behaviour)?.is_false()
            || self.way_to_step(behaviour)?.is_some()
            || self.way_to_loop(behaviour)?.is_some())
    }

    /// One that shows `behaviour`, up to where it does. Unless it must loop, none is shorter.
    pub fn showing(&self, behaviour: &Behaviour) -> Result<Option<Run>, Halt> {
        let mut walk = Walk::new(&self.game.book, self.elements, &self.arena);
        let (starts, mut loop_start) = (self.starts(behaviour)?, None);
        if !starts.is_false() {
            walk.go_to(starts)?;
        } else if let Some(rings) = self.way_to_step(behaviour)? {
            walk.descend(&rings[1..])?;
            let mut last = rings[0].clone();
            if let Some(state) = walk.history.states.last() {
                let now = self.game.book.manager.cube(&self.game.book.encoding.now)?;
                let onward = behaviour.in_a_step.and_exists(state, &now)?.unprime()?;
                last = last.or(&onward.and(&self.fair)?)?;
            }
            walk.descend(&[last])?;
        } else if let Some(rings) = self.way_to_loop(behaviour)? {
            walk.descend(&rings)?;
            loop_start = Some(self.close_loop(&mut walk, &rings[0])?);
            walk.history.steps.pop();
        } else {
            return Ok(None);
        }
        let steps = walk.history.steps;
        Ok(Some(Run { steps, loop_start }))
    }

    fn starts(&self, behaviour: &Behaviour) -> Result<Condition, Halt> {
        self.first.and_all([&behaviour.at_start, &self.fair])
    }

    /// The first ring has the states that show it whatever follows, so that a run can end with them.
    fn way_to_step(&self, behaviour: &Behaviour) -> Result<Option<Vec<Condition>>, Halt> {
        let (book, step) = (&self.game.book, &behaviour.in_a_step);
        let next = &book.encoding.env.next | &book.encoding.sys.next;
        let states = step.not().exists(&book.manager.cube(&next)?)?.not();
        let sources = (self.arena.moves).can_allow(&step.and(&self.fair.prime()?)?)?;
        self.rings(&self.first, &states, &sources, &self.fair)
    }

    /// The first ring has the states from which a run shows it for good.
    fn way_to_loop(&self, behaviour: &Behaviour) -> Result<Option<Vec<Condition>>, Halt> {
        for condition in &behaviour.for_good {
            let lasting = self.arena.winning_region(self.fair.and(condition)?)?;
            if let Some(rings) = self.way(&self.first, &lasting, &self.fair)? {
                return Ok(Some(rings));
            }
        }
        Ok(None)
    }

    /// The states `within` by their distance from `goal`, up to the first ring that meets `from`.
    pub(super) fn way(
        &self,
        from: &Condition,
        goal: &Condition,
        within: &Condition,
    ) -> Result<Option<Vec<Condition>>, Halt> {
        self.rings(from, goal, &self.game.truth().not(), within)
    }

    /// The iterates of `μY. within ∧ (goal ∨ pre Y)`, with the `sources` at the distance 1.
    fn rings(
        &self,
        from: &Condition,
        goal: &Condition,
        sources: &Condition,
        within: &Condition,
    ) -> Result<Option<Vec<Condition>>, Halt> {
        let mut near = goal.and(within)?;
        let mut rings = vec![near.clone()];
        while near.and(from)?.is_false() {
            let wider = near.or(&within.and(&self.arena.cpre(&near)?.or(sources)?)?)?;
            if wider == near {
                return Ok(None);
            }
            near = wider;
            rings.push(near.clone());
        }
        Ok(Some(rings))
    }

    /// Visits every justice and returns to where it set out, which is the step that it gives. If there is no
    /// way back, it has come to a later component of the graph, and tries again from there.
    fn close_loop(&self, walk: &mut Walk, within: &Condition) -> Result<usize, Halt> {
        let visit = |walk: &mut Walk, goal: &Condition| {
            let way = self.way(&walk.step()?.replies, goal, within)?;
            way.map_or(Ok(false), |rings| walk.descend(&rings).map(|()| true))
        };
        loop {
            let start = walk.history.states.len() - 1;
            let origin = walk.history.states[start].clone();
            for (index, justice) in self.arena.guarantees.iter().enumerate() {
                if walk.history.guaranteed[index] < Some(start) {
                    visit(walk, justice)?;
                }
            }
            if visit(walk, &origin)? {
                return Ok(start);
            }
            if walk.history.states.len() == start + 1 {
                visit(walk, within)?;
            }
        }
    }
}
