//! Cures that keep several inputs where they are, or within one of it.
//!
//! A position has two coordinates and a map has several targets, and holding one of them is no use. So
//! all are held, under no condition or one, and then those are let go that need not be.

use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::Safety;

use super::atoms::Motion;
use super::combination::keep_weakened;
use super::cure::Freezing;
use super::formula::Formula;
use super::trial::Trial;
use spectra_cores_game::Halt;

pub(super) fn search(trial: &mut Trial) -> Result<(), Halt> {
    let words = trial.words;
    let conditions = words.conditions(|it| !it.reads_next() && it.occurrences == 1);
    let conditions = conditions
        .into_iter()
        .take(words.tuning.inertia_conditions)
        .map(Some);
    let mut motions = vec![Motion::WithinOne, Motion::Stays];
    for condition in [None].into_iter().chain(conditions) {
        for motion in motions.clone() {
            let mut held = Formula::each(Safety, &words.demands(|it| it.motion == Some(motion)));
            held.iter_mut()
                .for_each(|it| it.conditions.extend(condition));
            // With a condition it would only be this cure again, which weakening has tried.
            if hold(trial, held)? && condition.is_none() {
                motions.retain(|&it| it != motion);
            }
        }
        if trial.cures.len() >= words.tuning.inertia_cures {
            break;
        }
    }
    Ok(())
}

/// Whether some of the `candidates` are a cure that freezes nothing.
fn hold(trial: &mut Trial, candidates: Vec<Formula>) -> Result<bool, Halt> {
    if candidates.len() < 2 || !trial.cures_the_cores(&candidates)? {
        return Ok(false);
    }
    let mut held = Vec::new();
    for candidate in candidates {
        let is_unconditional = candidate.conditions.is_empty();
        held.push(candidate);
        if trial.can_deadlock(&held)?
            || is_unconditional && !trial.has_a_play(&Set::new(), &held)?
        {
            held.pop();
        }
    }
    if held.len() < 2 || !trial.cures(&held)? {
        return Ok(false);
    }
    let needed = trial.needed_of(&held)?;
    if needed.len() < 2 || trial.is_breakable(&needed)? {
        return Ok(false);
    }
    Ok(keep_weakened(trial, &needed)? == Freezing::Nothing)
}
