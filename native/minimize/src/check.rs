//! What the algorithms ask, and what they tell.

use crate::Set;

/// A monotonic criterion. An error ends the algorithm that asked.
pub trait Check {
    /// Why a set got no answer.
    type Error;

    /// Whether the criterion holds of `set`.
    fn holds(&mut self, set: &Set) -> Result<bool, Self::Error>;

    /// The position of the first candidate that the criterion holds of.
    ///
    /// This is where a check may use threads. It can look ahead as far as it likes, and the
    /// algorithm still takes the same path.
    fn first_that_holds(&mut self, candidates: &[Set]) -> Result<Option<usize>, Self::Error> {
        for (position, candidate) in candidates.iter().enumerate() {
            if self.holds(candidate)? {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// Called during long bookkeeping between two checks, so that an error can end that too.
    fn proceed(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

impl<E, F: FnMut(&Set) -> Result<bool, E>> Check for F {
    type Error = E;

    fn holds(&mut self, set: &Set) -> Result<bool, E> {
        self(set)
    }
}

/// Like [`Check::first_that_holds`] for candidates that are made on demand, a batch at a time.
pub(crate) fn first_among<C: Check>(
    check: &mut C,
    mut candidates: impl Iterator<Item = Set>,
) -> Result<Option<usize>, C::Error> {
    const BATCH: usize = 32;
    let mut passed = 0;
    loop {
        let batch: Vec<Set> = candidates.by_ref().take(BATCH).collect();
        if batch.is_empty() {
            return Ok(None);
        }
        if let Some(position) = check.first_that_holds(&batch)? {
            return Ok(Some(passed + position));
        }
        passed += batch.len();
    }
}

/// A result of an enumeration, told as soon as it is known and only once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found<'a> {
    /// A core.
    Core(&'a Set),
    /// The elements that are in every core.
    Intersection(&'a Set),
    /// A minimal set whose removal makes the check fail.
    Repair(&'a Set),
}
