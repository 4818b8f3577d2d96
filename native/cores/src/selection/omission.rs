//! Takes the constraints from some elements.
//!
//! A past operator is lowered once, in the first element that uses it. If that one goes, the definition
//! passes to the first that is left, as it would if the statement were deleted.

use spectra_cores_game::{Context, Game, Halt, Settings};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{Initial, Justice, Safety};
use spectra_cores_module::{Constraint, Implied, Module, Player};

use crate::elements::Elements;

/// The constraints that fix the first and the next value of a generated variable.
struct Definition {
    variable: usize,
    constraints: Vec<Constraint>,
    reads: Set,
}

/// What is left of `module`. A game of it is made only if a definition may be at stake.
pub(crate) fn omit(
    module: &Module,
    omitted: &Set,
    settings: Settings,
    context: &Context,
) -> Result<Module, Halt> {
    if omitted.is_empty() {
        return Ok(module.clone());
    }
    let elements = Elements::of(module);
    let generated =
        Set::from_iter((elements.auxiliaries.iter()).filter(|&it| module.is_generated(it)));
    let mut changes = Vec::from_iter(omitted.iter().map(|it| (it, Vec::new())));
    let mut lost = omitted
        .iter()
        .flat_map(|it| &module.elements()[it].constraints);
    if !generated.is_empty() && lost.any(may_define) {
        // Assumptions first, since they are in every check.
        let users = [elements.assumptions.to_vec(), elements.guarantees.to_vec()].concat();
        let game = &Game::new(module, settings, context.clone())?;
        let mut orphans = orphans(module, game, &users, omitted, generated)?;
        for &heir in users.iter().filter(|&&it| !omitted.contains(it)) {
            let (mut reads, mut inherited) = (game.variables_read(heir), Vec::new());
            while let Some(position) = orphans.iter().position(|it| reads.contains(it.variable)) {
                let definition = orphans.remove(position);
                reads |= &definition.reads;
                inherited.extend(definition.constraints);
            }
            if !inherited.is_empty() {
                inherited.extend_from_slice(&module.elements()[heir].constraints);
                changes.push((heir, inherited));
            }
        }
    }
    // Each constraint has passed validation once, so only memory can fail.
    (context.govern(|| module.with_constraints(changes))?).map_err(|_| Halt::Refused)
}

pub(super) fn may_define(constraint: &Constraint) -> bool {
    let origin = constraint.origin.as_ref();
    constraint.player == Player::Sys
        && constraint.kind != Justice
        && origin.is_none_or(|it| it.implied == Some(Implied::Past))
}

/// The definitions of the `undefined` variables whose first definer among the `users` is omitted. They
/// are known by their meaning, since another host's module need not say where a constraint comes from.
fn orphans(
    module: &Module,
    game: &Game,
    users: &[usize],
    omitted: &Set,
    mut undefined: Set,
) -> Result<Vec<Definition>, Halt> {
    let mut orphans = Vec::new();
    for &user in users {
        let own = &module.elements()[user].constraints;
        let (shapes, conditions) = (game.constraints(user), game.conditions_of(user));
        let first_to_fix = |variable: usize, kind| {
            for (position, (.., reads)) in shapes.iter().enumerate() {
                let read = if kind == Safety {
                    &reads.next
                } else {
                    &reads.now
                };
                if own[position].kind == kind
                    && may_define(&own[position])
                    && read.contains(variable)
                {
                    let variable = &Set::from_iter([variable]);
                    let gaps = game.choices(&conditions[position], variable, kind == Safety)?;
                    if gaps.iter().all(|it| it.is_false()) {
                        return Ok(Some(position));
                    }
                }
            }
            Ok(None)
        };
        for variable in undefined.to_vec() {
            if let Some(start) = first_to_fix(variable, Initial)?
                && let Some(step) = first_to_fix(variable, Safety)?
            {
                undefined.remove(variable);
                orphans.extend(omitted.contains(user).then(|| Definition {
                    variable,
                    constraints: vec![own[start].clone(), own[step].clone()],
                    reads: &shapes[start].2.all() | &shapes[step].2.all(),
                }));
            }
        }
    }
    Ok(orphans)
}
