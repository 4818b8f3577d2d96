//! Threads, engines and shortcuts change how long an answer takes, and never which answer it is.

use spectra_cores_api::{Analysis, Report, Request, Statistics};

use crate::case::{THREADS, engines, for_each_case, specs};

/// Asserts that `answer` gives one complete report for `request` under all of those options.
pub fn assert_same(mut request: Request, mut answer: impl FnMut(&Request) -> Report) -> Report {
    let mut first = None;
    for engine in engines() {
        for threads in THREADS {
            for no_shortcuts in [false, true] {
                (request.engine, request.threads) = (Some(engine), Some(threads));
                request.no_shortcuts = no_shortcuts;
                let mut report = answer(&request);
                report.statistics = Statistics::default();
                assert!(report.complete, "{request:?}");
                assert_eq!(
                    first.get_or_insert_with(|| report.clone()),
                    &report,
                    "{request:?}"
                );
            }
        }
    }
    first.expect("there is an engine")
}

#[test]
fn one_core_is_always_the_same_core() {
    for_each_case(specs(80), |case| {
        if case.cores.len() < 2 {
            return;
        }
        let mut requests = case.requests(&[Analysis::Core]);
        let other = requests.remove(1 + case.seed as usize % (requests.len() - 1));
        for request in [requests.remove(0), other] {
            assert_same(request, |request| case.answer(request));
        }
    });
}

#[test]
fn complete_enumerations_are_always_the_same_lists() {
    for_each_case(specs(12), |case| {
        for request in case.requests(&[Analysis::All, Analysis::Repairs, Analysis::AllAssumptions])
        {
            assert_same(request, |request| case.answer(request));
        }
    });
}
