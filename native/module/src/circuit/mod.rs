//! A circuit of if-then-else gates with negated edges. A diagram node is one gate, and so is any
//! binary connective. Equal gates are shared and constants are folded as gates are made.

mod integer;
mod operators;
mod unsigned;

use std::ops::Not;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use integer::too_wide;
pub(crate) use operators::{Compiler, Value};

use crate::fault::Fault;
use crate::{Bit, Error, ErrorKind, MemoryGuard, Place, Term, Variable, limits};

/// With its entry in the table of shared gates, and its copy in the finished circuit.
const BYTES_PER_GATE: usize = 96;
/// With its value, and the signals of an integer.
const BYTES_PER_TERM: usize = 256;

/// The output of a gate, or its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Signal(u32);

impl Signal {
    /// The output of the first gate, which is [`Gate::True`].
    pub const TRUE: Self = Self(0);
    /// The negation of [`Signal::TRUE`].
    pub const FALSE: Self = Self(1);

    /// The index of the gate in [`Circuit::gates`].
    pub fn gate(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Whether the gate's output is negated.
    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// Its value, if it is constant.
    pub fn truth(self) -> Option<bool> {
        (self.gate() == 0).then_some(self == Self::TRUE)
    }

    fn of_gate(index: usize) -> Self {
        Self((index as u32) << 1)
    }

    pub(crate) fn constant(value: bool) -> Self {
        Self::FALSE.negated_if(value)
    }

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }
}

impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

/// One gate of a [`Circuit`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Gate {
    /// The constant.
    True,
    /// One bit of a variable.
    Input(Bit),
    /// If the first signal then the second, else the third.
    Ite(Signal, Signal, Signal),
}

/// All constraints of a module as Boolean functions of its bits. What they say about codes
/// outside a variable's domain means nothing.
#[derive(Debug, Clone)]
pub struct Circuit {
    gates: Vec<Gate>,
    outputs: Vec<Vec<Signal>>,
}

impl Circuit {
    /// A circuit whose one element has these Boolean terms as its constraints.
    pub fn of(variables: &[Variable], terms: &[Term]) -> Result<Self, Error> {
        let mut compiler = Compiler::new(variables);
        let signals = terms.iter().map(|it| compiler.condition(it));
        let signals = signals.collect::<Result<_, _>>();
        let signals = signals.map_err(|fault| fault.into_error(Place::Module))?;
        Ok(compiler.gates.finish(vec![signals]))
    }

    /// The signals of all constraints, in their order.
    pub fn outputs(&self) -> impl Iterator<Item = Signal> {
        self.outputs.iter().flatten().copied()
    }

    /// The truth of each output in up to 64 steps at once, one bit a step. `value` gives the index
    /// of the value that a bit's variable has in a step.
    pub fn simulate(&self, steps: usize, value: impl Fn(usize, Bit) -> u64) -> Vec<u64> {
        let mut words = Vec::with_capacity(self.gates.len());
        let read = |words: &[u64], signal: Signal| match signal.is_negated() {
            true => !words[signal.gate()],
            false => words[signal.gate()],
        };
        for gate in &self.gates {
            words.push(match *gate {
                Gate::True => u64::MAX,
                Gate::Input(bit) => (0..steps)
                    .map(|it| (value(it, bit) >> bit.position & 1) << it)
                    .sum(),
                Gate::Ite(test, then, otherwise) => {
                    let test = read(&words, test);
                    test & read(&words, then) | !test & read(&words, otherwise)
                }
            });
        }
        self.outputs().map(|it| read(&words, it)).collect()
    }

    /// The gates, each after those it reads. The first is [`Gate::True`], and every other one
    /// feeds some output.
    pub fn gates(&self) -> &[Gate] {
        &self.gates
    }

    /// The bits that a constraint of an element reads, by their indexes.
    pub fn support(&self, element: usize, constraint: usize) -> impl Iterator<Item = Bit> {
        let (mut open, mut seen) = (vec![self.output(element, constraint)], FxHashSet::default());
        std::iter::from_fn(move || {
            loop {
                let gate = open.pop()?.gate();
                match self.gates[gate] {
                    Gate::Input(bit) if seen.insert(gate) => return Some(bit),
                    Gate::Ite(a, b, c) if seen.insert(gate) => open.extend([a, b, c]),
                    _ => {}
                }
            }
        })
    }

    /// The signal that is true where a constraint holds.
    ///
    /// # Panics
    /// If the module has no element, or the element no constraint, at that index.
    pub fn output(&self, element_index: usize, constraint_index: usize) -> Signal {
        self.outputs[element_index][constraint_index]
    }
}

/// A circuit under construction. Making a gate never fails; callers check the limits after each
/// bounded piece of work.
#[derive(Default)]
pub(crate) struct Gates {
    gates: Vec<Gate>,
    inputs: FxHashMap<Bit, Signal>,
    choices: FxHashMap<(Signal, Signal, Signal), Signal>,
    steps: usize,
    held_terms: usize,
    /// The operands of unfinished chains, which wait to become terms.
    pub held_operands: usize,
    memory: MemoryGuard,
}

impl Gates {
    pub fn new() -> Self {
        Self {
            gates: vec![Gate::True],
            ..Self::default()
        }
    }

    /// A fault is blamed on the byte `at`.
    pub fn check_limits(&mut self, at: usize) -> Result<(), Fault> {
        let (limit, unit) = if self.gates.len() > limits::GATES {
            (limits::GATES, "gates")
        } else if self.steps > limits::COMPILE_STEPS {
            (limits::COMPILE_STEPS, "compile steps")
        } else {
            let terms = self.held_terms + self.held_operands;
            let bytes = self.gates.len() * BYTES_PER_GATE + terms * BYTES_PER_TERM;
            let covered = self.memory.cover(bytes);
            return covered.map_err(|error| Fault::new(error.kind(), at, error.cause()));
        };
        let cause = format!("the module passes the limit of {limit} {unit}");
        Err(Fault::new(ErrorKind::Limit, at, cause))
    }

    pub fn input(&mut self, bit: Bit) -> Signal {
        self.steps += 1;
        let entry = self.inputs.entry(bit);
        *entry.or_insert_with(|| push(&mut self.gates, Gate::Input(bit)))
    }

    pub fn ite(&mut self, test: Signal, then: Signal, otherwise: Signal) -> Signal {
        if test.is_negated() {
            return self.ite(!test, otherwise, then);
        }
        self.steps += 1;
        if test == Signal::TRUE {
            return then;
        }
        let given = |branch: Signal, holds: bool| match branch.gate() == test.gate() {
            true => Signal::constant(holds != branch.is_negated()),
            false => branch,
        };
        let (then, otherwise) = (given(then, true), given(otherwise, false));
        if then == otherwise {
            return then;
        }
        if then.gate() == 0 && otherwise.gate() == 0 {
            return test.negated_if(then.is_negated());
        }
        // A gate and its negation share the form whose second signal is not negated.
        let negate = then.is_negated();
        let (then, otherwise) = (then.negated_if(negate), otherwise.negated_if(negate));
        let entry = self.choices.entry((test, then, otherwise));
        let gate = entry.or_insert_with(|| push(&mut self.gates, Gate::Ite(test, then, otherwise)));
        gate.negated_if(negate)
    }

    pub fn and(&mut self, a: Signal, b: Signal) -> Signal {
        self.ite(a.min(b), a.max(b), Signal::FALSE)
    }

    pub fn or(&mut self, a: Signal, b: Signal) -> Signal {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Signal, b: Signal) -> Signal {
        self.ite(a.min(b), !a.max(b), a.max(b))
    }

    /// Keeps the gates that the outputs need, so that an engine can simply build them all.
    pub fn finish(self, mut outputs: Vec<Vec<Signal>>) -> Circuit {
        let mut needed = vec![false; self.gates.len()];
        for signal in outputs.iter().flatten().chain([&Signal::TRUE]) {
            needed[signal.gate()] = true;
        }
        for (index, gate) in self.gates.iter().enumerate().rev() {
            if let (true, Gate::Ite(a, b, c)) = (needed[index], gate) {
                for signal in [a, b, c] {
                    needed[signal.gate()] = true;
                }
            }
        }
        let mut gates = Vec::new();
        let mut moved = vec![Signal::TRUE; needed.len()];
        let follow = |moved: &[Signal], old: Signal| moved[old.gate()].negated_if(old.is_negated());
        for index in (0..needed.len()).filter(|&index| needed[index]) {
            let gate = match self.gates[index] {
                Gate::Ite(a, b, c) => {
                    let [a, b, c] = [a, b, c].map(|signal| follow(&moved, signal));
                    Gate::Ite(a, b, c)
                }
                leaf => leaf,
            };
            moved[index] = push(&mut gates, gate);
        }
        for signal in outputs.iter_mut().flatten() {
            *signal = follow(&moved, *signal);
        }
        Circuit { gates, outputs }
    }
}

fn push(gates: &mut Vec<Gate>, gate: Gate) -> Signal {
    gates.push(gate);
    Signal::of_gate(gates.len() - 1)
}
