//! Judges a report by the oracle: whatever it holds is true, and a complete one holds all that was asked.

use spectra_cores_api::{Analysis, FailureKind, Report, Request, Verdict, WhyNot};
use spectra_cores_tests::oracle::{Defeat, Ids, intersection, sorted, without};

use crate::case::{Case, is_about_assumptions};
use crate::{plays, runs, suggestions, vacuity};

pub fn assert_right(case: &Case, request: &Request, report: &Report) {
    assert_eq!(report.analysis, request.analysis);
    assert_eq!(report.complete, report.stopped_by.is_none());
    assert!(report.statistics.checks_run <= report.statistics.checks_asked);
    let cores = report.cores.as_deref().unwrap_or_default();
    if report.complete || report.verdict != Verdict::Unknown || !cores.is_empty() {
        let verdict = if case.cores.is_empty() {
            Verdict::Realizable
        } else {
            Verdict::Unrealizable
        };
        assert_eq!(report.verdict, verdict);
    }
    let known = case.cores_for(report.analysis);
    let explains_a_set = report.analysis == Analysis::Explain && request.ids.is_some();
    if report.analysis != Analysis::Suggest && !explains_a_set {
        assert_listed(cores, known);
    }
    if let Some(common) = &report.intersection {
        assert_eq!(*common, intersection(known));
    }
    assert_failures(case, report);
    assert_repairs(case, report);
    assert_realizable(case, report);
    assert_variables(case, report);
    if !explains_a_set {
        assert_claim(case, request, report);
    }
    plays::assert_lost(case, request, report);
    runs::assert_right(case, request, report);
    suggestions::assert_cures(case, report);
    vacuity::assert_warned(case, request, report);
    assert!(report.lower_bound.unwrap_or(0) <= case.least_core_size().unwrap_or(0));
    if report.complete || report.verified.is_some() {
        assert_eq!(report.verified, request.verify.then_some(true));
    }
    let sets = cores.iter().chain(report.repairs.iter().flatten());
    let mut ids = sets
        .chain(&report.intersection)
        .chain(&report.realizable)
        .flatten()
        .chain(&report.unneeded);
    assert!(
        ids.all(|id| report.elements.contains_key(id)),
        "an ID has no source"
    );
    if report.complete && !explains_a_set {
        assert_nothing_missing(case, report);
    }
}

fn assert_nothing_missing(case: &Case, report: &Report) {
    use Analysis::*;
    let known = case.cores_for(report.analysis).len();
    let count = |sets: &Option<Vec<Ids>>| sets.as_ref().map(Vec::len);
    if matches!(
        report.analysis,
        Core | Smallest | Variables | Assumptions | Explain | Fix
    ) {
        assert_eq!(count(&report.cores), Some(known.min(1)));
    }
    match report.analysis {
        Check | Core | Assumptions | Explain | Suggest | Fix => {}
        All | AllAssumptions => {
            assert_eq!(count(&report.cores), Some(known));
            assert!(report.intersection.is_some());
        }
        Intersection => assert!(report.intersection.is_some()),
        Smallest => {
            let size = report
                .cores
                .iter()
                .flatten()
                .next()
                .map(|core| core.len() as u64);
            assert_eq!([size, report.lower_bound], [case.least_core_size(); 2]);
        }
        Repairs => assert_eq!(count(&report.repairs), Some(case.repairs.len())),
        MaxRealizable => assert!(report.realizable.is_some()),
        Variables => assert!(report.variables.is_some()),
        Ask => assert!(report.claim.is_some()),
        Simulate => assert!(report.has_correct_run.is_some()),
        Verify => assert!(report.is_core.is_some()),
        other => panic!("the oracle has no answer for `{other}`"),
    }
}

fn assert_listed(found: &[Ids], known: &[Ids]) {
    assert!(
        found.iter().all(|set| known.contains(set)),
        "a set is not among {known:?}"
    );
    assert!(
        found.is_sorted_by(|a, b| (a.len(), a) < (b.len(), b)),
        "sets are repeated or not smallest first"
    );
}

fn assert_failures(case: &Case, report: &Report) {
    let Some(cores) = report
        .cores
        .as_ref()
        .filter(|_| !is_about_assumptions(report.analysis) && report.analysis != Analysis::Suggest)
    else {
        return assert_eq!(report.failures, None);
    };
    let failures = report.failures.as_ref().expect("failures");
    assert_eq!(failures.len(), cores.len());
    for (core, failure) in cores.iter().zip(failures) {
        let expected = match case.oracle.defeat(core) {
            _ if failure.kind == FailureKind::Unknown && !report.complete => {
                (FailureKind::Unknown, None)
            }
            Defeat::Initial => (FailureKind::Initial, None),
            Defeat::Safety(steps) => (FailureKind::Safety, Some(steps)),
            Defeat::Justice => (FailureKind::Justice, None),
        };
        assert_eq!((failure.kind, failure.steps), expected, "of {core:?}");
    }
}

fn assert_repairs(case: &Case, report: &Report) {
    let found = report.repairs.as_deref().unwrap_or_default();
    assert_listed(found, &case.repairs);
    let largest = found.last().map_or(0, Vec::len);
    let mut smaller = case.repairs.iter().filter(|repair| repair.len() < largest);
    assert!(
        smaller.all(|repair| found.contains(repair)),
        "a smaller repair was passed over"
    );
}

fn assert_realizable(case: &Case, report: &Report) {
    let (Some(kept), oracle) = (&report.realizable, &case.oracle) else {
        return;
    };
    if case.least_core_size() == Some(0) {
        let warned = report
            .warnings
            .iter()
            .any(|w| w.message.contains("no guarantee"));
        return assert!(kept.is_empty() && warned);
    }
    assert!(kept.is_sorted() && without(kept, &oracle.guarantees).is_empty());
    assert!(oracle.is_realizable(&oracle.assumptions, kept));
    let removed = without(&oracle.guarantees, kept);
    assert_eq!(report.dropped.as_ref(), Some(&removed));
    assert!(
        !report.complete || removed.is_empty() || case.repairs.contains(&removed),
        "the set is not maximal"
    );
}

fn assert_variables(case: &Case, report: &Report) {
    let Some(names) = &report.variables else {
        return;
    };
    let Some(core) = report.cores.iter().flatten().next() else {
        return assert!(names.is_empty());
    };
    let declared = case.module.variables();
    let index = |name: &String| {
        declared
            .iter()
            .position(|v| v.name == *name)
            .expect("a variable")
    };
    let known = case.oracle.variable_cores(core);
    assert!(
        known.contains(&sorted(names.iter().map(index))),
        "the variables are not among {known:?}"
    );
}

fn assert_claim(case: &Case, request: &Request, report: &Report) {
    let answer = (report.is_core, report.why_not, report.unneeded);
    let Some(ids) = request.ids.as_ref().filter(|_| report.is_core.is_some()) else {
        return assert_eq!(answer, (None, None, None));
    };
    let is_realizable = |ids: &[i64]| case.oracle.is_realizable(&case.oracle.assumptions, ids);
    let mut spare = ids
        .iter()
        .filter(|&&id| !is_realizable(&without(ids, &[id])))
        .peekable();
    if is_realizable(ids) {
        assert_eq!(answer, (Some(false), Some(WhyNot::Realizable), None));
    } else if spare.peek().is_none() {
        assert_eq!(answer, (Some(true), None, None));
    } else {
        assert_eq!(
            (answer.0, answer.1),
            (Some(false), Some(WhyNot::NotMinimal))
        );
        assert!(
            spare.any(|&id| report.unneeded == Some(id)),
            "the element is needed"
        );
    }
}
