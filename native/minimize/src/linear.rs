//! LinearMin. Drop each element in turn unless the check needs it.

use crate::check::first_among;
use crate::{Check, Set};

pub(crate) fn minimize<C: Check>(
    check: &mut C,
    base: &Set,
    mut elements: Vec<usize>,
) -> Result<Vec<usize>, C::Error> {
    let mut kept = base.with(&elements);
    let mut needed = 0;
    while let Some(skipped) = first_among(
        check,
        elements[needed..].iter().map(|&x| kept.without(&[x])),
    )? {
        needed += skipped;
        kept.remove(elements.remove(needed));
    }
    Ok(elements)
}
