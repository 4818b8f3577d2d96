//! Whether a comparison has one outcome for all values of its variables.

use rustc_hash::FxHashMap;
use spectra_cores_module::Domain;

use super::operators::calculate;
use super::{Head, Term, Terms};
use crate::syntax::{Arithmetic, Comparison, Logic};

/// A longer term is not looked at.
const MOST_BYTES: usize = 2000;
/// With more assignments than this, only the bounds of a term are.
const MOST_ASSIGNMENTS: u64 = 4096;

/// The least and the greatest value. Booleans are 0 and 1, and enum values have numbers of their own.
type Bounds = (i64, i64);

struct Evaluation<'t> {
    terms: &'t Terms,
    /// The variables that have a value, by its index.
    fixed: FxHashMap<Term, u64>,
    symbols: Vec<&'t str>,
}

impl Terms {
    /// The value that a Boolean term always has, if that shows within the `effort` that is left.
    pub fn constant_value(&self, term: Term, effort: &mut usize) -> Option<bool> {
        let bytes = Some(self[term].bytes).filter(|&it| it <= MOST_BYTES)?;
        let mut evaluation = Evaluation {
            terms: self,
            fixed: FxHashMap::default(),
            symbols: Vec::new(),
        };
        let mut outcome = |evaluation: &mut Evaluation| {
            *effort = effort.checked_sub(bytes)?;
            let (low, high) = evaluation.bounds(term)?;
            (low == high).then_some(low == 1)
        };
        if let Some(value) = outcome(&mut evaluation) {
            return Some(value);
        }
        let mut sizes = FxHashMap::default();
        self.domain_sizes(term, &mut sizes);
        let mut sizes = Vec::from_iter(sizes);
        sizes.sort_by_key(|(variable, _)| variable.0);
        let count = sizes.iter().fold(1, |count, it| it.1.saturating_mul(count));
        let mut first = None;
        for mut number in 0..Some(count).filter(|&it| it <= MOST_ASSIGNMENTS)? {
            for &(variable, size) in &sizes {
                evaluation.fixed.insert(variable, number % size);
                number /= size;
            }
            let value = outcome(&mut evaluation)?;
            if *first.get_or_insert(value) != value {
                return None;
            }
        }
        first
    }

    fn domain_sizes(&self, term: Term, sizes: &mut FxHashMap<Term, u64>) {
        sizes.extend(
            self.domain(term)
                .map(|it| (term, it.max_index().saturating_add(1))),
        );
        self[term]
            .operands
            .iter()
            .for_each(|&it| self.domain_sizes(it, sizes));
    }
}

impl<'t> Evaluation<'t> {
    fn bounds(&mut self, term: Term) -> Option<Bounds> {
        let node = &self.terms[term];
        let operands = node.operands.iter().map(|&it| self.bounds(it));
        let operands = operands.collect::<Option<Vec<_>>>()?;
        let (lows, highs) = (
            operands.iter().map(|it| it.0),
            operands.iter().map(|it| it.1),
        );
        Some(match (&node.head, &operands[..]) {
            (&Head::Boolean(value), _) => (value.into(), value.into()),
            (&Head::Integer(value), _) => (value, value),
            (Head::Symbol(name), _) => self.symbol(name),
            (Head::Variable(..), _) => match (self.terms.domain(term)?, self.fixed.get(&term)) {
                (Domain::Boolean, None) => (0, 1),
                (Domain::Boolean, Some(&index)) => (index as i64, index as i64),
                (&Domain::Range(low, high), None) => (low, high),
                (&Domain::Range(low, _), Some(&index)) => (low + index as i64, low + index as i64),
                (Domain::Values(_), None) => (0, i64::MAX),
                (Domain::Values(names), Some(&index)) => self.symbol(&names[index as usize]),
            },
            (Head::Not, &[only]) => not(only),
            (Head::Logic(Logic::And), _) => (lows.min()?, highs.min()?),
            (Head::Logic(Logic::Or), _) => (lows.max()?, highs.max()?),
            (Head::Logic(Logic::Implies), &[a, b]) => compare(Comparison::AtMost, a, b),
            (Head::Logic(Logic::Iff), &[a, b]) => compare(Comparison::Equal, a, b),
            (Head::Logic(Logic::Xor), &[a, b]) => compare(Comparison::Unequal, a, b),
            (&Head::Compare(comparison), &[a, b]) => compare(comparison, a, b),
            (&Head::Arithmetic(operator), &[a, b]) => arithmetic(operator, a, b)?,
            _ => return None,
        })
    }

    fn symbol(&mut self, name: &'t str) -> Bounds {
        let known = self.symbols.iter().position(|it| *it == name);
        let number = known.unwrap_or(self.symbols.len()) as i64;
        self.symbols.extend(known.is_none().then_some(name));
        (number, number)
    }
}

fn not((low, high): Bounds) -> Bounds {
    (1 - high, 1 - low)
}

fn compare(comparison: Comparison, a: Bounds, b: Bounds) -> Bounds {
    let truth = |always: bool, ever: bool| (always.into(), ever.into());
    match comparison {
        Comparison::Equal => truth(a == b && a.0 == a.1, a.0 <= b.1 && b.0 <= a.1),
        Comparison::Less => truth(a.1 < b.0, a.0 < b.1),
        Comparison::Greater => compare(Comparison::Less, b, a),
        Comparison::Unequal => not(compare(Comparison::Equal, a, b)),
        Comparison::AtLeast => not(compare(Comparison::Less, a, b)),
        Comparison::AtMost => not(compare(Comparison::Less, b, a)),
    }
}

fn arithmetic(operator: Arithmetic, a: Bounds, b: Bounds) -> Option<Bounds> {
    match operator {
        Arithmetic::Divide | Arithmetic::Modulo if b.0 <= 0 => return None,
        Arithmetic::Modulo if a.0 != a.1 || b.0 != b.1 => return Some((0, b.1 - 1)),
        _ => {}
    }
    let corners = [(a.0, b.0), (a.0, b.1), (a.1, b.0), (a.1, b.1)];
    corners
        .into_iter()
        .try_fold((i64::MAX, i64::MIN), |(low, high), (a, b)| {
            calculate(operator, a, b).map(|it| (low.min(it), high.max(it)))
        })
}
