//! Every claim has the oracle's answer, with a shortest run or a minimal reason, and no controller loses.

use std::collections::HashSet;

use fastrand::Rng;
use serde_json::json;
use spectra_cores_api::{Analysis, Claim, Play, Report, Request, Step, Value};
use spectra_cores_tests::oracle::{Ids, Oracle, without};
use spectra_cores_tests::spec::{Constraint, Domain, Expr, Owner, Player, Read, Spec, When};
use spectra_cores_tests::{Runs, generate, render};

use crate::case::{Case, for_each_case, specs};
use crate::plays::state;
use crate::sameness::assert_same;

const CLAIMS: u64 = 4;

/// A claim, with the constraints that a run breaks if it shows the answer.
pub struct Question {
    pub claim: Claim,
    is_possibility: bool,
    broken: Vec<Constraint>,
}

pub fn drawn_questions(case: &Case) -> impl Iterator<Item = Question> {
    (0..CLAIMS).map(|number| {
        let mut broken = generate::claim(&case.spec, case.seed.wrapping_mul(CLAIMS) ^ number);
        let (first, is_possibility) = (render::text(&broken[0].body), number % 4 == 0);
        let claim = if is_possibility {
            broken.truncate(1);
            broken[0].when = When::Safety;
            broken[0].body = Expr::Not(broken[0].body.clone().into());
            json!(format!("can {first}"))
        } else if number % 4 == 1 {
            broken.truncate(1);
            json!(match broken[0].when {
                When::Initial => first,
                When::Safety => format!("G {first};"),
                When::Justice => format!("GF {first}"),
            })
        } else {
            let written = |it: &Constraint| json!({"player": "sys", "type": it.when, "expr": render::text(&it.body)});
            broken.iter().map(written).collect()
        };
        Question {
            claim: serde_json::from_value(claim).expect("a claim"),
            is_possibility,
            broken,
        }
    })
}

/// Also whether a run can come to a state that only a trace comes to, which is seldom drawn.
fn questions(case: &Case) -> impl Iterator<Item = Question> {
    let risky = std::iter::once_with(|| {
        let all = &everything(case);
        let (traces, correct) = (case.oracle.traces(all), case.oracle.correct_runs(all));
        let is_risky = |state: &Vec<i64>| {
            traces.go_on_from(state)
                && !correct.go_on_from(state)
                && traces.states_to(|now, _| now == state).is_some()
        };
        let state = case.spec.states().into_iter().find(is_risky)?;
        let has_value = |(variable, &value): (usize, &i64)| {
            let value = match case.spec.variables[variable].domain {
                Domain::Boolean => Expr::Bool(value == 1),
                Domain::Range(..) => Expr::Int(value),
                Domain::Values(_) => Expr::Value(value),
            };
            Expr::Read(Read {
                variable,
                next: false,
            })
            .op("=", value)
        };
        let here = state
            .iter()
            .enumerate()
            .map(has_value)
            .reduce(|a, b| a.op("&", b))?;
        let (player, when) = (Player::Sys, When::Safety);
        Some(Question {
            claim: Claim::Text(format!("can {}", render::text(&here))),
            is_possibility: true,
            broken: vec![Constraint {
                player,
                when,
                body: Expr::Not(here.into()),
            }],
        })
    });
    drawn_questions(case).chain(risky.flatten())
}

/// An unrealizable one loses a repair, and then has little to spare.
fn realizable_specs(default_count: u64) -> impl Iterator<Item = (u64, Spec)> {
    specs(default_count).map(|(seed, mut spec)| {
        let repair = Oracle::new(&spec).repairs().pop().unwrap_or_default();
        spec.elements.retain(|it| !repair.contains(&it.id));
        (seed, spec)
    })
}

impl Question {
    /// The length of the shortest run that shows the answer without a loop.
    fn shortest(&self, runs: &Runs) -> Option<usize> {
        let breaks = |when, now: &[i64], next: &[i64]| {
            (self.broken.iter()).any(|it| it.when == when && !it.body.holds(now, next))
        };
        let at_start = runs.can_start(|it| breaks(When::Initial, it, it));
        (at_start.then_some(1))
            .or_else(|| runs.states_to(|now, next| breaks(When::Safety, now, next)))
    }

    fn is_shown(&self, runs: &Runs) -> bool {
        let mut justices = self.broken.iter().filter(|it| it.when == When::Justice);
        self.shortest(runs).is_some()
            || justices.any(|it| runs.can_stay(|now| !it.body.holds(now, now)))
    }
}

fn everything(case: &Case) -> Ids {
    [&case.oracle.assumptions[..], &case.oracle.guarantees].concat()
}

pub fn assert_right(case: &Case, request: &Request, report: &Report) {
    if !report.analysis.description().is_of_runs {
        return assert_eq!((report.has_correct_run, &report.claim), (None, &None));
    }
    let correct = &case.oracle.correct_runs(&everything(case));
    let exist = case.cores.is_empty() && correct.can_start(|_| true);
    let plays = report.plays.as_deref().expect("a list of plays");
    if report.complete || report.has_correct_run.is_some() {
        assert_eq!(report.has_correct_run, Some(exist));
    }
    if !exist {
        assert!(plays.is_empty() && report.because.is_none());
        assert!(report.claim.as_ref().is_none_or(|it| !it.holds));
    } else if report.analysis == Analysis::Ask {
        assert_answered(case, request, report, correct);
    } else {
        assert!(plays.len() == 1 || !report.complete);
        plays
            .iter()
            .for_each(|it| assert_controlled(case, request, it));
    }
}

fn assert_answered(case: &Case, request: &Request, report: &Report, correct: &Runs) {
    let question = questions(case).find(|it| Some(&it.claim) == request.claim.as_ref());
    let (question, oracle) = (&question.expect("one of the case's"), &case.oracle);
    let (is_shown, plays) = (question.is_shown(correct), report.plays.iter().flatten());
    if report.complete || report.claim.is_some() {
        let holds = report.claim.as_ref().map(|it| it.holds);
        assert_eq!(holds, Some(is_shown == question.is_possibility));
        assert_eq!(plays.clone().count(), usize::from(is_shown));
    }
    plays.for_each(|it| assert_shows(case, question, correct, it));
    let Some(because) = &report.because else {
        return assert!(is_shown || !report.complete);
    };
    let takes_the_game = question.is_shown(&oracle.traces(&everything(case)));
    assert_eq!(report.given_assumptions, takes_the_game);
    let forces = |some: &[i64]| {
        !question.is_shown(&match takes_the_game {
            true => oracle.correct_runs(&[&oracle.assumptions, some].concat()),
            false => oracle.traces(some),
        })
    };
    assert!(!is_shown && forces(because));
    assert!(because.iter().all(|&it| !forces(&without(because, &[it]))));
    assert!(because.iter().all(|it| report.elements.contains_key(it)));
}

/// The states of `play`, which both players may go through.
fn legal_states(case: &Case, steps: &[Step]) -> Vec<Vec<i64>> {
    let referee = case.oracle.referee(&everything(case));
    let states = Vec::from_iter(steps.iter().map(|it| state(case, it)));
    for (index, state) in states.iter().enumerate() {
        let previous = index.checked_sub(1).map(|it| &states[it][..]);
        assert!(referee.allows(previous, state) && referee.is_winning(state));
    }
    states
}

fn assert_shows(case: &Case, question: &Question, correct: &Runs, play: &Play) {
    let states = legal_states(case, &play.steps);
    let last = &states[states.len() - 1];
    assert!(correct.go_on_from(last));
    let of_kind = |when| question.broken.iter().filter(move |it| it.when == when);
    if let Some(start) = play.loop_start {
        let (referee, repeated) = (case.oracle.referee(&everything(case)), &states[start..]);
        assert_eq!(question.shortest(correct), None, "it need not loop");
        assert!(referee.allows(Some(last), &states[start]));
        assert_eq!(referee.justices_hold_in(repeated), [true; 2]);
        let never_holds = |it: &Constraint| repeated.iter().all(|now| !it.body.holds(now, now));
        return assert!(of_kind(When::Justice).any(never_holds));
    }
    assert_eq!(question.shortest(correct), Some(states.len()));
    let breaks =
        |now: &[i64], next: &[i64]| of_kind(When::Safety).any(|it| !it.body.holds(now, next));
    assert!(
        of_kind(When::Initial).any(|it| !it.body.holds(&states[0], last))
            || states.windows(2).any(|it| breaks(&it[0], &it[1]))
            || case.spec.states().iter().all(|next| breaks(last, next))
    );
}

fn assert_controlled(case: &Case, request: &Request, play: &Play) {
    let moves = request.moves.as_deref().unwrap_or_default();
    for (given, step) in moves.iter().zip(&play.steps) {
        assert!(given.iter().all(|(name, value)| step[name] == *value));
    }
    let made = play.steps.len() - usize::from(play.forbidden.is_some());
    let states = legal_states(case, &play.steps[..made]);
    // An assumption about one state is broken in that state, and not only by having no next.
    let allow = |assumptions: &[i64], given: &Step| {
        let (referee, all) = (case.oracle.referee(assumptions), case.spec.states());
        let wanted = state(case, given);
        let is_given = |next: &&Vec<i64>| {
            (0..next.len())
                .all(|it| !given.contains_key(&format!("v{it}")) || next[it] == wanted[it])
        };
        all.iter().filter(is_given).any(|next| {
            referee.allows_input(states.last().map(Vec::as_slice), next)
                && all
                    .iter()
                    .any(|later| referee.allows_input(Some(next), later))
        })
    };
    match (&play.forbidden, play.breaks) {
        (Some(assumptions), _) => assert!(!allow(assumptions, &moves[made])),
        (_, Some(_)) => assert!(!allow(&case.oracle.assumptions, &Step::new())),
        _ => assert_eq!(made, moves.len().max(request.steps.unwrap_or(20) as usize)),
    }
    assert_no_goal_starves(case, &states);
}

/// The environment could repeat a cycle that meets its justices, so in each the controller must move on to
/// another goal. It cannot pass one that does not hold.
fn assert_no_goal_starves(case: &Case, states: &[Vec<i64>]) {
    let [assumed, goals] = [Player::Env, Player::Sys].map(|player| {
        let constraints = case.spec.elements.iter().flat_map(|it| &it.constraints);
        Vec::from_iter(constraints.filter(|it| (it.player, it.when) == (player, When::Justice)))
    });
    let is_fair = |cycle: &[Vec<i64>]| {
        (assumed.iter()).all(|it| cycle.iter().any(|now| it.body.holds(now, now)))
    };
    for goal in &goals {
        for wait in states.split(|now| goal.body.holds(now, now)) {
            let (mut start, mut cycles) = (0, 0);
            for end in 0..wait.len() {
                if (start..end).any(|it| wait[it] == wait[end] && is_fair(&wait[it..end])) {
                    (start, cycles) = (end, cycles + 1);
                }
            }
            assert!(cycles < goals.len(), "{goal:?} starves");
        }
    }
}

#[test]
fn every_claim_has_a_shortest_run_or_a_minimal_reason() {
    let mut seen = HashSet::new();
    for_each_case(realizable_specs(120), |case| {
        let mut request = case.requests(&[Analysis::Ask]).remove(0);
        for question in questions(&case) {
            request.claim = Some(question.claim);
            let report = case.answer(&request);
            let run = report.plays.iter().flatten().next();
            seen.insert(match (run, &report.because) {
                (Some(run), _) if run.loop_start.is_some() => "a loop",
                (Some(_), _) => "a finite run",
                (_, Some(_)) if report.given_assumptions => "a reason in the game",
                (_, Some(_)) => "a reason in the traces",
                _ => "no correct run",
            });
        }
    });
    assert_eq!(seen.len(), 5, "{seen:?}");
}

/// Some of the inputs of a few steps, legal or not.
fn inputs(case: &Case, rng: &mut Rng) -> Vec<Step> {
    let mut moves = vec![Step::new(); rng.usize(..6)];
    for step in &mut moves {
        for (index, variable) in case.spec.variables.iter().enumerate() {
            let value = match (variable.domain, rng.i64(variable.domain.values())) {
                _ if variable.owner != Owner::Env || rng.bool() => continue,
                (Domain::Boolean, value) => Value::Boolean(value == 1),
                (Domain::Range(..), value) => Value::Integer(value),
                (Domain::Values(_), value) => Value::Name(format!("E{value}")),
            };
            step.insert(format!("v{index}"), value);
        }
    }
    moves
}

#[test]
fn a_simulated_controller_never_loses() {
    let mut endings = HashSet::new();
    for_each_case(realizable_specs(120), |case| {
        let mut rng = Rng::with_seed(case.seed);
        let mut request = case.requests(&[Analysis::Simulate]).remove(0);
        for moves in [Vec::new(), inputs(&case, &mut rng)] {
            (request.moves, request.seed, request.steps) =
                (Some(moves), Some(rng.u64(..)), Some(40));
            let plays = case.answer(&request).plays;
            endings.extend(plays.iter().flatten().map(|it| it.forbidden.is_some()));
        }
    });
    assert_eq!(endings.len(), 2);
}

#[test]
fn runs_and_reasons_are_always_the_same() {
    for_each_case(realizable_specs(6), |case| {
        for request in case.requests(&[Analysis::Ask, Analysis::Simulate]) {
            assert_same(request, |request| case.answer(request));
        }
    });
}
