//! The types and the meaning of the operators. Associative chains become balanced trees, which
//! keeps the circuit shallow and an engine's intermediate diagrams small.

use std::iter::once;

use super::fault::{Fault, Result};
use super::integer::{Integer, too_wide};
use super::lexer::{Level, Operator};
use super::scope::{Reference, Scope, Value};
use super::unsigned;
use crate::circuit::Gates;
use crate::error::cite;
use crate::{Bit, Domain, ErrorKind, Signal, Variable};

/// A value, and the byte at which its text starts.
pub(super) struct Operand {
    pub value: Value,
    pub at: usize,
}

/// An operand with the operator before it.
pub(super) type Link = (Operator, Operand);

type Connective = fn(&mut Gates, Signal, Signal) -> Signal;

/// Compiles the expressions of one module.
pub(crate) struct Compiler<'m> {
    pub(super) scope: Scope<'m>,
    pub(super) gates: &'m mut Gates,
}

impl<'m> Compiler<'m> {
    pub fn new(variables: &'m [Variable], gates: &'m mut Gates) -> Self {
        let scope = Scope::new(variables);
        Self { scope, gates }
    }

    pub(super) fn check_limits(&mut self, at: usize) -> Result<()> {
        let within_limits = self.gates.check_limits();
        within_limits.map_err(|error| Fault::new(error.kind(), at, error.cause()))
    }

    pub(super) fn boolean(&mut self, operand: Operand) -> Result<Signal> {
        match operand.value {
            Value::Boolean(signal) => Ok(signal),
            Value::Variable(variable, _) if self.is_boolean(&operand.value) => {
                Ok(self.bits(variable)[0])
            }
            _ => Err(self.mismatch("a Boolean", &operand)),
        }
    }

    pub(super) fn integer(&mut self, operand: Operand) -> Result<Integer> {
        match operand.value {
            Value::Integer(integer) => return Ok(integer),
            Value::Variable(variable, _) => {
                if let Domain::Range(low, high) = *self.domain(variable) {
                    return Ok(Integer::new(low.into(), high.into(), self.bits(variable)));
                }
            }
            _ => {}
        }
        Err(self.mismatch("an integer", &operand))
    }

    /// The constant between the brackets of a name such as `grid[1]`.
    pub(super) fn index(&mut self, operand: Operand) -> Result<i128> {
        let at = operand.at;
        let constant = self.integer(operand)?.as_constant();
        constant.ok_or_else(|| Fault::new(ErrorKind::Type, at, "an index must be constant"))
    }

    /// Compiles `first` and at least one link, all of whose operators are of `level`.
    pub(super) fn chain(
        &mut self,
        level: Level,
        first: Operand,
        links: Vec<Link>,
    ) -> Result<Value> {
        Ok(match level {
            Level::Sum => Value::Integer(self.sum(first, links)?),
            Level::Product | Level::Remainder => Value::Integer(self.product(first, links)?),
            Level::Comparison => {
                let (operator, second) = links.into_iter().next().expect("a chain has a link");
                Value::Boolean(self.compare(first, operator, second)?)
            }
            _ => Value::Boolean(self.connect(first, links)?),
        })
    }

    fn connect(&mut self, first: Operand, links: Vec<Link>) -> Result<Signal> {
        let at = first.at;
        let mut run = vec![self.boolean(first)?];
        let mut links = links.into_iter().peekable();
        while let Some((operator, operand)) = links.next() {
            run.push(self.boolean(operand)?);
            // `|` and `xor` share a level, so a chain is taken one run of equal operators at a time.
            if links.peek().is_some_and(|(next, _)| *next == operator) {
                continue;
            }
            let connective: Connective = match operator {
                Operator::And => Gates::and,
                Operator::Xor => Gates::xor,
                Operator::Iff => |gates, a, b| !gates.xor(a, b),
                _ => Gates::or,
            };
            if operator == Operator::Implies {
                // `a -> b -> c` groups to the right, so it is `!a | !b | c`.
                for premise in run.iter_mut().rev().skip(1) {
                    *premise = !*premise;
                }
            }
            run = vec![self.join(run, connective, at)?];
        }
        Ok(run[0])
    }

    fn join(&mut self, signals: Vec<Signal>, connective: Connective, at: usize) -> Result<Signal> {
        self.balance(signals, at, |gates, a, b| Ok(connective(gates, a, b)))
    }

    /// Combines neighbours, round after round, until one of the items is left.
    fn balance<T>(
        &mut self,
        mut items: Vec<T>,
        at: usize,
        combine: impl Fn(&mut Gates, T, T) -> Result<T>,
    ) -> Result<T> {
        while items.len() > 1 {
            let mut round = std::mem::take(&mut items).into_iter();
            while let Some(left) = round.next() {
                items.push(match round.next() {
                    Some(right) => combine(self.gates, left, right)?,
                    None => left,
                });
                self.check_limits(at)?;
            }
        }
        Ok(items.pop().expect("callers pass at least one item"))
    }

    fn sum(&mut self, first: Operand, links: Vec<Link>) -> Result<Integer> {
        let at = first.at;
        let mut terms = Vec::with_capacity(links.len() + 1);
        for (operator, operand) in once((Operator::Plus, first)).chain(links) {
            let term = self.integer(operand)?;
            terms.push(match operator {
                Operator::Minus => term.negate(self.gates),
                _ => term,
            });
            self.check_limits(at)?;
        }
        self.balance(terms, at, |gates, a, b| {
            a.add(gates, &b).ok_or_else(|| too_wide(at))
        })
    }

    fn product(&mut self, first: Operand, links: Vec<Link>) -> Result<Integer> {
        let mut left = self.integer(first)?;
        for (operator, operand) in links {
            let at = operand.at;
            let right = self.integer(operand)?;
            let (low, high) = right.bounds();
            let bad_divisor = |rule: &str| {
                let found = match right.as_constant() {
                    Some(constant) => format!("is {constant}"),
                    None => format!("ranges from {low} to {high}"),
                };
                Fault::new(ErrorKind::Type, at, format!("{rule}, but it {found}"))
            };
            left = match operator {
                Operator::Modulo if low > 0 => left.modulo(self.gates, &right),
                Operator::Modulo => {
                    return Err(bad_divisor("the divisor of `mod` must be positive"));
                }
                Operator::Divide if low > 0 || high < 0 => left.divide(self.gates, &right),
                Operator::Divide => return Err(bad_divisor("a divisor must never be zero")),
                _ => left
                    .multiply(self.gates, &right)
                    .ok_or_else(|| too_wide(at))?,
            };
            self.check_limits(at)?;
        }
        Ok(left)
    }

    fn compare(&mut self, left: Operand, operator: Operator, right: Operand) -> Result<Signal> {
        if matches!(operator, Operator::Equal | Operator::Unequal) {
            let equal = self.equal(left, right)?;
            return Ok(equal.negated_if(operator == Operator::Unequal));
        }
        let (left, right) = (self.integer(left)?, self.integer(right)?);
        Ok(match operator {
            Operator::Less => left.less(self.gates, &right),
            Operator::AtLeast => !left.less(self.gates, &right),
            Operator::Greater => right.less(self.gates, &left),
            _ => !right.less(self.gates, &left),
        })
    }

    fn equal(&mut self, mut left: Operand, mut right: Operand) -> Result<Signal> {
        self.settle(&mut right, &left.value)?;
        self.settle(&mut left, &right.value)?;
        match (self.as_enum(&left.value), self.as_enum(&right.value)) {
            (Some(a), Some(b)) => self.enums_equal(a, b, left.at),
            (Some(variable), None) => self.enum_holds(variable, &right),
            (None, Some(variable)) => self.enum_holds(variable, &left),
            (None, None) => Ok(match (&left.value, &right.value) {
                (Value::Symbol(a), Value::Symbol(b)) => Signal::constant(a == b),
                (Value::Symbol(_), _) => return Err(self.mismatch("an enum", &right)),
                (value, _) if self.is_boolean(value) => {
                    let (a, b) = (self.boolean(left)?, self.boolean(right)?);
                    !self.gates.xor(a, b)
                }
                _ => {
                    let (a, b) = (self.integer(left)?, self.integer(right)?);
                    a.equal(self.gates, &b)
                }
            }),
        }
    }

    /// Reads a name that is both a variable and an enum value as the value, if only that reading
    /// can be equal to `other`. If both can, guessing could give a wrong core, so it is refused.
    fn settle(&mut self, operand: &mut Operand, other: &Value) -> Result<()> {
        let Value::Variable(Reference { variable, .. }, Some(symbol)) = operand.value else {
            return Ok(());
        };
        let Some(other) = self.as_enum(other).map(|other| other.variable) else {
            return Ok(());
        };
        if self.scope.code(other, symbol).is_none() {
            return Ok(());
        }
        self.gates.spend(self.scope.values(variable).len());
        if !self.scope.shared_codes(variable, other).is_empty() {
            let name = cite(self.scope.symbol_name(symbol));
            let cause = format!(
                "{name} is ambiguous; put a variable in double quotes, a value in single quotes"
            );
            return Err(Fault::new(ErrorKind::Name, operand.at, cause));
        }
        operand.value = Value::Symbol(symbol);
        Ok(())
    }

    fn enum_holds(&mut self, variable: Reference, operand: &Operand) -> Result<Signal> {
        let symbol = match &operand.value {
            Value::Symbol(symbol) => Some(*symbol),
            // Spectra allows numerals as the values of an enum.
            Value::Integer(integer) => integer
                .as_constant()
                .and_then(|numeral| self.scope.symbol(&numeral.to_string())),
            _ => None,
        };
        match symbol.and_then(|symbol| self.scope.code(variable.variable, symbol)) {
            Some(code) => Ok(self.has_code(variable, code)),
            None => {
                let name = cite(&self.scope.variables[variable.variable].name);
                Err(self.mismatch(&format!("a value of {name}"), operand))
            }
        }
    }

    fn enums_equal(&mut self, a: Reference, b: Reference, at: usize) -> Result<Signal> {
        let values = self.scope.values(a.variable);
        self.gates.spend(values.len());
        if values == self.scope.values(b.variable) {
            let (a, b) = (self.bits(a), self.bits(b));
            return Ok(unsigned::equal(self.gates, &a, &b));
        }
        let mut cases = vec![Signal::FALSE];
        for (in_a, in_b) in self.scope.shared_codes(a.variable, b.variable) {
            let (a, b) = (self.has_code(a, in_a), self.has_code(b, in_b));
            cases.push(self.gates.and(a, b));
            self.check_limits(at)?;
        }
        self.join(cases, Gates::or, at)
    }

    fn has_code(&mut self, variable: Reference, code: usize) -> Signal {
        let bits = self.bits(variable);
        let code = unsigned::constant(code as i128, bits.len());
        unsigned::equal(self.gates, &bits, &code)
    }

    /// The bits that tell a variable's values apart: none if it has only one.
    fn bits(&mut self, reference: Reference) -> Vec<Signal> {
        let width = unsigned::width(self.domain(reference).max_index().into());
        let bit = |position| Bit::new(reference.variable, position as u32, reference.next);
        (0..width)
            .map(|position| self.gates.input(bit(position)))
            .collect()
    }

    fn domain(&self, reference: Reference) -> &Domain {
        &self.scope.variables[reference.variable].domain
    }

    fn is_boolean(&self, value: &Value) -> bool {
        match *value {
            Value::Variable(variable, _) => matches!(self.domain(variable), Domain::Boolean),
            _ => matches!(value, Value::Boolean(_)),
        }
    }

    fn as_enum(&self, value: &Value) -> Option<Reference> {
        let Value::Variable(variable, _) = *value else {
            return None;
        };
        matches!(self.domain(variable), Domain::Values(_)).then_some(variable)
    }

    fn mismatch(&self, expected: &str, operand: &Operand) -> Fault {
        let found = match operand.value {
            Value::Boolean(_) => "a Boolean".into(),
            Value::Integer(_) => "an integer".into(),
            Value::Symbol(symbol) => format!("the value {}", cite(self.scope.symbol_name(symbol))),
            Value::Variable(reference, _) => {
                let variable = &self.scope.variables[reference.variable];
                let class = match variable.domain {
                    Domain::Boolean => "Boolean",
                    Domain::Range(..) => "integer",
                    Domain::Values(_) => "enum",
                };
                format!("the {class} variable {}", cite(&variable.name))
            }
        };
        let cause = format!("type error: expected {expected} but found {found}");
        Fault::new(ErrorKind::Type, operand.at, cause)
    }
}
