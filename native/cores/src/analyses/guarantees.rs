//! The analyses that are one core or a few lines more, and the paper's searches for all cores.

use spectra_cores_minimize::{Found, Minimizer, Set, punch, top_down};

use super::findings::Findings;
use super::problem::Problem;
use super::quickcore::quickcore;
use super::realizability::{Realizability, Side};
use super::{decide, intersection};
use crate::threads::portfolio;
use crate::{Algorithm, Analysis, Cutoff, Request};

pub(super) fn run(request: &Request, problem: &Problem, findings: &Findings) -> Result<(), Cutoff> {
    portfolio::run(problem, Side::Guarantees, |check| {
        match (decide(check, findings)?, request.analysis) {
            (Some(unrealizable), _) => search(request, &unrealizable, check, findings)?,
            (None, Analysis::All | Analysis::Intersection) => findings.intersection(&Set::new()),
            (None, Analysis::Variables) => findings.variables(&Set::new()),
            (None, _) => {}
        }
        Ok(())
    })
}

fn search(
    request: &Request,
    unrealizable: &Set,
    check: &mut Realizability,
    findings: &Findings,
) -> Result<(), Cutoff> {
    let elements = check.elements();
    let algorithm = request.chosen_algorithm();
    let compute_core = |check: &mut Realizability, set: &Set, known: &Set| match algorithm {
        Some(Algorithm::DdMin | Algorithm::PunchDdMin) => Minimizer::DdMin.core(check, set, known),
        Some(Algorithm::QuickXplain) => Minimizer::QuickXplain.core(check, set, known),
        Some(Algorithm::Linear) => Minimizer::Linear.core(check, set, known),
        _ => quickcore(check, set, known),
    };
    let tell = |check: &mut Realizability, found: Found| {
        match found {
            Found::Core(core) if !findings.has(core) => findings.core(core, check.failure(core)),
            Found::Intersection(common) => findings.intersection(common),
            _ => {}
        }
        findings.within_limit()
    };
    match (request.analysis, algorithm) {
        (Analysis::Core | Analysis::Variables, _) => {
            let core = compute_core(check, unrealizable, &Set::new())?;
            findings.core(&core, check.failure(&core));
            if request.analysis == Analysis::Variables {
                let check = &mut check.of_variables(&core);
                findings.variables(&Minimizer::Progression.core(
                    check,
                    &elements.outputs,
                    &Set::new(),
                )?);
            }
        }
        (Analysis::Intersection, _) => {
            let core = compute_core(check, unrealizable, &Set::new())?;
            findings.intersection(&intersection::of_all_cores(check, &core)?);
        }
        (Analysis::All, Some(Algorithm::TopDown)) => top_down(check, &elements.guarantees, tell)?,
        (Analysis::All, _) => punch(check, &elements.guarantees, compute_core, tell)?,
        _ => {}
    }
    Ok(())
}
