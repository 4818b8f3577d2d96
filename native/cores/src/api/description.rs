//! What a host needs to offer an analysis and to word its answer, without knowing which one it is.

use crate::{Algorithm, Finding, Report, Verdict};

/// An analysis, for menus and commands. [`Analysis::description`](crate::Analysis::description) gives it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Description {
    /// Its entry in a menu.
    pub title: &'static str,
    /// What it does, in one line.
    pub about: &'static str,
    /// The algorithms that can answer it, the default first. Empty if there is no choice.
    pub algorithms: &'static [Algorithm],
    /// What it lists any number of, such as `core`. `max_cores` limits those.
    pub lists: Option<&'static str>,
    /// What `ids` means, if it takes them.
    pub ids: Option<&'static str>,
    /// Whether it cannot do without them.
    pub needs_ids: bool,
    /// Whether it cannot do without a `claim`.
    pub needs_claim: bool,
    /// Whether it shows plays that `moves` can steer.
    pub has_plays: bool,
    /// Whether its sets are of the assumptions of a realizable module.
    pub is_of_assumptions: bool,
    /// Whether it is about the correct runs of a realizable module. Its `moves` are then inputs.
    pub is_of_runs: bool,
    /// What follows if the verdict leaves it nothing to find, such as "it has no core".
    pub otherwise: Option<&'static str>,
    /// What else there is to say of its report, after the results that were streamed.
    pub conclude: fn(&Report) -> Vec<Finding>,
}

impl Description {
    /// Whether this verdict leaves it something to find.
    pub(crate) fn applies_to(&self, verdict: Verdict) -> bool {
        let is_realizable = verdict == Verdict::Realizable;
        verdict != Verdict::Unknown
            && self.otherwise.is_some()
            && is_realizable == (self.is_of_assumptions || self.is_of_runs)
    }

    /// That of an analysis about the cores of guarantees, with no options.
    pub(crate) const fn new(title: &'static str, about: &'static str) -> Self {
        Self {
            title,
            about,
            algorithms: &[],
            lists: None,
            ids: None,
            needs_ids: false,
            needs_claim: false,
            is_of_runs: false,
            has_plays: false,
            is_of_assumptions: false,
            otherwise: Some("it has no core"),
            conclude: |_| Vec::new(),
        }
    }
}
