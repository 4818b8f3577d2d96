//! What the lowering has dissolved of the source's structure. It changes no meaning.

use std::collections::BTreeMap;

use crate::{ElementId, Span, Term};

/// The declarations behind a module's elements. Module files do not hold them.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outline {
    /// The counters that the specification reads.
    pub counters: Vec<Counter>,
    /// The monitors that it reads.
    pub monitors: Vec<Monitor>,
    /// Each use of a define or a predicate, with the declaration that it means, in the order of the source.
    pub references: Vec<(Span, Span)>,
    /// The premise and the conclusion of each implication whose premise has such a use.
    pub implications: Vec<(Span, Span)>,
    /// The Boolean and integer defines that it reads, unless they are constant or look into the past.
    pub defines: Vec<Define>,
    /// The name in the declaration of each input, output and monitor, by its index.
    pub variables: BTreeMap<usize, Span>,
    /// The lints that comments allow.
    pub allowances: Vec<Allowance>,
    /// The premises of the implications that its elements write out.
    pub premises: Vec<Premise>,
}

/// The premise of an implication.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Premise {
    /// The element that it stands in.
    pub element: ElementId,
    /// Its text.
    pub span: Span,
    /// What it is in each instance.
    pub instances: Vec<Term>,
}

/// A lint that a comment allows.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Allowance {
    /// Its kind, as it is written.
    pub kind: String,
    /// The comment.
    pub comment: Span,
    /// The statement or other declaration in which it is allowed.
    pub declaration: Span,
}

/// A define.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Define {
    /// Its name.
    pub name: String,
    /// Its declaration.
    pub span: Span,
    /// Its value.
    pub term: Term,
}

/// A counter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Counter {
    /// Its name, where it is declared.
    pub name: Span,
    /// The index of its variable.
    pub variable: usize,
    /// Its clauses, and the element that keeps its value when none applies.
    pub elements: Vec<ElementId>,
    /// Its `inc` clauses, unless an `overflow` clause says what they do at the top of the range.
    pub unguarded_increments: Vec<ElementId>,
    /// The same for `dec` and `underflow`.
    pub unguarded_decrements: Vec<ElementId>,
}

/// A monitor.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Monitor {
    /// Its name, where it is declared.
    pub name: Span,
    /// The index of its variable, or of each cell.
    pub variables: Vec<usize>,
    /// Its assertions.
    pub elements: Vec<ElementId>,
}
