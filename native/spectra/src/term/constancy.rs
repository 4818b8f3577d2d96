//! Whether a comparison has one outcome for all values of its variables.

use spectra_cores_module::{Bit, Circuit, Domain};

use super::{Head, Term, Terms};

/// With more assignments than this, only what folds to a constant is one.
const MOST_ASSIGNMENTS: u64 = 4096;
/// The assignments that are tried at once.
const BATCH: u64 = u64::BITS as u64;

impl Terms {
    /// The value that a Boolean term always has, if that shows within the `effort` that is left, in gates.
    pub fn constant_value(&self, term: Term, effort: &mut usize) -> Option<bool> {
        *effort = effort.checked_sub(1)?;
        let term = [self.short(term, self.variables.len())?];
        let circuit = Circuit::of(&self.variables, &term).ok()?;
        let cost = term[0].bytes + circuit.gates().len();
        *effort = effort.saturating_sub(cost);
        if let Some(truth) = circuit.output(0, 0).truth() {
            return Some(truth);
        }
        // An assignment is a number with a digit for each variable: here are its place and its base.
        let (mut digits, mut count) = (Vec::new(), 1_u64);
        let (mut least, mut number) = (0, 0);
        for (_, node) in term[0].subterms(|_| false) {
            if let Head::Integer(value) = node.head {
                number = value;
            }
            if let Head::Variable(index, next) = node.head {
                let base = self.variables[index].domain.max_index().saturating_add(1);
                if let (Domain::Range(low, _), 1) = (&self.variables[index].domain, count) {
                    least = *low;
                }
                digits.push(((index, next), count, base));
                count = Some(count.saturating_mul(base)).filter(|&it| it <= MOST_ASSIGNMENTS)?;
            }
        }
        let mut outcome = None;
        // An outcome mostly changes where a variable meets a number, so the search starts there.
        let (batches, start) = (
            count.div_ceil(BATCH),
            number.abs_diff(least) % count / BATCH,
        );
        for first in (0..batches).map(|it| (start + it) % batches * BATCH) {
            *effort = effort.checked_sub(cost)?;
            let value = |step: usize, bit: Bit| {
                let digit = digits.iter().find(|it| it.0 == (bit.variable, bit.next));
                digit.map_or(0, |(_, place, base)| (first + step as u64) / place % base)
            };
            let steps = BATCH.min(count - first);
            let truths = circuit.simulate(steps as usize, value)[0] << (BATCH - steps);
            let truth = *outcome.get_or_insert(truths != 0);
            if u64::from(truths.count_ones()) != steps * u64::from(truth) {
                return None;
            }
        }
        outcome
    }
}
