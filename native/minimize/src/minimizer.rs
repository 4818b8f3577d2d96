//! Minimization with a base: one core, by any of the domain-agnostic algorithms.

use crate::{Check, Set, ddmin, linear, progression, quickxplain};

/// A core of `elements`, of which the check must hold, by [`Minimizer::Progression`].
pub fn minimal<C: Check>(check: &mut C, elements: &Set) -> Result<Set, C::Error> {
    Minimizer::Progression.core(check, elements, &Set::new())
}

/// An algorithm that finds one core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minimizer {
    /// Zeller and Hildebrandt's delta debugging.
    DdMin,
    /// Junker's divide and conquer.
    QuickXplain,
    /// One check for each element.
    Linear,
    /// The shortest prefix that suffices, again and again. Prefers the earlier candidates.
    Progression,
}

impl Minimizer {
    /// A minimal subset of `candidates` of which, together with `base`, the check holds. It must
    /// hold of `base` with all of them.
    pub fn with_base<C: Check>(
        self,
        check: &mut C,
        base: &Set,
        candidates: &[usize],
    ) -> Result<Set, C::Error> {
        let mut candidates = candidates.to_vec();
        candidates.retain(|&x| !base.contains(x));
        // The algorithms themselves never try the empty subset.
        if candidates.is_empty() || check.holds(base)? {
            return Ok(Set::new());
        }
        let needed = match self {
            Self::DdMin => ddmin::minimize(check, base, candidates),
            Self::QuickXplain => quickxplain::minimize(check, base, &candidates),
            Self::Linear => linear::minimize(check, base, candidates),
            Self::Progression => progression::minimize(check, base, &candidates),
        }?;
        Ok(Set::from_iter(needed))
    }

    /// A core of `elements`, given that the check holds of them and that every core among them
    /// contains `known`.
    pub fn core<C: Check>(
        self,
        check: &mut C,
        elements: &Set,
        known: &Set,
    ) -> Result<Set, C::Error> {
        Ok(known | &self.with_base(check, known, &elements.to_vec())?)
    }
}
