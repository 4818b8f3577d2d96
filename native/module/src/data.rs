//! The plain data that a module is made of. Nothing here is checked until a module is built.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::fields::{BitFields, ConstraintFields};
use crate::outline::Outline;
use crate::{Domain, Glossary, Origin, Slip, SourceFile, Span, Term, Variable};

/// The host's ID for an element. Results are given in these.
pub type ElementId = i64;

/// A diagram node, `[bit, low, high]`. The children are node numbers, as in [`Body::Node`].
pub type Node = [u32; 3];

/// The role of an element.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ElementKind {
    /// What the environment promises.
    Assumption,
    /// What the system must do.
    Guarantee,
    /// One assertion of a monitor or a counter.
    Auxiliary,
}

/// One thing that the engineer wrote. It is in or out of a core as a whole.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Element {
    /// Unique in the module.
    pub id: ElementId,
    /// Its role.
    pub kind: ElementKind,
    /// The file that its line is in, unless that is the specification's main file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// Its line in the specification, for reports.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// Its source text, for reports.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// What it was lowered to.
    pub constraints: Vec<Constraint>,
    /// The label of `gar name: ...`, or a host's own name for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Where its text stands.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub span: Option<Span>,
}

impl Element {
    /// An element with nothing else set.
    pub fn new(id: ElementId, kind: ElementKind) -> Self {
        Self {
            id,
            kind,
            file: None,
            line: None,
            text: None,
            constraints: Vec::new(),
            name: None,
            span: None,
        }
    }

    /// Sets the name.
    #[must_use]
    pub fn with_name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Sets the line.
    #[must_use]
    pub fn with_line(mut self, line: u32) -> Self {
        self.line = Some(line);
        self
    }

    /// Sets the source text.
    #[must_use]
    pub fn with_text(mut self, text: impl Into<String>) -> Self {
        self.text = Some(text.into());
        self
    }

    /// Appends a constraint.
    #[must_use]
    pub fn with_constraint(mut self, constraint: Constraint) -> Self {
        self.constraints.push(constraint);
        self
    }
}

/// Who must obey a constraint.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Player {
    /// The environment. Only assumptions bind it.
    Env,
    /// The system.
    Sys,
}

/// When a constraint must hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ConstraintKind {
    /// In the first state.
    Initial,
    /// In every step.
    Safety,
    /// Infinitely often.
    Justice,
}

/// The formula of a constraint. A term is equal to what a file holds for it.
#[derive(Debug, Clone)]
pub enum Body {
    /// A term. A file holds its text, or the diagram with this number where the text would be too long.
    Term(Term, Option<u32>),
    /// An expression in Spectra's syntax.
    Expr(String),
    /// A diagram by its node number: 0 is false, 1 is true, and `k` is `nodes[k - 2]`.
    Node(u32),
}

/// One formula that binds one player.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "ConstraintFields")]
#[non_exhaustive]
pub struct Constraint {
    /// Who must obey it.
    pub player: Player,
    /// When it must hold.
    #[serde(rename = "type")]
    pub kind: ConstraintKind,
    /// What must hold.
    #[serde(flatten)]
    pub body: Body,
    /// Where it comes from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub origin: Option<Origin>,
}

impl Constraint {
    /// A constraint with either form of body.
    pub fn new(player: Player, kind: ConstraintKind, body: Body) -> Self {
        Self {
            player,
            kind,
            body,
            origin: None,
        }
    }

    /// A constraint given as an expression.
    pub fn expr(player: Player, kind: ConstraintKind, expr: impl Into<String>) -> Self {
        Self::new(player, kind, Body::Expr(expr.into()))
    }

    /// A constraint given as a diagram.
    pub fn node(player: Player, kind: ConstraintKind, node: u32) -> Self {
        Self::new(player, kind, Body::Node(node))
    }
}

/// One bit of the index of a variable's value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "BitFields", try_from = "BitFields")]
pub struct Bit {
    /// An index into the module's variables.
    pub variable: usize,
    /// 0 is the least significant bit.
    pub position: u32,
    /// Whether this is the value in the next state.
    pub next: bool,
}

impl Bit {
    /// A bit from its three fields.
    pub fn new(variable: usize, position: u32, next: bool) -> Self {
        Self {
            variable,
            position,
            next,
        }
    }
}

/// Something accepted that the engineer may not have meant.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The element it is about.
    pub element: ElementId,
    /// What was found, without the element's ID.
    pub message: String,
    /// What it reads too early. Of several, the gravest.
    pub foresight: Foresight,
}

/// What an assumption reads before anyone has chosen it, the gravest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Foresight {
    /// A safety reads a next output.
    NextOutput,
    /// An initial constraint reads a next value.
    InitialNext,
    /// An initial constraint reads an output.
    InitialOutput,
}

/// Everything that a host says about a module, before validation.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct Contents {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub variables: Vec<Variable>,
    pub elements: Vec<Element>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub bits: Vec<Bit>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub nodes: Vec<Node>,
    #[serde(skip)]
    pub glossary: Glossary,
    #[serde(skip)]
    pub sources: Arc<[SourceFile]>,
    #[serde(skip)]
    pub slips: Arc<[Slip]>,
    #[serde(skip)]
    pub outline: Arc<Outline>,
}

impl Contents {
    /// A generous estimate of a copy, or of the tables that validation keeps about them.
    pub fn bytes(&self) -> usize {
        let of_variable = |variable: &Variable| match &variable.domain {
            Domain::Values(values) => values.iter().map(|it| 256 + it.len()).sum(),
            _ => 512,
        };
        let of_constraint = |constraint: &Constraint| match &constraint.body {
            Body::Expr(text) => 512 + text.len(),
            Body::Term(..) | Body::Node(_) => 512,
        };
        let of_element = |element: &Element| {
            let constraints: usize = element.constraints.iter().map(of_constraint).sum();
            512 + element.text.as_ref().map_or(0, String::len) + constraints
        };
        self.variables.iter().map(of_variable).sum::<usize>()
            + self.elements.iter().map(of_element).sum::<usize>()
            + self.nodes.len() * size_of::<Node>()
    }
}
