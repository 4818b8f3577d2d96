//! Plays of the environment, as the truth of each atom in each step: one bit a step.

use spectra_cores_game::{Ending, Play};
use spectra_cores_module::{Bit, ConstraintKind, Gate, Module, Signal};

use super::formula::Formula;
use super::vocabulary::Vocabulary;

type Steps = u64;

pub(super) struct Trace {
    atoms: Vec<Steps>,
    /// The steps that have inputs, those that have a successor too, and those that repeat.
    begun: Steps,
    whole: Steps,
    repeated: Steps,
}

impl Trace {
    /// `None` if the play is too long to be a word of bits.
    pub fn of(play: &Play, words: &Vocabulary) -> Option<Self> {
        let steps = &play.steps;
        let begun = Steps::MAX >> (Steps::BITS as usize).checked_sub(steps.len())?;
        let (after_last, whole, repeated) = match play.ending {
            Ending::Loop { start, .. } => (start, begun, begun >> start << start),
            _ => (steps.len() - 1, begun >> 1, 0),
        };
        let value = |step: usize, bit: Bit| {
            let step = steps.get(step + usize::from(bit.next));
            step.unwrap_or(&steps[after_last])[bit.variable]
        };
        Some(Self {
            atoms: evaluate(&words.atoms, steps.len(), value),
            begun,
            whole,
            repeated,
        })
    }

    pub fn violates(&self, formula: &Formula, words: &Vocabulary) -> bool {
        let truth = |&literal: &usize| {
            let even = self.atoms[words.literals[literal].atom];
            if literal % 2 == 0 { even } else { !even }
        };
        let all = |literals: &[usize]| literals.iter().fold(Steps::MAX, |all, it| all & truth(it));
        let broken = all(&formula.conditions) & !all(&formula.demands);
        match formula.kind {
            ConstraintKind::Initial => broken & 1 != 0,
            ConstraintKind::Safety if formula.is_invariant(words) => broken & self.begun != 0,
            ConstraintKind::Safety => broken & self.whole != 0,
            ConstraintKind::Justice => {
                self.repeated != 0 && broken & self.repeated == self.repeated
            }
        }
    }
}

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
fn evaluate(atoms: &Module, steps: usize, value: impl Fn(usize, Bit) -> u64) -> Vec<Steps> {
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
