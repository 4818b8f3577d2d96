//! Every suggestion meets each of its conditions, and `hopeless` is said exactly when it is so.

use std::collections::HashSet;

use spectra_cores_api::module::{Body, ConstraintKind, Player as Bound};
use spectra_cores_api::{Analysis, Assumption, Report, Request};
use spectra_cores_game::{Context, Game, Settings, questions};
use spectra_cores_tests::oracle::{Ids, Oracle, minimal_subsets, without};
use spectra_cores_tests::parse;
use spectra_cores_tests::spec::{Constraint, Element, Kind, Owner, Player, Read, When};

use crate::case::{Case, for_each_case, specs};

pub fn assert_cures(case: &Case, report: &Report) {
    let Some(suggestions) = &report.suggestions else {
        return assert_ne!(report.analysis, Analysis::Suggest);
    };
    let (oracle, cores) = (&case.oracle, report.cores.as_ref().expect("cores"));
    let is_hopeless = !case.cores.is_empty() && !oracle.is_satisfiable(&oracle.guarantees);
    assert!(report.hopeless == Some(is_hopeless) || report.hopeless.is_none() && !report.complete);
    assert_eq!(cores.len(), usize::from(report.hopeless == Some(true)));
    for core in cores {
        assert!(minimal_subsets(core, |it| !oracle.is_satisfiable(it)) == [core.clone()]);
        assert!(oracle.obstacles(core).contains(&report.obstacles));
    }
    assert!(report.obstacles.is_empty() || !cores.is_empty());
    assert!(suggestions.is_empty() || !case.cores.is_empty());

    let mut spec = case.spec.clone();
    let mut unused_ids = (1000..).filter(|&id| case.module.index_of(id).is_none());
    let mut add = |assumption: &Assumption| {
        let id = unused_ids.next().expect("an ID");
        spec.elements.push(element(case, id, assumption));
        id
    };
    let added: Vec<Ids> = suggestions
        .iter()
        .map(|it| it.iter().map(&mut add).collect())
        .collect();
    let cured = Oracle::new(&spec);
    let with = |ids: &[i64]| [&oracle.assumptions, ids].concat();
    let implies =
        |these: &Ids, those: &Ids| those.iter().all(|&id| cured.entails(&with(these), id));
    let elements = case.spec.elements.iter();
    let surroundings = Ids::from_iter(
        elements
            .filter(|it| it.kind != Kind::Guarantee)
            .map(|it| it.id),
    );
    let is_lively = |&it: &usize| {
        case.spec.variables[it].owner == Owner::Env && oracle.can_keep_changing(&surroundings, it)
    };
    let lively = Vec::from_iter((0..case.spec.variables.len()).filter(is_lively));
    let freezes = |lines: &Vec<Assumption>| lines.iter().any(|it| !it.freezes.is_empty());
    assert!(suggestions.is_sorted_by_key(freezes));
    for (position, ids) in added.iter().enumerate() {
        let cures = |ids: &[i64]| cured.is_realizable(&with(ids), &oracle.guarantees);
        assert!(cures(ids), "suggestion {position} is no cure");
        assert!(
            ids.iter().all(|&id| !cures(&without(ids, &[id]))),
            "suggestion {position} has one to spare"
        );
        assert!(cured.has_play(&with(ids), &oracle.guarantees) && !cured.can_break(&with(ids)));
        let declared = case.module.variables();
        let is_named = |input: usize| {
            let mut named = suggestions[position].iter().flat_map(|it| &it.freezes);
            named.any(|name| *name == declared[input].name)
        };
        let kept = [&surroundings[..], ids].concat();
        for &input in &lively {
            assert!(
                cured.can_keep_changing(&kept, input) || is_named(input),
                "suggestion {position} freezes {input} without saying so"
            );
        }
        for line in suggestions[position]
            .iter()
            .filter(|it| !it.freezes.is_empty())
        {
            assert!(!line.text.contains("->") && !line.text.contains("GF"));
        }
        for earlier in &added[..position] {
            assert!(
                !implies(earlier, ids),
                "suggestion {position} is as weak as an earlier one"
            );
        }
    }
}

/// It must bind the environment alone, and read only declared variables that the environment knows.
fn element(case: &Case, id: i64, assumption: &Assumption) -> Element {
    let convert = |constraint: &spectra_cores_api::module::Constraint| {
        let (Body::Expr(text), Bound::Env) = (&constraint.body, constraint.player) else {
            panic!("{constraint:?} is no expression that binds the environment");
        };
        let body = parse::expression(text);
        let when = match constraint.kind {
            ConstraintKind::Initial => When::Initial,
            ConstraintKind::Safety => When::Safety,
            ConstraintKind::Justice => When::Justice,
        };
        for (variable, declared) in case.spec.variables.iter().enumerate() {
            let [now, next] = [false, true].map(|next| body.mentions(Read { variable, next }));
            assert!(
                !now || declared.owner == Owner::Env
                    || declared.owner == Owner::Sys && when != When::Initial
            );
            assert!(!next || declared.owner == Owner::Env && when == When::Safety);
        }
        Constraint {
            player: Player::Env,
            when,
            body,
        }
    };
    Element {
        id,
        kind: Kind::Assumption,
        constraints: assumption.constraints.iter().map(convert).collect(),
    }
}

#[test]
fn a_variable_can_keep_changing_exactly_if_the_oracle_finds_such_a_play() {
    let mut answers = [0; 2];
    for_each_case(specs(200), |case| {
        let game = Game::new(&case.module, Settings::default(), Context::default()).unwrap();
        let oracle = &case.oracle;
        for ids in [
            oracle.assumptions.clone(),
            [&oracle.assumptions[..], &oracle.guarantees].concat(),
        ] {
            let elements = ids
                .iter()
                .filter_map(|&id| case.module.index_of(id))
                .collect();
            let variables = 0..case.spec.variables.len();
            let changing =
                questions::changing(&game, &elements, &variables.clone().collect()).unwrap();
            for variable in variables {
                let expected = oracle.can_keep_changing(&ids, variable);
                assert_eq!(
                    changing.contains(variable),
                    expected,
                    "{variable} in {ids:?}"
                );
                let alone =
                    questions::changing(&game, &elements, &[variable].into_iter().collect());
                assert_eq!(alone.map(|it| !it.is_empty()), Ok(expected));
                answers[usize::from(expected)] += usize::from(oracle.has_play(&ids, &[]));
            }
        }
    });
    assert!(answers.iter().all(|&it| it > 0), "{answers:?}");
}

#[test]
fn every_kind_of_suggestion_is_a_cure() {
    let (mut kinds, mut curable, mut cured) = (HashSet::new(), 0, 0);
    for_each_case(specs(600), |case| {
        if case.cores.is_empty() {
            return;
        }
        let report = case.answer(&Request::new(Analysis::Suggest));
        let suggestions = report.suggestions.expect("suggestions");
        curable += usize::from(report.hopeless == Some(false));
        cured += usize::from(!suggestions.is_empty());
        kinds.extend(
            report
                .hopeless
                .filter(|&it| it)
                .map(|_| "hopeless".to_owned()),
        );
        for suggestion in suggestions {
            kinds.extend((suggestion.len() > 1).then(|| "several".to_owned()));
            kinds.extend(suggestion[0].text.split(' ').nth(1).map(str::to_owned));
        }
    });
    assert_eq!(
        kinds.len(),
        6,
        "ini, alw, G, GF, several and hopeless: {kinds:?}"
    );
    assert!(cured * 2 > curable, "{cured} of {curable} were cured");
}
