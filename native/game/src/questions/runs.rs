//! What holds of the infinite plays that meet the constraints of both players.
//!
//! When the players cooperate, `cpre` is the plain preimage, and the winning region is the set of
//! fair states of Emerson and Lei: `νZ. ⋀ⱼ pre μY. (Z ∧ Jⱼ) ∨ pre Y`, over the justices of both.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{Initial, Justice, Safety};

use crate::{Arena, Assumed, Condition, Game, Round, Rule};

/// Whether every infinite play that meets `elements` meets `claim` too.
pub fn entails(game: &Game, elements: &Set, claim: &Assumed) -> Result<bool, Halt> {
    let (opening, arena) = game.subgame(elements).cooperation()?;
    let (kind, violation) = (claim.0, claim.1.not());
    let violating = match kind {
        Safety => {
            let onward = arena.winning_region(game.truth())?.prime()?;
            arena.moves.can_force(&violation.and(&onward)?)?
        }
        Initial => {
            let violating = violation.and(&arena.winning_region(game.truth())?)?;
            return Ok(!opening.can_force(&violating)?.is_true());
        }
        Justice => arena.winning_region(violation)?,
    };
    Ok(!can_reach(&opening, &arena, violating)?)
}

/// Whether some play that meets the rest of `elements` breaks `element`. Of one with a justice, only
/// that counts, since its other constraints may just run an automaton.
pub fn forbids_something(game: &Game, elements: &Set, element: usize) -> Result<bool, Halt> {
    let own = game.rules(&Set::from_iter([element]));
    let has_justice = own.iter().any(|it| it.kind == Justice);
    let is_claim = |it: &Rule| it.element == element && (it.kind == Justice || !has_justice);
    let rest = game.with_rules(game.rules(elements).into_iter().filter(|it| !is_claim(it)));
    for claim in own.iter().filter(|it| is_claim(it) && !it.bdd.is_true()) {
        if !entails(&rest, elements, &(claim.kind, claim.bdd.clone()))? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether some play of `elements` comes to a state from which the system [can break](Game::can_break)
/// an assumption, though it may not be able to force the play there.
pub fn can_come_to_break(game: &Game, elements: &Set) -> Result<bool, Halt> {
    let subgame = game.subgame(elements).watching(&Set::new());
    let (mut opening, mut arena) = (subgame.opening()?, subgame.arena()?);
    arena.guarantees = vec![game.truth().not()];
    let breaking = arena.winning_region(game.truth())?;
    (opening.cooperative, arena.moves.cooperative) = (true, true);
    can_reach(&opening, &arena, breaking)
}

/// Whether the game can open in `μY. states ∨ cpre Y`.
fn can_reach(opening: &Round, arena: &Arena, mut states: Condition) -> Result<bool, Halt> {
    while !opening.can_force(&states)?.is_true() {
        let earlier = states.or(&arena.cpre(&states)?)?;
        if earlier == states {
            return Ok(false);
        }
        states = earlier;
    }
    Ok(true)
}

/// Those of `variables` that change again and again in some play that meets `elements`, each in its own.
pub fn changing(game: &Game, elements: &Set, variables: &Set) -> Result<Set, Halt> {
    changing_within(game, elements, variables, game.truth())
}

/// The others of them. An assumption can "help" by freezing an input, so that what the specification is
/// about never happens.
pub fn frozen(game: &Game, elements: &Set, variables: &Set) -> Result<Set, Halt> {
    Ok(variables - &changing(game, elements, variables)?)
}

/// Those that change so in the plays where the system never gives away its win, if it has one.
pub fn changing_while_winning(
    game: &mut Game,
    elements: &Set,
    variables: &Set,
) -> Result<Set, Halt> {
    let region = game.winning_region(elements)?;
    match game.opens_within(elements, &region)? {
        true => changing_within(game, elements, variables, region),
        false => changing(game, elements, variables),
    }
}

/// For each variable, `νS. fair(S) ∧ pre μY. (S ∧ pre(changes ∧ S')) ∨ (S ∧ pre Y)`, inside `within`.
fn changing_within(
    game: &Game,
    elements: &Set,
    variables: &Set,
    within: Condition,
) -> Result<Set, Halt> {
    if variables.is_empty() {
        return Ok(Set::new());
    }
    let watched = variables | &game.reads(&within).now;
    let (opening, mut arena) = game.subgame(elements).watching(&watched).cooperation()?;
    let fair = arena.winning_region(within)?;
    let justices = std::mem::take(&mut arena.guarantees);
    let mut changing = Set::new();
    for variable in variables.iter() {
        let changes = game.staying(variable)?.not();
        let mut states = fair.clone();
        while opening.can_force(&states)?.is_true() {
            // Mostly every state leads to a change, and the justices need no second look.
            arena.guarantees = vec![arena.moves.can_force(&changes.and(&states.prime()?)?)?];
            let fewer = arena.winning_region(states.clone())?;
            if fewer == states {
                changing.insert(variable);
                break;
            }
            arena.guarantees.clone_from(&justices);
            states = arena.winning_region(fewer)?;
        }
    }
    Ok(changing)
}
