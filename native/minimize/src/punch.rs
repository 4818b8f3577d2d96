//! Punch (the paper's Algorithm 3). Every other core misses some element of a given core, so punch
//! each element out in turn and look for all cores of what is left. Elements that cannot be punched
//! out are in every core, and become the base of the searches below.
//!
//! It computes each core once, but visits a punched set in every order of punching.

use crate::{Check, Found, Set, intersection};

/// Tells every core of `elements`, of which the check must hold, and their intersection.
///
/// `compute_core(check, set, known)` gives a core of `set`, all of whose cores contain `known`.
pub fn punch<C: Check>(
    check: &mut C,
    elements: &Set,
    mut compute_core: impl FnMut(&mut C, &Set, &Set) -> Result<Set, C::Error>,
    mut tell: impl FnMut(&mut C, Found) -> Result<(), C::Error>,
) -> Result<(), C::Error> {
    let mut all_cores: Vec<Set> = Vec::new();
    // The paper's recursive calls, kept off the caller's stack.
    let mut calls = vec![(elements.clone(), Set::new())];
    while let Some((set, known)) = calls.pop() {
        let core = match all_cores.iter().find(|core| core.is_subset(&set)) {
            Some(earlier) => earlier.clone(),
            None => {
                let core = compute_core(check, &set, &known)?;
                tell(check, Found::Core(&core))?;
                all_cores.push(core.clone());
                core
            }
        };
        let known = &known | &intersection(check, &set, &(&core - &known))?;
        if set == *elements {
            tell(check, Found::Intersection(&known))?;
        }
        for x in (&core - &known).iter().rev() {
            calls.push((set.without(&[x]), known.clone()));
        }
    }
    Ok(())
}
