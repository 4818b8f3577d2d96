//! A module's elements, sorted the way QuickCore treats them.

use spectra_cores_minimize::Set;
use spectra_cores_module::{
    Constraint, ConstraintKind, Element, ElementKind, Implied, Module, Owner, Span,
};

use crate::{ElementId, Error};

/// Sets of indexes into the module's elements. Auxiliary elements count as guarantees.
#[derive(Clone, Default)]
pub(crate) struct Elements {
    pub assumptions: Set,
    pub guarantees: Set,
    /// The assumptions, monitors and counters: what holds whichever guarantees the system keeps.
    pub surroundings: Set,
    /// Guarantees with a justice among their constraints.
    pub justices: Set,
    /// Guarantees that are neither justices nor initial.
    pub safeties: Set,
    /// Guarantees with initial constraints only.
    pub initials: Set,
    /// Indexes of the environment's variables.
    pub inputs: Set,
    /// Indexes of the variables that the engineer declared for the system.
    pub outputs: Set,
    /// Indexes of the variables that the lowering made.
    pub auxiliaries: Set,
}

impl Elements {
    pub fn of(module: &Module) -> Self {
        Self::without(module, &Set::new())
    }

    pub fn without(module: &Module, omitted: &Set) -> Self {
        let owned_by = |owner| {
            let variables = module.variables();
            Set::from_iter((0..variables.len()).filter(|&it| variables[it].owner == owner))
        };
        let mut sorted = Self {
            inputs: owned_by(Owner::Env),
            outputs: owned_by(Owner::Sys),
            auxiliaries: owned_by(Owner::Aux),
            ..Self::default()
        };
        let elements = module.elements().iter().enumerate();
        for (index, element) in elements.filter(|it| !omitted.contains(it.0)) {
            if element.kind != ElementKind::Guarantee {
                sorted.surroundings.insert(index);
            }
            if element.kind == ElementKind::Assumption {
                sorted.assumptions.insert(index);
                continue;
            }
            sorted.guarantees.insert(index);
            let has = |kind| element.constraints.iter().any(|it| it.kind == kind);
            if has(ConstraintKind::Justice) {
                sorted.justices.insert(index);
            } else if has(ConstraintKind::Safety) {
                sorted.safeties.insert(index);
            } else {
                sorted.initials.insert(index);
            }
        }
        sorted
    }

    pub fn all(&self) -> Set {
        &self.assumptions | &self.guarantees
    }

    /// The guarantees with these IDs.
    pub fn guarantees_named(&self, module: &Module, ids: &[ElementId]) -> Result<Set, Error> {
        let guarantee = |&id: &ElementId| match module.index_of(id) {
            Some(index) if self.guarantees.contains(index) => Ok(index),
            Some(_) => Err(format!(
                "element {id} is an assumption; a core consists of guarantees"
            )),
            None => Err(format!("the module has no element with the ID {id}")),
        };
        ids.iter()
            .map(guarantee)
            .collect::<Result<_, _>>()
            .map_err(Error::InvalidRequest)
    }
}

/// The elements with these IDs.
pub(crate) fn indexes(module: &Module, ids: &[ElementId]) -> Set {
    ids.iter().filter_map(|&id| module.index_of(id)).collect()
}

/// The name of each monitor and counter, with its elements.
pub(crate) fn declarations(module: &Module) -> impl Iterator<Item = (&Span, Set)> {
    let outline = module.outline();
    let monitors = outline.monitors.iter().map(|it| (&it.name, &it.elements));
    let counters = outline.counters.iter().map(|it| (&it.name, &it.elements));
    (monitors.chain(counters)).map(|(name, ids)| (name, indexes(module, ids)))
}

/// What brought a constraint in, if its statement does not write it out.
pub(crate) fn implied(constraint: &Constraint) -> Option<Implied> {
    constraint.origin.as_ref()?.implied
}

/// The element that keeps a counter's value has all of its clauses for a text.
pub(crate) fn spans_a_counter(element: &Element) -> bool {
    (element.constraints.iter()).any(|it| implied(it) == Some(Implied::Counter))
}
