//! A small GR(1) specification as plain data, with an evaluator for its expressions. Every value is
//! an integer: a Boolean is 0 or 1, and an enumeration's value is its index.

use std::ops::RangeInclusive;

use serde::Serialize;

/// A specification.
#[derive(Clone, Debug, Default)]
pub struct Spec {
    /// Expressions name these by index.
    pub variables: Vec<Variable>,
    /// What the engineer wrote.
    pub elements: Vec<Element>,
}

impl Spec {
    /// Every way to give each variable a value.
    pub fn states(&self) -> Vec<Vec<i64>> {
        let mut states = vec![Vec::new()];
        for variable in &self.variables {
            let extend = |state: Vec<i64>| {
                (variable.domain.values()).map(move |value| [&state[..], &[value]].concat())
            };
            states = states.into_iter().flat_map(extend).collect();
        }
        states
    }

    /// What `expr` mentions.
    pub fn reads(&self, expr: &Expr) -> Vec<Read> {
        let both = |variable| [false, true].map(|next| Read { variable, next });
        let all = (0..self.variables.len()).flat_map(both);
        all.filter(|&it| expr.mentions(it)).collect()
    }

    /// What the value of `expr` depends on.
    pub fn support(&self, expr: &Expr) -> Vec<Read> {
        let (states, mut reads) = (self.states(), self.reads(expr));
        reads.retain(|&read| {
            let fixed = expr.with(read, states[0][read.variable]);
            let differs =
                |now: &[i64], next: &[i64]| fixed.value_in(now, next) != expr.value_in(now, next);
            states
                .iter()
                .any(|now| states.iter().any(|next| differs(now, next)))
        });
        reads
    }
}

/// A variable.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    /// Who chooses it.
    pub owner: Owner,
    /// Its values.
    pub domain: Domain,
}

/// Who chooses a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Owner {
    /// The environment.
    Env,
    /// The system.
    Sys,
    /// The system, for a lowered construct.
    Aux,
}

/// The values of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// False and true.
    Boolean,
    /// The integers between two inclusive bounds.
    Range(i64, i64),
    /// This many named values.
    Values(i64),
}

impl Domain {
    /// Its values in order.
    pub fn values(self) -> RangeInclusive<i64> {
        match self {
            Self::Boolean => 0..=1,
            Self::Range(low, high) => low..=high,
            Self::Values(count) => 0..=count - 1,
        }
    }

    /// How many values it has.
    pub fn size(self) -> usize {
        self.values().count()
    }
}

/// Constraints that are in or out together.
#[derive(Clone, Debug)]
pub struct Element {
    /// The host's ID.
    pub id: i64,
    /// Its role.
    pub kind: Kind,
    /// What it demands.
    pub constraints: Vec<Constraint>,
}

/// The role of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// An assumption.
    Assumption,
    /// A guarantee.
    Guarantee,
    /// An assertion of a monitor or counter, minimized like a guarantee.
    Auxiliary,
}

/// One demand on one player.
#[derive(Clone, Debug)]
pub struct Constraint {
    /// Who must keep it.
    pub player: Player,
    /// When it must hold.
    pub when: When,
    /// What must hold.
    pub body: Expr,
}

/// A side of the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Player {
    /// The environment.
    Env,
    /// The system.
    Sys,
}

/// When a constraint must hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum When {
    /// In the first state.
    Initial,
    /// In every step.
    Safety,
    /// Infinitely often.
    Justice,
}

/// A variable in the current or the next state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Read {
    /// The variable's index.
    pub variable: usize,
    /// Whether its next value is meant.
    pub next: bool,
}

/// An expression.
#[derive(Clone, Debug)]
pub enum Expr {
    /// `true` or `false`.
    Bool(bool),
    /// An integer.
    Int(i64),
    /// The value with this index in an enumeration.
    Value(i64),
    /// A variable.
    Read(Read),
    /// Negation.
    Not(Box<Expr>),
    /// An operator, as it is written, between its operands. The format does not say how `/` and
    /// `mod` round, so their operands must not be negative.
    Binary(Box<Expr>, &'static str, Box<Expr>),
}

impl Expr {
    /// `self operator right`.
    pub fn op(self, operator: &'static str, right: Self) -> Self {
        Self::Binary(Box::new(self), operator, Box::new(right))
    }

    /// Its value, given those of the variables.
    pub fn evaluate(&self, value_of: &impl Fn(Read) -> i64) -> i64 {
        match self {
            Self::Bool(truth) => i64::from(*truth),
            Self::Int(value) | Self::Value(value) => *value,
            Self::Read(read) => value_of(*read),
            Self::Not(operand) => 1 - operand.evaluate(value_of),
            Self::Binary(left, operator, right) => {
                let (a, b) = (left.evaluate(value_of), right.evaluate(value_of));
                match *operator {
                    "&" => a & b,
                    "|" => a | b,
                    "=" | "<->" => i64::from(a == b),
                    "!=" | "xor" => i64::from(a != b),
                    "<=" | "->" => i64::from(a <= b),
                    "<" => i64::from(a < b),
                    ">" => i64::from(a > b),
                    ">=" => i64::from(a >= b),
                    "+" => a + b,
                    "-" => a - b,
                    "*" => a * b,
                    "/" => a / b,
                    "mod" => a % b,
                    unknown => panic!("`{unknown}` is no operator"),
                }
            }
        }
    }

    /// Its value in a step between two states.
    pub fn value_in(&self, now: &[i64], next: &[i64]) -> i64 {
        self.evaluate(&|read| if read.next { next } else { now }[read.variable])
    }

    /// Whether it is true in a step between two states.
    pub fn holds(&self, now: &[i64], next: &[i64]) -> bool {
        self.value_in(now, next) == 1
    }

    /// The same with `value` in the place of `read`.
    pub fn with(&self, read: Read, value: i64) -> Self {
        match self {
            Self::Read(own) if *own == read => Self::Int(value),
            Self::Not(operand) => Self::Not(operand.with(read, value).into()),
            Self::Binary(left, operator, right) => {
                left.with(read, value).op(operator, right.with(read, value))
            }
            _ => self.clone(),
        }
    }

    /// Whether it mentions `read`.
    pub fn mentions(&self, read: Read) -> bool {
        match self {
            Self::Read(own) => *own == read,
            Self::Not(operand) => operand.mentions(read),
            Self::Binary(left, _, right) => left.mentions(read) || right.mentions(read),
            _ => false,
        }
    }
}
