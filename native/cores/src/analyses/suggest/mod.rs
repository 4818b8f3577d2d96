//! Assumptions to add: short ones, in the engineer's words, that make the module realizable for real.
//!
//! A check on a core takes milliseconds, so many small candidates are tried. Those that rule out no
//! play of the environment's go last, as in the counter-strategy guided searches of Alur, Moarref and
//! Topcu and of Cavezza and Alrajeh. One that cures the cores is weakened as far as it goes, and only
//! then checked on the whole module.

mod atoms;
mod cases;
mod combination;
mod formula;
mod inertia;
mod initial;
mod shortlist;
mod single;
mod trace;
mod trial;
mod vocabulary;
mod weakening;

use spectra_cores_minimize::{Check, Minimizer, Set};

use self::shortlist::{Phase, Shortlist};
use self::trial::{Stop, Trial};
use self::vocabulary::Vocabulary;
use super::decide;
use super::findings::Findings;
use super::problem::Problem;
use super::quickcore::quickcore;
use super::realizability::{Realizability, Side};
use crate::threads::portfolio;
use crate::{Cutoff, Request};

pub(super) fn run(request: &Request, problem: &Problem, findings: &Findings) -> Result<(), Cutoff> {
    let shortlist = &Shortlist::new(request.max_cores, findings);
    let outcome = portfolio::run(problem, Side::Guarantees, |check| {
        let Some(unrealizable) = decide(check, findings)? else {
            findings.hopeless(None);
            return Ok(());
        };
        let core = quickcore(check, &unrealizable, &Set::new())?;
        let guarantees = &problem.elements.guarantees;
        // All the guarantees can be far dearer to ask about than a first suggestion is to find.
        let is_hopeless = is_hopeless(check, &core, findings)?
            || check.within(problem.patience(), |it| {
                is_hopeless(it, guarantees, findings)
            })? == Some(true);
        if is_hopeless {
            return Ok(());
        }
        search(check, &core, shortlist, findings)
    });
    shortlist.close();
    outcome.and_then(|()| shortlist.outcome())
}

fn search(
    check: &mut Realizability,
    core: &Set,
    shortlist: &Shortlist,
    findings: &Findings,
) -> Result<(), Cutoff> {
    let vocabulary = &Vocabulary::new(check, core)?;
    let guarantees = &check.elements().guarantees;
    while let Some(phase) = shortlist.next_phase() {
        let trial = &mut Trial::new(check, vocabulary, core, shortlist, phase);
        let outcome = match phase {
            Phase::Initial => initial::search(trial),
            Phase::Justice => single::justices(trial),
            Phase::Case => cases::search(trial),
            Phase::Inertia => inertia::search(trial),
            Phase::Safety => single::safeties(trial),
            Phase::Hope if is_hopeless(trial.check, guarantees, findings)? => return Ok(()),
            Phase::Hope => Ok(()),
            Phase::Combination => combination::search(trial),
            Phase::Deadlocking => single::deadlocking_safeties(trial),
        };
        if let Err(Stop::Cut(cutoff)) = outcome {
            return Err(cutoff);
        }
        trial.offer_kept()?;
        shortlist.finish(phase);
    }
    Ok(())
}

/// Whether no play meets these guarantees and the assumptions. If so, it reports a minimal such set.
fn is_hopeless(check: &mut Realizability, set: &Set, findings: &Findings) -> Result<bool, Cutoff> {
    let is_all = *set == check.elements().guarantees;
    let check = &mut unsatisfiable(check);
    let is_hopeless = check.holds(set)?;
    if is_hopeless {
        findings.hopeless(Some(&Minimizer::Progression.core(
            check,
            set,
            &Set::new(),
        )?));
    } else if is_all {
        findings.hopeless(None);
    }
    Ok(is_hopeless)
}

/// Does no play meet these guarantees and the assumptions?
pub(super) fn unsatisfiable(check: &mut Realizability) -> impl Check<Error = Cutoff> {
    |guarantees: &Set| {
        check.count_game()?;
        let elements = guarantees | &check.problem.elements.assumptions;
        Ok(!check.game.is_satisfiable(&elements)?)
    }
}
