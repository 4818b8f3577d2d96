//! What a person needs to see of a play, and what to call it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use spectra_cores_game::{ConstraintIndex, Game, Halt};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Module, Player};

use super::{defines, values};
use crate::run::problem::Problem;
use crate::run::sufficiency::Sufficiency;
use crate::{Part, Play};

/// Some elements, and those of their constraints that matter.
pub(crate) struct Focus {
    pub elements: Set,
    pub constraints: Vec<ConstraintIndex>,
}

impl Focus {
    pub fn whole(module: &Module, elements: &Set) -> Self {
        let of = |it: usize| (0..module.elements()[it].constraints.len()).map(move |k| (it, k));
        Self {
            constraints: elements.iter().flat_map(of).collect(),
            elements: elements.clone(),
        }
    }

    /// The instances that the reported core's parts name.
    pub fn of_core(problem: &Problem, core: &Set) -> Self {
        let parts = problem
            .findings
            .write(|it| it.parts.iter().flatten().next().cloned());
        let mut focus = Self::whole(&problem.module, core);
        focus.constraints.retain(|&(element, k)| {
            let element = &problem.module.elements()[element];
            let (Some(parts), Some(origin)) = (
                parts.as_ref().and_then(|it| it.get(&element.id)),
                &element.constraints[k].origin,
            ) else {
                return true;
            };
            let is_its_instance = |part: &Part| {
                part.bindings
                    .iter()
                    .zip(&origin.bindings)
                    .all(|(a, b)| a.0 != b.0 || a == b)
            };
            parts.iter().any(is_its_instance)
        });
        focus
    }
}

/// The steps with their columns, and nothing yet of how the play ends. `needed` are shown in any case.
pub(crate) fn table(
    check: &Sufficiency,
    focus: &Focus,
    needed: &Set,
    steps: &[Vec<u64>],
    loop_start: Option<usize>,
    is_whole: bool,
) -> Result<Play, Halt> {
    let (module, game) = (&check.problem.module, &check.game);
    let inputs = &check.problem.elements.inputs;
    let has_outputs = |step: usize| is_whole || step + 1 < steps.len();
    let mut shown = &variables(check, focus) | needed;
    let whole_steps = &steps[..steps.len() - usize::from(!is_whole)];
    tell_apart(module, whole_steps, &mut shown);

    let after = |step: usize| Some(step + 1).filter(|&it| it < steps.len()).or(loop_start);
    let known = |step, variable, next| {
        let step = if next { after(step)? } else { step };
        (has_outputs(step) || inputs.contains(variable)).then(|| steps[step][variable])
    };
    let name = |index: usize| module.variables()[index].name.clone();
    let outputs = &shown - inputs;
    Ok(Play {
        steps: (0..steps.len())
            .map(|it| values::step(module, &steps[it], has_outputs(it)))
            .collect(),
        shown: [&(&shown & inputs), &outputs]
            .map(|it| Vec::from_iter(by_instance(module, it).into_iter().map(name)))
            .concat(),
        outputs: outputs
            .iter()
            .map(|it| (name(it), module.variables()[it].domain.clone()))
            .collect(),
        labels: labels(module, game, &shown),
        defines: defines::values(module, game.context(), &focus.elements, steps.len(), known)?,
        loop_start,
        ..Play::default()
    })
}

/// `variables` in their order, except that those of one robot stand together: `x[0] y[0] x[1] y[1]`.
/// The first number in a name tells the robot, among the names that come with the same numbers.
fn by_instance(module: &Module, variables: &Set) -> Vec<usize> {
    let split = |index: usize| {
        let name = &module.variables()[index].name;
        let (before, rest) = name.split_at(name.find(|it: char| it.is_ascii_digit())?);
        let after = rest.trim_start_matches(|it: char| it.is_ascii_digit());
        let number: u64 = rest[..rest.len() - after.len()].parse().ok()?;
        (!module.is_generated(index)).then_some(((before, after), number))
    };
    let mut numbers = FxHashMap::<_, BTreeSet<u64>>::default();
    for (stem, number) in (0..module.variables().len()).filter_map(split) {
        numbers.entry(stem).or_default().insert(number);
    }
    let mut starts = FxHashMap::default();
    let mut place = |index| match split(index).filter(|it| numbers[&it.0].len() > 1) {
        Some((stem, number)) => (
            *starts.entry(&numbers[&stem]).or_insert(index),
            number,
            index,
        ),
        None => (index, 0, index),
    };
    let places = BTreeSet::from_iter(variables.iter().map(&mut place));
    places.into_iter().map(|it| it.2).collect()
}

pub(super) fn reads(game: &Game, constraints: &[ConstraintIndex]) -> Set {
    let mut read = Set::new();
    for own in constraints.chunk_by(|a, b| a.0 == b.0) {
        let all = game.constraints(own[0].0);
        own.iter().for_each(|&(_, k)| read |= &all[k].2.all());
    }
    read
}

/// The declared variables that the focus reads, and those that the assumptions tie its inputs to.
pub(super) fn variables(check: &Sufficiency, focus: &Focus) -> Set {
    let (module, elements) = (&check.problem.module, &check.problem.elements);
    let read = reads(&check.game, &focus.constraints);
    let (inputs, auxiliaries) = (&read & &elements.inputs, &read & &elements.auxiliaries);
    let mut shown = read;
    let constraints = |it| check.game.constraints(it);
    for (player, kind, reads) in elements.assumptions.iter().flat_map(constraints) {
        let is_tied = match (player, kind) {
            (_, ConstraintKind::Initial) => false,
            // The definition of a past operator that the core shares.
            (Player::Sys, _) => !reads.next.is_disjoint(&auxiliaries),
            (Player::Env, _) if reads.next.is_empty() => !reads.now.is_disjoint(&inputs),
            (Player::Env, _) => !reads.next.is_disjoint(&inputs),
        };
        // One that speaks of a whole array says little about the other cells.
        let array = |it: usize| Some(module.variables()[it].name.split_once('[')?.0);
        let arrays = |of: &Set| Vec::from_iter(of.iter().filter_map(array));
        let (own, cells) = (arrays(&inputs), arrays(&reads.all()));
        let is_whole_array = cells.iter().any(|it| {
            cells.iter().filter(|&other| other == it).count()
                > own.iter().filter(|&other| other == it).count().max(1)
        });
        if is_tied && !is_whole_array {
            shown |= &reads.all();
        }
    }
    Set::from_iter(shown.iter().filter(|&it| !module.is_generated(it)))
}

/// Adds declared variables until two steps look alike only if they agree on all of those, or if all between them look so too.
fn tell_apart(module: &Module, steps: &[Vec<u64>], shown: &mut Set) {
    loop {
        let mut earlier = FxHashMap::<Vec<u64>, usize>::default();
        let look = |step: usize| Vec::from_iter(shown.iter().map(|it| steps[step][it]));
        let mut runs = (0..steps.len()).filter(|&it| it == 0 || look(it) != look(it - 1));
        let difference = runs.find_map(|step| {
            let twin = *earlier.entry(look(step)).or_insert(step);
            (0..module.variables().len())
                .find(|&it| !module.is_generated(it) && steps[step][it] != steps[twin][it])
        });
        match difference {
            Some(variable) => shown.insert(variable),
            None => return,
        };
    }
}

/// The headings of those that the source has no name for. No two are the same.
fn labels(module: &Module, game: &Game, shown: &Set) -> BTreeMap<String, String> {
    let name = |it: usize| &module.variables()[it].name;
    let labelled = |it| Some((it, label(module, game, it)?));
    let labels = Vec::from_iter(shown.iter().filter_map(labelled));
    let unique = |&(own, ref label): &(usize, String)| {
        let alike = labels.iter().filter(|it| it.1 == *label);
        let is_a_name = shown.iter().any(|it| it != own && name(it) == label);
        let heading = match is_a_name || alike.clone().count() > 1 {
            true => format!("{label} #{}", alike.filter(|it| it.0 <= own).count()),
            false => label.clone(),
        };
        (name(own).clone(), heading)
    };
    labels.iter().map(unique).collect()
}

/// The label of a generated variable with its instance, or else its name with the line that defines it.
fn label(module: &Module, game: &Game, variable: usize) -> Option<String> {
    let described = &module.variables()[variable];
    if let Some(label) = &described.label {
        return Some(label.clone() + &values::for_instance(&described.bindings));
    }
    let defines = |&element: &usize| {
        let mut constraints = game.constraints(element).into_iter();
        constraints.any(|(player, _, reads)| player == Player::Sys && reads.next.contains(variable))
    };
    let element = (0..module.elements().len())
        .filter(|_| described.is_generated())
        .find(defines)?;
    let line = module.elements()[element].line?;
    Some(format!("{} (line {line})", described.name))
}
