//! The guarantees outside the core, which the system keeps for as long as it can.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{Initial, Justice, Safety};

use super::approach::Options;
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Rule;

/// What each of them demands of one step.
pub(super) struct Outside(Vec<(usize, Bdd)>);

impl Outside {
    /// For the step after `state`, or the opening.
    pub fn after(state: Option<&Bdd>, book: &Rulebook, kept: &Set) -> Result<Self, Halt> {
        let current = &book.encoding.now;
        let (cube, mut demands) = (book.manager.cube(current)?, Vec::<(usize, Bdd)>::new());
        for rule in book.rules_of(kept) {
            let demand = match (rule.kind, state) {
                // A rule about one state is broken in that state, and not only by having no next.
                (Safety, _) if rule.support.is_subset(current) => rule.bdd.clone(),
                (Safety, Some(state)) => rule.bdd.and_exists(state, &cube)?.unprime()?,
                (Initial, None) => rule.bdd.clone(),
                _ => continue,
            };
            match demands.last_mut().filter(|it| it.0 == rule.element) {
                Some((_, earlier)) => *earlier = earlier.and(&demand)?,
                None => demands.push((rule.element, demand)),
            }
        }
        Ok(Self(demands))
    }

    /// Those of `states` that keep one guarantee after another, as far as any can.
    pub fn keeping(&self, states: &Bdd) -> Result<Bdd, Halt> {
        self.0
            .iter()
            .try_fold(states.clone(), |states, (_, demand)| prefer(states, demand))
    }

    pub fn options(&self, all: Bdd) -> Result<Options, Halt> {
        let keeping = self.keeping(&all)?;
        Ok(Options { all, keeping })
    }

    pub fn broken_by(&self, state: &Bdd) -> Result<Set, Halt> {
        let mut broken = Set::new();
        for (element, demand) in &self.0 {
            broken.extend((!state.implies(demand)?).then_some(*element));
        }
        Ok(broken)
    }
}

/// Those of `others` whose safeties bear on the way to a goal: they constrain the outputs that `core` reads.
pub(super) fn neighbours(book: &Rulebook, core: &Set, others: &Set) -> Set {
    let outputs = &(&book.encoding.sys.now | &book.encoding.sys.next) & &book.scope(core);
    let is_neighbour = |&element: &usize| {
        let alone = &Set::from_iter([element]);
        let constrains = |it: &Rule| it.kind == Safety && !it.support.is_disjoint(&outputs);
        book.rules_of(alone).all(|it| it.kind != Justice) && book.rules_of(alone).any(constrains)
    };
    others.iter().filter(is_neighbour).collect()
}

/// Those of `states` that are `preferred`, or else all.
pub(crate) fn prefer(states: Bdd, preferred: &Bdd) -> Result<Bdd, Halt> {
    let both = states.and(preferred)?;
    Ok(if both.is_false() { states } else { both })
}
