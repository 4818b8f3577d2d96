//! Large input is compiled on a small stack, and input past a limit is refused.

use std::io::repeat;
use std::thread;

use spectra_cores_module::{Domain, Error, ErrorKind, Module, ModuleBuilder, limits};

use crate::{holds, safeties};

fn on_small_stack(expr: String) -> Result<Module, Error> {
    let variables = [
        ("a", Domain::Boolean),
        ("x", Domain::Range(0, 9)),
        ("wide", Domain::Range(0, 1 << 40)),
    ];
    let small = thread::Builder::new().stack_size(128 << 10);
    let worker = small.spawn(move || safeties(&variables, &[&expr]));
    worker.unwrap().join().unwrap()
}

fn assert_past_limit(result: Result<Module, Error>, unit: &str) {
    let error = result.map(drop).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.cause().contains(unit), "{error}");
}

#[test]
fn long_chains_compile() {
    for (term, last) in [
        ("x + ", "0 = 300000"),
        ("x > 2 & ", "x < 4"),
        ("x != 3 -> ", "a"),
    ] {
        let module = on_small_stack(term.repeat(100_000) + last).unwrap();
        let found = [2, 3, 4].map(|x| holds(module.circuit(), 0, &[0, x], &[]));
        assert_eq!(found, [false, true, false], "{term}");
    }
    let too_long = "a&".repeat(limits::CHAIN_OPERANDS) + "a";
    assert_past_limit(on_small_stack(too_long), "operands");
}

#[test]
fn nesting_is_limited_but_costs_no_stack() {
    let nested = |depth| format!("{}a{}", "(a xor ".repeat(depth), ")".repeat(depth));
    let module = on_small_stack(nested(limits::NESTING)).unwrap();
    assert!(holds(module.circuit(), 0, &[1], &[]));
    assert_past_limit(on_small_stack(nested(limits::NESTING + 1)), "nesting");
    assert_past_limit(on_small_stack("!".repeat(1 << 20)), "nesting");
}

#[test]
fn expensive_arithmetic_is_refused() {
    let distinct = (0..2000).map(|n| format!("wide * (wide + {n}) mod 1000003 = 1"));
    let distinct = distinct.collect::<Vec<_>>().join("|");
    assert_past_limit(on_small_stack(distinct), "gates");
    let same_gates = (0..100_000).map(|n| format!("(wide + {n} - {n}) * wide = 4 | "));
    assert_past_limit(on_small_stack(String::from_iter(same_gates) + "a"), "steps");
}

#[test]
fn a_repeated_term_is_compiled_once() {
    assert!(on_small_stack("wide * wide = 4 | ".repeat(10_000) + "a").is_ok());
}

#[test]
fn state_bits_and_bytes_are_limited() {
    let mut builder = ModuleBuilder::new();
    for index in 0..limits::STATE_BITS {
        builder.env(format!("v{index}"), Domain::Boolean);
    }
    assert!(builder.build().is_ok());
    assert_past_limit(builder.env("last", Domain::Boolean).build(), "state bits");
    assert_past_limit(Module::from_reader(repeat(b' ')), "MiB");
}

#[test]
fn deep_json_costs_no_stack() {
    let deep = "[".repeat(1 << 20) + &"]".repeat(1 << 20);
    let head = r#""format": "gr1-module", "version": 1, "variables": [], "elements": []"#;
    assert!(Module::from_json(format!(r#"{{{head}, "extra": {deep}}}"#).as_bytes()).is_ok());
    assert!(Module::from_json(format!(r#"{{{head}, "nodes": {deep}}}"#).as_bytes()).is_err());
}
