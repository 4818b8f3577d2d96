//! Terms as one graph, in which equal terms are the same node. A define that is used a thousand
//! times is stored and compiled once.

use std::hash::BuildHasher;
use std::ops::Index;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};
use spectra_cores_context::checkpoint;

use super::{Head, Sort, Term};
use crate::{Owner, Variable};

/// The number of a term in its [`Graph`]. Those of its operands are lower.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TermId(pub(crate) u32);

/// What a term mentions, whether or not its value depends on it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Mentions {
    /// A next value.
    pub next: bool,
    /// A variable of the system.
    pub system: bool,
    /// The next value of one.
    pub next_system: bool,
    /// A past operator.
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

/// The top of a term, and what is known of the whole.
#[derive(Debug, Clone)]
pub struct Node {
    /// What it applies.
    pub head: Head,
    /// To which terms.
    pub operands: Arc<[TermId]>,
    /// Its type.
    pub sort: Sort,
    /// What occurs in it.
    pub mentions: Mentions,
    /// 1 if it has no operand.
    pub depth: usize,
    /// About the length of its text.
    pub bytes: usize,
    /// The declaration, if the head is a variable.
    pub(crate) variable: Option<Arc<Variable>>,
}

/// Makes terms. Nothing is folded, and sorts are checked when a term is compiled.
#[derive(Default)]
pub struct Graph {
    nodes: Arc<Vec<Node>>,
    /// By the hash of head and operands, or the first free number after it.
    unique: FxHashMap<u64, TermId>,
}

impl Index<TermId> for Graph {
    type Output = Node;

    fn index(&self, id: TermId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl Graph {
    /// The term with this head and these operands. A variable must be one of `variables`.
    pub fn make(&mut self, head: Head, operands: &[TermId], variables: &[Variable]) -> TermId {
        self.intern(head, operands, |it| Some(variables[it].clone().into()))
    }

    /// A term that outlives the graph. They share their nodes, so the graph is copied if it grows
    /// while the term lives.
    pub fn term(&self, root: TermId) -> Term {
        let nodes = Arc::clone(&self.nodes);
        Term { nodes, root }
    }

    /// Copies a term of another graph, with each variable in the next state if `shift`.
    pub(super) fn import(&mut self, term: &Term, shift: bool) -> TermId {
        let mut copies = FxHashMap::default();
        for (id, node) in term.subterms(|_| false) {
            checkpoint();
            let operands = Vec::from_iter(node.operands.iter().map(|it| copies[it]));
            let head = match node.head {
                Head::Variable(index, next) => Head::Variable(index, next || shift),
                _ => node.head.clone(),
            };
            copies.insert(id, self.intern(head, &operands, |_| node.variable.clone()));
        }
        copies[&term.root]
    }

    fn intern(
        &mut self,
        head: Head,
        operands: &[TermId],
        declaration: impl FnOnce(usize) -> Option<Arc<Variable>>,
    ) -> TermId {
        let mut key = FxBuildHasher.hash_one((&head, operands));
        while let Some(&id) = self.unique.get(&key) {
            if self[id].head == head && *self[id].operands == *operands {
                return id;
            }
            key = key.wrapping_add(1);
        }
        let variable = match head {
            Head::Variable(index, _) => declaration(index),
            _ => None,
        };
        let inner = || operands.iter().map(|&operand| &self[operand]);
        let mut mentions = inner().fold(Mentions::default(), |all, node| all.or(node.mentions));
        let (sort, own_bytes) = match (&head, &variable) {
            (&Head::Variable(_, next), Some(variable)) => {
                mentions = Mentions::variable(variable.owner != Owner::Env, next, false);
                (Sort::of(&variable.domain), variable.name.len())
            }
            (&Head::Past(_, next), _) => {
                mentions = Mentions::variable(true, next, true);
                (Sort::Boolean, 0)
            }
            (Head::Symbol(name), _) => (Sort::Enum, name.len()),
            (Head::Integer(_) | Head::Arithmetic(_), _) => (Sort::Integer, 0),
            (Head::Array, _) => (Sort::Array, 0),
            (Head::Cases, _) => (self[operands[1]].sort, 0),
            _ => (Sort::Boolean, 0),
        };
        let node = Node {
            depth: 1 + inner().map(|node| node.depth).max().unwrap_or(0),
            bytes: inner().fold(own_bytes + 5, |sum, node| sum.saturating_add(node.bytes)),
            head,
            operands: operands.into(),
            sort,
            mentions,
            variable,
        };
        let id = TermId(self.nodes.len() as u32);
        Arc::make_mut(&mut self.nodes).push(node);
        self.unique.insert(key, id);
        id
    }
}
