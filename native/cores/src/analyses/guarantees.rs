//! The analyses of which guarantees conflict.

use spectra_cores_minimize::{
    Check, Found, Minimizer, Set, intersection, punch, repair, smallest_core, top_down,
};

use super::{give_verdict, unrealizable_subset};
use crate::checker::Checker;
use crate::findings::Findings;
use crate::quickcore::quickcore;
use crate::{Algorithm, Analysis, Cutoff, Request};

pub(super) fn run(
    request: &Request,
    check: &mut Checker,
    findings: &mut Findings,
) -> Result<(), Cutoff> {
    let guarantees = &check.elements().guarantees;
    let unrealizable = unrealizable_subset(check, guarantees)?;
    give_verdict(unrealizable.is_none(), check, findings);
    let Some(unrealizable) = unrealizable else {
        of_realizable(request.analysis, guarantees, findings);
        return Ok(());
    };

    let algorithm = request.chosen_algorithm();
    let compute_core = |check: &mut Checker, set: &Set, known: &Set| match algorithm {
        Some(Algorithm::DdMin | Algorithm::PunchDdMin) => Minimizer::DdMin.core(check, set, known),
        Some(Algorithm::QuickXplain) => Minimizer::QuickXplain.core(check, set, known),
        Some(Algorithm::Linear) => Minimizer::Linear.core(check, set, known),
        _ => quickcore(check, set, known),
    };
    let first_core = |check: &mut Checker| compute_core(check, &unrealizable, &Set::new());
    match request.analysis {
        Analysis::Core | Analysis::Variables => {
            let core = first_core(check)?;
            findings.core(&core, check.failure(&core));
            if request.analysis == Analysis::Variables {
                let outputs = &check.elements().outputs;
                findings.variables(&Minimizer::Progression.core(
                    &mut check.of_variables(&core),
                    outputs,
                    &Set::new(),
                )?);
            }
        }
        Analysis::Intersection => {
            let core = first_core(check)?;
            findings.intersection(&intersection(check, guarantees, &core)?);
        }
        Analysis::All => {
            let tell = |check: &mut Checker, found: Found| enumerated(check, findings, found);
            match algorithm {
                Some(Algorithm::TopDown) => top_down(check, guarantees, tell)?,
                _ => punch(check, guarantees, compute_core, tell)?,
            }
        }
        Analysis::Smallest => smallest(&first_core(check)?, check, findings)?,
        Analysis::MaxRealizable => max_realizable(&first_core(check)?, check, findings)?,
        _ => {}
    }
    Ok(())
}

/// Passes on a result of Punch or the top-down search.
fn enumerated(check: &mut Checker, findings: &mut Findings, found: Found) -> Result<(), Cutoff> {
    match found {
        Found::Core(core) => findings.core(core, check.failure(core)),
        Found::Intersection(common) => findings.intersection(common),
        _ => {}
    }
    findings.within_limit()
}

fn of_realizable(analysis: Analysis, guarantees: &Set, findings: &mut Findings) {
    match analysis {
        Analysis::All | Analysis::Intersection => findings.intersection(&Set::new()),
        Analysis::MaxRealizable => findings.realizable(guarantees),
        Analysis::Variables => findings.variables(&Set::new()),
        _ => {}
    }
}

fn smallest(first: &Set, check: &mut Checker, findings: &mut Findings) -> Result<(), Cutoff> {
    let first_failure = check.failure(first);
    // A core that is not empty shows that the empty set is none.
    findings.bounds(first.len().min(1), first.len());
    let guarantees = &check.elements().guarantees;
    let outcome = smallest_core(check, guarantees, first, |size| {
        findings.bounds(size, first.len())
    });
    match &outcome {
        Ok(smallest) if smallest != first => findings.core(smallest, check.failure(smallest)),
        _ => findings.core(first, first_failure),
    }
    outcome.map(|smallest| findings.bounds(smallest.len(), smallest.len()))
}

fn max_realizable(core: &Set, check: &mut Checker, findings: &mut Findings) -> Result<(), Cutoff> {
    if core.is_empty() {
        findings.warn(
            None,
            "the module is unrealizable even with no guarantee at all".into(),
        );
        findings.realizable(&Set::new());
        return Ok(());
    }
    let guarantees = &check.elements().guarantees;
    let mut largest = core.iter().skip(1).collect::<Set>();
    let mut watched = |set: &Set| {
        let unrealizable = check.holds(set)?;
        if !unrealizable && set.len() > largest.len() {
            largest = set.clone();
        }
        Ok(unrealizable)
    };
    let removed = repair(&mut watched, guarantees, &Set::new(), core);
    findings.realizable(
        &removed
            .as_ref()
            .map_or(largest, |removed| guarantees - removed),
    );
    removed.map(drop)
}
