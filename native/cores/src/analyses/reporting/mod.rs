//! What analyses tell in the same way: the verdict with its warnings, and a core with its failure and parts.

mod narrowing;
pub(crate) mod vacuity;

use spectra_cores_game::{Halt, questions};
use spectra_cores_minimize::Set;

use crate::run::sufficiency::Sufficiency;
use crate::run::threads::lock;
use crate::search::first_core::minimize;
use crate::search::probing::sufficient_subset;
use crate::{Failure, Verdict, lints};

/// Gives the verdict, and returns a sufficient subset of the varied elements, if there is one.
pub(crate) fn decide(check: &mut Sufficiency) -> Result<Option<Set>, Halt> {
    let problem = check.problem.clone();
    let subset = sufficient_subset(check, problem.varied())?;
    match subset.is_some() == problem.varies_assumptions {
        true => problem.findings.verdict(Verdict::Realizable, || {
            vacuity::examine(check);
            lints::report(&problem, Some(&check.game), Verdict::Realizable);
            lints::meaning::report(check);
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

/// How a core fails, if it is one of guarantees.
pub(crate) fn failure(check: &mut Sufficiency, core: &Set) -> Result<Option<Failure>, Halt> {
    if check.problem.varies_assumptions {
        return Ok(None);
    }
    let loss = questions::loss(&mut check.game, &(core | &check.other_side))?;
    Ok(Some(Failure::of(Some(loss))))
}

/// A limit that comes while its failure or its parts are worked out does not cost the core itself.
pub(crate) fn report_core(check: &mut Sufficiency, core: &Set) -> Result<(), Halt> {
    let findings = check.problem.findings.clone();
    if findings.has(core) {
        return Ok(());
    }
    if !check.problem.varies_assumptions {
        findings.first_core.get_or_init(|| core.clone());
    }
    let failure = failure(check, core).inspect_err(|_| findings.unexplained_core(core))?;
    let mut parts = findings.whole_statements(core);
    // A second thread would only take as much memory again.
    let _alone = parts.is_some().then(|| lock(&findings.narrowing));
    if findings.has(core) {
        return Ok(());
    }
    let narrowed =
        (parts.as_mut()).map_or(Ok(()), |it| narrowing::narrow(&check.problem, core, it));
    findings.narrowed_core(core, failure, parts);
    narrowed
}
