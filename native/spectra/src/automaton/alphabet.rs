//! The letters that a state of a trigger tells apart: the combinations of the conditions it tests
//! that can hold together. They are the leaves of a decision tree, which also spells its moves.

use spectra_cores_bdd::{Bdd, Manager};
use spectra_cores_context::Halt;

use crate::limits;
use crate::problem::{Problem, Result};
use crate::term::{Term, Terms};

pub(crate) struct Alphabet {
    conditions: Vec<Term>,
    /// The truth of each condition, in ascending order.
    pub letters: Vec<Vec<bool>>,
}

impl Alphabet {
    pub fn new(conditions: Vec<Term>, terms: &mut Terms) -> Result<Self> {
        let split = |manager: &Manager, roots: &[Bdd], _: &[_]| {
            let mut cells = vec![(Vec::new(), manager.constant(true))];
            for root in roots {
                let mut halves = Vec::new();
                for (truths, cell) in cells {
                    for truth in [false, true] {
                        let half = cell.and(&root.clone().negated_if(!truth))?;
                        if !half.is_false() {
                            halves.push(([&truths[..], &[truth]].concat(), half));
                        }
                    }
                }
                if halves.len() > limits::TRIGGER_LETTERS {
                    return Err(Halt::Budget);
                }
                cells = halves;
            }
            Ok(cells.into_iter().map(|(truths, _)| truths).collect())
        };
        let Some(letters) = terms.with_diagrams(&conditions, split)? else {
            let (letters, steps) = (limits::TRIGGER_LETTERS, limits::DIAGRAM_STEPS);
            let what = format!(
                "combinations of conditions in one step of a trigger, or of {steps} steps to find them"
            );
            return Err(Problem::limit(terms.at, letters, &what));
        };
        Ok(Self {
            conditions,
            letters,
        })
    }

    /// The Boolean term that equals `outcomes[k]` wherever letter `k` is read.
    pub fn decide(&self, outcomes: &[Term], terms: &mut Terms) -> Result<Term> {
        self.subtree(0, &self.letters, outcomes, terms)
    }

    fn subtree(
        &self,
        depth: usize,
        letters: &[Vec<bool>],
        outcomes: &[Term],
        terms: &mut Terms,
    ) -> Result<Term> {
        terms.spend(1)?;
        if outcomes.iter().all(|&outcome| outcome == outcomes[0]) {
            return Ok(outcomes[0]);
        }
        let middle = letters.partition_point(|letter| !letter[depth]);
        if middle == 0 || middle == letters.len() {
            return self.subtree(depth + 1, letters, outcomes, terms);
        }
        let low = self.subtree(depth + 1, &letters[..middle], &outcomes[..middle], terms)?;
        let high = self.subtree(depth + 1, &letters[middle..], &outcomes[middle..], terms)?;
        if low == high {
            return Ok(low);
        }
        let condition = self.conditions[depth];
        let opposite = terms.not(condition)?;
        terms.cases(&[(condition, high), (opposite, low)])
    }
}
