//! The environment's winning strategy: the dual of the GR(1) fixed point, with its iterates kept.
//!
//! ```text
//! μZ. forced Z ∨ ⋁ⱼ νY. ⋀ᵢ μX. Z ∨ (¬Gⱼ ∧ forced Y ∧ (Aᵢ ∨ forced X)),  forced S = ¬cpre ¬S
//! ```
//!
//! Its winning states come in layers, as in the counter-strategies of Könighofer, Hofferek and Bloem.
//! From a layer the environment either forces the play into a lower one, or keeps one justice of the
//! system false while it meets its own. The layers that end in a dead end come first, so each of those
//! is left in the fewest steps.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;

use crate::compile::relation::{Arena, Round};

pub(crate) struct Layer {
    pub states: Bdd,
    pub starvation: Option<Starvation>,
}

/// How the environment stays in a layer.
pub(crate) struct Starvation {
    /// The position of the justice among the arena's guarantees.
    pub guarantee: usize,
    /// For each justice assumption, the states by their distance from it. The first are the layers below.
    pub distances: Vec<Vec<Bdd>>,
}

/// `None` if the system wins. Each layer contains those before it. The first is empty, and the last wins
/// the opening.
pub(crate) fn layers(arena: &Arena, opening: &Round) -> Result<Option<Vec<Layer>>, Halt> {
    let mut won = arena.manager.constant(false);
    let mut layers = vec![Layer {
        states: won.clone(),
        starvation: None,
    }];
    let mut guarantees = (0..arena.guarantees.len()).cycle();
    while opening.can_force(&won.not())?.is_true() {
        let mut layer = Layer {
            states: won.or(&forced(arena, &won)?)?,
            starvation: None,
        };
        for _ in &arena.guarantees {
            if layer.states == won {
                layer = starve(arena, guarantees.next().unwrap_or_default(), &won)?;
            }
        }
        if layer.states == won {
            return Ok(None);
        }
        won = layer.states.clone();
        layers.push(layer);
    }
    Ok(Some(layers))
}

/// The states in which the environment has an input to which every reply is in `target`.
fn forced(arena: &Arena, target: &Bdd) -> Result<Bdd, Halt> {
    Ok(arena.cpre(&target.not())?.not())
}

/// The states from which a guarantee never holds again, unless the play enters `won`.
fn starve(arena: &Arena, guarantee: usize, won: &Bdd) -> Result<Layer, Halt> {
    let assumptions = &arena.assumptions;
    let mut states = won.or(&arena.guarantees[guarantee].not())?;
    let mut distances = vec![Vec::new(); assumptions.len()];
    let mut settled = 0;
    for k in (0..assumptions.len().max(1)).cycle() {
        let mut kept = won.or(&states.and(&forced(arena, &states)?)?)?;
        if kept == states && !assumptions.is_empty() {
            distances[k] = vec![won.clone()];
            kept = won.or(&states.and(&assumptions[k])?)?;
            while distances[k].last() != Some(&kept) {
                distances[k].push(kept.clone());
                kept = kept.or(&states.and(&forced(arena, &kept)?)?)?;
            }
        }
        settled = if kept == states { settled + 1 } else { 0 };
        states = kept;
        if settled >= assumptions.len().max(1) || states == *won {
            break;
        }
    }
    Ok(Layer {
        states,
        starvation: Some(Starvation {
            guarantee,
            distances,
        }),
    })
}

/// The position of the first of some growing sets that `is_enough`, or their number.
pub(crate) fn first_of<T>(
    sets: &[T],
    mut is_enough: impl FnMut(&T) -> Result<bool, Halt>,
) -> Result<usize, Halt> {
    let (mut low, mut high) = (0, sets.len());
    while low < high {
        let middle = low.midpoint(high);
        match is_enough(&sets[middle])? {
            true => high = middle,
            false => low = middle + 1,
        }
    }
    Ok(low)
}
