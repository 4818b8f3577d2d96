//! One justice for several conflicts of one kind, such as one for each client of an arbiter.
//!
//! It gains a demand for each core that it does not cure yet. That takes one check of the whole module
//! for each, where trying the conjunctions by their length would not get beyond three.

use spectra_cores_game::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::Justice;

use super::formula::Formula;
use super::trial::{Rank, Trial};

pub(super) fn search(trial: &mut Trial, demands: &[usize]) -> Result<(), Halt> {
    // Further cores come from demands that cured the first and no more.
    let [_, .., first] = &trial.cores[..] else {
        return Ok(());
    };
    let mut core = first.clone();
    let mut justice = Formula::demanding(Justice, &[]);
    while let Some(stronger) = strengthened(trial, &justice, &core, demands)? {
        justice = stronger;
        let alone = std::slice::from_ref(&justice);
        if trial.cures(alone)? {
            if !trial.is_breakable(alone)? {
                trial.keep(trial.judge(alone)?, Rank::default())?;
            }
            // Each way out would have to be tried on every one of the conflicts.
            return trial.offer_kept();
        }
        core = trial.cores[0].clone();
    }
    Ok(())
}

/// With one more demand, so that it cures `core`. Those go first that the core's justices read.
fn strengthened(
    trial: &mut Trial,
    justice: &Formula,
    core: &Set,
    demands: &[usize],
) -> Result<Option<Formula>, Halt> {
    let (words, mut demands) = (trial.words, demands.to_vec());
    let justices = core & &trial.check.elements().justices;
    let starved = trial.check.game.read_by(&justices);
    demands.sort_by_key(|&it| words.literals[it].reads.now.is_disjoint(&starved));
    for demand in demands {
        let mut stronger = justice.clone();
        stronger.demands.push(demand);
        if stronger.is_readable(words) && stronger.needs_each_demand(words)? {
            let (mut game, elements) = trial.game(core, std::slice::from_ref(&stronger))?;
            if game.is_realizable(&elements)? && !game.can_break(&elements, &elements)? {
                return Ok(Some(stronger));
            }
        }
    }
    Ok(None)
}
