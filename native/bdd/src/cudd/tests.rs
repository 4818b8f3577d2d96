//! What only CUDD can tell: its reference counts, and its state after a pass is cut short.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::Ordering;

use super::*;
use crate::Manager;
use crate::tests::{equality, interruptible, limited_to, random_cubes};

fn start(bits: usize, context: Context) -> (Rc<RefCell<Cudd>>, Manager) {
    let engine = Cudd::new(&Vec::from_iter(0..bits), context).unwrap();
    let engine = Rc::new(RefCell::new(engine));
    (engine.clone(), Manager(engine))
}

fn held_nodes(engine: &RefCell<Cudd>) -> c_int {
    // SAFETY: the manager is live.
    unsafe { Cudd_CheckZeroRef(engine.borrow().session.manager()) }
}

#[test]
fn no_reference_outlives_its_function_even_after_a_failure() {
    let (engine, manager) = start(40, limited_to(1 << 20));
    {
        let equal = equality(&manager, 16).unwrap();
        let cube = manager.cube(&(0..9).collect()).unwrap();
        let primed = equal.prime().unwrap();
        let _kept = primed.and_exists(&equal.clone().not(), &cube).unwrap();
        assert_eq!(random_cubes(&manager, 80).err(), Some(Halt::Memory));
        assert!(held_nodes(&engine) > 0);
    }
    assert_eq!(held_nodes(&engine), 0);
}

#[test]
fn sifting_resumes_after_a_pass_is_terminated() {
    extern "C" fn at_once(_: *const std::ffi::c_void) -> c_int {
        1
    }
    let (engine, manager) = start(64, limited_to(64 << 20));
    let raw = engine.borrow().session.manager();
    // SAFETY: the manager is live.
    unsafe { Cudd_RegisterTerminationCallback(raw, at_once, std::ptr::null_mut()) };
    // SAFETY: the manager is live, and the call writes one method.
    let is_sifting = || unsafe {
        Cudd_ReduceHeap(raw, Cudd_ReorderingType::CUDD_REORDER_SAME, 0);
        Cudd_ReorderingStatus(raw, &mut Cudd_ReorderingType::CUDD_REORDER_NONE)
    };
    engine.borrow().session.run(|raw| raw).unwrap();
    assert_eq!(is_sifting(), 0);
    // SAFETY: the manager is live.
    unsafe { Cudd_UnregisterTerminationCallback(raw) };
    assert!(equality(&manager, 32).unwrap().size() < 1 << 20);
    assert_eq!(held_nodes(&engine), 0);
}

#[test]
fn an_interrupt_is_reported_though_it_is_lowered_before_the_operation_returns() {
    let (flag, context) = interruptible();
    let (engine, manager) = start(8, context);
    let outcome = engine.borrow().session.run(|raw| {
        flag.store(true, Ordering::Relaxed);
        // SAFETY: the manager is live.
        let sifted = unsafe { Cudd_ReduceHeap(raw, Cudd_ReorderingType::CUDD_REORDER_SAME, 0) };
        flag.store(false, Ordering::Relaxed);
        if sifted == 0 {
            std::ptr::null_mut()
        } else {
            raw
        }
    });
    assert_eq!(outcome, Err(Halt::Interrupted));
    assert_eq!(equality(&manager, 4).unwrap().support().len(), 8);
}
