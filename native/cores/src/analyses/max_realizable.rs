//! A maximal realizable set of guarantees: what one repair leaves.

use std::sync::Mutex;

use spectra_cores_minimize::{Check, Set, repair};

use super::findings::Findings;
use super::problem::Problem;
use super::realizability::Side;
use super::{decide, minimize};
use crate::Cutoff;
use crate::threads::{lock, portfolio};

pub(super) fn run(problem: &Problem, findings: &Findings) -> Result<(), Cutoff> {
    let guarantees = &problem.elements.guarantees;
    let largest = Mutex::new(None);
    let offer = |set: &Set| {
        let largest = &mut *lock(&largest);
        if largest
            .as_ref()
            .is_none_or(|other: &Set| other.len() < set.len())
        {
            *largest = Some(set.clone());
        }
    };
    let outcome = portfolio::run(problem, Side::Guarantees, |check| {
        let Some(unrealizable) = decide(check, findings)? else {
            return Ok(Some(guarantees.clone()));
        };
        let core = minimize(check, &unrealizable)?;
        if core.is_empty() {
            return Ok(None);
        }
        offer(&core.iter().skip(1).collect());
        let mut watched = |set: &Set| {
            let unrealizable = check.holds(set)?;
            if !unrealizable {
                offer(set);
            }
            Ok::<_, Cutoff>(unrealizable)
        };
        Ok(Some(
            guarantees - &repair(&mut watched, guarantees, &Set::new(), &core)?,
        ))
    });
    match &outcome {
        Ok(Some(maximal)) => findings.realizable(maximal),
        Ok(None) => {
            findings.warn(
                None,
                "the module is unrealizable even with no guarantee at all".into(),
            );
            findings.realizable(&Set::new());
        }
        Err(_) => lock(&largest)
            .iter()
            .for_each(|set| findings.realizable(set)),
    }
    outcome.map(drop)
}
