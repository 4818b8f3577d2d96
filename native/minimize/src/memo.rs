//! The memo of earlier checks. By monotonicity a superset of a positive set is positive and a subset
//! of a negative set is negative, so only the minimal positives and maximal negatives are kept.

use crate::{Check, Set};

/// What earlier checks imply.
#[derive(Clone, Debug, Default)]
pub struct Memo {
    positive: Vec<Set>,
    negative: Vec<Set>,
}

impl Memo {
    /// The answer for `set`, if earlier answers imply it.
    pub fn recall(&self, set: &Set) -> Option<bool> {
        // The latest entries are the likeliest to be related to the question.
        if self.negative.iter().rev().any(|it| set.is_subset(it)) {
            return Some(false);
        }
        let holds = self.positive.iter().rev().any(|it| it.is_subset(set));
        holds.then_some(true)
    }

    /// Notes the answer for `set`.
    pub fn record(&mut self, set: &Set, holds: bool) {
        if self.recall(set).is_some() {
            return;
        }
        if holds {
            self.positive.retain(|positive| !set.is_subset(positive));
            self.positive.push(set.clone());
        } else {
            self.negative.retain(|negative| !negative.is_subset(set));
            self.negative.push(set.clone());
        }
    }

    /// The answers from which all its others follow, the earliest of each kind first.
    pub fn entries(&self) -> impl Iterator<Item = (&Set, bool)> {
        let positive = self.positive.iter().map(|it| (it, true));
        positive.chain(self.negative.iter().map(|it| (it, false)))
    }

    /// Forgets all but the latest `count` answers of each kind.
    pub fn keep_latest(&mut self, count: usize) {
        for sets in [&mut self.positive, &mut self.negative] {
            sets.drain(..sets.len().saturating_sub(count));
        }
    }
}

/// A check behind a [`Memo`]. A check that ends in an error leaves no trace in it.
#[derive(Debug)]
pub struct Memoized<C> {
    check: C,
    memo: Memo,
}

impl<C: Check> Memoized<C> {
    /// Puts an empty memo before `check`.
    pub fn new(check: C) -> Self {
        Self {
            check,
            memo: Memo::default(),
        }
    }
}

impl<C: Check> Check for Memoized<C> {
    type Error = C::Error;

    fn holds(&mut self, set: &Set) -> Result<bool, C::Error> {
        if let Some(holds) = self.memo.recall(set) {
            return Ok(holds);
        }
        let holds = self.check.holds(set)?;
        self.memo.record(set, holds);
        Ok(holds)
    }

    fn proceed(&mut self) -> Result<(), C::Error> {
        self.check.proceed()
    }
}
