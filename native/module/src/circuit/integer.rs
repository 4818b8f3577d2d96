//! Integers that never wrap. Each is a known interval and an unsigned offset from its lower end,
//! just like a range variable, so reading a variable and adding a constant cost no gate. The
//! interval of a result fixes its width; computing modulo that width is then exact.

use super::{Gates, Signal, unsigned};
use crate::fault::Fault;
use crate::{ErrorKind, limits};

/// The value `low + offset`, which is at most `high` while variables are inside their domains.
#[derive(Clone)]
pub(crate) struct Integer {
    low: i128,
    high: i128,
    offset: Vec<Signal>,
}

pub(crate) fn too_wide(at: usize) -> Fault {
    let bits = limits::INTEGER_BITS;
    let cause = format!("an integer can pass the limit of {bits} bits");
    Fault::new(ErrorKind::Limit, at, cause)
}

fn within_limit(value: i128) -> Option<i128> {
    (value.unsigned_abs() >> limits::INTEGER_BITS == 0).then_some(value)
}

fn hull([a, b, c, d]: [i128; 4]) -> (i128, i128) {
    (a.min(b).min(c).min(d), a.max(b).max(c).max(d))
}

impl Integer {
    pub fn new(low: i128, high: i128, mut offset: Vec<Signal>) -> Self {
        offset.resize(unsigned::width(high - low), Signal::FALSE);
        Self { low, high, offset }
    }

    pub fn constant(value: i128) -> Self {
        Self::new(value, value, Vec::new())
    }

    /// Its value, if all its signals are constant.
    pub fn folded(&self) -> Option<i64> {
        let append = |higher: i128, bit: &Signal| Some(2 * higher + i128::from(bit.truth()?));
        let offset = self.offset.iter().rev().try_fold(0, append)?;
        (self.low + offset).try_into().ok()
    }

    pub fn as_constant(&self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn bounds(&self) -> (i128, i128) {
        (self.low, self.high)
    }

    /// The value less `base`, modulo `2^width`.
    fn above(&self, gates: &mut Gates, base: i128, width: usize) -> Vec<Signal> {
        let shift = unsigned::constant(self.low - base, width);
        unsigned::add(gates, &self.offset, &shift, width)
    }

    /// The pairs of bounds at which a product or a quotient is extreme.
    fn corners(&self, other: &Self) -> [(i128, i128); 4] {
        let ((a, b), (c, d)) = (self.bounds(), other.bounds());
        [(a, c), (a, d), (b, c), (b, d)]
    }

    pub fn negate(&self, gates: &mut Gates) -> Self {
        let width = self.offset.len();
        let span = unsigned::constant(self.high - self.low, width);
        let offset = unsigned::subtract(gates, &span, &self.offset, width);
        Self::new(-self.high, -self.low, offset)
    }

    /// The sum, or none if it is too wide.
    pub fn add(&self, gates: &mut Gates, other: &Self) -> Option<Self> {
        let low = within_limit(self.low + other.low)?;
        let high = within_limit(self.high + other.high)?;
        let width = unsigned::width(high - low);
        let offset = unsigned::add(gates, &self.offset, &other.offset, width);
        Some(Self::new(low, high, offset))
    }

    /// The product, or none if it is too wide.
    pub fn multiply(&self, gates: &mut Gates, other: &Self) -> Option<Self> {
        let (low, high) = hull(self.corners(other).map(|(a, b)| a.saturating_mul(b)));
        let width = unsigned::width(within_limit(high)? - within_limit(low)?);
        // (l + x)(m + y) = lm + xy + xm + yl
        let mut offset = unsigned::constant(self.low * other.low - low, width);
        for (a, b) in [
            (&self.offset, &other.offset),
            (&self.offset, &unsigned::constant(other.low, width)),
            (&other.offset, &unsigned::constant(self.low, width)),
        ] {
            let term = unsigned::multiply(gates, a, b, width);
            offset = unsigned::add(gates, &offset, &term, width);
        }
        Some(Self::new(low, high, offset))
    }

    /// Whether the value is negative, and its magnitude.
    fn sign_and_magnitude(&self, gates: &mut Gates) -> (Signal, Vec<Signal>) {
        let width = unsigned::width(self.low.abs().max(self.high.abs()));
        let negative = self.less(gates, &Self::constant(0));
        let plain = self.above(gates, 0, width);
        let flipped = unsigned::subtract(gates, &[], &plain, width);
        let magnitude = unsigned::select(gates, negative, &flipped, &plain, width);
        (negative, magnitude)
    }

    /// The quotient rounded toward zero. The divisor's interval must not hold zero.
    pub fn divide(&self, gates: &mut Gates, divisor: &Self) -> Self {
        let (low, high) = hull(self.corners(divisor).map(|(a, b)| a / b));
        let width = unsigned::width(high - low);
        let (negative, dividend) = self.sign_and_magnitude(gates);
        let (_, magnitude) = divisor.sign_and_magnitude(gates);
        let (quotient, _) = unsigned::divide(gates, &dividend, &magnitude);
        let zero = unsigned::constant(-low, width);
        let below = unsigned::subtract(gates, &zero, &quotient, width);
        let above = unsigned::add(gates, &zero, &quotient, width);
        let negative = negative.negated_if(divisor.high < 0);
        let offset = unsigned::select(gates, negative, &below, &above, width);
        Self::new(low, high, offset)
    }

    /// The remainder from 0 up to the divisor, which must be positive.
    pub fn modulo(mut self, gates: &mut Gates, divisor: &Self) -> Self {
        if let Some(modulus) = divisor.as_constant() {
            // Moving by a multiple of the modulus makes the dividend small and never negative.
            let low = self.low.rem_euclid(modulus);
            (self.low, self.high) = (low, low + (self.high - self.low));
        }
        if self.low >= 0 && self.high < divisor.low {
            return self;
        }
        let (negative, dividend) = self.sign_and_magnitude(gates);
        let (_, modulus) = divisor.sign_and_magnitude(gates);
        let (_, remainder) = unsigned::divide(gates, &dividend, &modulus);
        let exact = unsigned::equal(gates, &remainder, &[]);
        let wraps = gates.and(negative, !exact);
        let wrapped = unsigned::subtract(gates, &modulus, &remainder, modulus.len());
        let offset = unsigned::select(gates, wraps, &wrapped, &remainder, modulus.len());
        Self::new(0, divisor.high - 1, offset)
    }

    /// Both values as offsets from one base.
    fn align(&self, gates: &mut Gates, other: &Self) -> [Vec<Signal>; 2] {
        let base = self.low.min(other.low);
        [self, other].map(|side| side.above(gates, base, unsigned::width(side.high - base)))
    }

    pub fn equal(&self, gates: &mut Gates, other: &Self) -> Signal {
        if self.high < other.low || other.high < self.low {
            return Signal::FALSE;
        }
        let [a, b] = self.align(gates, other);
        unsigned::equal(gates, &a, &b)
    }

    pub fn less(&self, gates: &mut Gates, other: &Self) -> Signal {
        if self.high < other.low || other.high <= self.low {
            return Signal::constant(self.high < other.low);
        }
        let [a, b] = self.align(gates, other);
        unsigned::less(gates, &a, &b)
    }
}
