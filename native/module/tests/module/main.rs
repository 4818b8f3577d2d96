//! Tests through the public API, and the circuit evaluator that they share.

mod arithmetic;
mod expressions;
mod format;
mod sizes;
mod terms;

use spectra_cores_module::{
    Circuit, ConstraintKind, Domain, Error, Gate, Module, ModuleBuilder, Signal,
};

/// A module of system variables whose guarantees are these safeties.
fn safeties(variables: &[(&str, Domain)], exprs: &[&str]) -> Result<Module, Error> {
    let mut builder = ModuleBuilder::new();
    for (name, domain) in variables {
        builder.sys(*name, domain.clone());
    }
    for (id, expr) in (0..).zip(exprs) {
        builder.guarantee(id, ConstraintKind::Safety, expr);
    }
    builder.build()
}

/// Whether an element's first constraint holds, given the index of each variable's value.
fn holds(circuit: &Circuit, element: usize, now: &[u64], next: &[u64]) -> bool {
    let read = |values: &[bool], signal: Signal| values[signal.gate()] != signal.is_negated();
    let mut values = Vec::new();
    for gate in circuit.gates() {
        values.push(match *gate {
            Gate::True => true,
            Gate::Input(bit) => {
                let state = if bit.next { next } else { now };
                (state[bit.variable] >> bit.position) & 1 == 1
            }
            Gate::Ite(test, a, b) => read(&values, if read(&values, test) { a } else { b }),
        });
    }
    read(&values, circuit.output(element, 0))
}
