//! Cures of several demands. One after another rules out the environment's latest play, until it has
//! none. Then those that are not needed go, and the rest are weakened and put on as few lines as can be.

use spectra_cores_module::ConstraintKind::{Initial, Justice, Safety};

use super::cure::Freezing;
use super::formula::Formula;
use super::trial::{Rank, Trial};
use super::vocabulary::Vocabulary;
use super::weakening::weaken;
use spectra_cores_game::Halt;

pub(super) fn search(trial: &mut Trial) -> Result<(), Halt> {
    let words = trial.words;
    let is_state = |it: &super::vocabulary::Literal| !it.reads_next() && !it.reads_outputs;
    let justices = Formula::each(Justice, &words.demands(is_state));
    let initials = Formula::each(Initial, &words.conditions(is_state));
    let mut steps = words.conditions(|it| it.reads_next() && !it.is_toggle);
    steps.sort_by_key(|&it| words.literals[it].reads.now.is_empty());
    let safeties = Formula::each(Safety, &steps);

    grow(trial, &[&justices[..], &initials, &safeties].concat())?;
    for condition in words.conditions(|it| !it.reads_next()) {
        if trial.cures.len() >= words.tuning.combined_cures {
            break;
        }
        let provided = Vec::from_iter(safeties.iter().map(|it| it.provided(condition)));
        grow(trial, &[&provided[..], &justices].concat())?;
    }
    Ok(())
}

fn grow(trial: &mut Trial, candidates: &[Formula]) -> Result<(), Halt> {
    let mut chosen = Vec::new();
    while chosen.is_empty() || !trial.cures(&chosen)? {
        trial.traces.clear();
        if chosen.len() == trial.words.tuning.combined_demands || !trial.learn_play(&chosen)? {
            return Ok(());
        }
        let (mut refusals, mut is_longer) = (0, false);
        for candidate in candidates {
            if is_longer
                || refusals == trial.words.tuning.combined_refusals
                || !trial.is_promising(candidate)
            {
                continue;
            }
            chosen.push(candidate.clone());
            if !trial.can_deadlock(&chosen)? {
                is_longer = trial.has_a_play(&trial.cores[0].clone(), &chosen)?
                    && trial.judge(&chosen)?.freezing != Freezing::Covert
                    && !trial.is_breakable(&chosen)?;
                refusals += 1;
            }
            chosen.truncate(chosen.len() - usize::from(!is_longer));
        }
        if !is_longer {
            return Ok(());
        }
    }
    let needed = trial.needed_of(&chosen)?;
    keep_weakened(trial, &needed).map(drop)
}

/// Keeps an unbreakable cure with nothing to spare, on few lines. It is weakened, unless that would
/// only hide what it freezes.
pub(super) fn keep_weakened(trial: &mut Trial, formulas: &[Formula]) -> Result<Freezing, Halt> {
    let plain = trial.judge(&merged(formulas, trial.words))?;
    trial.reserve(&plain);
    let weaker = weaken(trial, &plain.formulas)?;
    let weaker = trial.needed_of(&weaker)?;
    let cure = std::cmp::min_by_key(trial.judge(&weaker)?, plain, |it| it.freezing);
    let freezing = cure.freezing;
    trial.keep(cure, Rank::default()).map(|()| freezing)
}

/// The same demands, with those under the same conditions on one line while that stays short.
pub(super) fn merged(formulas: &[Formula], words: &Vocabulary) -> Vec<Formula> {
    let mut lines: Vec<Formula> = Vec::new();
    for formula in formulas {
        let demands = formula.demands.iter().map(|&it| &words.literals[it]);
        let added: usize = demands.map(|it| it.occurrences).sum();
        let has_room = |line: &&mut Formula| {
            (line.kind, &line.conditions) == (formula.kind, &formula.conditions)
                && line.kind != Justice
                && line.is_invariant(words) == formula.is_invariant(words)
                && line.occurrences(words) + added <= words.tuning.most_occurrences
        };
        match lines.iter_mut().find(has_room) {
            Some(line) => line.demands.extend(&formula.demands),
            None => lines.push(formula.clone()),
        }
    }
    lines
}
