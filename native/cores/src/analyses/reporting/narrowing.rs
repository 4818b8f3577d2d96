//! Narrows a core to the conjuncts and instances that matter.
//!
//! The statements are read again in their smallest pieces, and each piece becomes an element of a small
//! game. That game is new, so its steps are the same on every run.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_game::{Game, Halt, SolvedVersion};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Constraint, Element, Implied, Module, Span};

use crate::run::problem::Problem;
use crate::run::threads::lock;
use crate::search::shrinking::minimize_in_place;
use crate::{Part, Parts};

/// Narrows `parts`, the whole statements of `core`. Out of budget, they are not minimal.
pub(crate) fn narrow(problem: &Problem, core: &Set, parts: &mut Parts) -> Result<(), Halt> {
    let statements = parts.values().map(|it| it[0].span.clone());
    let statements: Vec<Span> = statements
        .chain(problem.choice.omitted_definers())
        .collect();
    let read = || spectra_cores_spectra::split_statements(problem.module.sources(), &statements);
    let split = problem.context.govern(read)?;
    // A host may have changed the module since it was read.
    let is_alike = |it: &&Module| {
        let [new, old] = [*it, &problem.module].map(Module::elements);
        (new.iter().map(|it| (it.id, &it.span))).eq(old.iter().map(|it| (it.id, &it.span)))
    };
    let module = &match split.as_ref().filter(is_alike) {
        Some(split) => problem.selected(split)?,
        None => problem.module.clone(),
    };
    let pieces = Pieces::of(module, core);
    if pieces.list.len() <= core.len() {
        return Ok(());
    }
    let mut fewest: Set = (0..pieces.list.len()).collect();
    Halt::Budget.caught(pieces.minimize(problem, module, core, &mut fewest))?;
    for index in core.iter() {
        let own = Vec::from_iter((0..pieces.list.len()).filter(|&it| pieces.list[it].0 == index));
        let kept = own.iter().filter(|&&it| fewest.contains(it));
        let kept = Vec::from_iter(kept.map(|&it| pieces.list[it].1.clone()));
        // With none, the statement is there for the variable of a past operator.
        if (1..own.len()).contains(&kept.len()) {
            parts.insert(module.elements()[index].id, kept);
        }
    }
    Ok(())
}

/// The parts of a core's statements, each with the index of its element.
#[derive(Default)]
struct Pieces {
    list: Vec<(usize, Part)>,
    numbers: FxHashMap<(usize, Part), usize>,
}

impl Pieces {
    fn of(module: &Module, core: &Set) -> Self {
        let mut pieces = Self::default();
        for index in core.iter() {
            let element = &module.elements()[index];
            let constraints = element.constraints.iter();
            for part in constraints.filter_map(|it| part_of(element, it)) {
                if let Entry::Vacant(new) = pieces.numbers.entry((index, part.clone())) {
                    new.insert(pieces.list.len());
                    pieces.list.push((index, part));
                }
            }
        }
        pieces
    }

    /// Keeps `fewest` unrealizable at each moment, so that it can be cut off at any.
    fn minimize(
        &self,
        problem: &Problem,
        module: &Module,
        core: &Set,
        fewest: &mut Set,
    ) -> Result<(), Halt> {
        let mut context = problem.context.clone();
        context.last_step = context.tuning.part_steps as u64;
        let whole = Game::new(module, problem.settings, context)?;
        // Whatever is no piece stays: each such constraint is an element after the pieces.
        let (elements, mut staying) = (core | &problem.elements.assumptions, Set::new());
        let constraints = (elements.iter()).flat_map(|it| &module.elements()[it].constraints);
        let mut rules = whole.rules(&elements);
        for (rule, constraint) in rules.iter_mut().zip(constraints) {
            let part = part_of(&module.elements()[rule.element], constraint);
            let piece = part.and_then(|it| self.numbers.get(&(rule.element, it)));
            rule.element = piece.copied().unwrap_or(self.list.len() + rule.element);
            staying.extend(piece.is_none().then_some(rule.element));
        }
        let mut game = whole.with_rules(rules);
        if let Some(session) = &problem.session {
            let earlier = lock(session).pieces.clone();
            let solved = Arc::new(SolvedVersion::new(module, &game)?);
            earlier.map(|it| it.pass_on(module, &game)).transpose()?;
            lock(session).pieces = Some(solved);
        }
        // The core needs each statement, and so the only piece of one that leaves nothing behind.
        let is_needed = |&number: &usize| {
            let index = self.list[number].0;
            let is_sibling = |other: usize| self.list.get(other).is_some_and(|it| it.0 == index);
            !is_sibling(number.wrapping_sub(1))
                && !is_sibling(number + 1)
                && !staying.contains(self.list.len() + index)
        };
        let needed = &fewest.iter().filter(is_needed).collect();
        minimize_in_place(fewest, needed, |set| {
            Ok(!game.is_realizable(&(set | &staying))?)
        })
    }
}

/// None for what defines the variable of a past operator, which any other part may read.
fn part_of(element: &Element, constraint: &Constraint) -> Option<Part> {
    let origin = constraint.origin.as_ref()?;
    let span = match origin.implied {
        Some(Implied::Past) => return None,
        None => origin.span.clone(),
        // An automaton means something only as a whole.
        Some(_) => element.span.clone()?,
    };
    Some(Part {
        span,
        bindings: origin.bindings.clone(),
        implied: None,
    })
}
