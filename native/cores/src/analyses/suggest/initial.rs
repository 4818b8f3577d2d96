//! Cures about the first step. The winning region says exactly which first inputs are to blame.

use spectra_cores_game::{Condition, Halt, questions};
use spectra_cores_minimize::{Minimizer, Set};
use spectra_cores_module::ConstraintKind::Initial;

use super::combination::merged;
use super::formula::Formula;
use super::trial::{Rank, Trial};
use super::vocabulary::Vocabulary;

pub(super) fn search(trial: &mut Trial) -> Result<(), Halt> {
    'cores: loop {
        let (mut won, mut lost) = (trial.check.game.truth(), trial.check.game.truth().not());
        for core in trial.cores.clone() {
            let (mut game, elements) = trial.game(&core, &[])?;
            let [good, bad] = questions::openings(&mut game, &elements)?;
            (won, lost) = (won.and(&good)?, lost.or(&bad)?);
        }
        if won.is_false() {
            return Ok(());
        }
        for clauses in proposals(trial.words, &won, &lost)? {
            let formulas = merged(&clauses, trial.words);
            if formulas.len() > trial.words.tuning.initial_lines || trial.is_breakable(&formulas)? {
                continue;
            }
            if !trial.cures(&formulas)? {
                continue 'cores;
            }
            let needed = trial.needed_of(&formulas)?;
            trial.keep(trial.judge(&needed)?, Rank::default())?;
        }
        return Ok(());
    }
}

/// The weakest cure if it is short, and then two that name one way to begin.
fn proposals(
    words: &Vocabulary,
    won: &Condition,
    lost: &Condition,
) -> Result<Vec<Vec<Formula>>, Halt> {
    let is_about_inputs =
        |&it: &usize| !words.literals[it].reads_next() && !words.literals[it].reads_outputs;
    let mut literals = Vec::from_iter((0..words.literals.len()).filter(is_about_inputs));
    let mut proposals = Vec::new();

    let (mut clauses, mut left) = (Vec::new(), lost.clone());
    while !left.is_false() && clauses.len() < words.tuning.initial_clauses {
        let Some(mut conditions) = prime_implicant(words, &literals, &left, won)? else {
            break;
        };
        let Some(last) = conditions.pop() else { break };
        let clause = Formula {
            conditions,
            ..Formula::demanding(Initial, &[last ^ 1])
        };
        left = left.and(&clause.violation(words)?.not())?;
        clauses.push(clause);
    }
    proposals.extend(left.is_false().then_some(clauses));

    for _ in 0..2 {
        let cube = prime_implicant(words, &literals, won, lost)?;
        proposals.extend(cube.map(|it| Formula::each(Initial, &it)));
        literals.reverse();
    }
    Ok(proposals)
}

/// Few and weak literals that hold of something `inside` and of nothing `outside`.
fn prime_implicant(
    words: &Vocabulary,
    literals: &[usize],
    inside: &Condition,
    outside: &Condition,
) -> Result<Option<Vec<usize>>, Halt> {
    let meaning = |literal: usize| &words.literals[literal].condition;
    let (mut example, mut true_of_it) = (inside.clone(), Vec::new());
    for &literal in literals {
        let narrower = example.and(meaning(literal))?;
        if !narrower.is_false() {
            example = narrower;
            true_of_it.push(literal);
        }
    }
    let excludes = |chosen: &[usize]| {
        let left = outside.and_all(chosen.iter().map(|&it| meaning(it)))?;
        Ok::<_, Halt>(left.is_false())
    };
    if !excludes(&true_of_it)? {
        return Ok(None);
    }
    let share = |literal: usize| words.literals[literal].share;
    true_of_it.sort_by(|&a, &b| share(a).total_cmp(&share(b)));
    let mut check = |set: &Set| excludes(&set.to_vec());
    let mut cube = Minimizer::Progression
        .with_base(&mut check, &Set::new(), &true_of_it)?
        .to_vec();
    for position in 0..cube.len() {
        let own = cube[position];
        for &weaker in true_of_it.iter().rev() {
            cube[position] = weaker;
            if weaker == own || excludes(&cube)? {
                break;
            }
        }
    }
    Ok(Some(cube))
}
