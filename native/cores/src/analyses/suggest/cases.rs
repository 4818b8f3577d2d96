//! The case that the engineer left out.
//!
//! If the assumptions say how an input responds to some values of an output, such as a position to a
//! motor that stops or goes down, the missing one is likely to say the same of another value.

use spectra_cores_game::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::Safety;

use super::formula::Formula;
use super::trial::{Rank, Trial};
use super::vocabulary::Vocabulary;
use super::weakening::is_ever_broken;

pub(super) fn search(trial: &mut Trial) -> Result<(), Halt> {
    let words = trial.words;
    let commands = words.conditions(|it| it.reads_outputs && !it.reads_inputs);
    let mut demands = words.demands(|it| it.reads_next() && !it.reads_outputs && !it.is_toggle);
    // A value that stays or moves by one is likelier than one that jumps.
    demands.sort_by_key(|&it| {
        let reads = &words.literals[it].reads;
        reads.now != reads.next
    });
    for demand in demands {
        trial.proceed()?;
        for case in open_cases(words, demand, &commands)? {
            let formula = Formula::demanding(Safety, &[demand]).provided(case);
            if !is_ever_broken(trial, &formula, true)? {
                continue;
            }
            let Some(formula) = where_possible(words, formula)? else {
                continue;
            };
            let cure = [formula];
            if trial.cures_the_cores(&cure)? && !trial.is_breakable(&cure)? && trial.cures(&cure)? {
                trial.keep(trial.judge(&cure)?, Rank::default())?;
            }
            if trial.cures.len() == words.tuning.case_cures {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// The `commands` under which the assumptions leave `demand` open, though they settle it under
/// another command about the same outputs.
fn open_cases(words: &Vocabulary, demand: usize, commands: &[usize]) -> Result<Vec<usize>, Halt> {
    let allowing = |literal: usize| words.moves.allowing(&words.literals[literal].condition);
    let settled = allowing(demand)?.and(&allowing(demand ^ 1)?)?.not();
    let (mut outputs, mut open) = (Set::new(), Vec::new());
    for &command in commands {
        let literal = &words.literals[command];
        match literal.condition.implies(&settled)? {
            true => outputs |= &literal.reads.now,
            false => open.push(command),
        }
    }
    open.retain(|&it| words.literals[it].reads.now.is_subset(&outputs));
    Ok(open)
}

/// The formula, less a value of its input from which it cannot be met, such as the top floor.
fn where_possible(words: &Vocabulary, formula: Formula) -> Result<Option<Formula>, Halt> {
    let subjects = formula.subjects(words);
    let exceptions =
        words.demands(|it| !it.reads_next() && it.reads.now == subjects && !it.is_specific());
    let narrower = Vec::from_iter(exceptions.into_iter().map(|it| formula.provided(it)));
    for candidate in [formula].into_iter().chain(narrower) {
        let violation = candidate.violation(words)?;
        let [broken, met] = [&violation, &violation.not()].map(|it| words.moves.allowing(it));
        if candidate.is_readable(words) && broken?.implies(&met?)? {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}
