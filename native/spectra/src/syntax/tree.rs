//! The syntax tree. Runs of operators are flat lists, so its depth is that of the written nesting.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use spectra_cores_module::{Owner, Player};

pub(crate) use spectra_cores_module::term::{Arithmetic, Comparison, Logic, Past};

use crate::problem::Problem;
use crate::source::Span;

/// One parsed file.
#[derive(Default)]
pub(crate) struct Tree {
    pub imports: Vec<Name>,
    pub name: Option<Name>,
    pub declarations: Vec<Arc<Declaration>>,
    /// The first few.
    pub errors: Vec<Problem>,
    /// The names in declarations that did not parse. Any of them may have been declared there.
    pub unparsed_names: FxHashSet<String>,
}

#[derive(Clone)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}

pub(crate) struct Declaration {
    pub span: Span,
    pub item: Item,
}

pub(crate) enum Item {
    Variable(Owner, Arc<Typed>),
    Type(Arc<Typed>),
    /// With the dimensions of a define array.
    Define(Name, Vec<Expr>, Expr),
    Regex(Name, Regex),
    Predicate(Name, Vec<Arc<Typed>>, Expr),
    Pattern(Pattern),
    Monitor(Arc<Typed>, Vec<Assertion>),
    Counter(Counter),
    Requirement(Requirement),
    RegexTest(Regex),
    /// Something beyond GR(1), by its name in the plural.
    Unsupported(&'static str),
}

impl Item {
    /// The name that it declares. The label of a requirement is none.
    pub fn name(&self) -> Option<&Name> {
        Some(match self {
            Self::Variable(_, it) | Self::Monitor(it, _) | Self::Type(it) => &it.name,
            Self::Counter(counter) => &counter.variable.name,
            Self::Define(name, ..) | Self::Predicate(name, ..) | Self::Regex(name, _) => name,
            Self::Pattern(pattern) => &pattern.name,
            Self::Requirement(_) | Self::RegexTest(_) | Self::Unsupported(_) => return None,
        })
    }

    pub fn requirement(&self) -> Option<&Requirement> {
        match self {
            Self::Requirement(requirement) => Some(requirement),
            _ => None,
        }
    }

    pub fn label(&self) -> Option<&Name> {
        self.requirement()?.name.as_ref()
    }

    /// That of an assumption or a guarantee that is no trigger.
    pub fn assertion(&self) -> Option<&Assertion> {
        match &self.requirement()?.body {
            Body::Assertion(assertion) => Some(assertion),
            Body::Trigger(_) => None,
        }
    }

    pub fn is_assumption(&self) -> bool {
        matches!(self, Self::Requirement(it) if it.player == Player::Env)
    }

    /// Whatever it writes a type for.
    pub fn typed_names(&self) -> &[Arc<Typed>] {
        match self {
            Self::Variable(_, it) | Self::Monitor(it, _) | Self::Type(it) => {
                std::slice::from_ref(it)
            }
            Self::Counter(counter) => std::slice::from_ref(&counter.variable),
            Self::Predicate(_, parameters, _) => parameters,
            Self::Pattern(pattern) => &pattern.variables,
            Self::Requirement(requirement) => &requirement.parameters,
            Self::Define(..) | Self::Regex(..) | Self::RegexTest(_) | Self::Unsupported(_) => &[],
        }
    }
}

pub(crate) struct Typed {
    pub name: Name,
    pub of: Type,
}

pub(crate) struct Type {
    pub span: Span,
    pub base: Base,
    pub dimensions: Vec<Expr>,
}

impl Type {
    /// Those of a range that is written here.
    pub fn bounds(&self) -> &[Expr] {
        match &self.base {
            Base::Range(bounds) => &bounds[..],
            _ => &[],
        }
    }

    /// Those of an enum that is written here.
    pub fn values(&self) -> &[Name] {
        match &self.base {
            Base::Values(values) => values,
            _ => &[],
        }
    }
}

pub(crate) enum Base {
    Boolean,
    Range(Box<[Expr; 2]>),
    Values(Vec<Name>),
    Named(Name),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tense {
    Initial,
    /// `G`: in every step.
    Step,
    /// `alw`: in every state.
    State,
    Justice,
}

pub(crate) struct Assertion {
    pub span: Span,
    pub tense: Tense,
    pub body: Expr,
}

pub(crate) struct Pattern {
    pub name: Name,
    /// Booleans, though they have no written type.
    pub parameters: Vec<Arc<Typed>>,
    pub variables: Vec<Arc<Typed>>,
    pub assertions: Vec<Assertion>,
}

pub(crate) struct Counter {
    pub variable: Arc<Typed>,
    pub clauses: Vec<(Span, Clause)>,
}

impl Counter {
    /// The clauses that say when something happens.
    pub fn conditions(&self) -> impl Iterator<Item = (Span, Action, &Expr)> {
        self.clauses.iter().filter_map(|it| match &it.1 {
            Clause::Condition(action, condition) => Some((it.0, *action, condition)),
            Clause::AtBound(..) => None,
        })
    }

    /// The clauses that say what happens where `action` would leave the range.
    pub fn at_bound(&self, action: Action) -> impl Iterator<Item = (Span, Overflow)> {
        self.clauses.iter().filter_map(move |it| match it.1 {
            Clause::AtBound(of, mode) if of == action => Some((it.0, mode)),
            _ => None,
        })
    }
}

pub(crate) enum Clause {
    Condition(Action, Expr),
    /// What happens when this action would leave the range.
    AtBound(Action, Overflow),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Start,
    Increment,
    Decrement,
    Reset,
}

#[derive(Clone, Copy)]
pub(crate) enum Overflow {
    Forbid,
    Keep,
    Wrap,
}

/// An assumption or a guarantee.
pub(crate) struct Requirement {
    pub player: Player,
    pub name: Option<Name>,
    pub parameters: Vec<Arc<Typed>>,
    pub body: Body,
}

pub(crate) enum Body {
    Assertion(Assertion),
    Trigger(Box<[Regex; 2]>),
}

pub(crate) struct Expr {
    pub span: Span,
    pub form: Form,
    /// Whether it stands in parentheses of its own, which its span leaves out.
    pub enclosed: bool,
}

impl Expr {
    pub fn new(span: Span, form: Form) -> Self {
        Self {
            span,
            form,
            enclosed: false,
        }
    }

    /// Makes `text` fit to stand in its place as an operand.
    pub fn enclose(&self, text: String) -> String {
        match self.enclosed {
            true => text,
            false => format!("({text})"),
        }
    }

    /// The first operator of a chain.
    pub fn operator(&self) -> Option<Operator> {
        match &self.form {
            Form::Chain(_, links) => Some(links[0].0),
            _ => None,
        }
    }
}

pub(crate) enum Form {
    Boolean(bool),
    Integer(i64),
    /// A name and its indices.
    Reference(Name, Vec<Expr>),
    Aggregate(Aggregate, Box<Expr>),
    Call(Name, Vec<Expr>),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one precedence.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    /// A subject, and values or ranges of them.
    In(Box<Expr>, Vec<(Expr, Option<Expr>)>),
    Quantified(Quantifier, Arc<Typed>, Box<Expr>),
    Regex(Box<Regex>),
    /// The cells of a define array.
    List(Vec<Expr>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aggregate {
    All,
    Any,
    Sum,
    Product,
    Min,
    Max,
}

#[derive(Clone, Copy)]
pub(crate) enum Prefix {
    Not,
    Minus,
    Next,
    Past(Past),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Logic(Logic),
    Compare(Comparison),
    Arithmetic(Arithmetic),
    Past(Past),
}

pub(crate) enum Regex {
    Named(Name),
    EmptyWord,
    Letter(Expr),
    Complement(Box<Regex>),
    /// The least and, if there is one, the greatest number of repetitions.
    Repeat(Box<Regex>, Expr, Option<Expr>),
    Chain(Box<Regex>, Vec<(Junction, Regex)>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Junction {
    Then,
    Or,
    And,
}
