//! No setting of the tuning table can make an answer wrong, or depend on the threads.

use std::sync::Arc;

use fastrand::Rng;
use spectra_cores_api::{Analysis, Request, Statistics};
use spectra_cores_context::{Shortcut, Tuning};
use spectra_cores_game::{Context, Game, Set, Settings};
use spectra_cores_tests::generate::spec_with_frozen_input;

use crate::case::{THREADS, for_each_case, specs, specs_of};
use crate::shrink::OnFailure;

/// A preset, with some of the switches off and some of the numbers drawn anew, small ones more often.
pub fn tuning(rng: &mut Rng) -> String {
    let mut settings = vec![
        Tuning::PRESETS[rng.usize(..Tuning::PRESETS.len())]
            .0
            .to_owned(),
    ];
    for (_, name) in Shortcut::ALL {
        settings.extend((rng.u8(..8) == 0).then(|| format!("{name}=false")));
    }
    for knob in Tuning::KNOBS {
        let (least, most) = (*knob.range.start(), *knob.range.end());
        let spread = (most - least) >> rng.u32(..=(most - least).ilog2());
        let value = least + rng.usize(..=spread);
        settings.extend((rng.u8(..6) == 0).then(|| format!("{}={value}", knob.name)));
    }
    settings.join(",")
}

#[test]
fn every_preset_gives_right_answers() {
    for_each_case(specs(25), |case| {
        for mut request in case.requests(&[Analysis::Core, Analysis::Smallest, Analysis::Explain]) {
            for (preset, _) in Tuning::PRESETS {
                request.tuning = Some(preset.to_string());
                assert!(case.answer(&request).complete);
            }
        }
    });
}

#[test]
fn every_racing_solver_is_right_and_every_shortcut_is_taken() {
    let counts = Context::default();
    for_each_case(
        specs(100).chain(specs_of(60, spec_with_frozen_input)),
        |case| {
            let mut rng = Rng::with_seed(case.seed);
            let settings = tuning(&mut rng);
            let (_settings, mut context) = (OnFailure::show(&settings), counts.clone());
            let mut tuning: Tuning = settings.parse().expect("the settings are in range");
            if rng.bool() {
                tuning.boolean_tactics = tuning.numeric_tactics;
            }
            tuning.frozen_bits = rng.usize(1..3);
            context.tuning = tuning.into();
            let new_game = |it| {
                Game::new(
                    &case.module,
                    Settings::default().variant(it),
                    context.clone(),
                )
            };
            let mut games = Vec::from_iter((0..4).map(|it| new_game(it).expect("a game")));
            let (knowledge, shares) = (Arc::default(), rng.bool());
            for (thread, game) in games.iter_mut().enumerate().filter(|_| shares) {
                game.share(Arc::clone(&knowledge), thread);
            }
            let elements = &case.spec.elements;
            for _ in 0..30 {
                let set: Set = (0..elements.len()).filter(|_| rng.u8(..5) > 0).collect();
                let ids = Vec::from_iter(set.iter().map(|index| elements[index].id));
                let expected = Ok(case.oracle.is_realizable(&[], &ids));
                for game in &mut games {
                    assert_eq!(game.is_realizable(&set), expected, "on {ids:?}");
                }
            }
        },
    );
    for &(shortcut, name) in Shortcut::ALL {
        let count = counts.taken[shortcut].load(std::sync::atomic::Ordering::Relaxed);
        assert!(count > 0, "`{name}` was never taken");
    }
}

#[test]
fn a_run_that_completes_gives_the_same_report_every_time() {
    use Analysis::*;
    for_each_case(specs(24), |case| {
        let analyses = [
            Check,
            Intersection,
            Smallest,
            MaxRealizable,
            Variables,
            Assumptions,
            Suggest,
        ];
        for mut request in case.requests(&analyses) {
            let reports = THREADS.map(|threads| {
                request.threads = Some(threads);
                let mut report = case.answer(&request);
                report.statistics = Statistics::default();
                report
            });
            assert!(
                reports.iter().all(|it| *it == reports[0]),
                "{request:?}: {reports:#?}"
            );
        }
    });
}

#[test]
fn a_setting_that_does_not_exist_is_refused() {
    let mut request = Request::new(Analysis::Check);
    request.tuning = Some("speed=11".into());
    let error = request.validate().expect_err("there is no such setting");
    assert_eq!(error.to_string(), "tuning: there is no setting `speed`");
}
