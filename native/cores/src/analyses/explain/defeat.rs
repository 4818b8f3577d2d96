//! An attempt of the system's, in the engineer's terms.

use spectra_cores_game::{Attempt, Ending, Halt, Move};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind;

use super::sentence::{Story, instance};
use super::shown::{self, Focus};
use crate::run::naming::name;
use crate::run::sufficiency::Sufficiency;
use crate::search::obstacles::obstacles;
use crate::{Abandoned, Decisive, Play};

pub(super) fn describe(
    check: &mut Sufficiency,
    focus: &Focus,
    moves: &[Move],
    attempt: &Attempt,
) -> Result<Play, Halt> {
    let problem = &check.problem.clone();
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
    let loop_start = match ending {
        Ending::Loop { start, .. } => Some(*start),
        _ => None,
    };
    let mut play = shown::table(
        problem,
        &check.game,
        focus,
        &needed,
        steps,
        loop_start,
        loop_start.is_some(),
    )?;

    let obstacles = match attempt.is_hopeless {
        true => obstacles(&check.game, &elements.assumptions, &focus.elements)?,
        false => Set::new(),
    };
    findings.ids(&obstacles);
    let story = Story {
        problem,
        core: &focus.elements,
        attempt,
        obstacles: &obstacles,
    };
    play.sentence = story.sentence(0);
    play.sentence_after_prologue = elements
        .inputs
        .iter()
        .any(|it| module.is_generated(it))
        .then(|| story.sentence(1));
    match ending {
        Ending::Stuck { guarantees, .. } => play.stuck = Some(findings.ids(guarantees)),
        Ending::Forbidden(elements) => play.forbidden = Some(findings.ids(elements)),
        Ending::Loop { starved, .. } => play.starved = Some(id(*starved)),
    }
    play.missed = attempt.missed;
    play.abandoned = attempt
        .abandoned
        .iter()
        .map(|&(step, it)| Abandoned { step, id: id(it) })
        .collect();
    play.decisive = attempt.decisive.as_ref().map(|(step, inputs)| Decisive {
        step: *step,
        inputs: inputs
            .iter()
            .map(|it| module.variables()[it].name.clone())
            .collect(),
    });
    play.notes = (0..steps.len()).map(|it| note(&story, it)).collect();
    Ok(play)
}

fn note(story: &Story, step: usize) -> String {
    let (module, attempt) = (&story.problem.module, story.attempt);
    // An automaton's justice holds before there is anything to do, which is no news.
    let is_written = |&(element, k): &(usize, usize)| {
        let origin = &module.elements()[element].constraints[k].origin;
        origin.as_ref().is_none_or(|it| it.implied.is_none())
    };
    let reached = attempt
        .reached
        .iter()
        .filter(|it| it.0 == step && is_written(&it.1));
    let mut notes = Vec::from_iter(reached.map(|it| format!("meets {}", instance(module, it.1))));
    let abandoned = Set::from_iter(
        attempt
            .abandoned
            .iter()
            .filter(|it| it.0 == step)
            .map(|it| it.1),
    );
    notes.extend((!abandoned.is_empty()).then(|| format!("gives up {}", name(module, &abandoned))));
    if attempt.decisive.as_ref().is_some_and(|it| it.0 == step) {
        notes.push(
            if attempt.holds_back {
                "holds back"
            } else {
                "decisive"
            }
            .into(),
        );
    }
    let missed = attempt.starved.filter(|_| attempt.missed == Some(step));
    notes.extend(missed.map(|it| format!("misses {}", instance(module, it))));
    notes.join(", ")
}
