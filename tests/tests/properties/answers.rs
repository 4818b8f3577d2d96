//! With no limit, every analysis gives the oracle's answer, or refuses for a good reason.

use fastrand::Rng;
use serde_json::json;
use spectra_cores_api::{Analysis, Error, Module, Report, Request, Verdict, analyze};
use spectra_cores_tests::spec::Player;

use crate::case::{engines, for_each_case, specs};

fn refusal(outcome: Result<Report, Error>) -> String {
    match outcome {
        Err(Error::InvalidRequest(reason)) => reason,
        other => panic!("not refused: {other:?}"),
    }
}

#[test]
fn every_analysis_agrees_with_the_oracle() {
    for_each_case(specs(200), |case| {
        for request in case.requests(Analysis::ALL) {
            let report = case.answer(&request);
            let has_given_up = request.analysis == Analysis::Suggest
                && report.stopped_by == Some(spectra_cores_api::Stop::Budget);
            assert!(report.complete || has_given_up, "{request:?}");
        }
    });
}

/// What users run gets more modules than the whole matrix can afford.
#[test]
fn the_defaults_agree_with_the_oracle() {
    use Analysis::*;
    for_each_case(specs(400), |case| {
        for analysis in [Check, Core, All, Smallest, Repairs, Variables] {
            assert!(case.answer(&Request::new(analysis)).complete, "{analysis}");
        }
    });
}

#[test]
fn every_analysis_passes_its_own_verification_on_every_engine() {
    for_each_case(specs(24), |case| {
        for mut request in case.requests(Analysis::ALL) {
            for engine in engines() {
                (request.engine, request.verify) = (Some(engine), true);
                assert_eq!(case.answer(&request).verified, Some(true), "{request:?}");
            }
        }
    });
}

#[test]
fn claims_are_judged_and_bad_ids_are_named() {
    for_each_case(specs(60), |case| {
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
    });
}

/// Between harmful and well lowered, a module may be refused; if it is not, the answer is judged.
#[test]
fn assumptions_that_restrict_the_system_are_refused() {
    for_each_case(specs(400), |case| {
        if case.is_well_lowered() {
            return;
        }
        for analysis in [Analysis::Assumptions, Analysis::AllAssumptions] {
            let mut request = Request::new(analysis);
            request.engine = Rng::with_seed(case.seed).choice(engines());
            // The oracle drops an assumption whole, so it cannot judge where a definition stays.
            request.verify = true;
            if let Ok(report) = analyze(&case.module, &request)
                && report
                    .warnings
                    .iter()
                    .any(|w| w.message.contains("definition stays"))
            {
                assert_eq!(report.verified, Some(true));
                continue;
            }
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
    });
}

/// As Spectra lowers a past operator that two assumptions share. Without assumption 1, the system
/// wins by choosing `before` so as to break assumption 2.
#[test]
fn a_shared_definition_stays_when_its_assumption_goes() {
    let element = |id: i64, kind: &str, player: &str, when: &str, expr: &str| {
        let constraint = json!({"player": player, "type": when, "expr": expr});
        json!({"id": id, "kind": kind, "constraints": [constraint]})
    };
    let elements = [
        element(1, "assumption", "sys", "safety", "next(before) <-> request"),
        element(2, "assumption", "env", "justice", "before"),
        element(3, "guarantee", "sys", "justice", "!request"),
    ];
    let ask = |elements: &[_], analysis| {
        let variables = [("request", "env"), ("before", "aux")]
            .map(|(name, owner)| json!({"name": name, "owner": owner, "type": "boolean"}));
        let document = json!({
            "format": "gr1-module", "version": 1, "variables": variables, "elements": elements,
        });
        let module = Module::from_json(document.to_string().as_bytes()).expect("a module");
        analyze(&module, &Request::new(analysis))
    };
    let verdict = |elements| ask(elements, Analysis::Check).map(|report| report.verdict);
    assert_eq!(verdict(&elements[1..]), Ok(Verdict::Realizable));
    assert_eq!(verdict(&elements), Ok(Verdict::Unrealizable));
    let with_third = [
        &elements[..],
        &[element(4, "assumption", "env", "justice", "!request")],
    ]
    .concat();
    let report = ask(&with_third, Analysis::AllAssumptions).expect("a report");
    assert_eq!(report.cores, Some(vec![vec![4]]));
    assert_eq!(report.warnings[0].element, Some(1));
}
