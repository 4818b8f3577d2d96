//! The specification after some edits, with its game, and how its elements answer to the original's.

use rustc_hash::FxHashMap;
use spectra_cores_game::{Context, Demands, Game, Halt};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Edit, Element, Module};
use spectra_cores_spectra::{Diagnostics, Model};

use crate::elements::Elements;
use crate::run::problem::Problem;

pub(super) struct Version {
    pub module: Module,
    pub elements: Elements,
    pub game: Game,
    /// For each element, the index of the original one that it is or was made from.
    originals: Vec<Option<usize>>,
    /// The elements that are new, or are lowered differently.
    pub changed: Set,
}

/// Calls the reader under the limits of `context`. `None` for a text that is no specification.
pub(super) fn reading<T>(
    context: &Context,
    read: impl FnOnce() -> Result<T, Diagnostics>,
) -> Result<Option<T>, Halt> {
    match context.govern(read)? {
        Err(errors) if errors.is_for_memory() => Err(Halt::Refused),
        read => Ok(read.ok()),
    }
}

pub(super) fn model(problem: &Problem) -> Result<Model, Halt> {
    reading(&problem.context, || Model::of_module(&problem.module))?.ok_or(Halt::Refused)
}

/// What the request selects of the source after `edits`.
pub(super) fn read_edited(
    problem: &Problem,
    model: &Model,
    edits: &[Edit],
) -> Result<Option<Module>, Halt> {
    match reading(&problem.context, || model.lower_edited(edits))? {
        Some(read) => problem.selected_after(edits, &read.into_module()),
        None => Ok(None),
    }
}

impl Version {
    pub fn new(module: Module, original: &Module, game: &Game) -> Result<Self, Halt> {
        let (old, new) = (original.elements(), module.elements());
        let earlier = old.iter().enumerate().rev();
        let earlier = FxHashMap::from_iter(earlier.map(|(index, it)| ((&it.text, it.kind), index)));
        let originals = Vec::from_iter((0..new.len()).map(|index| match old.len() == new.len() {
            true => Some(index),
            false => earlier.get(&(&new[index].text, new[index].kind)).copied(),
        }));
        let is_same = |a: &Element, b: &Element| {
            let mut pairs = a.constraints.iter().zip(&b.constraints);
            a.constraints.len() == b.constraints.len()
                && pairs.all(|(a, b)| (a.player, a.kind, &a.body) == (b.player, b.kind, &b.body))
        };
        let is_changed =
            |&index: &usize| originals[index].is_none_or(|it| !is_same(&old[it], &new[index]));
        Ok(Self {
            changed: (0..new.len()).filter(is_changed).collect(),
            game: game.of_version(original, &module)?,
            elements: Elements::of(&module),
            originals,
            module,
        })
    }

    /// What has become of these guarantees of the original, with the new ones and all assumptions.
    pub fn with_core(&self, core: &Set) -> Set {
        let is_in = |&index: &usize| self.originals[index].is_none_or(|it| core.contains(it));
        &self.elements.guarantees.iter().filter(is_in).collect() | &self.elements.assumptions
    }

    pub fn originals(&self, elements: &Set) -> Set {
        elements
            .iter()
            .filter_map(|it| self.originals[it])
            .collect()
    }

    pub fn demands(&self, elements: &Set) -> Demands {
        Demands::of(&self.game, elements)
    }
}
