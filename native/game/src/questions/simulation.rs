//! A controller at work, against inputs that are given or drawn.

use fastrand::Rng;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::Justice;
use spectra_cores_module::Player;

use super::controller::Controller;
use super::correct::{Runs, is_never_left, region_in_play};
use super::walk::Walk;
use crate::compile::rules::Selection;
use crate::play::outside::prefer;
use crate::{Arena, Condition, Game, Move};

/// The steps for which a justice assumption is left to chance.
const PATIENCE: usize = 3;

/// What the environment does.
#[derive(Clone, Copy)]
pub struct Script<'a> {
    /// Some or all inputs of the first steps.
    pub moves: &'a [Move],
    /// For the inputs that are not given.
    pub seed: u64,
    /// How long it goes on.
    pub steps: usize,
}

/// What came of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Simulation {
    /// The index of each variable's value in each step.
    pub steps: Vec<Vec<u64>>,
    /// Each step in which the controller reaches the goal that it was heading for, with the goal's element.
    pub reached: Vec<(usize, usize)>,
    /// A minimal set of assumptions that rules out the given inputs of the last step, which has no outputs.
    pub forbidden: Option<Set>,
    /// A minimal set of assumptions that leaves no input after the last step.
    pub dead_end: Option<Set>,
}

/// A run of a controller for `elements`, which must be realizable. `None` if they have no correct run.
pub fn simulate(
    game: &mut Game,
    elements: &Set,
    script: Script,
) -> Result<Option<Simulation>, Halt> {
    let winning = region_in_play(game, elements)?;
    let (_, arena, _) = game.shortcuts.set_up(&game.book, Selection::of(elements))?;
    let (book, runs) = (&game.book, &Runs::within(game, elements, winning.clone())?);
    if !runs.exist()? {
        return Ok(None);
    }
    let goals = book.selected(Selection::of(elements), Player::Sys, Justice);
    let mut walk = Walk::new(book, elements, &arena);
    let region = considerate(game, elements, &arena, runs, winning)?;
    let mut controller = Controller::new(&arena, region)?;
    let (mut rng, mut simulation) = (Rng::with_seed(script.seed), Simulation::default());

    for now in 0..script.steps {
        let step = walk.step()?.with_invariants(elements)?;
        if step.inputs.is_false() {
            simulation.dead_end = Some(step.broken_promises()?);
            break;
        }
        let given = book.having(script.moves.get(now).into_iter().flatten().copied())?;
        let inputs = step.inputs.and(&given)?;
        if inputs.is_false() {
            simulation.forbidden = Some(step.promises_against(&given)?);
            step.choose(&walk.inputs, given, &mut walk.values)?;
            walk.history.steps.push(walk.values.clone());
            break;
        }
        let replies = prefer(controller.replies(&step, inputs)?, &runs.fair)?;
        let fair = toward_justices(&walk, &arena, runs, replies.clone())?;
        let drawn = |it| rng.u64(..=book.encoding.highest(it));
        let (_, input) = book.choose(&walk.inputs, drawn, &step.inputs_of(&fair)?)?;

        let was_away =
            now > 0 && walk.history.guaranteed.get(controller.goal) < Some(&Some(now - 1));
        walk.go_to(replies.and(&input)?)?;
        if was_away && walk.history.guaranteed.get(controller.goal) == Some(&Some(now)) {
            (simulation.reached).push((now, goals[controller.goal].element));
        }
        controller.arrive(&walk.history.states[now])?;
    }
    simulation.steps = walk.history.steps;
    Ok(Some(simulation))
}

/// The part of the `winning` states in which no output is to blame if the assumptions can no longer be
/// met. A controller that cannot keep to those gets all.
fn considerate(
    game: &Game,
    elements: &Set,
    arena: &Arena,
    runs: &Runs,
    winning: Condition,
) -> Result<Condition, Halt> {
    let is_enough = |states| is_never_left(&runs.first, arena, states, &winning);
    if is_enough(&runs.fair)? {
        return Ok(runs.fair.clone());
    }
    let book = &game.book;
    let assumed = book
        .rules_of(elements)
        .filter(|it| it.player == Player::Env);
    let assumptions = &assumed.map(|it| it.element).collect();
    let hopeful = Runs::within(game, assumptions, game.truth())?.fair;
    let doomed_inputs = hopeful
        .exists(&book.manager.cube(&book.encoding.sys.now)?)?
        .not();
    let blameless = runs.fair.or(&winning.and(&doomed_inputs)?)?;
    if is_enough(&blameless)? {
        return Ok(blameless);
    }
    let region = arena.winning_region(blameless)?;
    Ok(match game.opens_within(elements, &region)? {
        true => region,
        false => winning,
    })
}

/// Those of `states` that are nearest to the justice assumption that has waited longest, once that is
/// overdue, and that meet as many others as they can.
fn toward_justices(
    walk: &Walk,
    arena: &Arena,
    runs: &Runs,
    mut states: Condition,
) -> Result<Condition, Halt> {
    let history = &walk.history;
    let wait = |it: usize| history.steps.len() - history.assumed[it].map_or(0, |last| last + 1);
    let mut overdue = history.assumptions_by_wait();
    overdue.retain(|&it| wait(it) >= PATIENCE);
    if let Some(&longest) = overdue.first()
        && let Some(rings) = runs.way(&states, &arena.assumptions[longest], &runs.fair)?
    {
        states = states.and(&rings[rings.len() - 1])?;
    }
    (overdue.iter()).try_fold(states, |states, &it| prefer(states, &arena.assumptions[it]))
}
