//! Formulas that make the module realizable, and whether they do so by freezing an input.

use spectra_cores_game::{Game, Halt, questions};
use spectra_cores_minimize::Set;

use super::atoms::Motion;
use super::formula::Formula;
use super::vocabulary::Vocabulary;
use crate::Assumption;

/// From the harmless to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Freezing {
    Nothing,
    /// They say that inputs keep whichever values they start with, as parameters do.
    Holds,
    /// They say that an input has one value for ever, so its others never occur.
    Pins,
    /// They freeze an input without saying so.
    Covert,
}

#[derive(Clone)]
pub(super) struct Cure {
    pub formulas: Vec<Formula>,
    pub freezing: Freezing,
    frozen: Set,
}

impl Cure {
    /// The formulas are the `added` element of `game`.
    pub fn judge(
        formulas: &[Formula],
        words: &Vocabulary,
        game: &mut Game,
        added: &Set,
    ) -> Result<Self, Halt> {
        let frozen = words.liveliness.frozen_by(game, added)?;
        let (elements, mut freezing) = (words.liveliness.elements() | added, Freezing::Nothing);
        for input in frozen.iter() {
            let freezers = formulas.iter().filter(|it| it.only_freezes(words));
            let mut demands = (freezers.flat_map(Formula::literals)).map(|it| &words.literals[it]);
            freezing = freezing.max(match demands.find(|it| it.reads.all().contains(input)) {
                None => Freezing::Covert,
                Some(it) if it.motion != Some(Motion::Stays) => Freezing::Pins,
                Some(_) if questions::has_open_start(game, &elements, input)? => Freezing::Holds,
                Some(_) => Freezing::Pins,
            });
        }
        Ok(Self {
            formulas: formulas.to_vec(),
            freezing,
            frozen,
        })
    }

    pub fn assumptions(&self, words: &Vocabulary) -> Vec<Assumption> {
        let name = |input: usize| words.module.variables()[input].name.clone();
        let describe = |formula: &Formula| {
            let mut assumption = formula.assumption(words);
            if formula.only_freezes(words) {
                let frozen = &formula.subjects(words) & &self.frozen;
                assumption.freezes.extend(frozen.iter().map(name));
            }
            assumption
        };
        self.formulas.iter().map(describe).collect()
    }
}
