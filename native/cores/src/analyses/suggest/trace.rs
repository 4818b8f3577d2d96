//! Plays of the environment, as the truth of each atom in each step.

use spectra_cores_game::{Ending, Play};
use spectra_cores_module::{Bit, ConstraintKind};

use super::formula::Formula;
use super::simulation::Steps;
use super::vocabulary::Vocabulary;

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
            atoms: words.atoms.simulate(steps.len(), value),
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
