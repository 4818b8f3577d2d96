//! Progression, after Marques-Silva, Janota and Belov. Among elements in order of preference, find
//! the shortest prefix that suffices. Its last element is needed; go on with those before it.
//!
//! A core of `k` among `n` elements takes O(k log(1 + n / k)) checks. Each is of a prefix and the
//! needed elements, never of a ragged subset, and none reaches far beyond the first prefix that
//! suffices. That matters where small, coherent sets are cheaper to check.

use crate::{Check, Set};

/// The check must fail of `base` alone.
pub(crate) fn minimize<C: Check>(
    check: &mut C,
    base: &Set,
    elements: &[usize],
) -> Result<Vec<usize>, C::Error> {
    let mut search = Search {
        elements,
        kept: base.clone(),
        shortest: 1,
        enough: elements.len(),
    };
    let doublings = (0..usize::BITS)
        .map(|k| 1 << k)
        .take_while(|&length| length < elements.len());
    search.probe(check, doublings.collect())?;

    let mut needed = Vec::new();
    let mut stride = elements.len();
    loop {
        // The next needed element is often close to the last, so the probes start there and spread.
        while search.shortest < search.enough {
            let (width, open) = (check.width(), search.enough - search.shortest);
            let step = stride.min(open.div_ceil(width + 1));
            let lengths = (1..=width.min(open / step))
                .rev()
                .map(|k| search.enough - k * step);
            search.probe(check, lengths.collect())?;
            stride = stride.saturating_mul(width + 1);
        }
        let Some(last) = search.enough.checked_sub(1) else {
            return Ok(needed);
        };
        needed.push(elements[last]);
        search.kept.insert(elements[last]);
        (search.shortest, search.enough, stride) = (0, last, 1);
    }
}

/// The search for the shortest prefix that suffices. Which probes it makes changes only its speed.
struct Search<'a> {
    elements: &'a [usize],
    kept: Set,
    /// Shorter prefixes are known to fail.
    shortest: usize,
    /// The prefix of this length is known to suffice.
    enough: usize,
}

impl Search<'_> {
    /// Narrows the search by prefixes of these ascending lengths.
    fn probe<C: Check>(&mut self, check: &mut C, lengths: Vec<usize>) -> Result<(), C::Error> {
        let prefixes: Vec<Set> = lengths
            .iter()
            .map(|&length| self.kept.with(&self.elements[..length]))
            .collect();
        let (failed, sufficing) =
            lengths.split_at(check.first_that_holds(&prefixes)?.unwrap_or(lengths.len()));
        self.shortest = failed.last().map_or(self.shortest, |length| length + 1);
        self.enough = sufficing.first().copied().unwrap_or(self.enough);
        Ok(())
    }
}
