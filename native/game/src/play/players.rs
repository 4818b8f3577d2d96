//! One play in which the environment follows its winning strategy, and the system resists.
//!
//! The system replies in the highest layer that it can, and there as near as it can to the justice that
//! is starved. Whatever is free to stay as it is does so. Every choice depends on meaning alone, so the
//! play is the same with any engine and any variable order.

use rustc_hash::FxHashMap;
use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Halt, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::relation::Arena;
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;
use crate::play::step::Step;
use crate::play::strategy::{Strategy, first_of};

/// About what a report takes for one value of one step.
const VALUE_BYTES: usize = 128;

/// Variables, each with the index of its value.
pub type Move = Vec<(usize, u64)>;

/// A play that the system loses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Play {
    /// The index of each variable's value in each step. At a dead end, the last has inputs only.
    pub steps: Vec<Vec<u64>>,
    /// How it is lost.
    pub ending: Ending,
}

/// How a play is lost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// These guarantees leave no output.
    Stuck {
        /// A minimal set of them.
        guarantees: Set,
        /// Whether that is so for every input, legal or not.
        whatever_the_inputs: bool,
    },
    /// These elements, a minimal set, rule out the system's given move.
    Forbidden(Set),
    /// The steps repeat forever.
    Loop {
        /// The step that follows the last.
        start: usize,
        /// An element whose justice holds in none of them.
        starved: usize,
    },
}

/// A play that begins with the system's `moves`, unless the system wins.
pub(crate) fn play(
    book: &Rulebook,
    assumptions: &Set,
    guarantees: &Set,
    moves: &[Move],
) -> Result<Option<Play>, Halt> {
    let elements = &(assumptions | guarantees);
    let (selection, scope) = (Selection::of(elements), &book.scope(elements, &[]));
    let arena = &book.arena(selection, scope)?;
    let Some(strategy) = Strategy::new(arena, &book.opening(selection, scope)?)? else {
        return Ok(None);
    };
    let [inputs, outputs] =
        [&book.encoding.env, &book.encoding.sys].map(|it| book.encoding.owners(&it.now));
    let mut players = Players::new(arena, strategy);
    let mut history = History::new(arena);
    let mut values = vec![0; inputs.len() + outputs.len()];
    let mut state = None;
    let ending = loop {
        let bytes = (history.steps.len() + 1) * (values.len() + 1) * VALUE_BYTES;
        if bytes > book.manager.context().memory_bytes {
            return Err(Halt::Memory);
        }
        claim_memory(values.len() * VALUE_BYTES)?;

        let step = Step::after(state.as_ref(), book, elements)?;
        let input = step.choose(&inputs, players.inputs(&step, state.as_ref())?, &mut values)?;
        let replies = step.replies.and(&input)?;
        if replies.is_false() {
            let guarantees = step.culprits(guarantees, assumptions, &input)?;
            let anything = &book.manager.constant(true);
            break Ending::Stuck {
                whatever_the_inputs: step.rules_out(&(assumptions | &guarantees), anything)?,
                guarantees,
            };
        }
        let mut given = input;
        for &(variable, index) in moves.get(history.steps.len()).into_iter().flatten() {
            given = given.and(&book.encoding.has_value(variable, index, &book.manager)?)?;
        }
        let replies = replies.and(&given)?;
        if replies.is_false() {
            break Ending::Forbidden(match step.culprits(guarantees, assumptions, &given)? {
                none if none.is_empty() => step.culprits(assumptions, &none, &given)?,
                some => some,
            });
        }
        let reached = step.choose(&outputs, players.best(replies)?, &mut values)?;
        if history.steps.len() >= moves.len()
            && let Some((start, starved)) = history.loop_back_to(&values)
        {
            let justices = book.select(selection, Player::Sys, ConstraintKind::Justice);
            let starved = book.rules[justices[starved]].element;
            break Ending::Loop { start, starved };
        }
        history.push(&values, &reached)?;
        state = Some(reached);
    };
    let mut steps = history.steps;
    if !matches!(ending, Ending::Loop { .. }) {
        steps.push(values);
    }
    Ok(Some(Play { steps, ending }))
}

struct Players<'a> {
    arena: &'a Arena,
    strategy: Strategy,
    /// The justice assumptions that have not held since the last time that all had.
    owed: Vec<usize>,
    /// For each justice guarantee, the states by how soon a willing environment would let it hold.
    approaches: Vec<Vec<Bdd>>,
}

impl<'a> Players<'a> {
    fn new(arena: &'a Arena, strategy: Strategy) -> Self {
        Self {
            arena,
            strategy,
            owed: Vec::new(),
            approaches: vec![Vec::new(); arena.guarantees.len()],
        }
    }

    /// The lowest layer that has all of `states`.
    fn layer_of(&self, states: &Bdd) -> Result<usize, Halt> {
        first_of(&self.strategy.layers, |layer| states.implies(&layer.states))
    }

    /// The inputs that the strategy allows.
    fn inputs(&mut self, step: &Step, state: Option<&Bdd>) -> Result<Bdd, Halt> {
        let layers = &self.strategy.layers;
        let Some(state) = state else {
            return step.forcing(&layers[layers.len() - 1].states);
        };
        let layer = self.layer_of(state)?;
        let Some(starvation) = &layers[layer].starvation else {
            return step.forcing(&layers[layer - 1].states);
        };
        let assumptions = &self.arena.assumptions;
        if self.owed.is_empty() {
            self.owed.extend(0..assumptions.len());
        }
        for k in std::mem::take(&mut self.owed) {
            if !state.implies(&assumptions[k])? {
                self.owed.push(k);
            }
        }
        // The first that is owed comes nearer, and so do as many others as can at once.
        let mut inputs = step.forcing(&layers[layer].states)?;
        for &k in &self.owed {
            let distances = &starvation.distances[k];
            let distance = first_of(distances, |near| state.implies(near))?;
            let nearer = inputs.and(&step.forcing(&distances[distance - 1])?)?;
            if !nearer.is_false() {
                inputs = nearer;
            }
        }
        Ok(inputs)
    }

    /// The `replies` that resist the most.
    fn best(&mut self, replies: Bdd) -> Result<Bdd, Halt> {
        let layers = &self.strategy.layers[..=self.layer_of(&replies)?];
        let replies = replies.and(&layers[layers.len() - 2].states.not())?;
        let Some(starvation) = layers.iter().rev().find_map(|it| it.starvation.as_ref()) else {
            return Ok(replies);
        };
        let dead_ends = layers.iter().take_while(|it| it.starvation.is_none());
        let safe = dead_ends.last().unwrap_or(&layers[0]).states.not();
        let approach = &mut self.approaches[starvation.guarantee];
        if approach.is_empty() {
            approach.push(self.arena.guarantees[starvation.guarantee].and(&safe)?);
        }
        for distance in 0..self.arena.manager.context().tuning.play_horizon {
            if distance == approach.len() {
                let near = &approach[distance - 1];
                let moves = &self.arena.moves;
                let before = moves.env.can_meet(&moves.sys.can_meet(&near.prime()?)?)?;
                match near.or(&before.and(&safe)?)? {
                    wider if wider == *near => break,
                    wider => approach.push(wider),
                }
            }
            let nearest = replies.and(&approach[distance])?;
            if !nearest.is_false() {
                return Ok(nearest);
            }
        }
        Ok(replies)
    }
}

/// The whole steps so far.
struct History<'a> {
    arena: &'a Arena,
    steps: Vec<Vec<u64>>,
    visits: FxHashMap<Vec<u64>, Vec<usize>>,
    /// The last step in which each justice held.
    assumed: Vec<Option<usize>>,
    guaranteed: Vec<Option<usize>>,
}

impl<'a> History<'a> {
    fn new(arena: &'a Arena) -> Self {
        Self {
            arena,
            steps: Vec::new(),
            visits: FxHashMap::default(),
            assumed: vec![None; arena.assumptions.len()],
            guaranteed: vec![None; arena.guarantees.len()],
        }
    }

    fn push(&mut self, values: &[u64], state: &Bdd) -> Result<(), Halt> {
        let now = self.steps.len();
        let justices = self.arena.assumptions.iter().chain(&self.arena.guarantees);
        for (justice, last) in justices.zip(self.assumed.iter_mut().chain(&mut self.guaranteed)) {
            if state.implies(justice)? {
                *last = Some(now);
            }
        }
        self.visits.entry(values.to_vec()).or_default().push(now);
        self.steps.push(values.to_vec());
        Ok(())
    }

    /// The last step with these values since which every assumption has held, and a guarantee that has not.
    fn loop_back_to(&self, values: &[u64]) -> Option<(usize, usize)> {
        let mut starts = self.visits.get(values)?.iter().rev();
        let &start = starts.find(|&&it| self.assumed.iter().all(|&last| last >= Some(it)))?;
        let starved = self
            .guaranteed
            .iter()
            .position(|&last| last < Some(start))?;
        Some((start, starved))
    }
}
