//! What a host needs to offer an analysis and to word its answer, without knowing which one it is.

use crate::{Algorithm, ElementId, Failure, Report};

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
    /// Whether it shows plays, and so takes `moves`.
    pub has_plays: bool,
    /// Whether its sets are of the assumptions of a realizable module.
    pub is_of_assumptions: bool,
    /// What follows if the verdict leaves it nothing to find, such as "it has no core".
    pub otherwise: Option<&'static str>,
    /// What else there is to say of its report, after the results that were streamed.
    pub conclude: fn(&Report) -> Vec<Passage>,
}

impl Description {
    /// That of an analysis about the cores of guarantees, with no options.
    pub(crate) const fn new(title: &'static str, about: &'static str) -> Self {
        Self {
            title,
            about,
            algorithms: &[],
            lists: None,
            ids: None,
            needs_ids: false,
            has_plays: false,
            is_of_assumptions: false,
            otherwise: Some("it has no core"),
            conclude: |_| Vec::new(),
        }
    }
}

/// A part of a conclusion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Passage {
    /// A sentence or two.
    Text(String),
    /// A title, some elements, and how they fail if they are a core.
    Elements(&'static str, Vec<ElementId>, Option<Failure>),
    /// A title, and names from the module.
    Names(&'static str, Vec<String>),
}

impl Passage {
    pub(crate) fn only(text: impl Into<String>) -> Vec<Self> {
        vec![Self::Text(text.into())]
    }
}
