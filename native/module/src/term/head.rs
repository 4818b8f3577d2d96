//! What a term applies to its operands, and the sort of the result.

use std::sync::Arc;

use crate::Domain;

/// The constant, variable or operator at the top of a term.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Head {
    /// `true` or `false`.
    Boolean(bool),
    /// A number.
    Integer(i64),
    /// An enum value.
    Symbol(Arc<str>),
    /// By its index, and whether its next value is meant.
    Variable(usize, bool),
    /// Of one operand.
    Not,
    /// Of two operands or more. `->` groups to the right.
    Logic(Logic),
    /// Of two operands.
    Compare(Comparison),
    /// Of two operands or more, grouped to the left.
    Arithmetic(Arithmetic),
    /// Stands for a variable that a lowering has yet to make, and whether for its next value.
    /// A module refuses this head, and the two below.
    Past(Past, bool),
    /// Its cells.
    Array,
    /// Pairs of a condition and a value that is not Boolean. Some condition always holds, and those
    /// that hold agree on the value.
    Cases,
}

/// A connective.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Logic {
    /// `->`
    Implies,
    /// `<->`
    Iff,
    /// `|`
    Or,
    /// `xor`
    Xor,
    /// `&`
    And,
}

/// A comparison of integers. The first two take Booleans and enums too.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `=`
    Equal,
    /// `!=`
    Unequal,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>`
    Greater,
    /// `>=`
    AtLeast,
}

/// An exact operation on integers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `*`
    Times,
    /// `/`, rounded toward zero.
    Divide,
    /// `mod`, never negative.
    Modulo,
}

/// A past operator.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Past {
    /// `PREV`
    Previous,
    /// `ONCE`
    Once,
    /// `HISTORICALLY`
    Historically,
    /// `SINCE`
    Since,
    /// `TRIGGERED`
    Triggered,
}

/// The type of a term.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A condition.
    Boolean,
    /// A number.
    Integer,
    /// A value of any enum.
    Enum,
    /// An array of any of these.
    Array,
}

impl Sort {
    /// That of a variable with this domain.
    pub fn of(domain: &Domain) -> Self {
        match domain {
            Domain::Boolean => Self::Boolean,
            Domain::Range(..) => Self::Integer,
            Domain::Values(_) => Self::Enum,
        }
    }

    /// As messages name it.
    pub fn described(self) -> &'static str {
        match self {
            Self::Boolean => "a Boolean",
            Self::Integer => "an integer",
            Self::Enum => "an enum value",
            Self::Array => "an array",
        }
    }
}
