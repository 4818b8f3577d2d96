//! Every play is legal, gives the system no way out, and ends as it says, also after any moves.

use std::collections::HashSet;

use fastrand::Rng;
use spectra_cores_api::{Analysis, Play, Report, Request, Step, Value, WhyNot};
use spectra_cores_tests::oracle::{Defeat, without};
use spectra_cores_tests::spec::{Domain, Owner, Player, When};

use crate::case::{Case, for_each_case, specs};
use crate::sameness::assert_same;

pub fn assert_lost(case: &Case, request: &Request, report: &Report) {
    let Some((plays, cores)) = report.plays.as_ref().zip(report.cores.as_ref()) else {
        return assert_ne!(report.analysis, Analysis::Explain);
    };
    let is_vacuous = report.warnings.iter().any(|it| it.caveat.is_some());
    let (breaches, plays): (Vec<_>, Vec<_>) = plays.iter().partition(|it| it.breaks.is_some());
    assert!(plays.len() == cores.len() || !report.complete);
    assert!(breaches.len() <= usize::from(is_vacuous));
    breaches.iter().for_each(|it| replay_breach(case, it));
    if let Some(ids) = request.ids.as_ref().filter(|_| report.complete) {
        let is_lost = !case.oracle.is_realizable(&case.oracle.assumptions, ids);
        assert_eq!(cores.len(), usize::from(is_lost));
        assert!(
            cores
                .iter()
                .all(|it| case.cores.contains(it) && without(it, ids).is_empty())
        );
        assert_eq!(report.why_not, (!is_lost).then_some(WhyNot::Realizable));
    }
    for (play, core) in plays.iter().zip(cores) {
        let core = request.ids.as_ref().unwrap_or(core);
        let moves = request.moves.as_deref().unwrap_or_default();
        replay(case, core, moves, play);
        assert!(play.alternatives.len() < 3);
        play.alternatives
            .iter()
            .for_each(|it| replay(case, core, moves, it));
        if moves.is_empty() {
            let steps = play.steps.len() as u64 - 1;
            let defeat = match play.stuck {
                None => Defeat::Justice,
                Some(_) if steps == 0 => Defeat::Initial,
                Some(_) => Defeat::Safety(steps),
            };
            assert_eq!((defeat, &play.forbidden), (case.oracle.defeat(core), &None));
        }
    }
}

fn number(value: &Value) -> i64 {
    match value {
        Value::Boolean(truth) => i64::from(*truth),
        Value::Integer(number) => *number,
        Value::Name(name) => name[1..].parse().expect("a value is E and its index"),
    }
}

/// An output that `step` lacks has its first value.
pub fn state(case: &Case, step: &Step) -> Vec<i64> {
    let variables = case.spec.variables.iter().enumerate();
    let value = |index| step.get(&format!("v{index}")).map(number);
    Vec::from_iter(variables.map(|(index, it)| value(index).unwrap_or(*it.domain.values().start())))
}

/// The play of a vacuous win is legal, and ends with the environment stuck or starved.
fn replay_breach(case: &Case, play: &Play) {
    let oracle = &case.oracle;
    let referee = oracle.referee(&[&oracle.assumptions[..], &oracle.guarantees].concat());
    let mut states = Vec::from_iter(play.steps.iter().map(|it| state(case, it)));
    states.extend(play.loop_start.map(|start| states[start].clone()));
    let mut previous = None;
    for state in &states {
        assert!(referee.allows(previous, state), "no step to {state:?}");
        previous = Some(state);
    }
    match play.loop_start {
        Some(start) => {
            let broken = oracle.referee(play.breaks.as_slice());
            assert!(!broken.justices_hold_in(&states[start..])[0]);
        }
        None => assert!(
            !case
                .spec
                .states()
                .iter()
                .any(|it| referee.allows_input(previous, it))
        ),
    }
}

fn replay(case: &Case, core: &[i64], moves: &[Step], play: &Play) {
    let (variables, assumptions) = (&case.spec.variables, &case.oracle.assumptions[..]);
    let referee = |guarantees: &[i64]| case.oracle.referee(&[assumptions, guarantees].concat());
    let value = |step: &Step, index: usize| step.get(&format!("v{index}")).map(number);
    let follows = |index: usize, state: &[i64]| {
        let given = |it| moves.get(index).and_then(|step| value(step, it));
        (0..state.len()).all(|it| given(it).is_none_or(|given| given == state[it]))
    };
    let mut states = Vec::from_iter(play.steps.iter().map(|it| state(case, it)));
    states.extend(play.loop_start.map(|start| states[start].clone()));
    let previous = |index: usize| index.checked_sub(1).map(|it| &states[it][..]);

    let (whole, last) = (referee(core), states.len() - 1);
    for (index, state) in states.iter().enumerate() {
        let replies = whole.replies(previous(index), state);
        assert!(
            whole.allows_input(previous(index), state),
            "step {index} breaks an assumption"
        );
        assert!(
            !replies.iter().any(|it| whole.is_winning(it)),
            "the system escapes in step {index}"
        );
        let is_whole = index < last || play.loop_start.is_some();
        assert!(
            !is_whole || replies.contains(&&state[..]) && follows(index, state),
            "step {index}"
        );
        let given = variables
            .iter()
            .filter(|it| is_whole || it.owner == Owner::Env);
        assert!(
            play.steps
                .get(index)
                .is_none_or(|it| it.len() == given.count())
        );
    }

    // The other guarantees are broken where the play says so, and not before.
    for id in without(&case.oracle.guarantees, core) {
        let alone = case.oracle.referee(&[id]);
        let whole = states.len() - usize::from(play.loop_start.is_none());
        let breaks = |&it: &usize| {
            !alone
                .replies(previous(it), &states[it])
                .contains(&&states[it][..])
        };
        let said = play
            .abandoned
            .iter()
            .find(|it| it.id == id)
            .map(|it| it.step);
        match (0..whole).find(breaks) {
            Some(step) => assert!(
                said.is_some_and(|it| it <= step),
                "{id} breaks in step {step}"
            ),
            // A rule about one state fails only in the step after it.
            None => assert!(said.is_none_or(|it| it + 1 == whole && play.loop_start.is_none())),
        }
    }
    let is_satisfiable = case.oracle.is_satisfiable(&[assumptions, core].concat());
    assert!(
        play.decisive
            .as_ref()
            .is_none_or(|it| it.step < play.steps.len() && !it.inputs.is_empty())
    );
    assert!(
        is_satisfiable || play.decisive.is_none(),
        "no input matters"
    );

    let replies = |guarantees: &[i64]| referee(guarantees).replies(previous(last), &states[last]);
    let is_minimal = |ids: &[i64], holds: &dyn Fn(&[i64]) -> bool| {
        holds(ids) && ids.iter().all(|&id| !holds(&without(ids, &[id])))
    };
    match (
        &play.stuck,
        &play.forbidden,
        play.loop_start.zip(play.starved),
    ) {
        (Some(stuck), None, None) => {
            assert_eq!(without(stuck, core), [0; 0]);
            assert!(is_minimal(stuck, &|ids| replies(ids).is_empty()));
        }
        (None, Some(forbidden), None) => {
            let of_core = without(forbidden, core).is_empty();
            let forbids = |ids: &[i64]| {
                let referee = if of_core {
                    referee(ids)
                } else {
                    case.oracle.referee(ids)
                };
                !referee
                    .replies(previous(last), &states[last])
                    .iter()
                    .any(|it| follows(last, it))
            };
            assert!(is_minimal(forbidden, &forbids) && !replies(core).is_empty());
        }
        (None, None, Some((start, starved))) => {
            assert!(
                play.steps.len() >= moves.len() && [assumptions, core].concat().contains(&starved)
            );
            assert!(whole.justices_hold_in(&states[start..])[0]);
            assert!(
                !case
                    .oracle
                    .referee(&[starved])
                    .justices_hold_in(&states[start..])[1]
            );
        }
        _ => panic!("a play has one ending"),
    }
    assert!(
        play.shown
            .iter()
            .all(|name| case.module.variables().iter().any(|it| it.name == *name))
    );
}

fn random_moves(case: &Case, rng: &mut Rng) -> Vec<Step> {
    let variables = case.spec.variables.iter().enumerate();
    let outputs = Vec::from_iter(variables.filter(|(_, it)| it.owner != Owner::Env));
    let mut moves = vec![Step::new(); rng.usize(1..6)];
    for step in &mut moves {
        for (index, output) in &outputs {
            let value = match (output.domain, rng.i64(output.domain.values())) {
                (Domain::Boolean, truth) => Value::Boolean(truth == 1),
                (Domain::Range(..), number) => Value::Integer(number),
                (Domain::Values(_), index) => Value::Name(format!("E{index}")),
            };
            step.extend((rng.u8(..3) == 0).then(|| (format!("v{index}"), value)));
        }
    }
    moves
}

#[test]
fn the_system_never_escapes_whatever_it_tries() {
    let mut endings = HashSet::new();
    for_each_case(specs(500), |case| {
        if case.cores.is_empty() {
            return;
        }
        let mut rng = Rng::with_seed(case.seed);
        let mut request = case.requests(&[Analysis::Explain]).remove(0);
        for round in 0..8 {
            let report = case.answer(&request);
            assert!(report.complete);
            for play in report.plays.iter().flatten() {
                let assumed = case.spec.elements.iter().flat_map(|it| &it.constraints);
                let owed =
                    assumed.filter(|it| (it.player, it.when) == (Player::Env, When::Justice));
                let is_long_loop =
                    play.loop_start.is_some_and(|it| it + 1 < play.steps.len()) && owed.count() > 1;
                endings.insert((
                    round > 0,
                    play.stuck.is_some(),
                    play.forbidden.is_some(),
                    is_long_loop,
                ));
            }
            request.moves = Some(random_moves(&case, &mut rng));
            request.ids = (round > 4).then(|| case.claim(&mut rng));
        }
    });
    assert_eq!(
        endings.len(),
        7,
        "every ending, with and without moves: {endings:?}"
    );
}

#[test]
fn a_play_is_always_the_same_play() {
    for_each_case(specs(30), |case| {
        assert_same(Request::new(Analysis::Explain), |request| {
            case.answer(request)
        });
    });
}
