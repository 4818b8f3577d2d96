//! An attempt of the system's, in the engineer's terms.

use spectra_cores_game::{Attempt, ConstraintIndex, Ending, Halt, Move};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use super::dead_end::{DeadEnd, Overflow, is_about_one_step};
use super::folds;
use super::sentence::{Story, instance};
use super::shown::{self, Focus};
use crate::elements::implied;
use crate::run::naming::{name, variable_names};
use crate::run::sufficiency::Sufficiency;
use crate::search::obstacles::obstacles;
use crate::{Abandoned, Decisive, Play};

pub(super) fn describe(
    check: &Sufficiency,
    focus: &Focus,
    moves: &[Move],
    attempt: &Attempt,
) -> Result<Play, Halt> {
    let problem = &check.problem;
    let (module, elements, findings) = (&problem.module, &problem.elements, &problem.findings);
    let (steps, ending) = (&attempt.play.steps, &attempt.play.ending);
    let id = |index: usize| findings.ids(&Set::from_iter([index]))[0];

    // The ending may turn on a generated variable, which is otherwise left out.
    let turning = match ending {
        Ending::Stuck { guarantees, .. } | Ending::Forbidden(guarantees) => {
            let mut culprits = Focus::whole(module, guarantees).constraints;
            culprits.retain(|&(element, k)| {
                module.elements()[element].constraints[k].kind != ConstraintKind::Justice
            });
            if culprits.iter().any(|it| focus.constraints.contains(it)) && moves.is_empty() {
                culprits.retain(|it| focus.constraints.contains(it));
            }
            culprits
        }
        Ending::Loop { .. } => Vec::from_iter(attempt.starved),
    };
    let mut needed = shown::reads(&check.game, &turning);
    needed.extend(moves.iter().flatten().map(|it| it.0));
    needed.extend(attempt.decisive.iter().flat_map(|it| it.1.iter()));
    let loop_start = attempt.play.loop_start();
    let is_whole = loop_start.is_some();
    let mut play = shown::table(check, focus, &needed, steps, loop_start, is_whole)?;

    let obstacles = match attempt.is_hopeless {
        true => obstacles(&check.game, &elements.assumptions, &focus.elements)?,
        false => Set::new(),
    };
    findings.ids(&obstacles);
    let (mut overflow, mut broken) = (Overflow::default(), Vec::new());
    if let (Ending::Stuck { guarantees, .. }, [earlier @ .., last]) = (ending, &steps[..]) {
        let dead_end = DeadEnd {
            module,
            game: &check.game,
            player: Player::Sys,
            previous: earlier.last(),
            given: elements.inputs.iter().map(|it| (it, last[it])).collect(),
        };
        overflow = dead_end.overflow(&(guarantees | &elements.assumptions))?;
        broken = dead_end.unmeetable(guarantees)?;
        broken.retain(|&it| is_about_one_step(module, it));
    }
    let story = Story {
        problem,
        core: &focus.elements,
        attempt,
        obstacles: &obstacles,
        overflow,
        broken: broken.first().copied(),
    };
    play.sentence = story.sentence(0);
    let has_prologue = elements.inputs.iter().any(|it| module.is_generated(it));
    play.sentence_after_prologue = has_prologue.then(|| story.sentence(1));
    match ending {
        Ending::Stuck { guarantees, .. } => play.stuck = Some(findings.ids(guarantees)),
        Ending::Forbidden(elements) => play.forbidden = Some(findings.ids(elements)),
        Ending::Loop { starved, .. } => play.starved = Some(id(*starved)),
    }
    play.missed = attempt.missed;
    let abandoned = |&(step, it): &_| Abandoned { step, id: id(it) };
    play.abandoned = attempt.abandoned.iter().map(abandoned).collect();
    play.decisive = attempt.decisive.as_ref().map(|(step, inputs)| Decisive {
        step: *step,
        inputs: variable_names(module, inputs),
    });
    play.notes = (0..steps.len()).map(|it| note(&story, it)).collect();
    play.folds = folds::of(&play, check.game.context())?;
    Ok(play)
}

fn note(story: &Story, step: usize) -> String {
    let (module, attempt) = (&story.problem.module, story.attempt);
    // An automaton's justice holds before there is anything to do, which is no news.
    let is_written =
        |(it, k): ConstraintIndex| implied(&module.elements()[it].constraints[k]).is_none();
    let reached = (attempt.reached.iter()).filter(|it| it.0 == step && is_written(it.1));
    let mut notes = Vec::from_iter(reached.map(|it| format!("meets {}", instance(module, it.1))));
    let abandoned = attempt.abandoned.iter().filter(|it| it.0 == step);
    let abandoned = Set::from_iter(abandoned.map(|it| it.1));
    notes.extend((!abandoned.is_empty()).then(|| format!("gives up {}", name(module, &abandoned))));
    let steps_left = attempt.play.steps.len() - 1 - step;
    let broken = story.broken.filter(|_| steps_left == 1);
    notes.extend(broken.map(|it| format!("breaks {}", instance(module, it))));
    if steps_left == 0 && !story.overflow.note.is_empty() {
        notes.push(story.overflow.note.clone());
    }
    if attempt.decisive.as_ref().is_some_and(|it| it.0 == step) {
        notes.push(match attempt.holds_back {
            true => "holds back".into(),
            false => "decisive".into(),
        });
    }
    let missed = attempt.starved.filter(|_| attempt.missed == Some(step));
    notes.extend(missed.map(|it| format!("misses {}", instance(module, it))));
    notes.join(", ")
}
