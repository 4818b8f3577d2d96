//! Carries the [`Knowledge`] about one version of a module over to the next.
//!
//! Rules are matched as functions, so IDs, lines and wording play no part. A lost game stays lost if each
//! of its guarantees is still implied, and each new assumption was implied before. A won game stays won
//! the other way round. The same holds for upper and lower bounds of the winning region. Reusing those
//! follows *Evolution-Aware Heuristics for GR(1) Realizability Checking*.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::{Manager, Portable, variable_of};
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Module, Player};

use crate::compile::renaming;
use crate::compile::rules::Rule;
use crate::game::Game;
use crate::shortcuts::knowledge::{Knowledge, Side};

/// A version of a module without its engine: its rules, and all that its games have found out.
pub struct SolvedVersion {
    /// The version itself.
    pub module: Module,
    rules: Vec<(usize, Player, ConstraintKind, Portable)>,
    /// The indexes of the rules on the environment that can be among its obligations.
    assumed: Set,
    knowledge: Arc<Knowledge>,
}

impl SolvedVersion {
    /// Of this `game` of `module`, and of those that share its knowledge. It grows with their work.
    pub fn new(module: &Module, game: &Game) -> Result<Self, Halt> {
        let (book, regions) = (&game.book, &game.shortcuts.regions);
        let export = |it: &Rule| Ok((it.element, it.player, it.kind, it.bdd.export()?));
        regions.knowledge.facts().verdicts.get_or_insert_default();
        Ok(Self {
            module: module.clone(),
            rules: (book.rules.iter().map(export)).collect::<Result<_, _>>()?,
            assumed: regions.assumed.clone(),
            knowledge: regions.knowledge.clone(),
        })
    }

    /// Tells a `game` of `module` what still holds. Returns for each element of this version the one of
    /// `module` that has the same rules.
    pub fn pass_on(&self, module: &Module, game: &Game) -> Result<FxHashMap<usize, usize>, Halt> {
        let steps = game.context().tuning.reuse_steps;
        Ok((game.budgeted(steps, || self.translate(module, game))?).unwrap_or_default())
    }

    fn translate(&self, module: &Module, game: &Game) -> Result<FxHashMap<usize, usize>, Halt> {
        let (book, regions) = (&game.book, &game.shortcuts.regions);
        let (manager, bits) = (&book.manager, renaming::state_bits(&self.module, module));
        let rename = |it: &Portable| it.renamed(|it| Some(variable_of(bits[it / 2]?, it % 2 == 1)));
        let mut old = Vec::new();
        for (element, player, kind, bdd) in &self.rules {
            let bdd = rename(bdd).map(|it| manager.import(&it)).transpose()?;
            let rule = |bdd| Rule::new(*element, *player, *kind, bdd);
            old.push(bdd.flatten().map(rule));
        }
        let new = Vec::from_iter(book.rules.iter().cloned().map(Some));
        let (old_from_new, new_from_old) =
            (reasons(&old, &new, manager)?, reasons(&new, &old, manager)?);

        // The rules of the `bound` player must all go on, and the other may have any that it had.
        let translate = |obligations: &Set, side: Side| {
            let bound = match side {
                Side::Upper => Player::Sys,
                Side::Lower => Player::Env,
            };
            let (was_selected, mut selected) = (obligations ^ &self.assumed, Set::new());
            for rule in was_selected.iter().filter(|&it| self.rules[it].1 == bound) {
                selected |= old_from_new[rule].as_ref()?;
            }
            for (index, (rule, reason)) in new.iter().flatten().zip(&new_from_old).enumerate() {
                let is_implied = reason
                    .as_ref()
                    .is_some_and(|it| it.is_subset(&was_selected));
                selected.extend((rule.player != bound && is_implied).then_some(index));
            }
            Some(regions.obligations_of_rules(selected.iter()))
        };
        let old_initials = (0..old.len()).filter(|&it| self.rules[it].2 == ConstraintKind::Initial);
        let unassumed = &old_initials.collect() & &self.assumed;
        let earlier = self.knowledge.facts().clone();
        let (facts, context) = (&mut regions.knowledge.facts(), &manager.context());
        for (obligations, is_lost) in earlier.verdicts.iter().flat_map(|it| it.entries()) {
            let side = if is_lost { Side::Upper } else { Side::Lower };
            if let Some(obligations) = translate(obligations, side) {
                facts.record(&obligations, is_lost, context);
            }
        }
        for bound in &earlier.bounds {
            if let Some(obligations) = translate(&(&bound.obligations | &unassumed), bound.side)
                && let Some(states) = rename(&bound.states)
            {
                let obligations = &obligations - &regions.initials;
                facts.add(bound.side, obligations, states, context);
            }
        }
        Ok(same_elements(&self.rules, &old, book.stated()))
    }
}

/// For each of the `claims`, some of the `givens` that imply it. Of equal ones, it is the first.
fn reasons(
    claims: &[Option<Rule>],
    givens: &[Option<Rule>],
    manager: &Manager,
) -> Result<Vec<Option<Set>>, Halt> {
    let givens =
        Vec::from_iter((0..givens.len()).filter_map(|it| Some((it, givens[it].as_ref()?))));
    let meanings = givens.iter().map(|&(index, it)| (it.meaning(), index));
    let equal = FxHashMap::from_iter(meanings.rev());
    let mut searches = 0..manager.context().tuning.most_changed_rules;
    let mut reason = |claim: &Rule| {
        if claim.bdd.is_true() {
            return Ok(Some(Set::new()));
        }
        let same = equal.get(&claim.meaning());
        if same.is_some() || searches.next().is_none() {
            return Ok(same.map(|&it| Set::from_iter([it])));
        }
        let mut conjuncts = Vec::new();
        for &(index, given) in &givens {
            let is_related = given.bdd.is_false() || !given.support.is_disjoint(&claim.support);
            if (given.player, given.kind) != (claim.player, claim.kind) || !is_related {
                continue;
            }
            if given.bdd.implies(&claim.bdd)? {
                return Ok(Some(Set::from_iter([index])));
            }
            // Two justices may hold at different times.
            if claim.kind != ConstraintKind::Justice && claim.bdd.implies(&given.bdd)? {
                conjuncts.push((equal[&given.meaning()], given.bdd.clone()));
            }
        }
        let whole = manager.all(conjuncts.iter().map(|it| Ok(it.1.clone())))?;
        Ok((whole == claim.bdd).then(|| conjuncts.iter().map(|it| it.0).collect()))
    };
    (claims
        .iter()
        .map(|it| it.as_ref().map_or(Ok(None), &mut reason)))
    .collect()
}

/// Copies of one statement are paired in their order.
fn same_elements(
    exported: &[(usize, Player, ConstraintKind, Portable)],
    old: &[Option<Rule>],
    new: &[Rule],
) -> FxHashMap<usize, usize> {
    let mut alike = FxHashMap::<Vec<_>, VecDeque<usize>>::default();
    for rules in new.chunk_by(|a, b| a.element == b.element) {
        let meanings = rules.iter().map(|it| Some(it.meaning())).collect();
        let copies = alike.entry(meanings).or_default();
        copies.push_back(rules[0].element);
    }
    let old = Vec::from_iter(exported.iter().map(|it| it.0).zip(old));
    let successor = |rules: &[(usize, &Option<Rule>)]| {
        let meanings = Vec::from_iter(rules.iter().map(|it| Some(it.1.as_ref()?.meaning())));
        let copies = alike.get_mut(&meanings)?;
        copies.rotate_left(1);
        Some((rules[0].0, *copies.back()?))
    };
    old.chunk_by(|a, b| a.0 == b.0)
        .filter_map(successor)
        .collect()
}
