//! Progression, after Marques-Silva, Janota and Belov. Among elements in order of preference, find
//! the shortest prefix that suffices. Its last element is needed; go on with those before it.
//!
//! A core of `k` among `n` elements takes O(k log(1 + n / k)) checks. Each is of a prefix and the
//! needed elements, never of a ragged subset, and none reaches far beyond the first prefix that
//! suffices. That matters where small, coherent sets are cheaper to check.

use crate::check::first_among;
use crate::{Check, Set};

/// The check must fail of `base` alone.
///
/// The checks are asked one by one, since each depends on the last. Only a run of needed elements is
/// asked as a list, as it is likely to go on.
pub(crate) fn minimize<C: Check>(
    check: &mut C,
    base: &Set,
    elements: &[usize],
) -> Result<Vec<usize>, C::Error> {
    // Prefixes shorter than `shortest` are known to fail, and that of length `enough` to suffice.
    let (mut shortest, mut enough) = (1, 1);
    while enough < elements.len() && !check.holds(&base.with(&elements[..enough]))? {
        (shortest, enough) = (enough + 1, elements.len().min(2 * enough));
    }

    let mut needed = Vec::new();
    let mut stride = elements.len();
    loop {
        // The next needed element is often close to the last, so the probes start there and spread.
        let kept = base.with(&needed);
        while shortest < enough {
            let length = enough.saturating_sub(stride).max(shortest.midpoint(enough));
            if check.holds(&kept.with(&elements[..length]))? {
                (enough, stride) = (length, stride.saturating_mul(2));
            } else {
                shortest = length + 1;
            }
        }
        let Some(last) = enough.checked_sub(1) else {
            return Ok(needed);
        };
        let is_run = needed
            .last()
            .is_some_and(|it| Some(it) == elements.get(enough));
        needed.push(elements[last]);
        (shortest, enough, stride) = (0, last, 1);
        if is_run {
            let whole = kept.with(&elements[..=last]);
            let backwards = || elements[..last].iter().rev();
            let spare = first_among(check, backwards().map(|&x| whole.without(&[x])))?;
            let run = spare.unwrap_or(last);
            needed.extend(backwards().take(run));
            (enough, stride) = ((last - run).saturating_sub(1), 2);
        }
    }
}
