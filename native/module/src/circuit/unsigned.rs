//! Ripple circuits over unsigned words, least significant bit first. A word is zero beyond its
//! end, and an operation with a `width` works modulo `2^width`.

use super::{Gates, Signal};

/// The number of bits that hold every number from 0 to `max`.
pub(super) fn width(max: i128) -> usize {
    (i128::BITS - max.leading_zeros()) as usize
}

/// A constant, in two's complement if it is negative.
pub(super) fn constant(value: i128, width: usize) -> Vec<Signal> {
    let bit = |position| Signal::constant((value >> position) & 1 == 1);
    (0..width).map(bit).collect()
}

fn bit(word: &[Signal], position: usize) -> Signal {
    word.get(position).copied().unwrap_or(Signal::FALSE)
}

pub(super) fn add(gates: &mut Gates, a: &[Signal], b: &[Signal], width: usize) -> Vec<Signal> {
    ripple(gates, a, b, false, width)
}

pub(super) fn subtract(gates: &mut Gates, a: &[Signal], b: &[Signal], width: usize) -> Vec<Signal> {
    ripple(gates, a, b, true, width)
}

fn ripple(gates: &mut Gates, a: &[Signal], b: &[Signal], minus: bool, width: usize) -> Vec<Signal> {
    let mut carry = Signal::constant(minus);
    let stage = |position| {
        let (a, b) = (bit(a, position), bit(b, position).negated_if(minus));
        let differ = gates.xor(a, b);
        let sum = gates.xor(differ, carry);
        // Equal bits are the carry. A constant, if there is one, sorts first and folds.
        carry = gates.ite(differ, carry, a.min(b));
        sum
    };
    (0..width).map(stage).collect()
}

pub(super) fn multiply(gates: &mut Gates, a: &[Signal], b: &[Signal], width: usize) -> Vec<Signal> {
    let mut product = Vec::new();
    for (shift, &digit) in b.iter().enumerate().take(width) {
        if digit != Signal::FALSE && !a.is_empty() {
            let mut row = vec![Signal::FALSE; shift];
            row.extend(a.iter().take(width - shift).map(|&a| gates.and(a, digit)));
            product = add(gates, &product, &row, width);
        }
    }
    product
}

/// Long division by a divisor that is not zero: the quotient and the remainder.
pub(super) fn divide(gates: &mut Gates, a: &[Signal], b: &[Signal]) -> (Vec<Signal>, Vec<Signal>) {
    let mut quotient = vec![Signal::FALSE; a.len()];
    let mut remainder = Vec::new();
    for (position, &digit) in a.iter().enumerate().rev() {
        remainder.insert(0, digit);
        let fits = !less(gates, &remainder, b);
        let width = remainder.len().min(b.len());
        let reduced = subtract(gates, &remainder, b, width);
        remainder = select(gates, fits, &reduced, &remainder, width);
        quotient[position] = fits;
    }
    (quotient, remainder)
}

pub(super) fn select(
    gates: &mut Gates,
    test: Signal,
    then: &[Signal],
    otherwise: &[Signal],
    width: usize,
) -> Vec<Signal> {
    let choose = |position| gates.ite(test, bit(then, position), bit(otherwise, position));
    (0..width).map(choose).collect()
}

pub(super) fn equal(gates: &mut Gates, a: &[Signal], b: &[Signal]) -> Signal {
    (0..a.len().max(b.len())).fold(Signal::TRUE, |below, position| {
        let differ = gates.xor(bit(a, position), bit(b, position));
        gates.and(!differ, below)
    })
}

pub(super) fn less(gates: &mut Gates, a: &[Signal], b: &[Signal]) -> Signal {
    (0..a.len().max(b.len())).fold(Signal::FALSE, |below, position| {
        let (a, b) = (bit(a, position), bit(b, position));
        let differ = gates.xor(a, b);
        // Where the bits differ, `b` and `!a` agree. A constant, if there is one, sorts first.
        gates.ite(differ, b.min(!a), below)
    })
}
