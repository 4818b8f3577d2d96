//! A selection is a function from module to module: it leaves what a request's `only` and `without` say.
//!
//! An omitted element keeps its place and loses its constraints, so indexes and IDs stay those of the
//! whole module.

mod edited;
mod names;
mod omission;

use spectra_cores_minimize::Set;
use spectra_cores_module::{Edit, Module, Span};

pub(crate) use self::omission::omit;
use crate::elements::{Elements, declarations};
use crate::{Error, Request};

/// Sets of indexes into the elements of the `whole` module.
pub(crate) struct Choice {
    whole: Module,
    pub only: Option<Set>,
    pub without: Option<Set>,
    pub ids: Option<Set>,
    pub omitted: Set,
}

impl Choice {
    pub fn everything(module: &Module) -> Self {
        Self {
            whole: module.clone(),
            only: None,
            without: None,
            ids: None,
            omitted: Set::new(),
        }
    }

    pub fn of(module: &Module, request: &Request) -> Result<Self, Error> {
        let resolve = |option: &str, list: &Option<String>| {
            let named = list.as_ref().map(|it| names::resolve(module, it));
            let refuse = |cause| Error::InvalidRequest(format!("{option}: {cause}"));
            named.transpose().map_err(refuse)
        };
        let only = resolve("only", &request.only)?;
        let without = resolve("without", &request.without)?;
        let elements = Elements::of(module);
        let mut omitted = without.clone().unwrap_or_default();
        if let Some(only) = &only {
            omitted |= &(&rivals(module, &elements, only) - only);
        }
        let ids = request.ids.as_ref();
        let ids = (ids.map(|it| elements.guarantees_named(module, it))).transpose()?;
        if let Some(index) = (ids.iter().flat_map(Set::iter)).find(|&it| omitted.contains(it)) {
            return Err(Error::InvalidRequest(format!(
                "element {} is among the IDs, but `only` or `without` leaves it out",
                module.elements()[index].id
            )));
        }
        Ok(Self {
            whole: module.clone(),
            only,
            without,
            ids,
            omitted,
        })
    }

    /// The omitted elements of `version`, which is the whole module after `edits`. What they add is kept.
    /// `None` if they touch what is omitted.
    pub fn omitted_after(&self, edits: &[Edit], version: &Module) -> Option<Set> {
        let spans = (self.omitted.iter()).map(|it| &self.whole.elements()[it].span);
        edited::statements(spans.flatten(), edits, version)
    }

    /// The omitted statements that may define a past operator for others.
    pub fn omitted_definers(&self) -> impl Iterator<Item = Span> {
        let omitted = self.omitted.iter().map(|it| &self.whole.elements()[it]);
        omitted
            .filter(|it| it.constraints.iter().any(omission::may_define))
            .filter_map(|it| it.span.clone())
    }
}

/// What `only` chooses among: the guarantees, and whichever of the assumptions, a monitor or a counter
/// it names something of.
fn rivals(module: &Module, elements: &Elements, only: &Set) -> Set {
    let mut rivals = &elements.guarantees - &elements.surroundings;
    let declared = declarations(module).map(|it| it.1);
    for group in declared.chain([elements.assumptions.clone()]) {
        if !group.is_disjoint(only) {
            rivals |= &group;
        }
    }
    rivals
}
