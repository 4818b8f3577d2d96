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
use crate::compile::schedule::schedule;

pub(crate) struct Rulebook {
    pub manager: Manager,
    pub encoding: Rc<Encoding>,
    pub tactics: Tactics,
    /// What each arena allows.
    pub most_images: usize,
    /// In the order of their elements. The last is of none: it is the justice that never holds.
    pub rules: Vec<Rule>,
    /// The outputs whose next value each rule reads.
    pub outputs: Vec<Vec<usize>>,
    of_element: FxHashMap<usize, Range<usize>>,
    initial: [Conjuncts; 2],
    /// Those of the environment, and those of both players.
    pub safety: [Conjuncts; 2],
    /// The safeties of both players, for images forward.
    forward: Conjuncts,
}

impl Rulebook {
    pub fn new(
        manager: Manager,
        encoding: Rc<Encoding>,
        tactics: Tactics,
        mut rules: Vec<Rule>,
    ) -> Self {
        rules.push(Rule::new(usize::MAX, Sys, Justice, manager.constant(false)));
        let conjuncts = |players: &[Player], kind, chosen| {
            let belongs = |it: &Rule| it.kind == kind && players.contains(&it.player);
            Conjuncts::new(&manager, chosen, &rules, belongs, tactics.cluster_nodes)
        };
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
                conjuncts(&[Env, Sys], Safety, &sys.next),
            ],
            forward: conjuncts(&[Env, Sys], Safety, &current),
            most_images: usize::MAX,
            outputs: (rules
                .iter()
                .map(|it| encoding.owners(&(&it.support & &sys.next)).to_vec()))
            .collect(),
            of_element,
            manager,
            encoding,
            tactics,
            rules,
        }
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
            .chain(selection.must_break.then_some(self.rules.len() - 1))
    }

    /// The rules that the elements have.
    pub fn stated(&self) -> &[Rule] {
        &self.rules[..self.rules.len() - 1]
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

    /// The states that meet the initial constraints of both players.
    pub fn first_states(&self, selection: Selection) -> Result<Bdd, Halt> {
        let inputs = self.initial_states(selection, Env)?;
        inputs.and(&self.initial_states(selection, Sys)?)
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
        let (Encoding { env, sys, .. }, manager) = (&*self.encoding, &self.manager);
        let rules = [Env, Sys]
            .map(|it| self.select(selection, it, Safety))
            .concat();
        let chosen = &(&env.next | &sys.next) & scope;
        let clusters = schedule(self, &rules, &chosen, &mut chosen.clone())?;
        let moves = Round {
            env: Relation::new(manager, Vec::new(), Set::new())?,
            sys: Relation::new(manager, clusters, chosen)?,
            cooperative: true,
        };
        let mut arena = self.arena_of(selection, moves, manager.constant(true));
        let mut opening = self.opening(selection, scope)?;
        opening.cooperative = true;
        arena.guarantees.append(&mut arena.assumptions);
        Ok((opening, arena))
    }

    pub fn opening(&self, selection: Selection, scope: &Set) -> Result<Round, Halt> {
        let Encoding { env, sys, .. } = &*self.encoding;
        let relation = |conjuncts, player, chosen| {
            self.relation(
                conjuncts,
                &self.select(selection, player, Initial),
                chosen & scope,
            )
        };
        Ok(Round {
            env: relation(&self.initial[0], Env, &env.now)?,
            sys: relation(&self.initial[1], Sys, &sys.now)?,
            cooperative: false,
        })
    }

    pub fn arena(&self, selection: Selection, scope: &Set) -> Result<Arena, Halt> {
        let Encoding { env, sys, .. } = &*self.encoding;
        let [assumed, guaranteed] = [Env, Sys].map(|it| self.select(selection, it, Safety));
        let answering = self.joined(&assumed, guaranteed);
        let moves = Round {
            env: self.relation(&self.safety[0], &assumed, &env.next & scope)?,
            sys: self.relation(&self.safety[1], &answering, &sys.next & scope)?,
            cooperative: false,
        };
        Ok(self.arena_of(selection, moves, self.manager.constant(true)))
    }

    /// The system's answer to a move that the environment cannot make is never asked for. Leaving
    /// those out spares the product of an input's old and new values.
    pub fn joined(&self, assumed: &[usize], mut guaranteed: Vec<usize>) -> Vec<usize> {
        if self.tactics.joins_relations && self.manager.context().takes(Shortcut::JoinedRelations) {
            guaranteed.extend(assumed);
        }
        guaranteed
    }

    pub fn arena_of(&self, selection: Selection, moves: Round, unstuck: Bdd) -> Arena {
        let justices = |player| {
            let indexes = self.select(selection, player, Justice).into_iter();
            indexes.map(|index| self.rules[index].bdd.clone()).collect()
        };
        Arena {
            manager: self.manager.clone(),
            images_left: self.most_images.into(),
            moves,
            unstuck,
            guarantees: justices(Sys),
            assumptions: justices(Env),
        }
    }

    /// From states to their successors, as a condition on the next state.
    pub fn steps(&self, selection: Selection, scope: &Set) -> Result<Relation, Halt> {
        let rules = [Env, Sys].map(|it| self.select(selection, it, Safety));
        let current = &self.encoding.env.now | &self.encoding.sys.now;
        self.relation(&self.forward, &rules.concat(), &current & scope)
    }

    pub fn relation(&self, of: &Conjuncts, rules: &[usize], chosen: Set) -> Result<Relation, Halt> {
        Relation::new(&self.manager, of.clusters(&self.rules, rules)?, chosen)
    }
}
