//! The engines against truth tables, and under pressure.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::*;

const VARIABLES: usize = 6;

fn managers(bits: usize, context: &Context) -> Vec<Manager> {
    vec![
        Manager::new(
            Backend::Oxidd,
            &(0..bits).collect::<Vec<_>>(),
            context.clone(),
        )
        .unwrap(),
    ]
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
fn equality(manager: &Manager, width: usize) -> Result<Bdd, Halt> {
    (0..width).try_fold(manager.constant(true), |equal, k| {
        let (x, y) = (manager.variable(2 * k)?, manager.variable(2 * (width + k))?);
        equal.and(&x.ite(&y, &y.not())?)
    })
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
fn sifting_rescues_an_exponential_order() {
    for manager in managers(64, &Context::default()) {
        let equal = equality(&manager, 32).unwrap();
        assert_eq!(equal.support().len(), 64);
        assert!(equal.size() < 1 << 20);
    }
}

#[test]
fn running_out_of_memory_is_an_error_that_the_engine_survives() {
    let context = Context {
        memory_bytes: 1 << 20,
        ..Context::default()
    };
    let mut rng = fastrand::Rng::with_seed(2);
    for manager in managers(40, &context) {
        // A union of random cubes is large in every order.
        let mut grow = |union: Bdd, _| {
            let cube = (0..12).try_fold(manager.constant(true), |cube, _| {
                let variable = manager.variable(rng.usize(0..80))?;
                cube.and(&if rng.bool() { variable } else { variable.not() })
            });
            union.or(&cube?)
        };
        assert_eq!(
            (0..10_000)
                .try_fold(manager.constant(false), &mut grow)
                .err(),
            Some(Halt::Memory)
        );
        assert_eq!(equality(&manager, 3).unwrap().support().len(), 6);
    }
}

#[test]
fn an_interrupt_stops_an_operation_and_the_engine_survives() {
    let flag = Arc::new(AtomicBool::new(false));
    let context = Context {
        interrupts: vec![flag.clone()],
        ..Context::default()
    };
    for manager in managers(64, &context) {
        flag.store(true, Ordering::Relaxed);
        assert_eq!(equality(&manager, 32).err(), Some(Halt::Interrupted));
        flag.store(false, Ordering::Relaxed);
        assert_eq!(equality(&manager, 8).unwrap().support().len(), 16);
    }
}
