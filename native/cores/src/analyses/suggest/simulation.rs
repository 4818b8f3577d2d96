//! The truth of each atom in many steps at once: one bit a step.

use spectra_cores_module::{Bit, Circuit, Variable};

pub(super) type Steps = u64;

/// For each atom, about the share of all values that meets it.
pub(super) fn shares(atoms: &Circuit, variables: &[Variable]) -> Vec<f32> {
    const ROUNDS: usize = 16;
    let mut random = fastrand::Rng::with_seed(0);
    let mut shares = vec![0.0; atoms.outputs().count()];
    for _ in 0..ROUNDS {
        let domains = || variables.iter().map(|it| it.domain.max_index());
        let state = |_| Vec::from_iter(domains().map(|last| random.u64(..=last)));
        let states = Vec::from_iter((0..=Steps::BITS).map(state));
        let value = |step: usize, bit: Bit| states[step + usize::from(bit.next)][bit.variable];
        for (share, truth) in shares
            .iter_mut()
            .zip(atoms.simulate(states.len() - 1, value))
        {
            *share += truth.count_ones() as f32 / (ROUNDS as f32 * Steps::BITS as f32);
        }
    }
    shares
}
