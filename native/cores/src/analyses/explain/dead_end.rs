//! Why a player has no move: the step before has broken a rule, or a value would leave its range.

use rustc_hash::FxHashMap;
use spectra_cores_game::{Condition, ConstraintIndex, Game, Halt, Literal};
use spectra_cores_minimize::{Set, minimal};
use spectra_cores_module::term::{Arithmetic, Graph, Head};
use spectra_cores_module::{ConstraintKind, Domain, Module, Owner, Player, Term};

/// How far beyond a range a value is sought, in multiples of its size.
const WIDTHS: i128 = 4;

/// A step that a player has to make.
pub(super) struct DeadEnd<'a> {
    pub module: &'a Module,
    pub game: &'a Game,
    pub player: Player,
    /// The step before it, unless it is the first.
    pub previous: Option<&'a Vec<u64>>,
    /// The values of it that are chosen already.
    pub given: Vec<(usize, u64)>,
}

/// A value that would leave its range, in words. Both are empty if there is none.
#[derive(Default)]
pub(super) struct Overflow {
    pub note: String,
    /// With a space before it.
    pub sentence: String,
}

impl DeadEnd<'_> {
    /// The constraints of `elements` that each leave no move.
    pub fn unmeetable(&self, elements: &Set) -> Result<Vec<ConstraintIndex>, Halt> {
        let (known, mut found) = (self.known()?, Vec::new());
        for (index, rule) in self.rules(elements) {
            found.extend(known.and(&rule)?.is_false().then_some(index));
        }
        Ok(found)
    }

    /// The integers for which `elements` leave no value within the range, but one on just one side of it.
    /// Where both sides would do, the rules only rule out one value after another.
    pub fn overflow(&self, elements: &Set) -> Result<Overflow, Halt> {
        let (known, rules) = (self.known()?, self.rules(elements));
        let mut clash = |some: &Set| {
            Ok(known
                .and_all(some.iter().map(|it| &rules[it].1))?
                .is_false())
        };
        let all = (0..rules.len()).collect();
        if !clash(&all)? {
            return Ok(Overflow::default());
        }
        let (mut terms, mut read) = (Vec::new(), Set::new());
        for ((element, k), _) in minimal(&mut clash, &all)?.iter().map(|it| &rules[it]) {
            // A diagram says nothing about values outside the ranges.
            let Some(term) = self.module.term(*element, *k) else {
                return Ok(Overflow::default());
            };
            terms.push(term);
            read.extend(
                term.subterms(|_| false)
                    .iter()
                    .filter_map(|it| self.chosen(&it.1.head)),
            );
        }
        let (mut notes, mut clauses) = (Vec::new(), Vec::new());
        for index in read.iter().filter(|&it| !self.module.is_generated(it)) {
            let variable = &self.module.variables()[index];
            let (name, &Domain::Range(low, high)) = (&variable.name, &variable.domain) else {
                continue;
            };
            let size = i128::from(variable.domain.max_index()) + 1;
            let is_met = |size| self.is_met_beyond(&terms, index, size);
            let mut counters = self.module.outline().counters.iter();
            let counter = counters.find(|it| it.variable == index);
            let (leave, end, clause, unguarded) = match (is_met(size)?, is_met(-size)?) {
                (true, false) => (
                    format!("pass {high}"),
                    "top",
                    "overflow",
                    counter.map(|it| &it.unguarded_increments),
                ),
                (false, true) => (
                    format!("fall below {low}"),
                    "bottom",
                    "underflow",
                    counter.map(|it| &it.unguarded_decrements),
                ),
                _ => continue,
            };
            let mut unguarded = unguarded
                .into_iter()
                .flatten()
                .filter_map(|&it| self.module.index_of(it));
            let lack = match unguarded.any(|it| elements.contains(it)) {
                true => format!(", and has no `{clause}` clause"),
                false => String::new(),
            };
            notes.push(format!("{name} would {leave}"));
            clauses.push(format!(
                "`{name}` would have to {leave}, the {end} of its range{lack}"
            ));
        }
        let sentence = (!clauses.is_empty()).then(|| format!(" {}.", clauses.join(", or ")));
        Ok(Overflow {
            note: notes.join(" or "),
            sentence: sentence.unwrap_or_default(),
        })
    }

    /// Whether a move meets `terms` once the range of `variable` is moved by a few times `size`.
    fn is_met_beyond(&self, terms: &[&Term], variable: usize, size: i128) -> Result<bool, Halt> {
        for offset in (1..=WIDTHS).filter_map(|it| i64::try_from(it * size).ok()) {
            let moved = || Vec::from_iter(terms.iter().map(|it| self.moved(it, variable, offset)));
            let moved = self.game.context().govern(moved)?;
            if let Some(rules) = self.game.conditions(self.module, &moved)?
                && !self
                    .known()?
                    .and_all(rules.iter().map(|it| &it.0))?
                    .is_false()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `term`, with `offset` added to the value that is chosen for `variable`.
    fn moved(&self, term: &Term, variable: usize, offset: i64) -> Term {
        let (mut graph, mut copies) = (Graph::default(), FxHashMap::default());
        let offset = graph.make(Head::Integer(offset), &[], &[]);
        let mut copy = offset;
        for (id, node) in term.subterms(|_| false) {
            let operands = Vec::from_iter(node.operands.iter().map(|it| copies[it]));
            copy = graph.make(node.head.clone(), &operands, self.module.variables());
            if self.chosen(&node.head) == Some(variable) {
                copy = graph.make(Head::Arithmetic(Arithmetic::Plus), &[copy, offset], &[]);
            }
            copies.insert(id, copy);
        }
        graph.term(copy)
    }

    /// The variable, if `head` is a value that the player chooses in this step.
    fn chosen(&self, head: &Head) -> Option<usize> {
        let &Head::Variable(index, next) = head else {
            return None;
        };
        let is_input = self.module.variables()[index].owner == Owner::Env;
        (next == self.previous.is_some() && is_input == (self.player == Player::Env))
            .then_some(index)
    }

    fn known(&self) -> Result<Condition, Halt> {
        let literal = |next| {
            move |(variable, value)| Literal {
                variable,
                next,
                value,
            }
        };
        let previous = self.previous.into_iter().flatten().copied().enumerate();
        let given = self
            .given
            .iter()
            .copied()
            .map(literal(self.previous.is_some()));
        self.game
            .holding(&Vec::from_iter(previous.map(literal(false)).chain(given)))
    }

    /// The constraints of `elements` that bind the player in this step.
    fn rules(&self, elements: &Set) -> Vec<(ConstraintIndex, Condition)> {
        let kind = self
            .previous
            .map_or(ConstraintKind::Initial, |_| ConstraintKind::Safety);
        let of = |element| {
            let rules = self
                .game
                .rules(&Set::from_iter([element]))
                .into_iter()
                .enumerate();
            let binding = rules.filter(|(_, it)| (it.player, it.kind) == (self.player, kind));
            binding.map(move |(k, it)| ((element, k), it.bdd))
        };
        elements.iter().flat_map(of).collect()
    }
}

/// Whether a constraint speaks of one step alone, so that this step breaks it, and not the next.
pub(super) fn is_about_one_step(module: &Module, (element, k): ConstraintIndex) -> bool {
    match module.term(element, k) {
        Some(term) => !term.mentions.next,
        None => module.circuit().support(element, k).all(|it| !it.next),
    }
}
