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
    let lengths: Vec<usize> = (0..usize::BITS)
        .map(|k| 1 << k)
        .take_while(|&length| length < elements.len())
        .collect();
    let prefixes: Vec<Set> = lengths
        .iter()
        .map(|&length| base.with(&elements[..length]))
        .collect();
    let first = check.first_that_holds(&prefixes)?.unwrap_or(lengths.len());
    // Prefixes shorter than `shortest` are known to fail, and that of length `enough` to suffice.
    let mut shortest = first
        .checked_sub(1)
        .map_or(0, |last_failed| lengths[last_failed])
        + 1;
    let mut enough = lengths.get(first).copied().unwrap_or(elements.len());

    let mut needed = Vec::new();
    let mut stride = elements.len();
    loop {
        let kept = base.with(&needed);
        while shortest < enough {
            let length = enough.saturating_sub(stride).max(shortest.midpoint(enough));
            if check.holds(&kept.with(&elements[..length]))? {
                enough = length;
                stride = stride.saturating_mul(2);
            } else {
                shortest = length + 1;
            }
        }
        let Some(last) = enough.checked_sub(1) else {
            return Ok(needed);
        };
        needed.push(elements[last]);
        (shortest, enough, stride) = (0, last, 1);
    }
}
