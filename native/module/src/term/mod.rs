//! The typed term, which a constraint is from the reader to the solver. It can be searched, printed,
//! [evaluated](Term::value) and [compiled](crate::Circuit::of). Nothing recurses on it, so its depth
//! costs no call stack.

mod graph;
mod head;
mod text;

use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub use graph::{Graph, Mentions, Node, TermId};
pub use head::{Arithmetic, Comparison, Head, Logic, Past, Sort};

use crate::Variable;

/// An expression over the variables of a module, now and in the next state. Clones are cheap.
#[derive(Clone)]
pub struct Term {
    pub(crate) nodes: Arc<Vec<Node>>,
    pub(crate) root: TermId,
}

impl Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        self.node(self.root)
    }
}

impl Term {
    /// A constant, or an operator with copies of its operands. For large terms, use a [`Graph`].
    pub fn new(head: Head, operands: &[&Self]) -> Self {
        let mut graph = Graph::default();
        let operands = Vec::from_iter(operands.iter().map(|it| graph.import(it, false)));
        let root = graph.make(head, &operands, &[]);
        graph.term(root)
    }

    /// The current value of the variable with this index.
    pub fn variable(variables: &[Variable], index: usize) -> Self {
        let mut graph = Graph::default();
        let root = graph.make(Head::Variable(index, false), &[], variables);
        graph.term(root)
    }

    /// The same of the next state. It must not mention that already.
    #[must_use]
    pub fn next(&self) -> Self {
        let mut graph = Graph::default();
        let root = graph.import(self, true);
        graph.term(root)
    }

    /// Its operand at this position, which it must have.
    #[must_use]
    pub fn operand(&self, position: usize) -> Self {
        let (nodes, root) = (Arc::clone(&self.nodes), self.operands[position]);
        Self { nodes, root }
    }

    /// The top of one of its subterms.
    pub fn node(&self, id: TermId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    /// Each distinct subterm after its operands, and so itself last. What is `skipped` is not entered.
    pub fn subterms(&self, skipped: impl Fn(TermId) -> bool) -> Vec<(TermId, &Node)> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![(self.root, false)];
        while let Some((id, is_entered)) = pending.pop() {
            if is_entered {
                found.push((id, self.node(id)));
            } else if !skipped(id) && seen.insert(id) {
                pending.push((id, true));
                pending.extend(self.node(id).operands.iter().rev().map(|&it| (it, false)));
            }
        }
        found
    }
}

/// Variables compare by name, so terms of two versions of a module can be equal.
impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        let (mut pending, mut seen) = (vec![(self.root, other.root)], FxHashSet::default());
        while let Some(pair) = pending.pop() {
            let (a, b) = (self.node(pair.0), other.node(pair.1));
            let have_one_head = match (&a.variable, &b.variable) {
                (Some(x), Some(y)) => x.name == y.name && a.mentions.next == b.mentions.next,
                _ => a.head == b.head,
            };
            if !have_one_head || (a.bytes, a.operands.len()) != (b.bytes, b.operands.len()) {
                return false;
            }
            if !a.operands.is_empty() && seen.insert(pair) {
                pending.extend(a.operands.iter().copied().zip(b.operands.iter().copied()));
            }
        }
        true
    }
}

impl Eq for Term {}
