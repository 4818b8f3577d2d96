//! A list of rules, from which the opening and the arena of any selection are put together.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::{Bdd, Manager, with_twins};
use spectra_cores_context::{Halt, Shortcut, Tactics, Tuning};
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
    pub tuning: Arc<Tuning>,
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
        let outputs = |it: &Rule| encoding.owners(&(&it.support & &sys.next)).to_vec();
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
            forward: conjuncts(&[Env, Sys], Safety, &encoding.now),
            most_images: usize::MAX,
            outputs: rules.iter().map(outputs).collect(),
            tuning: manager.context().tuning,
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
        (selection.elements.iter())
            .filter_map(|it| self.of_element.get(&it))
            .flat_map(Range::clone)
            .filter(move |&index| selection.includes(&self.rules[index]))
            .chain(selection.must_break.then_some(self.rules.len() - 1))
    }

    /// The rules of `elements`, in their order.
    pub fn rules_of(&self, elements: &Set) -> impl Iterator<Item = &Rule> {
        let indexes = self.indexes(Selection::of(elements));
        indexes.map(|it| &self.rules[it])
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

    /// Those rules themselves.
    pub fn selected(
        &self,
        selection: Selection,
        player: Player,
        kind: ConstraintKind,
    ) -> Vec<&Rule> {
        let indexes = self.select(selection, player, kind);
        indexes.iter().map(|&it| &self.rules[it]).collect()
    }

    pub fn truth(&self) -> Bdd {
        self.manager.constant(true)
    }

    /// The states in which these variables have the values with these indexes.
    pub fn having(&self, values: impl IntoIterator<Item = (usize, u64)>) -> Result<Bdd, Halt> {
        let has = |(variable, index)| self.encoding.has_value(variable, index, &self.manager);
        self.manager.all(values.into_iter().map(has))
    }

    /// Values that the `variables` have in some of `states`, as near to each `wish` as can be, with those states.
    pub fn choose(
        &self,
        variables: &Set,
        mut wish: impl FnMut(usize) -> u64,
        states: &Bdd,
    ) -> Result<(Vec<(usize, u64)>, Bdd), Halt> {
        let (mut values, mut rest) = (Vec::new(), states.clone());
        for variable in variables.iter() {
            let code;
            (code, rest) =
                (self.encoding).choose(variable, wish(variable), &rest, &self.manager)?;
            values.push((variable, code));
        }
        Ok((values, rest))
    }

    /// The states that meet the initial constraints of `player`.
    pub fn initial_states(&self, selection: Selection, player: Player) -> Result<Bdd, Halt> {
        let rules = self.selected(selection, player, Initial);
        self.truth().and_all(rules.iter().rev().map(|it| &it.bdd))
    }

    /// The states that meet the initial constraints of both players.
    pub fn first_states(&self, selection: Selection) -> Result<Bdd, Halt> {
        let inputs = self.initial_states(selection, Env)?;
        inputs.and(&self.initial_states(selection, Sys)?)
    }

    /// The diagram variables that the elements read, with their twins.
    pub fn scope(&self, elements: &Set) -> Set {
        with_twins(&Set::union(self.rules_of(elements).map(|it| &it.support)))
    }

    /// The opening and the arena if both players work to meet the constraints of both.
    pub fn cooperation(&self, selection: Selection, scope: &Set) -> Result<(Round, Arena), Halt> {
        let (Encoding { env, sys, .. }, manager) = (&*self.encoding, &self.manager);
        let rules = [Env, Sys].map(|it| self.select(selection, it, Safety));
        let chosen = &(&env.next | &sys.next) & scope;
        let clusters = schedule(self, &rules.concat(), &chosen, &mut chosen.clone())?;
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
            let rules = self.select(selection, player, Initial);
            self.relation(conjuncts, &rules, chosen & scope)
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

    /// That of `elements`, for conditions on their own variables.
    pub fn own_arena(&self, elements: &Set) -> Result<Arena, Halt> {
        self.arena(Selection::of(elements), &self.scope(elements))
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
        self.relation(&self.forward, &rules.concat(), &self.encoding.now & scope)
    }

    pub fn relation(&self, of: &Conjuncts, rules: &[usize], chosen: Set) -> Result<Relation, Halt> {
        Relation::new(&self.manager, of.clusters(&self.rules, rules)?, chosen)
    }
}
