//! How nearly every analysis begins: with the verdict, and then with one core.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Minimizer, Set};

use super::probing::sufficient_subset;
use super::quickcore::quickcore;
use super::vacuity;
use crate::run::sufficiency::Sufficiency;
use crate::{Verdict, lints};

/// Gives the verdict, and returns a sufficient subset of the varied elements, if there is one.
pub(crate) fn decide(check: &mut Sufficiency) -> Result<Option<Set>, Halt> {
    let problem = check.problem.clone();
    let subset = sufficient_subset(check, problem.varied())?;
    match subset.is_some() == problem.varies_assumptions {
        true => problem.findings.verdict(Verdict::Realizable, || {
            vacuity::examine(check);
            lints::report(&problem, Some(&check.game), Verdict::Realizable);
        }),
        false => give_unrealizable(check),
    }
    Ok(subset)
}

/// Gives that verdict, and the lints that go with it.
pub(crate) fn give_unrealizable(check: &Sufficiency) {
    let lint = || lints::report(&check.problem, Some(&check.game), Verdict::Unrealizable);
    check.problem.findings.verdict(Verdict::Unrealizable, lint);
}

/// Gives the verdict, and returns a core if there is one.
pub(crate) fn decide_with_core(check: &mut Sufficiency) -> Result<Option<Set>, Halt> {
    let subset = decide(check)?;
    subset.map(|subset| minimize(check, &subset)).transpose()
}

/// A core within `set`, if that is sufficient.
pub(crate) fn first_core(check: &mut Sufficiency, set: &Set) -> Result<Option<Set>, Halt> {
    let subset = sufficient_subset(check, set)?;
    subset.map(|subset| minimize(check, &subset)).transpose()
}

fn minimize(check: &mut Sufficiency, set: &Set) -> Result<Set, Halt> {
    match check.problem.varies_assumptions {
        true => Minimizer::Progression.core(check, set, &Set::new()),
        false => quickcore(check, set, &Set::new()),
    }
}
