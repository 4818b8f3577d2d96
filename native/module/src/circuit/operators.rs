//! The types and the meaning of the operators, for compiling a term and for evaluating it.
//! Associative chains become balanced trees, which keeps the circuit shallow and an engine's
//! intermediate diagrams small.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::integer::{Integer, too_wide};
use super::{Gates, Signal, unsigned};
use crate::error::cite;
use crate::fault::{Fault, Result};
use crate::term::{Arithmetic, Comparison, Head, Logic, Node, Sort, Term, TermId};
use crate::{Bit, BoundValue, Domain, ErrorKind, Variable};

/// The index of a variable, and whether its next value is meant.
type Reference = (usize, bool);

/// What a term compiles to.
#[derive(Clone)]
pub(crate) enum Value {
    Boolean(Signal),
    Integer(Integer),
    /// Its bits become gates when an operator reads them.
    Variable(Reference),
    Symbol(Arc<str>),
}

/// A value, and the byte at which its text starts, if it has one.
pub(crate) type Operand = (Value, usize);

/// Compiles terms over the same variables into one circuit.
pub(crate) struct Compiler<'m> {
    pub variables: &'m [Variable],
    pub gates: Gates,
    /// The index of a variable's value, where that is fixed.
    known: &'m dyn Fn(usize, bool) -> Option<u64>,
    /// The index of each value, in the enum variables that were met.
    codes: FxHashMap<usize, FxHashMap<&'m str, usize>>,
    /// By the address of a term's graph, which outlives the compiler.
    compiled: FxHashMap<(*const Vec<Node>, TermId), Value>,
}

impl Term {
    /// Its value in a step, where `known` gives the index of a variable's value, now or next.
    /// `None` if it seems to depend on one that is not known.
    pub fn value(
        &self,
        variables: &[Variable],
        known: impl Fn(usize, bool) -> Option<u64>,
    ) -> Option<BoundValue> {
        let mut compiler = Compiler::new(variables);
        compiler.known = &known;
        let operand = (compiler.term(self).ok()?, 0);
        Some(match (self.sort, &operand.0) {
            (_, Value::Symbol(name)) => BoundValue::Name(name.to_string()),
            (Sort::Enum, &Value::Variable((index, next))) => {
                let names = variables[index].domain.names();
                BoundValue::Name(names.get(known(index, next)? as usize)?.clone())
            }
            (Sort::Boolean, _) => BoundValue::Boolean(compiler.boolean(operand).ok()?.truth()?),
            _ => BoundValue::Integer(compiler.integer(operand).ok()?.folded()?),
        })
    }
}

impl<'m> Compiler<'m> {
    pub fn new(variables: &'m [Variable]) -> Self {
        Self {
            variables,
            gates: Gates::new(),
            known: &|_, _| None,
            codes: FxHashMap::default(),
            compiled: FxHashMap::default(),
        }
    }

    pub fn condition(&mut self, term: &'m Term) -> Result<Signal> {
        let value = self.term(term)?;
        self.boolean((value, 0))
    }

    fn term(&mut self, term: &'m Term) -> Result<Value> {
        let key = |id| (Arc::as_ptr(&term.nodes), id);
        for (id, node) in term.subterms(|it| self.compiled.contains_key(&key(it))) {
            let operand = |&it| (self.compiled[&key(it)].clone(), 0);
            let value = self.apply(node, node.operands.iter().map(operand).collect(), 0)?;
            self.compiled.insert(key(id), value);
        }
        Ok(self.compiled[&key(term.root)].clone())
    }

    /// Compiles a term whose operands are compiled.
    pub fn apply(&mut self, node: &Node, mut operands: Vec<Operand>, at: usize) -> Result<Value> {
        self.gates.held_terms += 1;
        self.gates.check_limits(at)?;
        Ok(match (&node.head, operands.len()) {
            (&Head::Boolean(truth), _) => Value::Boolean(Signal::constant(truth)),
            (&Head::Integer(number), _) => Value::Integer(Integer::constant(number.into())),
            (Head::Symbol(name), _) => Value::Symbol(name.clone()),
            (&Head::Variable(index, next), _) => Value::Variable((self.find(node, index)?, next)),
            (Head::Not, 1) => Value::Boolean(!self.boolean(operands.remove(0))?),
            (&Head::Logic(logic), 2..) => Value::Boolean(self.connect(logic, operands, at)?),
            (&Head::Compare(comparison), 2) => {
                let (left, right) = (operands.remove(0), operands.remove(0));
                Value::Boolean(self.compare(left, comparison, right)?)
            }
            (&Head::Arithmetic(operator), 2..) => Value::Integer(match operator {
                Arithmetic::Plus | Arithmetic::Minus => self.sum(operator, operands, at)?,
                _ => self.product(operator, operands)?,
            }),
            (head, count) => {
                let cause = format!("a module cannot hold {head:?} with {count} operands");
                return Err(Fault::new(ErrorKind::Type, at, cause));
            }
        })
    }

    /// A term of another module means the variable with the same name.
    fn find(&self, node: &Node, index: usize) -> Result<usize> {
        let name = node.variable.as_ref().map_or("", |it| &it.name);
        let has_name = |&it: &usize| self.variables.get(it).is_some_and(|it| it.name == name);
        let mut candidates = [index].into_iter().chain(0..self.variables.len());
        let unknown = || Fault::unknown("variable", name, 0);
        candidates.find(has_name).ok_or_else(unknown)
    }

    pub fn boolean(&mut self, operand: Operand) -> Result<Signal> {
        match operand.0 {
            Value::Boolean(signal) => Ok(signal),
            Value::Variable(it) if self.sort(&operand.0) == Sort::Boolean => Ok(self.bits(it)[0]),
            _ => Err(self.mismatch("a Boolean", &operand)),
        }
    }

    pub fn integer(&mut self, operand: Operand) -> Result<Integer> {
        if let Value::Variable(variable) = operand.0
            && let Domain::Range(low, high) = self.variables[variable.0].domain
        {
            return Ok(Integer::new(low.into(), high.into(), self.bits(variable)));
        }
        match operand.0 {
            Value::Integer(integer) => Ok(integer),
            _ => Err(self.mismatch("an integer", &operand)),
        }
    }

    fn connect(&mut self, logic: Logic, operands: Vec<Operand>, at: usize) -> Result<Signal> {
        let signals = operands.into_iter().map(|it| self.boolean(it));
        let mut signals = signals.collect::<Result<Vec<_>>>()?;
        if logic == Logic::Implies {
            // `a -> b -> c` is `!a | !b | c`.
            for premise in signals.iter_mut().rev().skip(1) {
                *premise = !*premise;
            }
        }
        self.balance(signals, at, |gates, a, b| match logic {
            Logic::And => Ok(gates.and(a, b)),
            Logic::Or | Logic::Implies => Ok(gates.or(a, b)),
            Logic::Xor => Ok(gates.xor(a, b)),
            Logic::Iff => Ok(!gates.xor(a, b)),
        })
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
                    Some(right) => combine(&mut self.gates, left, right)?,
                    None => left,
                });
                self.gates.check_limits(at)?;
            }
        }
        Ok(items.pop().expect("callers pass at least one item"))
    }

    fn sum(&mut self, operator: Arithmetic, operands: Vec<Operand>, at: usize) -> Result<Integer> {
        let mut terms = Vec::with_capacity(operands.len());
        for operand in operands {
            let term = self.integer(operand)?;
            terms.push(match operator {
                Arithmetic::Minus if !terms.is_empty() => term.negate(&mut self.gates),
                _ => term,
            });
            self.gates.check_limits(at)?;
        }
        self.balance(terms, at, |gates, a, b| {
            a.add(gates, &b).ok_or_else(|| too_wide(at))
        })
    }

    fn product(&mut self, operator: Arithmetic, mut operands: Vec<Operand>) -> Result<Integer> {
        let mut left = self.integer(operands.remove(0))?;
        for operand in operands {
            let (at, right) = (operand.1, self.integer(operand)?);
            let ((low, high), gates) = (right.bounds(), &mut self.gates);
            let bad_divisor = |rule: &str| {
                let found = match right.as_constant() {
                    Some(constant) => format!("is {constant}"),
                    None => format!("ranges from {low} to {high}"),
                };
                Fault::new(ErrorKind::Type, at, format!("{rule}, but it {found}"))
            };
            left = match operator {
                Arithmetic::Modulo if low > 0 => Ok(left.modulo(gates, &right)),
                Arithmetic::Modulo => Err(bad_divisor("the divisor of `mod` must be positive")),
                Arithmetic::Divide if low > 0 || high < 0 => Ok(left.divide(gates, &right)),
                Arithmetic::Divide => Err(bad_divisor("a divisor must never be zero")),
                _ => left.multiply(gates, &right).ok_or_else(|| too_wide(at)),
            }?;
            gates.check_limits(at)?;
        }
        Ok(left)
    }

    fn compare(&mut self, left: Operand, comparison: Comparison, right: Operand) -> Result<Signal> {
        if matches!(comparison, Comparison::Equal | Comparison::Unequal) {
            let equal = self.equal(left, right)?;
            return Ok(equal.negated_if(comparison == Comparison::Unequal));
        }
        let (left, right) = (self.integer(left)?, self.integer(right)?);
        Ok(match comparison {
            Comparison::Less => left.less(&mut self.gates, &right),
            Comparison::AtLeast => !left.less(&mut self.gates, &right),
            Comparison::Greater => right.less(&mut self.gates, &left),
            _ => !right.less(&mut self.gates, &left),
        })
    }

    fn equal(&mut self, left: Operand, right: Operand) -> Result<Signal> {
        match (self.as_enum(&left.0), self.as_enum(&right.0)) {
            (Some(a), Some(b)) => self.enums_equal(a, b, left.1),
            (Some(variable), None) => self.enum_holds(variable, &right),
            (None, Some(variable)) => self.enum_holds(variable, &left),
            (None, None) => Ok(match (&left.0, &right.0) {
                (Value::Symbol(a), Value::Symbol(b)) => Signal::constant(a == b),
                (Value::Symbol(_), _) => return Err(self.mismatch("an enum", &right)),
                (value, _) if self.sort(value) == Sort::Boolean => {
                    self.connect(Logic::Iff, vec![left, right], 0)?
                }
                _ => {
                    let (a, b) = (self.integer(left)?, self.integer(right)?);
                    a.equal(&mut self.gates, &b)
                }
            }),
        }
    }

    fn enum_holds(&mut self, variable: Reference, operand: &Operand) -> Result<Signal> {
        if let Value::Symbol(name) = &operand.0
            && let Some(code) = self.code(variable.0, name)
        {
            return Ok(self.has_code(variable, code));
        }
        let name = cite(&self.variables[variable.0].name);
        Err(self.mismatch(&format!("a value of {name}"), operand))
    }

    fn enums_equal(&mut self, a: Reference, b: Reference, at: usize) -> Result<Signal> {
        let shared = self.shared_codes(a.0, b.0);
        if self.variables[a.0].domain == self.variables[b.0].domain {
            let (a, b) = (self.bits(a), self.bits(b));
            return Ok(unsigned::equal(&mut self.gates, &a, &b));
        }
        let mut cases = vec![Signal::FALSE];
        for (in_a, in_b) in shared {
            let (a, b) = (self.has_code(a, in_a), self.has_code(b, in_b));
            cases.push(self.gates.and(a, b));
            self.gates.check_limits(at)?;
        }
        self.balance(cases, at, |gates, a, b| Ok(gates.or(a, b)))
    }

    /// The index of a value in a variable's domain.
    pub fn code(&mut self, variable: usize, name: &str) -> Option<usize> {
        let names = self.variables[variable].domain.names();
        let index = || names.iter().map(String::as_str).zip(0..).collect();
        let codes = self.codes.entry(variable).or_insert_with(index);
        codes.get(name).copied()
    }

    /// The index in each of two enums of every value that they share.
    pub fn shared_codes(&mut self, a: usize, b: usize) -> Vec<(usize, usize)> {
        let names = self.variables[a].domain.names();
        self.gates.steps += names.len();
        let in_both = |(code, name): (usize, &String)| Some((code, self.code(b, name)?));
        names.iter().enumerate().filter_map(in_both).collect()
    }

    fn has_code(&mut self, variable: Reference, code: usize) -> Signal {
        let bits = self.bits(variable);
        let code = unsigned::constant(code as i128, bits.len());
        unsigned::equal(&mut self.gates, &bits, &code)
    }

    /// The bits that tell a variable's values apart: none if it has only one.
    fn bits(&mut self, (variable, next): Reference) -> Vec<Signal> {
        let width = unsigned::width(self.variables[variable].domain.max_index().into());
        let input = |position| self.gates.input(Bit::new(variable, position, next));
        match (self.known)(variable, next) {
            Some(index) => unsigned::constant(index.into(), width),
            None => (0..width as u32).map(input).collect(),
        }
    }

    fn sort(&self, value: &Value) -> Sort {
        match value {
            Value::Boolean(_) => Sort::Boolean,
            Value::Integer(_) => Sort::Integer,
            Value::Symbol(_) => Sort::Enum,
            Value::Variable((index, _)) => Sort::of(&self.variables[*index].domain),
        }
    }

    pub fn as_enum(&self, value: &Value) -> Option<Reference> {
        match *value {
            Value::Variable(variable) if self.sort(value) == Sort::Enum => Some(variable),
            _ => None,
        }
    }

    fn mismatch(&self, expected: &str, (value, at): &Operand) -> Fault {
        let found = match value {
            Value::Symbol(name) => format!("the value {}", cite(name)),
            Value::Variable((index, _)) => {
                let class = match self.sort(value) {
                    Sort::Boolean => "Boolean",
                    Sort::Integer => "integer",
                    _ => "enum",
                };
                let name = cite(&self.variables[*index].name);
                format!("the {class} variable {name}")
            }
            _ => self.sort(value).described().into(),
        };
        let cause = format!("type error: expected {expected} but found {found}");
        Fault::new(ErrorKind::Type, *at, cause)
    }
}
