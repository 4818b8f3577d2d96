//! On random text, what is needless is named exactly: trivial, repeated and implied statements, and unused variables.

use std::collections::HashSet;

use spectra_cores_api::WarningKind::*;
use spectra_cores_api::{Analysis, Request};
use spectra_cores_tests::oracle::{Ids, Oracle, without};
use spectra_cores_tests::spec::{Constraint, Element, Expr, Kind, Owner, Player, Spec, When};

use crate::text::for_each_text;

/// Whether every infinite trace of the `premises` meets `statement`.
fn follows(spec: &Spec, premises: &[i64], statement: &Element) -> bool {
    let mut claim = Element {
        id: 0,
        ..statement.clone()
    };
    (claim.constraints.iter_mut()).for_each(|it| it.player = Player::Env);
    // The referee judges what binds the environment, which may read any variable that is its own.
    let mut spec = spec.clone();
    spec.elements.push(claim);
    (spec.variables.iter_mut()).for_each(|it| it.owner = Owner::Env);
    Oracle::new(&spec).entails(premises, 0)
}

/// For each constraint that demands something, whom it binds and when, and the steps that it allows.
fn meaning(spec: &Spec, element: &Element) -> Vec<(Player, When, Vec<bool>)> {
    let states = &spec.states();
    let table = |body: &Expr| {
        let steps = states
            .iter()
            .flat_map(|now| states.iter().map(move |next| (now, next)));
        Vec::from_iter(steps.map(|it| body.holds(it.0, it.1)))
    };
    let describe = |it: &Constraint| (it.player, it.when, table(&it.body));
    let demands = element.constraints.iter().map(describe);
    demands.filter(|it| it.2.contains(&false)).collect()
}

#[test]
fn exactly_what_is_needless_is_named() {
    let (mut request, mut seen) = (Request::new(Analysis::Check), HashSet::new());
    request.warn = Some("implied-statement".into());
    for_each_text(300, |text| {
        let (spec, report) = (&text.program.spec, text.answer(&request));
        let of_kind = |kind| {
            report
                .warnings
                .iter()
                .filter(move |it| it.kind == Some(kind))
        };
        let lines = |kind| {
            Ids::from_iter(of_kind(kind).map(|it| it.span.as_ref().unwrap().start.line.into()))
        };
        let (mut trivial, mut repeated, mut others) = (Vec::new(), Vec::new(), Vec::new());
        let mut meanings = Vec::new();
        for element in spec.elements.iter().filter(|it| it.kind != Kind::Auxiliary) {
            match meaning(spec, element) {
                meaning if meaning.is_empty() => trivial.push(element.id),
                meaning if meanings.contains(&meaning) => repeated.push(element.id),
                meaning => {
                    meanings.push(meaning);
                    others.push(element);
                }
            }
        }
        assert_eq!(
            lines(TrivialStatement),
            without(&trivial, &lines(ConstantCondition))
        );
        assert_eq!(lines(DuplicateStatement), repeated);

        let ids = |keeps: &dyn Fn(&Element) -> bool| {
            Ids::from_iter(spec.elements.iter().filter(|it| keeps(it)).map(|it| it.id))
        };
        let has_traces =
            text.is_realizable() && text.oracle.is_satisfiable(&text.oracle.guarantees);
        others.retain(|own| {
            let counts = |it: &Element| own.kind == Kind::Guarantee || it.kind != Kind::Guarantee;
            let premises = ids(&|it| it.id != own.id && counts(it) && !repeated.contains(&it.id));
            has_traces && follows(spec, &premises, own)
        });
        assert_eq!(
            lines(ImpliedStatement),
            Ids::from_iter(others.iter().map(|it| it.id))
        );
        // To the oracle, a monitor or a counter is one element.
        for (lint, own) in of_kind(ImpliedStatement)
            .zip(others)
            .filter(|_| text.program.blocks.is_empty())
        {
            let because = lint.because.iter().flatten();
            let because =
                Ids::from_iter(because.map(|it| report.elements[it].line.unwrap().into()));
            assert!(follows(spec, &because, own));
            assert!(
                because
                    .iter()
                    .all(|&it| !follows(spec, &without(&because, &[it]), own))
            );
        }

        let constraints = spec.elements.iter().flat_map(|it| &it.constraints);
        let read = Vec::from_iter(
            constraints
                .flat_map(|it| spec.reads(&it.body))
                .map(|it| it.variable),
        );
        let unused = (0..spec.variables.len())
            .filter(|it| spec.variables[*it].owner != Owner::Aux && !read.contains(it));
        assert_eq!(
            lines(UnusedVariable),
            Ids::from_iter(unused.map(|it| it as i64 + 2))
        );
        seen.extend(report.warnings.iter().filter_map(|it| it.kind));
    });
    let kinds = [
        TrivialStatement,
        DuplicateStatement,
        ImpliedStatement,
        UnusedVariable,
    ];
    assert!(kinds.iter().all(|it| seen.contains(it)), "only {seen:?}");
}
