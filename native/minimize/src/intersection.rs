//! The intersection of all cores, from one of them (the paper's Lemma 2). An element is in every
//! core exactly if the check fails without it, so one check for each element of a core suffices.

use crate::check::first_among;
use crate::{Check, Set};

/// Those of `candidates` that are in every core of `elements`. With a core as the candidates, this
/// is the intersection of all cores.
pub fn intersection<C: Check>(
    check: &mut C,
    elements: &Set,
    candidates: &Set,
) -> Result<Set, C::Error> {
    let mut in_every_core = candidates.clone();
    let mut untried = &candidates.to_vec()[..];
    while let Some(k) = first_among(check, untried.iter().map(|&x| elements.without(&[x])))? {
        in_every_core.remove(untried[k]);
        untried = &untried[k + 1..];
    }
    Ok(in_every_core)
}
