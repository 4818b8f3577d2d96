//! One play, in which the environment follows its winning strategy and the system heads for its goals.
//!
//! The system takes the shortest way that a willing environment would allow: first to each goal that is
//! not being starved, and then to the one that is. Within its strategy the environment is willing for as
//! long as that brings the system nearer than it has been. Whatever is free to stay as it is does so.
//! Every choice depends on meaning alone, so the play is the same with any engine and any variable order.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;

use super::approach::{Approach, Distance, Options};
use super::history::History;
use super::outcome::{ConstraintIndex, Ending, Play};
use super::outside::{Outside, prefer};
use super::solution::Solution;
use super::step::Step;
use super::strategy::first_of;

/// How the system plays.
pub(super) struct Manner<'m, 'a> {
    pub approach: &'m mut Approach<'a>,
    /// Where it stays if it can, the first before the others. With none, it stays as long as it can out of
    /// the environment's lower layers, and the environment is never willing.
    pub preferences: &'m [&'m Bdd],
    /// With no reply among these states, every way is as bad, and it changes nothing.
    pub in_time: &'m Bdd,
    /// In this step, it must not reply with one of these states.
    pub deviation: Option<(usize, &'m Bdd)>,
}

/// A play, with what there was to choose from in each step. A loop's first step comes again at the end.
pub(super) struct Record {
    pub play: Play,
    pub states: Vec<Bdd>,
    /// With every legal input.
    pub options: Vec<Options>,
    pub inputs: Vec<Bdd>,
    /// The position of the starved goal.
    pub starved: Option<usize>,
    /// Steps, each with a goal or with a guarantee outside the core.
    pub reached: Vec<(usize, ConstraintIndex)>,
    pub abandoned: Vec<(usize, usize)>,
}

impl Record {
    /// The step after the last is the first of the loop.
    pub fn wrapped(&self, step: usize) -> usize {
        let is_after = step == self.play.steps.len();
        self.play.loop_start().filter(|_| is_after).unwrap_or(step)
    }
}

/// A loop that the steps up to `end` close.
struct Lasso {
    start: usize,
    end: usize,
    starved: usize,
    /// The guarantees outside the core that going back to the start breaks.
    broken: Set,
}

pub(super) fn play(solution: &Solution, manner: Manner) -> Result<Record, Halt> {
    let (book, scene) = (solution.book, solution.scene);
    let (elements, arena) = (&solution.elements, &solution.arena);
    let [inputs, outputs] =
        [&book.encoding.env, &book.encoding.sys].map(|it| book.encoding.owners(&it.now));
    let mut history = History::new(arena, book.encoding.owners(&book.scope(elements)));
    let mut players = Players {
        solution,
        manner,
        steady: None,
        owed: Vec::new(),
        nearest: vec![None; arena.guarantees.len()],
        unreached: (0..arena.guarantees.len()).collect(),
    };
    let (mut values, mut kept) = (vec![0; inputs.len() + outputs.len()], scene.others.clone());
    let (mut all_options, mut all_inputs, mut reached, mut abandoned) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut lasso: Option<Lasso> = None;
    let ending = loop {
        let (now, state) = (history.steps.len(), history.states.last());
        let step = &Step::after(state, book, elements)?;
        let outside = &Outside::after(state, book, &kept)?;
        let (allowed, gain) = players.inputs(step, outside, state)?;
        let allowed = step.choose(&(&inputs - scene.watched), allowed, &mut values)?;
        let input = step.choose(&(&inputs & scene.watched), allowed, &mut values)?;
        all_options.push(outside.options(step.replies.clone())?);
        all_inputs.push(input.clone());

        let given =
            input.and(&book.having(scene.moves.get(now).into_iter().flatten().copied())?)?;
        if let Some(ending) = dead_end(solution, step, &input, &given)? {
            break Err(ending);
        }
        let (replies, goal) = players.replies(step.replies.and(&given)?, outside, gain, now)?;
        let replies = players.pursuing(goal, replies, &values)?;
        let state = step.choose(&outputs, replies, &mut values)?;
        if now >= scene.moves.len() && gain.is_none() {
            for start in history.like(&values) {
                let is_exact = history.steps[start] == values;
                if (is_exact || lasso.is_none())
                    && let Some(starved) = history.starved_since(start, goal)
                {
                    let broken = outside.broken_by(&history.states[start])?;
                    lasso = Some(Lasso {
                        start,
                        end: now,
                        starved,
                        broken,
                    });
                    if is_exact {
                        break;
                    }
                }
            }
            // What only the other guarantees read, such as a counter, may take long to come round.
            let horizon = book.tuning.play_horizon;
            if let Some(lasso) = lasso.take_if(|it| {
                it.broken.is_empty() || history.steps[it.start] == values || now > it.end + horizon
            }) {
                break Ok(lasso);
            }
        }
        let broken = outside.broken_by(&state)?;
        abandoned.extend(broken.iter().map(|it| (now, it)));
        kept = &kept - &broken;
        let earlier = history.guaranteed.clone();
        history.push(&values, state)?;
        for goal in (0..arena.guarantees.len()).filter(|&it| history.guaranteed[it] == Some(now)) {
            reached.extend(
                earlier[goal]
                    .is_none()
                    .then_some((now, solution.goals[goal])),
            );
            players.unreached.retain(|&it| it != goal);
        }
    };

    let (mut steps, mut states) = (history.steps, history.states);
    let starved = ending.as_ref().ok().map(|it| it.starved);
    let ending = match ending {
        Ok(lasso) => {
            let (start, end) = (lasso.start, lasso.end);
            steps.truncate(end);
            states.truncate(end);
            all_options.truncate(end + 1);
            reached.retain(|it| it.0 < end);
            abandoned.retain(|it| it.0 < end);
            abandoned.extend(lasso.broken.iter().map(|it| (start, it)));
            let starved = solution.goals[lasso.starved].0;
            Ending::Loop { start, starved }
        }
        Err(ending) => {
            steps.push(values);
            ending
        }
    };
    let play = Play { steps, ending };
    Ok(Record {
        play,
        states,
        options: all_options,
        inputs: all_inputs,
        starved,
        reached,
        abandoned,
    })
}

/// How the play ends, if there is no reply to `input`, or none that is also as `given`.
fn dead_end(
    solution: &Solution,
    step: &Step,
    input: &Bdd,
    given: &Bdd,
) -> Result<Option<Ending>, Halt> {
    let (assumptions, guarantees) = (solution.scene.assumptions, solution.scene.guarantees);
    if step.replies.and(input)?.is_false() {
        let guarantees = step.culprits(guarantees, assumptions, input)?;
        let anything = &solution.book.truth();
        let whatever_the_inputs = step.rules_out(&(assumptions | &guarantees), anything)?;
        return Ok(Some(Ending::Stuck {
            guarantees,
            whatever_the_inputs,
        }));
    }
    if !step.replies.and(given)?.is_false() {
        return Ok(None);
    }
    Ok(Some(Ending::Forbidden(
        match step.culprits(guarantees, assumptions, given)? {
            none if none.is_empty() => step.culprits(assumptions, &none, given)?,
            some => some,
        },
    )))
}

struct Players<'s, 'm, 'a> {
    solution: &'s Solution<'s>,
    manner: Manner<'m, 'a>,
    /// The latest values of the inputs that a goal reads, with the ways to it while they stay.
    steady: Option<(Bdd, Approach<'a>)>,
    /// The justice assumptions that have not held since the last time that all had.
    owed: Vec<usize>,
    /// How near the system has come to each goal.
    nearest: Vec<Option<Distance>>,
    /// The goals that it has neither reached nor given up.
    unreached: Vec<usize>,
}

impl Players<'_, '_, '_> {
    /// The lowest layer that has all of `states`, and the goal that is starved there or next below.
    fn layer_of(&self, states: &Bdd) -> Result<(usize, Option<usize>), Halt> {
        let layers = &self.solution.layers;
        let layer = first_of(layers, |layer| states.implies(&layer.states))?;
        let mut below = layers[..=layer].iter().rev();
        let starvation = below.find_map(|it| it.starvation.as_ref());
        Ok((layer, starvation.map(|it| it.guarantee)))
    }

    /// The inputs to choose from, and the goal if they bring the system nearer to one than it has been.
    fn inputs(
        &mut self,
        step: &Step,
        outside: &Outside,
        state: Option<&Bdd>,
    ) -> Result<(Bdd, Option<usize>), Halt> {
        let layers = &self.solution.layers;
        let (layer, starved) = self.layer_of(state.unwrap_or(&layers[layers.len() - 1].states))?;
        let starvation = layers[layer].starvation.as_ref();
        let must_descend = state.is_some() && starvation.is_none();
        let mut inputs = step.forcing(&layers[layer - usize::from(must_descend)].states)?;
        let is_willing = !self.manner.preferences.is_empty();

        if let Some(starved) = starved.filter(|_| is_willing) {
            let options = &self.options(step.replies.and(&inputs)?, outside)?;
            self.unreached.sort_by_key(|&it| it == starved);
            for goal in self.unreached.clone().into_iter().chain([starved]) {
                if let Some((distance, nearest)) = self.manner.approach.nearest(goal, options)?
                    && self.nearest[goal].is_none_or(|it| distance < it)
                {
                    self.nearest[goal] = Some(distance);
                    return Ok((step.inputs_of(&outside.keeping(&nearest)?)?, Some(goal)));
                }
                self.unreached.retain(|&it| it != goal);
            }
        }
        if let Some((starvation, state)) = starvation.zip(state) {
            let assumptions = &self.solution.arena.assumptions;
            if self.owed.is_empty() {
                self.owed.extend(0..assumptions.len());
            }
            for k in std::mem::take(&mut self.owed) {
                self.owed
                    .extend((!state.implies(&assumptions[k])?).then_some(k));
            }
            // The first that is owed comes nearer, and so do as many others as can at once.
            for &k in &self.owed {
                let distances = &starvation.distances[k];
                let distance = first_of(distances, |near| state.implies(near))?;
                inputs = prefer(inputs, &step.forcing(&distances[distance - 1])?)?;
            }
        }
        if is_willing {
            let options = self.options(step.replies.and(&inputs)?, outside)?;
            let best = self.nearest(starved, &options)?.unwrap_or(options.keeping);
            inputs = prefer(inputs, &step.inputs_of(&best)?)?;
        }
        Ok((inputs, None))
    }

    /// The best of `replies`, and the goal that they head for.
    fn replies(
        &mut self,
        mut replies: Bdd,
        outside: &Outside,
        goal: Option<usize>,
        now: usize,
    ) -> Result<(Bdd, Option<usize>), Halt> {
        let (layer, starved) = self.layer_of(&replies)?;
        // With a dead end ahead, all that is left is to put it off.
        if starved.is_none() || self.manner.preferences.is_empty() {
            replies = replies.and(&self.solution.layers[layer - 1].states.not())?;
        }
        if let Some((_, avoided)) = self.manner.deviation.filter(|it| it.0 == now) {
            replies = prefer(replies, &avoided.not())?;
        }
        let (options, goal) = (self.options(replies, outside)?, goal.or(starved));
        if options.all.and(self.manner.in_time)?.is_false() {
            return Ok((options.keeping, goal));
        }
        let best = self.nearest(goal, &options)?.unwrap_or(options.all);
        Ok((outside.keeping(&best)?, goal))
    }

    fn nearest(&mut self, goal: Option<usize>, options: &Options) -> Result<Option<Bdd>, Halt> {
        let nearest = goal.map_or(Ok(None), |it| self.manner.approach.nearest(it, options))?;
        Ok(nearest.map(|it| it.1))
    }

    /// A willing environment could bring a goal that reads inputs to the system. Of `replies` that are
    /// thus as good as each other, those that head for where the goal is now.
    fn pursuing(&mut self, goal: Option<usize>, replies: Bdd, values: &[u64]) -> Result<Bdd, Halt> {
        let Solution { book, arena, .. } = self.solution;
        let Some(goal) = goal.filter(|_| !self.manner.preferences.is_empty()) else {
            return Ok(replies);
        };
        let read = book.encoding.inputs_of(&arena.guarantees[goal].support());
        let inputs = book.having(read.iter().map(|it| (it, values[it])))?;
        if inputs.is_true() {
            return Ok(replies);
        }
        self.steady.take_if(|it| it.0 != inputs);
        let steady = || (inputs.clone(), self.manner.approach.with_steady(&inputs));
        let (_, approach) = self.steady.get_or_insert_with(steady);
        let options = Options {
            keeping: replies.clone(),
            all: replies,
        };
        Ok(approach
            .nearest(goal, &options)?
            .map_or(options.all, |it| it.1))
    }

    fn options(&self, replies: Bdd, outside: &Outside) -> Result<Options, Halt> {
        let mut preferences = self.manner.preferences.iter();
        outside.options(preferences.try_fold(replies, |replies, it| prefer(replies, it))?)
    }
}
