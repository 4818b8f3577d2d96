//! Gives a cure every condition that it can do with, so that it asks no more than it must.

use spectra_cores_module::ConstraintKind;

use super::formula::Formula;
use super::trial::Trial;
use super::vocabulary::Vocabulary;
use spectra_cores_game::Halt;

/// A cure that `cure` implies. The whole module is dear, so it is asked once, and about every condition
/// only if the known cores turn out not to be enough.
pub(super) fn weaken(trial: &mut Trial, cure: &[Formula]) -> Result<Vec<Formula>, Halt> {
    for asks_the_whole in [false, true] {
        let mut weaker = cure.to_vec();
        for position in 0..weaker.len() {
            add_conditions(trial, &mut weaker, position, asks_the_whole)?;
        }
        if weaker == cure || trial.cures(&weaker)? {
            return Ok(weaker);
        }
    }
    Ok(cure.to_vec())
}

fn add_conditions(
    trial: &mut Trial,
    cure: &mut [Formula],
    position: usize,
    asks_the_whole: bool,
) -> Result<(), Halt> {
    let words = trial.words;
    let last_game = trial.games + words.tuning.weakening_games;
    let is_alone = cure.len() == 1;
    let conditions = conditions_for(trial, &cure[position], false);
    // An output that the system must give anyway allows no more in a play. Still, one of them says
    // what the environment responds to.
    let is_request = |&it: &usize| words.literals[it].is_request();
    let requests = conditions.iter().copied().filter(is_request);
    let (direct, indirect): (Vec<_>, Vec<_>) = (conditions.iter().copied())
        .partition(|&it| words.literals[it].is_specific() && is_direct(words, &cure[position], it));
    let [direct, indirect] = [direct, indirect].map(|it| it.into_iter().map(|it| (it, false)));
    for (condition, may_be_forced) in direct.chain(requests.map(|it| (it, true))).chain(indirect) {
        let (before, literal) = (cure[position].clone(), &words.literals[condition]);
        let weaker = before.provided(condition);
        let requests = before.conditions.iter().filter(|it| is_request(it)).count();
        // A play shows what the environment does, but not all that the system might.
        let is_worth_a_game = weaker.is_readable(words)
            && trial.games < last_game
            && (!may_be_forced || requests == 0)
            && (is_direct(words, &before, condition)
                || !is_alone
                || trial.is_promising(&weaker)
                || !trial.is_promising(&before))
            && weaker.needs_each_demand(words)?
            && is_ever_broken(trial, &weaker, true)?
            && is_ever_broken(trial, &before.provided(condition ^ 1), !may_be_forced)?;
        if !is_worth_a_game {
            continue;
        }
        // If the opposite would do as well, the system merely has an output to spare.
        let mut cures_with = |condition| {
            cure[position] = before.provided(condition);
            if asks_the_whole {
                trial.cures(cure)
            } else {
                trial.cures_the_cores(cure)
            }
        };
        let says_something =
            cures_with(condition)? && !(literal.reads_outputs && cures_with(condition ^ 1)?);
        cure[position] = if says_something { weaker } else { before };
    }
    let formula = &mut cure[position];
    for index in (0..formula.conditions.len()).rev() {
        let mut shorter = formula.clone();
        let condition = shorter.conditions.remove(index);
        if !is_ever_broken(trial, &shorter.provided(condition ^ 1), false)? {
            *formula = shorter;
        }
    }
    formula.drop_implied_demand(words)?;
    formula.shorten_demands(words)
}

/// Outputs to which the environment could respond, and that `cure` can wait for.
pub(super) fn requests(trial: &mut Trial, cure: &Formula) -> Result<Vec<usize>, Halt> {
    let (words, mut requests) = (trial.words, Vec::new());
    let conditions = conditions_for(trial, cure, false).into_iter();
    // A safety may also say what the environment does not do unrequested.
    let is_request = |it: usize| words.literals[it].is_request();
    let fits =
        |&it: &usize| is_request(it) || cure.kind == ConstraintKind::Safety && is_request(it ^ 1);
    for condition in conditions.filter(fits).take(words.tuning.weakening_games) {
        let weaker = cure.provided(condition);
        if weaker.is_readable(words)
            && weaker.needs_each_demand(words)?
            && is_ever_broken(trial, &weaker, true)?
            && is_ever_broken(trial, &cure.provided(condition ^ 1), false)?
            && trial.cures_the_cores(&[weaker])?
        {
            requests.push(condition);
        }
    }
    Ok(requests)
}

/// The literals that can be a condition of `formula`, the likeliest first.
pub(super) fn conditions_for(trial: &Trial, formula: &Formula, may_deadlock: bool) -> Vec<usize> {
    let words = trial.words;
    let is_step = formula.literals().any(|it| words.literals[it].reads_next());
    // The environment moves before the system, so it cannot heed the outputs of the same step.
    let heeds_outputs = match formula.kind {
        ConstraintKind::Initial => false,
        ConstraintKind::Safety => may_deadlock || !formula.is_invariant(words),
        ConstraintKind::Justice => true,
    };
    let mut conditions = words
        .conditions(|it| (is_step || !it.reads_next()) && (heeds_outputs || !it.reads_outputs));
    // An input that has nothing to do with the conflict could only help by running out of values.
    if !formula.subjects(words).is_disjoint(&words.tied) {
        conditions.retain(|&it| {
            let literal = &words.literals[it];
            literal.reads_outputs || !literal.reads.all().is_disjoint(&words.tied)
        });
    }
    conditions.sort_by_key(|&it| {
        (
            !formula.persists(it, words),
            words.literals[it].reads_next(),
            !is_direct(words, formula, it),
        )
    });
    conditions
}

/// An input mostly depends on the outputs and on itself.
pub(super) fn is_direct(words: &Vocabulary, formula: &Formula, condition: usize) -> bool {
    let literal = &words.literals[condition];
    !literal.reads_next()
        && (literal.reads_outputs || literal.reads.now.is_subset(&formula.subjects(words)))
}

/// Whether the assumptions let the environment break `formula`, anywhere or in a play of the module.
pub(super) fn is_ever_broken(
    trial: &mut Trial,
    formula: &Formula,
    in_play: bool,
) -> Result<bool, Halt> {
    let mut violation = formula.violation(trial.words)?;
    let moves = match in_play {
        true => &trial.words.moves_in_play,
        false => &trial.words.moves,
    };
    if formula.is_invariant(trial.words) && !moves.allowing(&violation.prime()?)?.is_false() {
        return Ok(true);
    }
    violation = moves.allowing(&violation)?;
    Ok(!violation.is_false())
}
