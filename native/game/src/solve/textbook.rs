//! The winning region as Bloem, Jobstmann, Piterman, Pnueli and Sa'ar define it, with no shortcut:
//!
//! ```text
//! νZ. ⋀ⱼ μY. ⋁ᵢ νX. (Gⱼ ∧ cpre Z) ∨ cpre Y ∨ (¬Aᵢ ∧ cpre X)
//! ```
//!
//! It is what the faster solver is checked against, so it shares nothing with it but `cpre`.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;

use crate::compile::relation::Arena;

/// Of the game in which the system may not leave `within`.
pub(crate) fn winning_region(arena: &Arena, within: &Bdd) -> Result<Bdd, Halt> {
    let [everything, nothing] = [true, false].map(|it| arena.manager.constant(it));
    let cpre = |target: &Bdd| within.and(&arena.cpre(target)?);
    let or_trivial = |justices: &[Bdd]| match justices {
        [] => vec![everything.clone()],
        _ => justices.to_vec(),
    };
    let guarantees = or_trivial(&arena.guarantees);
    let assumptions = or_trivial(&arena.assumptions);

    everything.iterate(|z| {
        guarantees.iter().try_fold(z.clone(), |z, guarantee| {
            let goal = guarantee.and(&cpre(&z)?)?;
            let y = nothing.iterate(|y| {
                let progress = goal.or(&cpre(y)?)?;
                assumptions
                    .iter()
                    .try_fold(nothing.clone(), |union, assumption| {
                        let x = everything
                            .iterate(|x| progress.or(&assumption.not().and(&cpre(x)?)?))?;
                        union.or(&x)
                    })
            })?;
            z.and(&y)
        })
    })
}
