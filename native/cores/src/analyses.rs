//! Each analysis, as a few lines over the check and the algorithms.

use spectra_cores_minimize::{Check, Minimizer, Set, intersection, punch, top_down};

use crate::checker::Checker;
use crate::elements::Elements;
use crate::findings::Findings;
use crate::quickcore::quickcore;
use crate::{Algorithm, Analysis, Request, Stop, Verdict};

pub(crate) fn run(
    request: &Request,
    elements: &Elements,
    check: &mut Checker,
    findings: &mut Findings,
) -> Result<(), Stop> {
    let guarantees = &elements.guarantees;
    let Some(unrealizable) = unrealizable_subset(check, elements)? else {
        findings.verdict(Verdict::Realizable);
        if matches!(request.analysis, Analysis::All | Analysis::Intersection) {
            findings.intersection(&Set::new());
        }
        return Ok(());
    };
    findings.verdict(Verdict::Unrealizable);

    let algorithm = request.chosen_algorithm();
    let compute_core = |check: &mut Checker, set: &Set, known: &Set| match algorithm {
        Some(Algorithm::DdMin | Algorithm::PunchDdMin) => Minimizer::DdMin.core(check, set, known),
        Some(Algorithm::QuickXplain) => Minimizer::QuickXplain.core(check, set, known),
        Some(Algorithm::Linear) => Minimizer::Linear.core(check, set, known),
        _ => quickcore(check, elements, set, known),
    };
    match request.analysis {
        Analysis::Check => {}
        Analysis::Core => findings.core(&compute_core(check, &unrealizable, &Set::new())?),
        Analysis::Intersection => {
            let core = compute_core(check, &unrealizable, &Set::new())?;
            findings.intersection(&intersection(check, guarantees, &core)?);
        }
        Analysis::All if algorithm == Some(Algorithm::TopDown) => {
            top_down(check, guarantees, |found| findings.enumerated(found))?;
        }
        Analysis::All => punch(check, guarantees, compute_core, |found| {
            findings.enumerated(found)
        })?,
    }
    Ok(())
}

/// Any unrealizable subset proves the whole module unrealizable, so the cheap ones go first.
fn unrealizable_subset(check: &mut Checker, elements: &Elements) -> Result<Option<Set>, Stop> {
    let mut subsets = vec![
        &elements.guarantees - &elements.justices,
        elements.guarantees.clone(),
    ];
    Ok(check
        .first_that_holds(&subsets)?
        .map(|position| subsets.swap_remove(position)))
}
