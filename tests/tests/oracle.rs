//! Tests of the witnesses themselves: the oracle on games whose answer the format's semantics
//! dictate, and the generator's reach, without which the property tests would prove little.

use std::collections::BTreeMap;

use spectra_cores_tests::generate;
use spectra_cores_tests::oracle::{Defeat, Oracle, intersection};
use spectra_cores_tests::spec::Player::{Env, Sys};
use spectra_cores_tests::spec::When::{Initial, Justice, Safety};
use spectra_cores_tests::spec::*;

const INPUT: usize = 0;
const OUTPUT: usize = 1;

fn is(variable: usize, next: bool, value: i64) -> Expr {
    Expr::Read(Read { variable, next }).op("=", Expr::Int(value))
}

fn cores<const N: usize>(constraints: [(Player, When, Expr); N]) -> Vec<Vec<i64>> {
    oracle(constraints).cores()
}

/// A game on two variables from 0 to 2, with one element a constraint, IDs from 0.
fn oracle<const N: usize>(constraints: [(Player, When, Expr); N]) -> Oracle {
    let variable = |owner| Variable {
        owner,
        domain: Domain::Range(0, 2),
    };
    let element = |((player, when, body), id)| Element {
        id,
        kind: if player == Env {
            Kind::Assumption
        } else {
            Kind::Guarantee
        },
        constraints: vec![Constraint { player, when, body }],
    };
    let elements = constraints.into_iter().zip(0..).map(element).collect();
    Oracle::new(&Spec {
        variables: [Owner::Env, Owner::Sys].map(variable).into(),
        elements,
    })
}

#[test]
fn a_counter_fails_when_it_reaches_the_end_of_its_domain() {
    let read = |next| {
        Expr::Read(Read {
            variable: OUTPUT,
            next,
        })
    };
    let oracle = oracle([
        (Sys, Safety, read(true).op(">", read(false))),
        (Sys, Initial, is(OUTPUT, false, 2)),
        (Sys, Initial, is(OUTPUT, false, 1)),
        (Sys, Justice, is(INPUT, false, 1)),
    ]);
    assert_eq!(oracle.defeat(&[0]), Defeat::Safety(3));
    assert_eq!(oracle.defeat(&[0, 1]), Defeat::Safety(1));
    assert_eq!(oracle.defeat(&[1, 2]), Defeat::Initial);
    assert_eq!(oracle.defeat(&[3]), Defeat::Justice);
    assert_eq!(oracle.repairs(), [[0, 1, 3], [0, 2, 3]]);
    assert_eq!(oracle.variable_cores(&[1, 2]), [[OUTPUT]]);
    assert_eq!(oracle.variable_cores(&[3]), [[0_usize; 0]]);
    assert!(oracle.is_satisfiable(&[3]) && !oracle.is_satisfiable(&[0]));
}

#[test]
fn modules_with_needed_assumptions_cover_the_hard_cases() {
    let oracles: Vec<_> = (0..100)
        .map(|seed| Oracle::new(&generate::spec_with_needed_assumptions(seed)))
        .collect();
    let count = |test: fn(&Oracle) -> bool| oracles.iter().filter(|oracle| test(oracle)).count();
    let counts = [
        ("several cores", count(|o| o.assumption_cores().len() > 1)),
        (
            "a core of two",
            count(|o| o.assumption_cores().iter().any(|core| core.len() > 1)),
        ),
        ("a harmful assumption", count(Oracle::an_assumption_harms)),
        (
            "unsatisfiable assumptions",
            count(|o| !o.is_satisfiable(&[])),
        ),
        (
            "unsatisfiable only with the guarantees",
            count(|o| o.is_satisfiable(&[]) && !o.is_satisfiable(&o.guarantees)),
        ),
    ];
    println!("{counts:?}");
    assert!(counts.iter().all(|&(_, count)| count >= 2), "{counts:?}");
}

#[test]
fn a_justice_assumption_must_be_kept() {
    let follow = || {
        (
            Sys,
            Safety,
            is(INPUT, true, 1).op("<->", is(OUTPUT, true, 1)),
        )
    };
    let goal = || (Sys, Justice, is(OUTPUT, false, 1));
    assert_eq!(cores([follow(), goal()]), [[0, 1]]);
    assert!(cores([follow(), goal(), (Env, Justice, is(INPUT, false, 1))]).is_empty());
}

#[test]
fn the_first_player_without_a_move_loses() {
    let outside = |player, variable| (player, Safety, is(variable, true, 3));
    assert_eq!(cores([outside(Sys, OUTPUT)]), [[0]]);
    assert!(cores([outside(Sys, OUTPUT), outside(Env, INPUT)]).is_empty());
}

#[test]
fn unknowable_values_are_quantified_out_of_each_constraint_alone() {
    for (when, next) in [(Initial, false), (Safety, true)] {
        let assume = |value| (Env, when, is(OUTPUT, next, value));
        assert_eq!(
            cores([assume(0), assume(1), (Sys, Justice, Expr::Bool(false))]),
            [[2]]
        );
    }
}

#[test]
fn generated_modules_cover_the_hard_cases() {
    const SEEDS: usize = 300;
    let mut tally = BTreeMap::new();
    for seed in 0..SEEDS {
        let spec = generate::spec(seed as u64);
        let oracle = Oracle::new(&spec);
        let cores = oracle.cores();
        let large = cores.iter().filter(|core| core.len() > 1).count();
        let rounds = cores
            .iter()
            .chain([&oracle.guarantees])
            .map(|set| oracle.outer_rounds(set))
            .max();
        let cores_without = |player| {
            let mut spec = spec.clone();
            for element in &mut spec.elements {
                element
                    .constraints
                    .retain(|c| (c.player, c.when) != (player, Justice));
            }
            Oracle::new(&spec).cores()
        };
        let justices = |player| {
            let constraints = spec
                .elements
                .iter()
                .flat_map(|element| &element.constraints);
            constraints
                .filter(|c| (c.player, c.when) == (player, Justice))
                .count()
        };
        let in_a_core = |test: fn(&Element) -> bool| {
            let mut chosen = spec.elements.iter().filter(|element| test(element));
            chosen.any(|element| cores.iter().any(|core| core.contains(&element.id)))
        };
        let has_size = |size| {
            spec.variables
                .iter()
                .any(|variable| variable.domain.size() == size)
        };
        let features = [
            ("realizable", 10, cores.is_empty()),
            ("several cores of two or more", 25, large > 1),
            (
                "a core of three or more",
                10,
                cores.iter().any(|core| core.len() > 2),
            ),
            (
                "several cores that intersect",
                10,
                large > 1 && !intersection(&cores).is_empty(),
            ),
            (
                "cores of several sizes",
                10,
                cores.iter().any(|core| core.len() != cores[0].len()),
            ),
            (
                "a safety violation after several steps",
                3,
                cores
                    .iter()
                    .any(|core| matches!(oracle.defeat(core), Defeat::Safety(2..))),
            ),
            ("the empty core", 1, cores.iter().any(Vec::is_empty)),
            ("system justices matter", 25, cores_without(Sys) != cores),
            (
                "environment justices matter",
                8,
                cores_without(Env) != cores,
            ),
            (
                "several justices on both sides",
                8,
                justices(Env) > 1 && justices(Sys) > 1,
            ),
            ("two or more outer rounds", 15, rounds >= Some(2)),
            ("three or more outer rounds", 2, rounds >= Some(3)),
            ("environment deadlocks", 8, oracle.can_deadlock(Env)),
            ("system deadlocks", 25, oracle.can_deadlock(Sys)),
            (
                "several constraints in a core's element",
                25,
                in_a_core(|e| e.constraints.len() > 1),
            ),
            (
                "an auxiliary element in a core",
                2,
                in_a_core(|e| e.kind == Kind::Auxiliary),
            ),
            (
                "an empty element",
                5,
                spec.elements.iter().any(|e| e.constraints.is_empty()),
            ),
            ("a domain of one value", 5, has_size(1)),
            ("a domain of three values", 25, has_size(3)),
        ];
        for (feature, least_percent, present) in features {
            *tally.entry((feature, least_percent)).or_insert(0) += usize::from(present);
        }
    }
    println!("{tally:#?}");
    tally.retain(|&(_, least_percent), count| *count * 100 < least_percent * SEEDS);
    assert!(tally.is_empty(), "too rare in {SEEDS} seeds: {tally:?}");
}
