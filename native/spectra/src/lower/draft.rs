//! An element under construction.

use spectra_cores_module::{ConstraintKind, ElementKind, Implied, Origin, Player};

use crate::source::Span;
use crate::syntax::Name;
use crate::term::Term;

pub(super) struct Draft<'p> {
    pub kind: ElementKind,
    pub name: Option<&'p str>,
    /// What reports quote.
    pub span: Span,
    /// What begins on the line that reports give.
    pub anchor: Span,
    /// What the next constraint comes from.
    pub part: Part<'p>,
    pub constraints: Vec<Constraint>,
    /// Initial constraints that read what nobody has chosen yet, whose meaning depends on those of other elements.
    pub postponed: Vec<Constraint>,
}

pub(super) struct Constraint {
    pub player: Player,
    pub kind: ConstraintKind,
    pub term: Term,
    /// What a module file holds in place of its text.
    pub diagram: Option<u32>,
    pub origin: Origin,
}

/// One instance of a part of a statement.
#[derive(Clone)]
pub(super) struct Part<'p> {
    pub span: Span,
    pub bindings: Vec<(&'p Name, Term)>,
    pub implied: Option<Implied>,
}

impl<'p> Part<'p> {
    pub fn written(span: Span, bindings: &[(&'p Name, Term)]) -> Self {
        Self {
            span,
            bindings: bindings.into(),
            implied: None,
        }
    }
}

impl Draft<'_> {
    pub fn new(kind: ElementKind, span: Span, anchor: Span) -> Self {
        Self {
            kind,
            name: None,
            span,
            anchor,
            part: Part::written(span, &[]),
            constraints: Vec::new(),
            postponed: Vec::new(),
        }
    }

    /// Who must meet it.
    pub fn player(&self) -> Player {
        match self.kind {
            ElementKind::Assumption => Player::Env,
            _ => Player::Sys,
        }
    }
}

/// Where an expansion first met `next`, and where first around a variable of the system.
#[derive(Clone, Copy, Default)]
pub(super) struct Nexts {
    pub any: Option<Span>,
    pub of_output: Option<Span>,
}

impl Nexts {
    pub fn or(self, later: Self) -> Self {
        Self {
            any: self.any.or(later.any),
            of_output: self.of_output.or(later.of_output),
        }
    }
}
