//! A run that is laid down step by step. Each choice depends on meaning alone.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;

use crate::compile::rulebook::Rulebook;
use crate::play::history::History;
use crate::play::outside::prefer;
use crate::play::step::Step;
use crate::{Arena, Condition};

pub(super) struct Walk<'a> {
    book: &'a Rulebook,
    elements: &'a Set,
    pub inputs: Set,
    outputs: Set,
    /// Those of the last step, which the next one keeps where it can.
    pub values: Vec<u64>,
    pub history: History<'a>,
}

impl<'a> Walk<'a> {
    /// Its history follows the justices of `arena`.
    pub fn new(book: &'a Rulebook, elements: &'a Set, arena: &'a Arena) -> Self {
        let encoding = &book.encoding;
        Self {
            book,
            elements,
            inputs: encoding.owners(&encoding.env.now),
            outputs: encoding.owners(&encoding.sys.now),
            values: vec![0; encoding.variables()],
            history: History::new(arena, Set::new()),
        }
    }

    /// What can come next.
    pub fn step(&self) -> Result<Step<'a>, Halt> {
        Step::after(self.history.states.last(), self.book, self.elements)
    }

    /// Goes to one of `states`, and changes no variable that it can leave alone.
    pub fn go_to(&mut self, mut states: Condition) -> Result<(), Halt> {
        for variables in [&self.inputs, &self.outputs] {
            for variable in variables.iter() {
                let kept = self.book.having([(variable, self.values[variable])])?;
                states = prefer(states, &kept)?;
            }
        }
        let all = &self.inputs | &self.outputs;
        let (chosen, state) = self.book.choose(&all, |it| self.values[it], &states)?;
        self.values = chosen.into_iter().map(|it| it.1).collect();
        self.history.push(&self.values, state)
    }

    /// Takes a step into each of the `rings`, from the last to the first.
    pub fn descend(&mut self, rings: &[Condition]) -> Result<(), Halt> {
        for ring in rings.iter().rev() {
            self.go_to(self.step()?.replies.and(ring)?)?;
        }
        Ok(())
    }
}
