//! Which variables of a play a person needs to see, and what to call them.

use spectra_cores_game::{Ending, Game};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::run::problem::Problem;

/// What the core reads, and what the assumptions tie its inputs to. A generated variable follows from
/// the others, so it is shown only if the ending turns on it.
pub(super) fn variables(problem: &Problem, game: &Game, core: &Set, ending: &Ending) -> Set {
    let elements = &problem.elements;
    let constraints = |of: &Set| Vec::from_iter(of.iter().flat_map(|it| game.constraints(it)));
    let mut read = Set::new();
    for (.., reads) in constraints(core) {
        read |= &reads.all();
    }
    let decisive = match ending {
        Ending::Stuck { guarantees, .. } | Ending::Forbidden(guarantees) => guarantees.clone(),
        Ending::Loop { starved, .. } => Set::from_iter([*starved]),
    };
    let mut decided_by = Set::new();
    for (_, kind, reads) in constraints(&decisive) {
        if (kind == ConstraintKind::Justice) == matches!(ending, Ending::Loop { .. }) {
            decided_by |= &reads.all();
        }
    }

    let (inputs, auxiliaries) = (&read & &elements.inputs, &read & &elements.auxiliaries);
    let mut shown = &read | &decided_by;
    for (player, kind, reads) in constraints(&elements.assumptions) {
        let is_tied = match (player, kind) {
            (_, ConstraintKind::Initial) => false,
            // The definition of a past operator that the core shares.
            (Player::Sys, _) => !reads.next.is_disjoint(&auxiliaries),
            (Player::Env, _) if reads.next.is_empty() => !reads.now.is_disjoint(&inputs),
            (Player::Env, _) => !reads.next.is_disjoint(&inputs),
        };
        if is_tied {
            shown |= &reads.all();
        }
    }
    let is_needed = |&it: &usize| decided_by.contains(it) || !problem.module.is_generated(it);
    shown.iter().filter(is_needed).collect()
}

/// The label of a generated variable, or else its name with the line that defines it.
pub(super) fn label(problem: &Problem, game: &Game, variable: usize) -> Option<String> {
    let module = &problem.module;
    let described = &module.variables()[variable];
    if described.label.is_some() || !described.is_generated() {
        return described.label.clone();
    }
    let defines = |&element: &usize| {
        let mut constraints = game.constraints(element).into_iter();
        constraints.any(|(player, _, reads)| player == Player::Sys && reads.next.contains(variable))
    };
    let line = module.elements()[(0..module.elements().len()).find(defines)?].line?;
    Some(format!("{} (line {line})", described.name))
}
