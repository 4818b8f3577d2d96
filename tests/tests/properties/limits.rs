//! A limit or a cancellation shortens a report and leaves it true. Every run here is judged in full.

use spectra_cores_api::{Analysis, Cancellation, Event, Stop};

use crate::case::{for_each_case, specs};

#[test]
fn a_limit_on_results_gives_that_many() {
    for_each_case(specs(60), |case| {
        for mut request in
            case.requests(&[Analysis::All, Analysis::Repairs, Analysis::AllAssumptions])
        {
            let total = match request.analysis {
                Analysis::Repairs => case.repairs.len(),
                other => case.cores_for(other).len(),
            };
            for limit in [1, total / 2 + 1, total.max(1), total + 1] {
                request.max_cores = Some(limit as u64);
                let report = case.answer(&request);
                let found = report
                    .cores
                    .as_ref()
                    .or(report.repairs.as_ref())
                    .map(Vec::len);
                assert_eq!(found, Some(limit.min(total)), "{request:?}");
                // At exactly the limit, the search may or may not know that nothing is left.
                let stopped = limit < total || limit == total && !report.complete;
                assert_eq!(
                    report.stopped_by,
                    stopped.then_some(Stop::MaxCores),
                    "{request:?}"
                );
                assert_eq!(
                    report.verified,
                    request.verify.then_some(true),
                    "{request:?}"
                );
            }
        }
    });
}

#[test]
fn a_zero_timeout_or_an_earlier_cancellation_leaves_the_report_incomplete() {
    let cancelled = Cancellation::new();
    cancelled.cancel();
    for_each_case(specs(20), |case| {
        for mut request in case.requests(Analysis::ALL) {
            let report = case.run(&request, &cancelled, |_| false).expect("a report");
            assert_eq!(report.stopped_by, Some(Stop::Cancelled), "{request:?}");
            request.timeout_seconds = Some(0.0);
            assert_eq!(
                case.answer(&request).stopped_by,
                Some(Stop::Timeout),
                "{request:?}"
            );
        }
    });
}

/// The work may end before it notices; either way the report must be true.
#[test]
fn stopping_midway_gives_only_true_results() {
    let moments: [fn(&Event) -> bool; 2] = [
        |event| matches!(event, Event::Verdict { .. }),
        |event| {
            matches!(
                event,
                Event::Core { .. } | Event::Repair { .. } | Event::Bounds { .. }
            )
        },
    ];
    for_each_case(specs(40), |case| {
        for mut request in case.requests(Analysis::ALL) {
            let moment = moments[case.seed as usize % moments.len()];
            let report = case
                .run(&request, &Cancellation::new(), moment)
                .expect("a report");
            assert!(
                matches!(report.stopped_by, None | Some(Stop::Cancelled)),
                "{report:?}"
            );
            for share in [0.5, 0.7, 0.9] {
                request.timeout_seconds = Some(report.statistics.seconds * share);
                let report = case.answer(&request);
                assert!(
                    matches!(report.stopped_by, None | Some(Stop::Timeout)),
                    "{report:?}"
                );
            }
        }
    });
}

#[test]
fn the_least_memory_gives_only_true_results() {
    for_each_case(specs(12), |case| {
        for mut request in case.requests(Analysis::ALL) {
            request.memory_mib = Some(1);
            let report = case.answer(&request);
            assert!(
                matches!(report.stopped_by, None | Some(Stop::Memory)),
                "{report:?}"
            );
        }
    });
}
