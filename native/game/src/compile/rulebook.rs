//! A list of rules, from which the opening and the arena of any selection are put together.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::{Bdd, Manager, with_twins};
use spectra_cores_context::{Halt, Shortcut, Tactics};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{self, Initial, Justice, Safety};
use spectra_cores_module::Player::{self, Env, Sys};

use crate::compile::encoding::Encoding;
use crate::compile::relation::{Arena, Conjuncts, Relation, Round};
use crate::compile::rules::{Rule, Selection};

pub(crate) struct Rulebook {
    pub manager: Manager,
    pub encoding: Rc<Encoding>,
    pub tactics: Tactics,
    /// What each arena allows.
    pub most_images: usize,
    /// In the order of their elements.
    pub rules: Vec<Rule>,
    of_element: FxHashMap<usize, Range<usize>>,
    initial: [Conjuncts; 2],
    safety: [Conjuncts; 2],
    /// The safeties of both players, for images forward.
    forward: Conjuncts,
}

impl Rulebook {
    pub fn new(
        manager: Manager,
        encoding: Rc<Encoding>,
        tactics: Tactics,
        rules: Vec<Rule>,
    ) -> Self {
        let conjuncts = |players: &[Player], kind, chosen| {
            let rules = rules
                .iter()
                .filter(|it| it.kind == kind && players.contains(&it.player));
            Conjuncts::new(&manager, chosen, rules, tactics.cluster_nodes)
        };
        // The system's answer to a move that the environment cannot make is never asked for. Leaving
        // those out spares the product of an input's old and new values.
        let joins = tactics.joins_relations && manager.context().takes(Shortcut::JoinedRelations);
        let answering: &[Player] = if joins { &[Env, Sys] } else { &[Sys] };
        let Encoding { env, sys, .. } = &*encoding;
        let current = &env.now | &sys.now;
        let mut of_element = FxHashMap::default();
        for (index, rule) in rules.iter().enumerate() {
            of_element.entry(rule.element).or_insert(index..index).end = index + 1;
        }
        Self {
            initial: [
                conjuncts(&[Env], Initial, &env.now),
                conjuncts(&[Sys], Initial, &sys.now),
            ],
            safety: [
                conjuncts(&[Env], Safety, &env.next),
                conjuncts(answering, Safety, &sys.next),
            ],
            forward: conjuncts(&[Env, Sys], Safety, &current),
            most_images: usize::MAX,
            of_element,
            manager,
            encoding,
            tactics,
            rules,
        }
    }

    /// The rules of `elements`, each as `change` makes it.
    pub fn rewritten(
        &self,
        elements: &Set,
        change: impl Fn(&Rule) -> Result<Bdd, Halt>,
    ) -> Result<Self, Halt> {
        let rewrite = |index: usize| {
            let rule = &self.rules[index];
            Ok(Rule::new(
                rule.element,
                rule.player,
                rule.kind,
                change(rule)?,
            ))
        };
        let rules = self.indexes(Selection::of(elements)).map(rewrite);
        Ok(self.with_rules(rules.collect::<Result<_, _>>()?))
    }

    /// The rules of `elements`, and then those of one more.
    pub fn extended(&self, elements: &Set, added: impl Iterator<Item = Rule>) -> Self {
        let kept = self.indexes(Selection::of(elements));
        self.with_rules(kept.map(|it| self.rules[it].clone()).chain(added).collect())
    }

    pub fn with_rules(&self, rules: Vec<Rule>) -> Self {
        let (manager, encoding) = (self.manager.clone(), self.encoding.clone());
        Self::new(manager, encoding, self.tactics, rules)
    }

    pub fn indexes(&self, selection: Selection) -> impl Iterator<Item = usize> {
        let ranges = selection
            .elements
            .iter()
            .filter_map(|it| self.of_element.get(&it));
        ranges
            .flat_map(Range::clone)
            .filter(move |&index| selection.includes(&self.rules[index]))
    }

    /// The element of a rule, and its position among that element's.
    pub fn constraint_index(&self, rule: usize) -> (usize, usize) {
        let element = self.rules[rule].element;
        (element, rule - self.of_element[&element].start)
    }

    /// The indexes of one player's selected rules of one kind.
    pub fn select(&self, selection: Selection, player: Player, kind: ConstraintKind) -> Vec<usize> {
        let fits =
            |&index: &usize| (self.rules[index].player, self.rules[index].kind) == (player, kind);
        self.indexes(selection).filter(fits).collect()
    }

    /// The states in which these variables have the values with these indexes.
    pub fn having(&self, values: impl Iterator<Item = (usize, u64)>) -> Result<Bdd, Halt> {
        let Self {
            encoding, manager, ..
        } = self;
        manager.all(values.map(|(variable, index)| encoding.has_value(variable, index, manager)))
    }

    /// The states that meet the initial constraints of `player`.
    pub fn initial_states(&self, selection: Selection, player: Player) -> Result<Bdd, Halt> {
        let rules = self.select(selection, player, Initial).into_iter();
        self.manager
            .all(rules.rev().map(|it| Ok(self.rules[it].bdd.clone())))
    }

    /// The diagram variables that the elements or the `regions` read, with their twins.
    pub fn scope(&self, elements: &Set, regions: &[&Bdd]) -> Set {
        let mut read = Set::new();
        regions.iter().for_each(|region| read |= &region.support());
        for index in self.indexes(Selection::of(elements)) {
            read |= &self.rules[index].support;
        }
        with_twins(&read)
    }

    /// Every diagram variable.
    pub fn whole_scope(&self) -> Set {
        (0..2 * self.encoding.state_bits()).collect()
    }

    pub fn set_up(&self, selection: Selection, scope: &Set) -> Result<(Round, Arena), Halt> {
        let opening = self.opening(selection, scope)?;
        Ok((opening, self.arena(selection, scope)?))
    }

    /// The opening and the arena if both players work to meet the constraints of both.
    pub fn cooperation(&self, selection: Selection, scope: &Set) -> Result<(Round, Arena), Halt> {
        let (mut opening, mut arena) = self.set_up(selection, scope)?;
        (opening.cooperative, arena.moves.cooperative) = (true, true);
        arena.guarantees.append(&mut arena.assumptions);
        Ok((opening, arena))
    }

    pub fn opening(&self, selection: Selection, scope: &Set) -> Result<Round, Halt> {
        round(&self.initial, selection, scope)
    }

    pub fn arena(&self, selection: Selection, scope: &Set) -> Result<Arena, Halt> {
        let justices = |player| {
            let indexes = self.select(selection, player, Justice).into_iter();
            indexes.map(|index| self.rules[index].bdd.clone()).collect()
        };
        Ok(Arena {
            manager: self.manager.clone(),
            images_left: self.most_images.into(),
            moves: round(&self.safety, selection, scope)?,
            guarantees: justices(Sys),
            assumptions: justices(Env),
        })
    }

    /// From states to their successors, as a condition on the next state.
    pub fn steps(&self, selection: Selection, scope: &Set) -> Result<Relation, Halt> {
        self.forward.relation(selection, scope)
    }
}

fn round([env, sys]: &[Conjuncts; 2], selection: Selection, scope: &Set) -> Result<Round, Halt> {
    Ok(Round {
        env: env.relation(selection, scope)?,
        sys: sys.relation(selection, scope)?,
        cooperative: false,
    })
}
