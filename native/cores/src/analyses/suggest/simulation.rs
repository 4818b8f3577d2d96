//! The truth of each atom in many steps at once: one bit a step.

use spectra_cores_module::{Bit, Gate, Module, Signal};

pub(super) type Steps = u64;

/// For each atom, about the share of all values that meets it.
pub(super) fn shares(atoms: &Module) -> Vec<f32> {
    const ROUNDS: usize = 16;
    let mut random = fastrand::Rng::with_seed(0);
    let mut shares = vec![0.0; atoms.elements()[0].constraints.len()];
    for _ in 0..ROUNDS {
        let domains = || atoms.variables().iter().map(|it| it.domain.max_index());
        let state = |_| Vec::from_iter(domains().map(|last| random.u64(..=last)));
        let states = Vec::from_iter((0..=Steps::BITS).map(state));
        let value = |step: usize, bit: Bit| states[step + usize::from(bit.next)][bit.variable];
        for (share, truth) in shares
            .iter_mut()
            .zip(evaluate(atoms, states.len() - 1, value))
        {
            *share += truth.count_ones() as f32 / (ROUNDS as f32 * Steps::BITS as f32);
        }
    }
    shares
}

/// `value` is that of the bit's whole variable.
pub(super) fn evaluate(
    atoms: &Module,
    steps: usize,
    value: impl Fn(usize, Bit) -> u64,
) -> Vec<Steps> {
    let circuit = atoms.circuit();
    let mut gates: Vec<Steps> = Vec::with_capacity(circuit.gates().len());
    let read = |gates: &[Steps], signal: Signal| match signal.is_negated() {
        true => !gates[signal.gate()],
        false => gates[signal.gate()],
    };
    for gate in circuit.gates() {
        gates.push(match *gate {
            Gate::True => Steps::MAX,
            Gate::Input(bit) => (0..steps)
                .map(|it| (value(it, bit) >> bit.position & 1) << it)
                .sum(),
            Gate::Ite(test, then, otherwise) => {
                let test = read(&gates, test);
                test & read(&gates, then) | !test & read(&gates, otherwise)
            }
        });
    }
    let count = atoms.elements()[0].constraints.len();
    (0..count)
        .map(|it| read(&gates, circuit.output(0, it)))
        .collect()
}
