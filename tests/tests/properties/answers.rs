//! With no limit, every analysis gives the oracle's answer, or refuses for a good reason.

use fastrand::Rng;
use spectra_cores_api::{Analysis, Error, Report, Request};
use spectra_cores_tests::spec::Player;

use crate::case::{cases, engines};

fn refusal(outcome: Result<Report, Error>) -> String {
    match outcome {
        Err(Error::InvalidRequest(reason)) => reason,
        other => panic!("not refused: {other:?}"),
    }
}

#[test]
fn every_analysis_agrees_with_the_oracle() {
    for case in cases(200) {
        for request in case.requests(Analysis::ALL) {
            assert!(case.answer(&request).complete, "{request:?}");
        }
    }
}

/// What users run gets more modules than the whole matrix can afford.
#[test]
fn the_defaults_agree_with_the_oracle() {
    use Analysis::*;
    for case in cases(400) {
        for analysis in [Check, Core, All, Smallest, Repairs, Variables] {
            assert!(case.answer(&Request::new(analysis)).complete, "{analysis}");
        }
    }
}

#[test]
fn every_analysis_passes_its_own_verification_on_every_engine() {
    for case in cases(24) {
        for mut request in case.requests(Analysis::ALL) {
            for engine in engines() {
                (request.engine, request.verify) = (Some(engine), true);
                assert_eq!(case.answer(&request).verified, Some(true), "{request:?}");
            }
        }
    }
}

#[test]
fn claims_are_judged_and_bad_ids_are_named() {
    for case in cases(60) {
        let mut rng = Rng::with_seed(case.seed);
        let mut request = case.requests(&[Analysis::Verify]).remove(0);
        for _ in 0..6 {
            request.ids = Some(case.claim(&mut rng));
            assert!(case.answer(&request).complete, "{request:?}");
        }
        let unknown = (1000..).find(|&id| case.module.index_of(id).is_none());
        for bad in unknown
            .into_iter()
            .chain(case.oracle.assumptions.first().copied())
        {
            request.ids = Some([case.claim(&mut rng), vec![bad]].concat());
            let reason = refusal(case.try_answer(&request));
            assert!(reason.contains(&bad.to_string()), "{reason}");
        }
        request.ids = None;
        refusal(case.try_answer(&request));
    }
}

/// Between harmful and well lowered, a module may be refused; if it is not, the answer is judged.
#[test]
fn assumptions_that_burden_the_system_are_refused() {
    for case in cases(400).filter(|case| !case.is_well_lowered()) {
        for analysis in [Analysis::Assumptions, Analysis::AllAssumptions] {
            let mut request = Request::new(analysis);
            request.engine = Rng::with_seed(case.seed).choice(engines());
            let outcome = case.try_answer(&request);
            if outcome.is_err() || case.oracle.an_assumption_harms() {
                let reason = refusal(outcome);
                let named = case
                    .spec
                    .elements
                    .iter()
                    .find(|e| reason.starts_with(&format!("element {}:", e.id)));
                let culprit = named.expect("the refusal names an element");
                assert!(case.oracle.assumptions.contains(&culprit.id), "{reason}");
                assert!(
                    culprit.constraints.iter().any(|c| c.player == Player::Sys),
                    "{reason}"
                );
            }
        }
    }
}
