//! The ways in which the system can try, and what decides each of them.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::{Set, minimal};
use spectra_cores_module::{ConstraintKind, Player};

use super::approach::{Approach, Options, Route};
use super::outcome::{Attempt, Ending, Play, Scene};
use super::outside::neighbours;
use super::players::{self, Manner, Record};
use super::solution::Solution;
use crate::Game;
use crate::compile::relation::Round;
use crate::compile::rules::Selection;

const MOST_ATTEMPTS: usize = 3;

/// A play in which the system puts off its defeat for as long as it can. It is cheap, but explains
/// little. `None` if the system wins.
pub fn resistance(game: &Game, assumptions: &Set, guarantees: &Set) -> Result<Option<Play>, Halt> {
    let (book, none) = (&game.book, &Set::new());
    let scene = Scene {
        assumptions,
        guarantees,
        is_goal: &|_| true,
        others: none,
        watched: none,
        moves: &[],
    };
    let Some(solution) = Solution::of(book, scene)? else {
        return Ok(None);
    };
    let route = Route {
        moves: &solution.arena.moves,
        within: solution.safe.clone(),
        onward: book.truth(),
        keeps_others: false,
    };
    let manner = Manner {
        approach: &mut Approach::new(&solution.arena, vec![route]),
        preferences: &[],
        in_time: &book.truth(),
        deviation: None,
    };
    Ok(Some(players::play(&solution, manner)?.play))
}

/// Up to three plays in which the system tries to win, or none if it does.
/// The first stays clear of a dead end if it can, and no two end alike.
pub fn attempts(game: &Game, scene: Scene) -> Result<Vec<Attempt>, Halt> {
    let book = &game.book;
    let Some(solution) = &Solution::of(book, scene)? else {
        return Ok(Vec::new());
    };
    let truth = &book.truth();
    let nearby = &(&solution.elements | &neighbours(book, scene.guarantees, scene.others));
    let has_goals = solution.layers.iter().any(|it| it.starvation.is_some());
    let keeping = (has_goals && *nearby != solution.elements).then(|| book.own_arena(nearby));
    let keeping = keeping.transpose()?;
    let keeping = &keeping.as_ref().unwrap_or(&solution.arena).moves;
    let study = Study {
        solution,
        keeping,
        keeps_alive: keeping.can_allow(truth)?,
        viable: solution.viable(&solution.elements, &solution.arena.guarantees)?,
        alive: solution.arena.moves.can_allow(truth)?,
        in_time: (0..solution.goals.len())
            .map(|it| in_time(solution, it))
            .collect::<Result<_, _>>()?,
    };
    let mut attempts = vec![study.attempt(Care::Safe, truth, None)?];
    if scene.moves.is_empty() {
        match has_goals {
            true => study.add_other_ways(&mut attempts)?,
            false => study.add_other_replies(&mut attempts)?,
        }
    }
    Ok(attempts)
}

/// What the system minds on its way to a goal.
#[derive(Clone, Copy, PartialEq)]
enum Care {
    /// It stays where the environment cannot force a dead end.
    Safe,
    /// It counts on the environment not to force one.
    Hopeful,
    /// It takes the shortest way that the core allows, even if the goal itself is a dead end.
    Heedless,
}

struct Study<'s> {
    solution: &'s Solution<'s>,
    /// The moves that also keep the neighbours of the core.
    keeping: &'s Round,
    /// The states that have such a move.
    keeps_alive: Bdd,
    /// The states from which a willing environment would let the system meet the core.
    viable: Bdd,
    /// Those that have a next state.
    alive: Bdd,
    /// For each goal, those that have missed no deadline of its.
    in_time: Vec<Bdd>,
}

impl Study<'_> {
    /// Takes the risk of a dead end, or goes round the inputs that have blocked it.
    fn add_other_ways(&self, attempts: &mut Vec<Attempt>) -> Result<(), Halt> {
        let (book, truth) = (self.solution.book, &self.solution.book.truth());
        let outputs = &self.outputs();
        let (mut blocked, mut latest) = (truth.clone(), attempts[0].clone());
        if !self.solution.safe.is_true() {
            let mut risky = self.attempt(Care::Hopeful, truth, None)?;
            if !matches!(risky.play.ending, Ending::Stuck { .. }) {
                risky = self.attempt(Care::Heedless, truth, None)?;
            }
            let careful = &mut attempts[0];
            if let Ending::Stuck { .. } = risky.play.ending {
                if let (Some((step, inputs)), None) = (&risky.decisive, &careful.decisive) {
                    let pairs = careful.play.steps.iter().zip(&risky.play.steps);
                    let shared = pairs.take_while(|it| it.0 == it.1);
                    let step = shared.count().min(*step).min(careful.play.steps.len() - 1);
                    (careful.decisive, careful.holds_back) = (Some((step, inputs.clone())), true);
                }
                attempts.push(risky);
            }
        }
        while let Some((step, inputs)) = &latest.decisive
            && (*step > 0 || latest.play.steps.len() == 1)
            && attempts.len() < MOST_ATTEMPTS
        {
            blocked = blocked
                .and(&book.having(inputs.iter().map(|it| (it, latest.play.steps[*step][it])))?)?;
            latest = self.attempt(Care::Safe, &blocked, None)?;
            let Some((step, own)) = &latest.decisive else {
                break;
            };
            let differs = |it: &Attempt| {
                let (other_step, others) = it.decisive.clone().unwrap_or_default();
                let stands_elsewhere = outputs.iter().any(|output| {
                    it.play.steps[other_step][output] != latest.play.steps[*step][output]
                });
                others.is_disjoint(own) && stands_elsewhere
            };
            if !attempts.iter().all(differs) {
                break;
            }
            attempts.push(latest.clone());
        }
        Ok(())
    }

    /// Changes one output in one of the last steps before a dead end, to meet other guarantees there.
    fn add_other_replies(&self, attempts: &mut Vec<Attempt>) -> Result<(), Halt> {
        let book = self.solution.book;
        let (steps, truth) = (attempts[0].play.steps.clone(), &book.truth());
        let outputs = &self.outputs();
        let changes = (0..steps.len() - 1)
            .rev()
            .flat_map(|step| outputs.iter().map(move |it| (step, it)));
        for (step, output) in changes.take(book.tuning.play_deviations) {
            let avoided = &book.having([(output, steps[step][output])])?;
            let other = self.attempt(Care::Safe, truth, Some((step, avoided)))?;
            let stuck = |it: &Attempt| match &it.play.ending {
                Ending::Stuck { guarantees, .. } => Some(guarantees.clone()),
                _ => None,
            };
            if attempts.len() < MOST_ATTEMPTS
                && attempts.iter().all(|it| stuck(it) != stuck(&other))
            {
                attempts.push(other);
            }
        }
        Ok(())
    }

    /// Those that the core reads.
    fn outputs(&self) -> Set {
        let Solution { book, scene, .. } = self.solution;
        book.encoding
            .owners(&(&book.scope(scene.guarantees) & &book.encoding.sys.now))
    }

    /// What the core demands of each state alone. To break that outright would show nothing.
    fn invariant(&self) -> Result<Bdd, Halt> {
        let Solution { book, elements, .. } = self.solution;
        let mut rules = book.selected(Selection::of(elements), Player::Sys, ConstraintKind::Safety);
        rules.retain(|it| it.support.is_subset(&book.encoding.now));
        book.truth().and_all(rules.iter().map(|it| &it.bdd))
    }

    /// The system counts on no input but those `expected`.
    fn attempt(
        &self,
        care: Care,
        expected: &Bdd,
        deviation: Option<(usize, &Bdd)>,
    ) -> Result<Attempt, Halt> {
        let Solution { arena, safe, .. } = self.solution;
        let (is_risky, careful) = (care != Care::Safe, safe.and(&self.viable)?);
        let truth = &self.solution.book.truth();
        let best = if is_risky { &self.viable } else { &careful };
        let mut routes = Vec::new();
        for region in [best, &self.alive, truth] {
            let route = |moves, within, keeps_others| Route {
                moves,
                within,
                onward: expected.clone(),
                keeps_others,
            };
            routes.extend([
                route(self.keeping, region.and(&self.keeps_alive)?, true),
                route(&arena.moves, region.clone(), false),
            ]);
        }
        let mut allowed = truth.clone();
        if care == Care::Heedless {
            allowed = self.invariant()?;
            routes.drain(..routes.len() - 1);
            routes[0].within = allowed.clone();
        }
        let approach = &mut Approach::new(arena, routes);
        let in_time = &truth.and_all(&self.in_time)?;
        let preferences: &[_] = if is_risky {
            &[&allowed]
        } else {
            &[safe, &self.viable, in_time, &self.alive]
        };
        let manner = Manner {
            approach,
            preferences,
            in_time,
            deviation,
        };
        let record = players::play(self.solution, manner)?;

        let is_hopeless = record.options[0].all.and(&self.viable)?.is_false();
        let decisive = match self.point_of_no_return(&record)? {
            None if !is_hopeless => self.closest_block(&record, approach)?,
            found => found,
        };
        let blame = |(step, willing)| {
            let step = record.wrapped(step);
            Ok((step, self.blocking(&willing, &record.play.steps[step])?))
        };
        Ok(Attempt {
            decisive: decisive.map(blame).transpose()?,
            holds_back: false,
            is_hopeless,
            starved: record.starved.map(|it| self.solution.goals[it]),
            missed: self.missed(&record)?,
            reached: record.reached,
            abandoned: record.abandoned,
            play: record.play,
        })
    }

    /// The step whose input ends all hope, with the replies to other inputs that would not have.
    fn point_of_no_return(&self, record: &Record) -> Result<Option<(usize, Bdd)>, Halt> {
        for (step, (options, input)) in record.options.iter().zip(&record.inputs).enumerate() {
            let hopeful = options.all.and(&self.viable)?;
            if !hopeful.is_false() && hopeful.and(input)?.is_false() {
                return Ok(Some((step, hopeful)));
            }
        }
        Ok(None)
    }

    /// Of the steps whose input keeps the system from the starved goal, the one nearest to that goal.
    fn closest_block(
        &self,
        record: &Record,
        approach: &mut Approach,
    ) -> Result<Option<(usize, Bdd)>, Halt> {
        let Some((goal, start)) = record.starved.zip(record.play.loop_start()) else {
            return Ok(None);
        };
        let mut closest = None;
        // The first input is only where the environment starts from.
        for step in (1..record.options.len()).rev() {
            if let Some(state) = record.states.get(step)
                && state.implies(&self.solution.arena.guarantees[goal])?
            {
                break;
            }
            let options: &Options = &record.options[step].and(&self.solution.safe)?;
            let Some((best, mut willing)) = approach.nearest(goal, options)? else {
                continue;
            };
            let actual = approach.nearest(goal, &options.and(&record.inputs[step])?)?;
            let actual = actual.map_or((usize::MAX, 0), |it| it.0);
            // What the loop repeats matters more than what led there.
            let rank = (step < start, best, record.wrapped(step));
            if best < actual && closest.as_ref().is_none_or(|(other, _)| rank <= *other) {
                if best.0 == actual.0 {
                    willing = approach
                        .within((best.0, actual.1 - 1), goal, options)?
                        .unwrap_or(willing);
                }
                closest = Some((rank, (step, willing)));
            }
        }
        Ok(closest.map(|it| it.1))
    }

    /// A minimal set of inputs whose `values` rule out all that is `willing`.
    fn blocking(&self, willing: &Bdd, values: &[u64]) -> Result<Set, Halt> {
        let book = self.solution.book;
        let mut blocks = |inputs: &Set| {
            let chosen = book.having(inputs.iter().map(|it| (it, values[it])))?;
            Ok(chosen.and(willing)?.is_false())
        };
        minimal(&mut blocks, &book.encoding.inputs_of(&willing.support()))
    }

    /// The first step that is too late for the starved goal.
    fn missed(&self, record: &Record) -> Result<Option<usize>, Halt> {
        for (step, state) in record.states.iter().enumerate() {
            if let Some(goal) = record.starved
                && !state.implies(&self.in_time[goal])?
            {
                return Ok(Some(step));
            }
        }
        Ok(None)
    }
}

/// The states from which a goal's own automaton, if it has one, would still let it hold again and again.
fn in_time(solution: &Solution, goal: usize) -> Result<Bdd, Halt> {
    let (book, truth) = (solution.book, solution.book.truth());
    let alone = &Set::from_iter([solution.goals[goal].0]);
    let automaton = book.select(Selection::of(alone), Player::Sys, ConstraintKind::Safety);
    if automaton.is_empty() {
        return Ok(truth);
    }
    let viable = solution.viable(alone, &solution.arena.guarantees[goal..=goal])?;
    Ok(if viable.is_false() { truth } else { viable })
}
