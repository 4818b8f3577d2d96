//! A vacuous fix: an edit can make a game realizable by taking away what it is about.

use spectra_cores_game::{Condition, Halt, Moves, questions};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Term};

use super::version::Version;
use crate::run::naming::variable_names;
use crate::{WarningKind, lints};

/// What is wrong with the original already, and so is not held against a fix.
pub(super) struct Standard {
    lints: Vec<Option<WarningKind>>,
    dead_conditions: usize,
    /// The names of the inputs that can change again and again.
    lively: Vec<String>,
}

impl Standard {
    pub fn of(original: &Version) -> Result<Self, Halt> {
        let elements = &original.elements;
        let lively = questions::changing(&original.game, &elements.surroundings, &elements.inputs)?;
        Ok(Self {
            lints: lint_kinds(original)?,
            dead_conditions: dead_conditions(original)?,
            lively: variable_names(&original.module, &lively),
        })
    }

    /// `None` for a vacuous fix. Otherwise the inputs that a changed assumption does nothing but freeze.
    pub fn admit(&self, version: &mut Version, core: &Set) -> Result<Option<Set>, Halt> {
        let (all, world) = (&version.elements.all(), &version.elements.surroundings);
        for guarantee in (&(&version.changed & core) - world).iter() {
            let others = version.demands(&version.elements.guarantees.without(&[guarantee]));
            if others.is_as_hard_as(&version.demands(&Set::from_iter([guarantee])))?
                || !questions::forbids_something(&version.game, &(world | core), guarantee)?
            {
                return Ok(None);
            }
        }
        // With fewer guarantees to keep, the system can only break more.
        if version.game.can_break(core, core)? && version.game.can_break(all, all)? {
            return Ok(None);
        }
        let was_lively = |&it: &usize| self.lively.contains(&version.module.variables()[it].name);
        let lively = &version.elements.inputs.iter().filter(was_lively).collect();
        let frozen = questions::frozen(&version.game, world, lively)?;
        let lints = lint_kinds(version)?;
        let count = |kinds: &[_], kind| kinds.iter().filter(|&it| it == kind).count();
        let is_admitted = lints
            .iter()
            .all(|it| count(&lints, it) <= count(&self.lints, it))
            && match frozen.is_empty() {
                true => dead_conditions(version)? <= self.dead_conditions,
                false => is_frozen_outright(version, &frozen)?,
            };
        Ok(is_admitted.then_some(frozen))
    }
}

fn lint_kinds(version: &Version) -> Result<Vec<Option<WarningKind>>, Halt> {
    let lints = lints::find(&version.module, &version.game)?;
    Ok(lints.iter().map(|it| it.kind).collect())
}

/// Whether one changed assumption says that these inputs never change, and reads nothing else.
fn is_frozen_outright(version: &Version, frozen: &Set) -> Result<bool, Halt> {
    let game = &version.game;
    let stay = (frozen.iter()).try_fold(game.truth(), |all, it| all.and(&game.staying(it)?))?;
    let claim = &(ConstraintKind::Safety, stay);
    for assumption in (&version.changed & &version.elements.assumptions).iter() {
        if game.variables_read(assumption).is_subset(frozen)
            && questions::entails(&version.game, &Set::from_iter([assumption]), claim)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// How many premises hold in no step that the world allows.
fn dead_conditions(version: &Version) -> Result<usize, Halt> {
    let moves = Moves::in_play(&version.game, &version.elements.surroundings)?;
    let mut dead = 0;
    for premise in conditions(version, &version.module.glossary().premises)? {
        dead += usize::from(moves.allowing(&premise)?.is_false());
    }
    Ok(dead)
}

/// Premises about the current state that, but for the `core`, all hold again and again in some play.
pub(super) fn situations(original: &Version, core: &Set) -> Result<Vec<Term>, Halt> {
    let others = &(&(&original.elements.all() - core) | &original.elements.surroundings);
    let mut premises = original.module.glossary().premises.clone();
    premises.retain(|it| !it.mentions.next);
    if !recur(original, others, &premises)? {
        for premise in std::mem::take(&mut premises) {
            premises.push(premise);
            let do_recur = recur(original, others, &premises)?;
            premises.truncate(premises.len() - usize::from(!do_recur));
        }
    }
    Ok(premises)
}

/// Whether the system now wins only by keeping clear of one of the `situations`. That can be meant, but
/// it mostly hides a second mistake.
pub(super) fn avoids(version: &Version, situations: &[Term]) -> Result<bool, Halt> {
    let mut kept = situations.to_vec();
    kept.retain(|it| version.module.glossary().premises.contains(it));
    Ok(!recur(version, &version.elements.all(), &kept)?)
}

fn recur(version: &Version, elements: &Set, premises: &[Term]) -> Result<bool, Halt> {
    let justices = conditions(version, premises)?
        .into_iter()
        .map(|it| (ConstraintKind::Justice, it));
    let added = version.module.elements().len();
    let game = questions::assuming(&version.game, elements, added, &Vec::from_iter(justices));
    Ok(premises.is_empty() || game.is_satisfiable(&elements.with(&[added]))?)
}

fn conditions(version: &Version, terms: &[Term]) -> Result<Vec<Condition>, Halt> {
    let conditions = version.game.conditions(&version.module, terms)?;
    Ok(conditions.into_iter().flatten().map(|it| it.0).collect())
}
