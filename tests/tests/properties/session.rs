//! A session follows a module through random edits, and the oracle judges each of its answers.

use std::rc::Rc;

use fastrand::Rng;
use spectra_cores_api::{Analysis, Cancellation, Event, Request, Verdict};
use spectra_cores_tests::generate::{self, edited};

use crate::case::{Case, for_each_case, specs, specs_of};

const SAVES: usize = 12;

#[test]
fn what_a_session_remembers_never_misleads_it() {
    for_each_case(
        specs(60).chain(specs_of(20, generate::spec_with_frozen_input)),
        |first| {
            let (mut rng, session) = (Rng::with_seed(first.seed), Rc::default());
            let (mut specs, mut was_realizable) = (vec![first.spec.clone()], false);
            for _ in 0..SAVES {
                // Now and then the last edits are taken back.
                let age = if rng.u8(..6) == 0 {
                    rng.usize(..specs.len())
                } else {
                    0
                };
                specs.push(edited(&specs[specs.len() - 1 - age], rng.u64(..)).0);
                let mut case = Case::new(rng.u64(..), specs[specs.len() - 1].clone());
                case.session = Some(Rc::clone(&session));
                let other = *rng.choice(Analysis::ALL).expect("an analysis");
                let mut requests =
                    [Analysis::Core, other].map(|it| rng.choice(case.requests(&[it])));
                rng.shuffle(&mut requests);
                for request in requests.iter_mut().flatten() {
                    // With the least budget that is drawn, `suggest` may give up.
                    (request.tuning.iter_mut()).for_each(|it| *it += ",phase_games=50000");
                    let is_cut_short = rng.u8(..8) == 0;
                    let cancel_at = if is_cut_short {
                        |it: &Event| matches!(it, Event::Verdict { .. })
                    } else {
                        |_: &Event| false
                    };
                    let report = case
                        .run(request, &Cancellation::new(), cancel_at)
                        .expect("a report");
                    let is_realizable = report.verdict == Verdict::Realizable;
                    assert!(report.complete || is_cut_short);
                    assert_eq!(report.changed.is_some(), was_realizable && !is_realizable);
                    was_realizable |= is_realizable;
                }
            }
        },
    );
}

#[test]
fn a_core_that_still_stands_is_shown_again() {
    let (request, mut differed_from_cold) = (&Request::new(Analysis::Core), 0);
    for_each_case(specs(80), |mut case| {
        let (mut rng, session) = (Rng::with_seed(case.seed), Rc::default());
        case.session = Some(Rc::clone(&session));
        let mut shown = case.answer(request).cores;
        for _ in 0..SAVES {
            let (spec, keeps_the_others) = edited(&case.spec, rng.u64(..));
            if keeps_the_others {
                case = Case::new(case.seed, spec);
                let cold = case.answer(request).cores;
                case.session = Some(Rc::clone(&session));
                let earlier = std::mem::replace(&mut shown, case.answer(request).cores);
                if earlier.iter().flatten().any(|it| case.cores.contains(it)) {
                    assert_eq!(shown, earlier);
                    differed_from_cold += usize::from(shown != cold);
                }
            }
        }
    });
    assert!(differed_from_cold > 0, "a cold run would have passed too");
}
