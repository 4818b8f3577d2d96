//! Explicit search on a circuit: it tries one bit after another, and backs up when a constraint is false.

use std::collections::{BTreeSet, HashMap, HashSet};

use spectra_cores_api::module::{
    Bindings, Bit, ConstraintKind, ElementKind, Gate, Owner, Player, Signal,
};
use spectra_cores_api::{ElementId, Module};

/// For each variable, the number of its value, if it has one.
pub type State = Vec<Option<u64>>;

pub struct TooLarge;

/// A constraint.
pub struct Rule {
    pub id: ElementId,
    pub is_assumed: bool,
    pub player: Player,
    pub kind: ConstraintKind,
    pub bindings: Bindings,
    /// Each variable, and whether it is read in the next state.
    pub reads: BTreeSet<(usize, bool)>,
    /// Those that the environment cannot know yet. Any value of them may meet this one constraint.
    unknown: Vec<(usize, bool)>,
    signal: Signal,
}

impl Rule {
    pub fn all(module: &Module) -> Vec<Self> {
        let mut rules = Vec::new();
        for (index, element) in module.elements().iter().enumerate() {
            for (position, constraint) in element.constraints.iter().enumerate() {
                let signal = module.circuit().output(index, position);
                let (mut open, mut seen, mut reads) =
                    (vec![signal], HashSet::new(), BTreeSet::new());
                while let Some(signal) = open.pop() {
                    match module.circuit().gates()[signal.gate()] {
                        Gate::Input(bit) => reads.extend([(bit.variable, bit.next)]),
                        Gate::Ite(a, b, c) if seen.insert(signal.gate()) => open.extend([a, b, c]),
                        _ => {}
                    }
                }
                let (player, kind) = (constraint.player, constraint.kind);
                let is_unknown = |&(variable, next): &(usize, bool)| {
                    let is_output = module.variables()[variable].owner != Owner::Env;
                    match (player, kind) {
                        (Player::Env, ConstraintKind::Initial) => is_output || next,
                        (Player::Env, ConstraintKind::Safety) => is_output && next,
                        _ => false,
                    }
                };
                let unknown = reads.iter().copied().filter(is_unknown).collect();
                let (id, is_assumed) = (element.id, element.kind == ElementKind::Assumption);
                rules.push(Self {
                    id,
                    is_assumed,
                    player,
                    kind,
                    bindings: constraint
                        .origin
                        .iter()
                        .flat_map(|it| it.bindings.clone())
                        .collect(),
                    reads,
                    unknown,
                    signal,
                });
            }
        }
        rules
    }
}

/// The bits of a variable that are decided, and their values.
#[derive(Clone, Copy, Default)]
struct Partial {
    known: u64,
    value: u64,
}

pub struct Search<'a> {
    module: &'a Module,
    effort: u64,
    spent: u64,
    /// Each variable in the current and in the next state.
    values: Vec<[Partial; 2]>,
    /// What each gate gave, and in which round.
    memo: Vec<(u64, Result<bool, Bit>)>,
    round: u64,
    successors: HashMap<State, Vec<State>>,
}

impl<'a> Search<'a> {
    pub fn new(module: &'a Module, effort: u64) -> Self {
        Self {
            module,
            effort,
            spent: 0,
            values: vec![Default::default(); module.variables().len()],
            memo: vec![(0, Ok(true)); module.circuit().gates().len()],
            round: 0,
            successors: HashMap::new(),
        }
    }

    pub fn refill(&mut self) {
        self.spent = 0;
    }

    /// Whether the rule holds in `now`, or for a safety on the move from `before`.
    pub fn holds(
        &mut self,
        rule: &Rule,
        before: Option<&State>,
        now: &State,
    ) -> Result<bool, TooLarge> {
        self.load(before, now);
        for &(variable, next) in &rule.unknown {
            self.values[variable][usize::from(next)] = Partial::default();
        }
        let mut found = Vec::new();
        self.extend(&[rule.signal], &[], false, &mut found)?;
        Ok(!found.is_empty())
    }

    /// The ways to complete `given` that meet the safeties after `before`, or else the initial
    /// constraints. There is one for each value of the `wanted` variables.
    pub fn moves(
        &mut self,
        rules: &[&Rule],
        before: Option<&State>,
        given: &State,
        wanted: &[usize],
    ) -> Result<Vec<State>, TooLarge> {
        let kind = before.map_or(ConstraintKind::Initial, |_| ConstraintKind::Safety);
        let rules = rules.iter().copied().filter(|it| it.kind == kind);
        let (plain, quantified): (Vec<_>, Vec<_>) = rules.partition(|it| it.unknown.is_empty());
        let (mut wanted, next) = (wanted.to_vec(), before.is_some());
        for rule in &quantified {
            let inputs = rule
                .reads
                .iter()
                .filter(|it| it.1 == next && !rule.unknown.contains(it));
            wanted.extend(inputs.map(|it| it.0));
        }
        self.load(before, given);
        let (signals, mut found) = (Vec::from_iter(plain.iter().map(|it| it.signal)), Vec::new());
        self.extend(&signals, &wanted, next, &mut found)?;
        let mut moves = Vec::new();
        for state in found {
            let mut is_allowed = true;
            for rule in &quantified {
                is_allowed &= self.holds(rule, before, &state)?;
            }
            moves.extend(is_allowed.then_some(state));
        }
        Ok(moves)
    }

    /// Whether the second set of states is nearer to the goal than the first, if both players are
    /// willing. All calls must have the same `rules` and `wanted`.
    pub fn is_nearer(
        &mut self,
        rules: &[&Rule],
        wanted: &[usize],
        goal: &Rule,
        sets: [&[State]; 2],
    ) -> Result<bool, TooLarge> {
        let open = vec![None; self.values.len()];
        if !self.holds(goal, None, &open)? {
            return Ok(false);
        }
        // Breadth first, with the first set ahead in each layer, so that it wins a tie.
        let mut queue = Vec::from_iter(sets[0].iter().map(|it| (it.clone(), false)));
        queue.extend(sets[1].iter().map(|it| (it.clone(), true)));
        let mut seen: HashSet<State> = queue.iter().map(|it| it.0.clone()).collect();
        while !queue.is_empty() {
            for (state, is_second) in &queue {
                if self.holds(goal, None, state)? {
                    return Ok(*is_second);
                }
            }
            for (state, is_second) in std::mem::take(&mut queue) {
                if !self.successors.contains_key(&state) {
                    let moves = self.moves(rules, Some(&state), &open, wanted)?;
                    self.successors.insert(state.clone(), moves);
                }
                let fresh = self.successors[&state]
                    .iter()
                    .filter(|&it| seen.insert(it.clone()));
                queue.extend(fresh.map(|it| (it.clone(), is_second)));
            }
        }
        Ok(false)
    }

    fn load(&mut self, before: Option<&State>, now: &State) {
        let partial = |value: Option<u64>| {
            value.map_or_else(Partial::default, |value| Partial { known: !0, value })
        };
        for (index, slot) in self.values.iter_mut().enumerate() {
            let pair = before.map_or([now[index], None], |it| [it[index], now[index]]);
            *slot = pair.map(partial);
        }
    }

    /// Adds to `found` each value of the `wanted` variables with which all signals can be true.
    fn extend(
        &mut self,
        signals: &[Signal],
        wanted: &[usize],
        next: bool,
        found: &mut Vec<State>,
    ) -> Result<(), TooLarge> {
        (self.round, self.spent) = (self.round + 1, self.spent + self.values.len() as u64);
        if self.spent > self.effort {
            return Err(TooLarge);
        }
        let (mut open, mut needed) = (Vec::new(), None);
        for &signal in signals {
            match self.evaluate(signal) {
                Ok(true) => {}
                Ok(false) => return Ok(()),
                Err(bit) => {
                    open.push(signal);
                    needed.get_or_insert(bit);
                }
            }
        }
        let (variables, side) = (self.module.variables(), usize::from(next));
        let undecided = wanted.iter().find_map(|&it| {
            let position = self.values[it][side].known.trailing_ones();
            (position < variables[it].domain.bits()).then(|| Bit::new(it, position, next))
        });
        let is_wanted = |it: &Bit| wanted.contains(&it.variable);
        let Some(bit) = needed.filter(is_wanted).or(undecided).or(needed) else {
            let mut state = vec![None; variables.len()];
            wanted
                .iter()
                .for_each(|&it| state[it] = Some(self.values[it][side].value));
            found.push(state);
            return Ok(());
        };
        let (side, mask, earlier) = (usize::from(bit.next), 1 << bit.position, found.len());
        let old = self.values[bit.variable][side];
        for value in [old.value, old.value | mask] {
            let is_settled = undecided.is_none() && found.len() > earlier;
            if value <= variables[bit.variable].domain.max_index() && !is_settled {
                self.values[bit.variable][side] = Partial {
                    known: old.known | mask,
                    value,
                };
                self.extend(&open, wanted, next, found)?;
            }
        }
        self.values[bit.variable][side] = old;
        Ok(())
    }

    /// The signal's value, or an undecided bit that it waits for.
    fn evaluate(&mut self, signal: Signal) -> Result<bool, Bit> {
        let gate = signal.gate();
        if self.memo[gate].0 != self.round {
            self.spent += 1;
            let result = match self.module.circuit().gates()[gate] {
                Gate::True => Ok(true),
                Gate::Input(bit) => {
                    let Partial { known, value } = self.values[bit.variable][usize::from(bit.next)];
                    let mask = 1 << bit.position;
                    (known & mask != 0).then_some(value & mask != 0).ok_or(bit)
                }
                Gate::Ite(test, then, otherwise) => match self.evaluate(test) {
                    Ok(truth) => self.evaluate(if truth { then } else { otherwise }),
                    Err(bit) => match (self.evaluate(then), self.evaluate(otherwise)) {
                        (Ok(a), Ok(b)) if a == b => Ok(a),
                        _ => Err(bit),
                    },
                },
            };
            self.memo[gate] = (self.round, result);
        }
        self.memo[gate].1.map(|it| it != signal.is_negated())
    }
}
