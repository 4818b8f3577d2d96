//! A realizable module is warned of exactly when its win is none, with a minimal set of assumptions.

use std::collections::HashSet;

use spectra_cores_api::{Analysis, Report, Request, Unexamined, Verdict, WarningKind};
use spectra_cores_tests::oracle::{Ids, minimal_subsets};

use crate::case::{Case, for_each_case, specs};

/// The right kind of warning, and the sets that it may name.
fn expected(case: &Case) -> Option<(WarningKind, Vec<Ids>)> {
    let (oracle, all) = (&case.oracle, &case.oracle.assumptions);
    let unsatisfiable = |guarantees| {
        let sets = minimal_subsets(all, |some| !oracle.has_play(some, guarantees));
        (WarningKind::UnsatisfiableAssumptions, sets)
    };
    let breakable = minimal_subsets(all, |some| oracle.can_break(some));
    let candidates = [
        unsatisfiable(&[]),
        unsatisfiable(&oracle.guarantees),
        (WarningKind::BreakableAssumptions, breakable),
    ];
    candidates.into_iter().find(|(_, sets)| !sets.is_empty())
}

pub fn assert_warned(case: &Case, request: &Request, report: &Report) {
    let warnings = report
        .warnings
        .iter()
        .filter(|it| it.kind.is_some_and(WarningKind::is_vacuity));
    let found = Vec::from_iter(warnings.filter_map(|it| it.kind.zip(it.ids.as_ref())));
    // A limit may come while these lints run, after any verdict.
    let lints = [Unexamined::TrivialStatement, Unexamined::DuplicateStatement];
    let is_examined = report.not_examined.iter().all(|it| lints.contains(it));
    if report.verdict != Verdict::Realizable || request.no_vacuity_check {
        let mut kinds = report.warnings.iter().filter_map(|it| it.kind);
        assert!(!kinds.any(|it| crate::meaning::KINDS.contains(&it)));
        return assert!(found.is_empty() && is_examined);
    }
    for (_, ids) in &found {
        assert!(ids.iter().all(|id| report.elements.contains_key(id)));
    }
    if !is_examined {
        let is_named = report.not_examined.contains(&Unexamined::MinimalIds);
        return assert_eq!(found.len(), usize::from(is_named));
    }
    match (&found[..], expected(case)) {
        ([], None) => {}
        ([(kind, ids)], Some((right, sets))) => {
            assert!(
                *kind == right && sets.contains(ids),
                "not {right} by {sets:?}"
            )
        }
        (_, right) => panic!("the warning should be {right:?}"),
    }
}

#[test]
fn both_warnings_come_from_every_analysis_with_minimal_ids() {
    let mut seen = HashSet::new();
    for_each_case(specs(600), |case| {
        if !case.cores.is_empty() {
            return;
        }
        for mut request in case.requests(Analysis::ALL) {
            let report = case.answer(&request);
            assert_eq!(report.not_examined, []);
            let warnings = report
                .warnings
                .iter()
                .filter(|it| it.kind.is_some_and(WarningKind::is_vacuity));
            seen.extend(warnings.filter_map(|it| Some((it.kind?, it.ids.as_ref()?.len() > 1))));
            request.no_vacuity_check = true;
            if request.analysis == Analysis::Core {
                case.answer(&request);
            }
        }
    });
    assert_eq!(
        seen.len(),
        4,
        "each kind, by one assumption and by several: {seen:?}"
    );
}
