//! The winning region as Bloem, Jobstmann, Piterman, Pnueli and Sa'ar define it, with no shortcut:
//!
//! ```text
//! νZ. ⋀ⱼ μY. ⋁ᵢ νX. (Gⱼ ∧ cpre Z) ∨ cpre Y ∨ (¬Aᵢ ∧ cpre X)
//! ```
//!
//! It is what the faster solver is checked against, so it shares nothing with it but `cpre`.

use crate::Halt;
use crate::bdd::{Bdd, Manager};
use crate::fixed_point::Arena;

pub(crate) fn winning_region(arena: &Arena, manager: &Manager) -> Result<Bdd, Halt> {
    let (everything, nothing) = (manager.constant(true), manager.constant(false));
    let or_trivial = |justices: &[Bdd]| match justices {
        [] => vec![everything.clone()],
        _ => justices.to_vec(),
    };
    let (guarantees, assumptions) = (
        or_trivial(&arena.guarantees),
        or_trivial(&arena.assumptions),
    );

    iterate(&everything, |z| {
        guarantees.iter().try_fold(z.clone(), |z, guarantee| {
            let goal = guarantee.and(&arena.cpre(&z)?)?;
            let y = iterate(&nothing, |y| {
                let progress = goal.or(&arena.cpre(y)?)?;
                assumptions
                    .iter()
                    .try_fold(nothing.clone(), |union, assumption| {
                        let x = iterate(&everything, |x| {
                            progress.or(&assumption.not().and(&arena.cpre(x)?)?)
                        })?;
                        union.or(&x)
                    })
            })?;
            z.and(&y)
        })
    })
}

fn iterate(start: &Bdd, step: impl Fn(&Bdd) -> Result<Bdd, Halt>) -> Result<Bdd, Halt> {
    let mut current = start.clone();
    loop {
        let next = step(&current)?;
        if next == current {
            return Ok(current);
        }
        current = next;
    }
}
