//! The engines against truth tables, and under pressure.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::*;

const VARIABLES: usize = 6;

const BACKENDS: &[Backend] = &[
    Backend::Compact,
    #[cfg(feature = "cudd")]
    Backend::Cudd,
];

fn managers(bits: usize, context: &Context) -> impl Iterator<Item = Manager> {
    managers_in(Vec::from_iter(0..bits), context)
}

fn managers_in(order: Vec<usize>, context: &Context) -> impl Iterator<Item = Manager> {
    BACKENDS.iter().map(move |&backend| {
        // Shown when a test fails.
        println!("on {backend:?}");
        Manager::new(backend, &order, context.clone()).unwrap()
    })
}

pub(super) fn limited_to(memory_bytes: usize) -> Context {
    let mut context = Context::default();
    context.memory_bytes = memory_bytes;
    context
}

pub(super) fn interruptible() -> (Arc<AtomicBool>, Context) {
    let flag = Arc::new(AtomicBool::new(false));
    let mut context = Context::default();
    context.interrupts.push(flag.clone());
    (flag, context)
}

/// The function with this truth table, by Shannon expansion.
fn from_table(manager: &Manager, table: u64, variables: usize) -> Bdd {
    let Some(top) = variables.checked_sub(1) else {
        return manager.constant(table & 1 == 1);
    };
    let [low, high] = [table, table >> (1 << top)].map(|half| from_table(manager, half, top));
    manager.variable(top).unwrap().ite(&high, &low).unwrap()
}

fn tabulate(value: impl Fn(usize) -> bool) -> u64 {
    (0..64)
        .filter(|&row| value(row))
        .fold(0, |table, row| table | 1 << row)
}

/// `x = y` for two words of `width` bits, one after the other: exponential until it is reordered.
pub(super) fn equality(manager: &Manager, width: usize) -> Result<Bdd, Halt> {
    (0..width).try_fold(manager.constant(true), |equal, k| {
        let (x, y) = (manager.variable(2 * k)?, manager.variable(2 * (width + k))?);
        equal.and(&x.ite(&y, &y.not())?)
    })
}

/// A union of random cubes, which is large in every order.
pub(super) fn random_cubes(manager: &Manager, variables: usize) -> Result<Bdd, Halt> {
    let mut rng = fastrand::Rng::with_seed(2);
    (0..10_000).try_fold(manager.constant(false), |union, _| {
        let cube = (0..12).try_fold(manager.constant(true), |cube, _| {
            let variable = manager.variable(rng.usize(0..variables))?;
            cube.and(&if rng.bool() { variable } else { variable.not() })
        });
        union.or(&cube?)
    })
}

#[test]
fn the_initial_order_is_the_given_one() {
    for manager in managers_in(vec![2, 0, 3, 1], &Context::default()) {
        assert_eq!(manager.order(), [2, 0, 3, 1]);
        let equal = equality(&manager, 2).unwrap();
        assert_eq!(equal.size(), 5);
        let bit = manager.variable(6).unwrap();
        assert_eq!(Vec::from_iter(bit.prime().unwrap().support().iter()), [7]);
    }
}

#[test]
fn operations_agree_with_truth_tables_across_collections_and_reorderings() {
    let mut rng = fastrand::Rng::with_seed(1);
    for manager in managers(VARIABLES / 2, &Context::default()) {
        let bdd = |table| from_table(&manager, table, VARIABLES);
        for _ in 0..3000 {
            let [f, g, h] = [(); 3].map(|()| rng.u64(..) & rng.u64(..));
            assert!(bdd(f).and(&bdd(g)).unwrap() == bdd(f & g));
            assert!(bdd(f).ite(&bdd(g), &bdd(h)).unwrap() == bdd(f & g | !f & h));

            let bound = rng.usize(0..64);
            let cube = manager.cube(&(0..VARIABLES).filter(|v| bound >> v & 1 == 1).collect());
            let witnessed =
                |row| (0..64).any(|w| w & !bound == row & !bound && (f & g) >> w & 1 == 1);
            assert!(
                bdd(f).and_exists(&bdd(g), &cube.unwrap()).unwrap() == bdd(tabulate(witnessed))
            );

            let now = bdd(tabulate(|row| h >> (row & 0b010101) & 1 == 1));
            let next = bdd(tabulate(|row| h >> (row >> 1 & 0b010101) & 1 == 1));
            assert!(now.prime().unwrap() == next);
            assert!(now.support().iter().all(|variable| variable % 2 == 0));
        }
    }
}

#[test]
fn a_function_is_the_same_in_another_engine_under_another_order() {
    let (context, mut rng) = (&Context::default(), fastrand::Rng::with_seed(0));
    for from in managers(3, context) {
        for to in managers_in(vec![2, 0, 1], context) {
            for table in [0, !0].into_iter().chain((0..50).map(|_| rng.u64(..))) {
                let portable = from_table(&from, table, 6).export().unwrap();
                assert!(to.import(&portable).unwrap() == Some(from_table(&to, table, 6)));
            }
        }
    }
}

#[test]
fn sifting_rescues_an_exponential_order() {
    for manager in managers(64, &Context::default()) {
        let equal = equality(&manager, 32).unwrap();
        assert_eq!(equal.support().len(), 64);
        assert!(equal.size() < 1 << 20);
        // Two nodes for each bit, as long as twins have stayed adjacent.
        let implications = (0..64).try_fold(manager.constant(true), |all, bit| {
            let [now, next] = [false, true].map(|next| manager.variable(variable_of(bit, next)));
            all.and(&now?.not().or(&next?)?)
        });
        assert_eq!(implications.unwrap().size(), 128);
    }
}

#[test]
fn running_out_of_memory_is_an_error_that_the_engine_survives() {
    for manager in managers(40, &limited_to(1 << 20)) {
        assert_eq!(random_cubes(&manager, 80).err(), Some(Halt::Memory));
        assert_eq!(equality(&manager, 3).unwrap().support().len(), 6);
    }
}

#[test]
fn held_functions_survive_the_memory_limit_wherever_it_falls_among_the_passes() {
    // A pass is due whenever the nodes have doubled or tripled, and these limits span more than that.
    for kibibytes in (600..2200).step_by(200) {
        for manager in managers(40, &limited_to(kibibytes << 10)) {
            let held = equality(&manager, 5).unwrap();
            assert_eq!(random_cubes(&manager, 80).err(), Some(Halt::Memory));
            assert_ne!(manager.order(), Vec::from_iter(0..40), "nothing was sifted");
            assert!(equality(&manager, 5).unwrap() == held);
        }
    }
}

#[test]
fn an_interrupt_stops_an_operation_and_the_engine_survives() {
    let (flag, context) = interruptible();
    for manager in managers(64, &context) {
        flag.store(true, Ordering::Relaxed);
        assert_eq!(equality(&manager, 32).err(), Some(Halt::Interrupted));
        flag.store(false, Ordering::Relaxed);
        assert_eq!(equality(&manager, 8).unwrap().support().len(), 16);
    }
}

#[test]
fn a_budget_ends_the_work_within_it_and_no_other() {
    for manager in managers(40, &Context::default()) {
        assert!(manager.within(10_000, || random_cubes(&manager, 80)) == Ok(None));
        assert!(manager.steps() > 10_000);
        assert!(matches!(
            manager.within(1 << 20, || equality(&manager, 8)),
            Ok(Some(_))
        ));
    }
}

#[test]
#[should_panic(expected = "two engines")]
fn diagrams_of_two_engines_never_meet() {
    let variable = || Manager::new(Backend::Compact, &[0], Context::default())?.variable(0);
    let _ = variable().unwrap().and(&variable().unwrap());
}

#[test]
fn every_operand_of_every_operation_is_checked_for_its_engine() {
    let operations: [fn(&Bdd, &Bdd); 9] = [
        |own, other| drop(own.or(other)),
        |own, other| _ = own.implies(other),
        |own, other| drop(own.and_within(other, 10)),
        |own, other| drop(own.ite(other, own)),
        |own, other| drop(own.ite(own, other)),
        |own, other| drop(own.exists(other)),
        |own, other| drop(own.and_exists(other, own)),
        |own, other| drop(own.and_exists(own, other)),
        |own, other| _ = own == other,
    ];
    let variable = || Manager::new(Backend::Compact, &[0], Context::default())?.variable(0);
    let (own, other) = (variable().unwrap(), variable().unwrap());
    for (number, operation) in operations.iter().enumerate() {
        operation(&own, &own);
        let mixed = std::panic::AssertUnwindSafe(|| operation(&own, &other));
        assert!(std::panic::catch_unwind(mixed).is_err(), "{number}");
    }
}
