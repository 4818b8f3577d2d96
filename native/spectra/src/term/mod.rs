//! Expanded expressions, as one graph in which equal terms are the same node. A define that is used
//! a thousand times costs one expansion.
//!
//! Constants fold, but `false & x` stays as it is: the meaning of `alw` depends on what an
//! expression mentions, not on what it depends on.

mod bdd;
mod constancy;
mod diagram;
mod operators;
mod text;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_module::{Domain, MemoryGuard, Owner, Variable, limits::STATE_BITS};

use crate::limits;
use crate::problem::{Problem, Result};
use crate::source::Span;
use crate::syntax::{Arithmetic, Comparison, Logic, Past};

pub(crate) use bdd::{Bdd, Bdds};
pub(crate) use diagram::Exported;
pub(crate) use text::Reader;

/// The most that a step of expansion adds: a term or a constraint, with its entries in the tables.
const BYTES_PER_STEP: usize = 160;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Term(u32);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Boolean(bool),
    Integer(i64),
    Symbol(Rc<str>),
    /// By its index, and whether its next value is meant.
    Variable(usize, bool),
    /// Stands for a variable that each element makes for itself, and whether for its next value.
    Past(Past, bool),
    Not,
    /// `And` and `Or` take any number of operands.
    Logic(Logic),
    Compare(Comparison),
    Arithmetic(Arithmetic),
    Array,
    /// Pairs of a condition and a value that is not Boolean. Some condition always holds, and those
    /// that hold agree on the value.
    Cases,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Boolean,
    Integer,
    Enum,
    Array,
}

impl Sort {
    pub fn of(domain: &Domain) -> Self {
        match domain {
            Domain::Boolean => Self::Boolean,
            Domain::Range(..) => Self::Integer,
            Domain::Values(_) => Self::Enum,
        }
    }

    pub fn described(self) -> &'static str {
        match self {
            Self::Boolean => "a Boolean",
            Self::Integer => "an integer",
            Self::Enum => "an enum value",
            Self::Array => "an array",
        }
    }
}

/// What a term mentions.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mentions {
    pub next: bool,
    pub system: bool,
    pub next_system: bool,
    pub past: bool,
}

impl Mentions {
    fn variable(system: bool, next: bool, past: bool) -> Self {
        Self {
            next,
            system,
            next_system: next && system,
            past,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            next: self.next || other.next,
            system: self.system || other.system,
            next_system: self.next_system || other.next_system,
            past: self.past || other.past,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Node {
    pub head: Head,
    pub operands: Rc<[Term]>,
    pub sort: Sort,
    pub mentions: Mentions,
    depth: usize,
    /// About the length of its text.
    pub bytes: usize,
}

#[derive(Default)]
pub(crate) struct Terms {
    /// The place that an error is blamed on.
    pub at: Span,
    pub variables: Vec<Variable>,
    /// Each enum variable with each of its values.
    members: FxHashSet<(usize, Term)>,
    nodes: Vec<Node>,
    unique: FxHashMap<(Head, Rc<[Term]>), Term>,
    shifted: FxHashMap<Term, Term>,
    state_bits: usize,
    steps: usize,
    text_bytes: usize,
    diagram_steps: usize,
    /// Where expansion ends, if that is before its limit.
    last_step: Option<usize>,
    memory: MemoryGuard,
    /// That the system refused memory.
    pub refusal: Option<Problem>,
}

impl std::ops::Index<Term> for Terms {
    type Output = Node;

    fn index(&self, term: Term) -> &Node {
        &self.nodes[term.0 as usize]
    }
}

impl Terms {
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.is_out_of_steps() {
            return Err(Problem::limit(
                self.at,
                limits::EXPANSION_STEPS,
                "steps of expansion",
            ));
        }
        self.make_room(0)
    }

    /// Fails unless the system has room for the work so far to go on, and for `bytes` more.
    fn make_room(&mut self, bytes: usize) -> Result<()> {
        let held = self.steps * BYTES_PER_STEP + 2 * self.text_bytes;
        self.memory.cover(held + bytes).map_err(|error| {
            self.refusal
                .insert(Problem::new(self.at, error.reason()))
                .clone()
        })
    }

    /// Leaves at most so many steps of expansion.
    pub fn allow_only(&mut self, steps: usize) {
        self.last_step = Some(limits::EXPANSION_STEPS.min(self.steps + steps));
    }

    fn is_out_of_steps(&self) -> bool {
        self.steps > self.last_step.unwrap_or(limits::EXPANSION_STEPS)
    }

    /// Whether a limit on the whole specification was passed, so that nothing more can succeed.
    pub fn exhausted(&self) -> bool {
        self.is_out_of_steps()
            || self.text_bytes > limits::LOWERED_BYTES
            || self.state_bits > STATE_BITS
            || self.refusal.is_some()
    }

    pub fn check_depth(&self, depth: usize) -> Result<()> {
        self.at.within(
            depth,
            limits::EXPANDED_DEPTH,
            "levels of nesting after expansion",
        )
    }

    pub fn declare(&mut self, variable: Variable) -> Result<Term> {
        let index = self.variables.len();
        self.state_bits += variable.domain.bits() as usize;
        self.at.within(self.state_bits, STATE_BITS, "state bits")?;
        if let Domain::Values(_) = variable.domain {
            let values = self.values(&variable.domain)?;
            self.members
                .extend(values.into_iter().map(|value| (index, value)));
        }
        self.variables.push(variable);
        self.make(Head::Variable(index, false), &[])
    }

    /// The domain of a term that is a variable.
    pub fn domain(&self, term: Term) -> Option<&Domain> {
        match self[term].head {
            Head::Variable(index, _) => Some(&self.variables[index].domain),
            _ => None,
        }
    }

    /// Whether `term` is an enum variable that has this value.
    pub fn can_hold(&self, term: Term, value: Term) -> bool {
        matches!(self[term].head, Head::Variable(index, _) if self.members.contains(&(index, value)))
    }

    pub fn values(&mut self, domain: &Domain) -> Result<Vec<Term>> {
        self.spend(usize::try_from(domain.max_index()).unwrap_or(usize::MAX))?;
        match domain {
            Domain::Boolean => Ok(vec![self.boolean(false)?, self.boolean(true)?]),
            Domain::Range(low, high) => (*low..=*high).map(|value| self.integer(value)).collect(),
            Domain::Values(names) => names.iter().map(|name| self.symbol(name)).collect(),
        }
    }

    pub fn boolean(&mut self, value: bool) -> Result<Term> {
        self.make(Head::Boolean(value), &[])
    }

    pub fn integer(&mut self, value: i64) -> Result<Term> {
        self.make(Head::Integer(value), &[])
    }

    pub fn symbol(&mut self, name: &str) -> Result<Term> {
        self.make(Head::Symbol(name.into()), &[])
    }

    /// The node as given, with nothing folded.
    pub fn make(&mut self, head: Head, operands: &[Term]) -> Result<Term> {
        self.spend(1 + operands.len() / 2)?;
        let key = (head, Rc::from(operands));
        if let Some(&term) = self.unique.get(&key) {
            return Ok(term);
        }
        let node = self.describe(key.0.clone(), Rc::clone(&key.1));
        self.check_depth(node.depth)?;
        let term = Term(self.nodes.len() as u32);
        self.nodes.push(node);
        self.unique.insert(key, term);
        Ok(term)
    }

    fn describe(&self, head: Head, operands: Rc<[Term]>) -> Node {
        let inner = || operands.iter().map(|&operand| &self[operand]);
        let mut mentions = inner().fold(Mentions::default(), |all, node| all.or(node.mentions));
        let (sort, own_bytes) = match &head {
            Head::Variable(index, next) => {
                let variable = &self.variables[*index];
                mentions = Mentions::variable(variable.owner != Owner::Env, *next, false);
                (Sort::of(&variable.domain), variable.name.len())
            }
            Head::Past(_, next) => {
                mentions = Mentions::variable(true, *next, true);
                (Sort::Boolean, 0)
            }
            Head::Symbol(name) => (Sort::Enum, name.len()),
            Head::Integer(_) | Head::Arithmetic(_) => (Sort::Integer, 0),
            Head::Array => (Sort::Array, 0),
            Head::Cases => (self[operands[1]].sort, 0),
            Head::Boolean(_) | Head::Not | Head::Logic(_) | Head::Compare(_) => (Sort::Boolean, 0),
        };
        Node {
            depth: 1 + inner().map(|node| node.depth).max().unwrap_or(0),
            bytes: inner().fold(own_bytes + 5, |sum, node| sum.saturating_add(node.bytes)),
            head,
            operands,
            sort,
            mentions,
        }
    }

    /// The distinct terms in `roots`, looking inside those that `enter` accepts.
    pub fn reachable(&mut self, roots: &[Term], enter: fn(&Node) -> bool) -> Result<Vec<Term>> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = roots.to_vec();
        while let Some(term) = pending.pop() {
            self.spend(1)?;
            if seen.insert(term) {
                found.push(term);
                if enter(&self[term]) {
                    pending.extend(self[term].operands.iter());
                }
            }
        }
        Ok(found)
    }
}
