//! Delta debugging (the paper's Algorithm 1). Cut the elements into parts; go on with a part that
//! suffices, or without a part that is not needed, or else cut finer. Logarithmic when the core
//! lies close together, quadratic at worst.

use crate::check::first_among;
use crate::{Check, Set};

pub(crate) fn minimize<C: Check>(
    check: &mut C,
    base: &Set,
    mut elements: Vec<usize>,
) -> Result<Vec<usize>, C::Error> {
    let mut n = 2;
    while elements.len() > 1 {
        n = n.min(elements.len());
        let part = |k: usize| k * elements.len() / n..(k + 1) * elements.len() / n;
        let whole = base.with(&elements);
        let parts = (0..n).map(|k| base.with(&elements[part(k)]));
        let complements = (0..n).map(|k| whole.without(&elements[part(k)]));

        if let Some(k) = first_among(check, parts)? {
            elements = elements[part(k)].to_vec();
            n = 2;
        } else if let Some(k) = first_among(check, complements)? {
            elements.drain(part(k));
            n = (n - 1).max(2);
        } else if n < elements.len() {
            n *= 2;
        } else {
            break;
        }
    }
    Ok(elements)
}
