//! A module's elements, sorted the way QuickCore treats them.

use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, ElementKind, Module};

/// Sets of indexes into the module's elements. Auxiliary elements count as guarantees.
#[derive(Default)]
pub(crate) struct Elements {
    pub assumptions: Set,
    pub guarantees: Set,
    /// Guarantees with a justice among their constraints.
    pub justices: Set,
    /// Guarantees that are neither justices nor initial.
    pub safeties: Set,
    /// Guarantees with initial constraints only.
    pub initials: Set,
}

impl Elements {
    pub fn of(module: &Module) -> Self {
        let mut sorted = Self::default();
        for (index, element) in module.elements().iter().enumerate() {
            if element.kind == ElementKind::Assumption {
                sorted.assumptions.insert(index);
                continue;
            }
            sorted.guarantees.insert(index);
            let has = |kind| {
                element
                    .constraints
                    .iter()
                    .any(|constraint| constraint.kind == kind)
            };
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
}
