//! Ways to a small unrealizable subset that solve only small games. To win a large one costs far more than
//! to lose it, and a search for a core wins about half of its games.

use spectra_cores_game::{Halt, questions};
use spectra_cores_minimize::{Check, Memoized, Minimizer, Set};

use super::quickcore::quickcore;
use crate::run::sufficiency::Sufficiency;

/// An unrealizable subset of the `guarantees`, if the environment needs no choice of its frozen inputs.
pub(crate) fn core_for_fixed_inputs(
    check: &mut Sufficiency,
    guarantees: &Set,
) -> Result<Option<Set>, Halt> {
    if check.recall(guarantees) == Some(false) {
        return Ok(None);
    }
    for game in questions::with_fixed_inputs(&check.game, &(guarantees | &check.other_side))? {
        let smaller = &mut check.of_game(game, check.other_side.clone());
        if smaller.holds(guarantees)? {
            let core = quickcore(smaller, guarantees, &Set::new())?;
            check.learn(&core)?;
            return Ok(Some(core));
        }
    }
    Ok(None)
}

/// The `unrealizable` guarantees without the counters, monitors and automata that the conflict does not
/// need, and without all that reads those. The guarantees `kept` stay.
pub(crate) fn without_spare_variables(
    check: &mut Sufficiency,
    unrealizable: &Set,
    kept: &Set,
) -> Result<Set, Halt> {
    let (elements, mut set) = (check.elements(), unrealizable.clone());
    if elements.auxiliaries.len() > check.problem.context.tuning.most_spared_variables {
        return Ok(set);
    }
    let reads = |it| (it, check.game.variables_read(it));
    let reads = Vec::from_iter(unrealizable.iter().map(reads));
    for variable in elements.auxiliaries.iter().rev() {
        let readers = reads.iter().filter(|it| it.1.contains(variable));
        let readers = Set::from_iter(readers.map(|it| it.0));
        let fewer = &set - &readers;
        if readers.is_disjoint(kept) && fewer != set && check.holds(&fewer)? {
            set = fewer;
        }
    }
    Ok(set)
}

/// Makes `fewest` a minimal set that has `needed` and `suffices`. It suffices at each moment, so a
/// search that is cut short still leaves an answer.
pub(crate) fn minimize_in_place(
    fewest: &mut Set,
    needed: &Set,
    mut suffices: impl FnMut(&Set) -> Result<bool, Halt>,
) -> Result<(), Halt> {
    let all = fewest.clone();
    let check = |set: &Set| {
        let holds = suffices(set)?;
        if holds && set.len() < fewest.len() {
            *fewest = set.clone();
        }
        Ok(holds)
    };
    *fewest = Minimizer::Progression.core(&mut Memoized::new(check), &all, needed)?;
    Ok(())
}
