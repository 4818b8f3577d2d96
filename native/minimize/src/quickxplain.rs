//! QuickXplain. Minimize the second half with the first as a base, then the first with what is left
//! of the second. A core of `k` among `n` elements takes O(k + k log(n / k)) checks.

use crate::{Check, Set};

/// The check must fail of `base` alone.
pub(crate) fn minimize<C: Check>(
    check: &mut C,
    base: &Set,
    elements: &[usize],
) -> Result<Vec<usize>, C::Error> {
    if elements.len() == 1 {
        return Ok(elements.to_vec());
    }
    let (first, second) = elements.split_at(elements.len() / 2);
    let mut needed_beside = |others: &[usize], half: &[usize]| {
        let base = base.with(others);
        if !others.is_empty() && check.holds(&base)? {
            return Ok(Vec::new());
        }
        minimize(check, &base, half)
    };
    let of_second = needed_beside(first, second)?;
    let of_first = needed_beside(&of_second, first)?;
    Ok([of_first, of_second].concat())
}
