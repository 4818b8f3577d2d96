//! Every analysis and algorithm against the brute-force oracle, on random small modules.
//!
//! `SPECTRA_CORES_SEEDS` sets how many modules each test draws, and `SPECTRA_CORES_FIRST_SEED` where
//! they start. A failure prints its seed, its request and its module.

use std::fmt::Debug;

use spectra_cores_api::{
    Analysis, Cancellation, Event, Module, Report, Request, Stop, Verdict, analyze, analyze_with,
};
use spectra_cores_game::{Context, Game, Set, Settings};
use spectra_cores_tests::oracle::{Ids, Oracle, intersection, sorted, subsets};
use spectra_cores_tests::render::{self, Form};
use spectra_cores_tests::spec::Spec;
use spectra_cores_tests::{generate, setting};

/// Prints what was being tried if the test fails while this lives.
struct OnFailure(String);

impl OnFailure {
    fn show(what: &impl Debug) -> Self {
        Self(format!("{what:?}"))
    }
}

impl Drop for OnFailure {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

/// A module with its right answers.
struct Case {
    spec: Spec,
    module: Module,
    oracle: Oracle,
    cores: Vec<Ids>,
    _origin: OnFailure,
}

fn cases(default_count: u64) -> impl Iterator<Item = Case> {
    let first = setting("SPECTRA_CORES_FIRST_SEED", 0);
    (first..first + setting("SPECTRA_CORES_SEEDS", default_count)).map(|seed| {
        let spec = generate::spec(seed);
        let json = render::module(&spec, Form::ALL[seed as usize % Form::ALL.len()], seed);
        let oracle = Oracle::new(&spec);
        let cores = oracle.cores();
        let origin = OnFailure(format!("seed {seed}, with the cores {cores:?}:\n{json}"));
        let module = Module::from_json(json.as_bytes()).expect("the module is valid");
        Case {
            spec,
            module,
            oracle,
            cores,
            _origin: origin,
        }
    })
}

/// `analysis` with each of its algorithms, on one thread and on several.
fn requests(analysis: Analysis) -> impl Iterator<Item = Request> {
    let offered = analysis.algorithms();
    (0..offered.len().max(1)).flat_map(move |index| {
        [1, 3].map(|threads| {
            let mut request = Request::new(analysis);
            request.algorithm = offered.get(index).copied();
            request.threads = Some(threads);
            request
        })
    })
}

fn every_request() -> impl Iterator<Item = Request> {
    Analysis::ALL.iter().copied().flat_map(requests)
}

impl Case {
    /// Runs a request and checks its report and its events.
    fn run(
        &self,
        request: &Request,
        token: &Cancellation,
        cancel_at: fn(&Event) -> bool,
    ) -> Report {
        let _request = OnFailure::show(request);
        let mut events = Vec::new();
        let mut observer = |event: &Event| {
            if cancel_at(event) {
                token.cancel();
            }
            events.push(event.clone());
        };
        let report = analyze_with(&self.module, request, &mut observer, token).expect("a report");
        self.assert_right(&report);
        assert_streamed(&events, &report);
        report
    }

    /// Runs a request that nothing cancels.
    fn answer(&self, request: &Request) -> Report {
        self.run(request, &Cancellation::new(), |_| false)
    }

    /// Whatever a report holds is true, and a complete one holds all that was asked.
    fn assert_right(&self, report: &Report) {
        let _report = OnFailure::show(report);
        assert_eq!(report.complete, report.stopped_by.is_none());
        assert!(report.statistics.checks_run <= report.statistics.checks_asked);
        let found = sorted(report.cores.clone().unwrap_or_default());
        assert!(
            found.iter().all(|core| self.cores.contains(core)),
            "a set is not a core"
        );
        assert!(found.is_sorted_by(|a, b| a < b), "a core is repeated");
        if report.complete || report.verdict != Verdict::Unknown || !found.is_empty() {
            let realizable = self.cores.is_empty();
            assert_eq!(
                report.verdict,
                if realizable {
                    Verdict::Realizable
                } else {
                    Verdict::Unrealizable
                }
            );
        }
        if let Some(common) = &report.intersection {
            assert_eq!(*common, intersection(&self.cores));
        }
        let mut reported = found.iter().chain(&report.intersection).flatten();
        assert!(
            reported.all(|id| report.elements.contains_key(id)),
            "an ID has no source"
        );
        if !report.complete {
            return;
        }
        match report.analysis {
            Analysis::Check => {}
            Analysis::Core => assert_eq!(
                report.cores.as_ref().map(Vec::len),
                Some(self.cores.len().min(1))
            ),
            Analysis::All => {
                assert_eq!(report.cores.clone().map(sorted).as_ref(), Some(&self.cores));
                assert!(report.intersection.is_some());
            }
            Analysis::Intersection => assert!(report.intersection.is_some()),
            other => panic!("the oracle has no answer for `{other}`"),
        }
    }
}

fn assert_streamed(events: &[Event], report: &Report) {
    let _both = OnFailure::show(&(events, report));
    let (mut verdicts, mut cores, mut intersections) = (Vec::new(), Vec::new(), Vec::new());
    for event in events {
        match event {
            Event::Verdict { verdict, .. } => verdicts.push(*verdict),
            Event::Core { ids, .. } => cores.push(ids.clone()),
            Event::Intersection { ids, .. } => intersections.push(ids.clone()),
            _ => {}
        }
    }
    assert_eq!(
        verdicts,
        Some(report.verdict)
            .filter(|&v| v != Verdict::Unknown)
            .as_slice()
    );
    assert_eq!(cores, report.cores.as_deref().unwrap_or_default());
    // A realizable module has no cores to intersect, so it need not announce the empty list.
    if report.verdict != Verdict::Realizable || !intersections.is_empty() {
        assert_eq!(intersections, report.intersection.as_slice());
    }
}

#[test]
fn every_algorithm_agrees_with_the_oracle() {
    for case in cases(100) {
        for mut request in every_request() {
            for no_shortcuts in [false, true] {
                request.no_shortcuts = no_shortcuts;
                assert!(case.answer(&request).complete, "{request:?}");
            }
        }
    }
}

/// What users run gets more modules than the whole matrix can afford.
#[test]
fn the_defaults_agree_with_the_oracle() {
    for case in cases(500) {
        for analysis in [Analysis::Core, Analysis::All] {
            let report = analyze(&case.module, &Request::new(analysis)).expect("a report");
            case.assert_right(&report);
            assert!(report.complete, "{report:?}");
        }
    }
}

/// One game answers in random order, so whatever it keeps between checks must not mislead it.
#[test]
fn the_game_decides_any_subset_of_elements() {
    for case in cases(100) {
        let oracle = &case.oracle;
        let mut rng = fastrand::Rng::with_seed(0);
        let mut questions: Vec<(Ids, Ids)> = subsets(&oracle.assumptions)
            .flat_map(|assumed| {
                subsets(&oracle.guarantees).map(move |kept| (assumed.clone(), kept))
            })
            .collect();
        rng.shuffle(&mut questions);
        let mut games = [Settings::plain(), Settings::default()]
            .map(|settings| Game::new(&case.module, settings, Context::default()).expect("a game"));
        for (assumed, kept) in questions.iter().take(64) {
            let mut chosen = Set::new();
            for (index, element) in case.spec.elements.iter().enumerate() {
                if assumed.contains(&element.id) || kept.contains(&element.id) {
                    chosen.insert(index);
                }
            }
            let answers = games
                .each_mut()
                .map(|game| game.is_realizable(&chosen).expect("a verdict"));
            let expected = oracle.is_realizable(assumed, kept);
            assert_eq!(
                answers, [expected; 2],
                "plain and default, on {kept:?} under {assumed:?}"
            );
        }
    }
}

#[test]
fn a_limit_on_cores_gives_that_many() {
    for case in cases(40) {
        let total = case.cores.len();
        for mut request in requests(Analysis::All) {
            for limit in [1, total.max(1), total + 1] {
                request.max_cores = Some(limit as u64);
                let report = case.answer(&request);
                let _both = OnFailure::show(&(&request, &report));
                assert_eq!(report.cores.as_ref().map(Vec::len), Some(limit.min(total)));
                // At exactly the limit, the search may or may not know that nothing is left.
                if limit > total {
                    assert!(report.complete);
                } else if limit < total || !report.complete {
                    assert_eq!(report.stopped_by, Some(Stop::MaxCores));
                }
            }
        }
    }
}

#[test]
fn a_zero_timeout_or_an_earlier_cancellation_leaves_the_report_incomplete() {
    let cancelled = Cancellation::new();
    cancelled.cancel();
    for case in cases(20) {
        for mut request in every_request() {
            let report = case.run(&request, &cancelled, |_| false);
            assert_eq!(report.stopped_by, Some(Stop::Cancelled), "{request:?}");
            request.timeout_seconds = Some(0.0);
            assert_eq!(
                case.answer(&request).stopped_by,
                Some(Stop::Timeout),
                "{request:?}"
            );
        }
    }
}

/// The work may end before it notices; either way the report must be true.
#[test]
fn stopping_midway_gives_only_true_cores() {
    for case in cases(40) {
        for mut request in requests(Analysis::All) {
            let at_a_core = |event: &Event| matches!(event, Event::Core { .. });
            let report = case.run(&request, &Cancellation::new(), at_a_core);
            assert!(
                matches!(report.stopped_by, None | Some(Stop::Cancelled)),
                "{report:?}"
            );
            assert_eq!(
                report.cores.iter().flatten().next().is_none(),
                case.cores.is_empty()
            );

            request.timeout_seconds = Some(report.statistics.seconds * 0.7);
            let report = case.answer(&request);
            assert!(
                matches!(report.stopped_by, None | Some(Stop::Timeout)),
                "{report:?}"
            );
        }
    }
}
