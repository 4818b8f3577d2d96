//! What names mean. Each term is compiled as it is made, so that a fault in it has a place in the text.

use std::collections::{HashMap, HashSet};

use super::lexer::Spelling;
use crate::circuit::{Compiler, Value, too_wide};
use crate::error::cite;
use crate::fault::{Fault, Result};
use crate::term::{Arithmetic, Comparison, Graph, Head, TermId};
use crate::{ErrorKind, Variable, limits};

#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub term: TermId,
    /// The byte at which its text starts.
    pub at: usize,
    /// Whether it is a variable in whose place the enum value of the same name may be meant.
    pub may_be_value: bool,
}

pub(crate) struct Scope<'m> {
    pub compiler: Compiler<'m>,
    pub graph: Graph,
    /// Of each term in the graph.
    values: Vec<Value>,
    indices: HashMap<&'m str, usize>,
    symbols: HashSet<&'m str>,
}

impl<'m> Scope<'m> {
    pub fn new(variables: &'m [Variable]) -> Self {
        let symbols = variables.iter().flat_map(|it| it.domain.names());
        Self {
            compiler: Compiler::new(variables),
            graph: Graph::default(),
            values: Vec::new(),
            indices: variables.iter().map(|it| &*it.name).zip(0..).collect(),
            symbols: symbols.map(String::as_str).collect(),
        }
    }

    pub(super) fn value(&self, operand: Operand) -> (Value, usize) {
        (self.values[operand.term.0 as usize].clone(), operand.at)
    }

    pub(super) fn make(&mut self, head: Head, operands: &[Operand], at: usize) -> Result<Operand> {
        let mut operands = operands.to_vec();
        if let Head::Compare(Comparison::Equal | Comparison::Unequal) = head {
            operands[1] = self.read_against(operands[1], operands[0])?;
            operands[0] = self.read_against(operands[0], operands[1])?;
        }
        let ids = Vec::from_iter(operands.iter().map(|it| it.term));
        let term = self.graph.make(head, &ids, self.compiler.variables);
        if term.0 as usize == self.values.len() {
            let values = operands.iter().map(|&it| self.value(it)).collect();
            let value = self.compiler.apply(&self.graph[term], values, at)?;
            self.values.push(value);
        }
        Ok(Operand {
            term,
            at,
            may_be_value: false,
        })
    }

    /// One past 64 bits is written as `high * 2^60 + low`.
    pub(super) fn number(&mut self, digits: &str, at: usize) -> Result<Operand> {
        if let Ok(number) = digits.parse() {
            return self.make(Head::Integer(number), &[], at);
        }
        let fits = |it: &u128| it >> limits::INTEGER_BITS == 0;
        let number = digits.parse().ok().filter(fits).ok_or(too_wide(at))?;
        let [high, base, low] = [number >> 60, 1 << 60, number % (1 << 60)]
            .map(|it| self.make(Head::Integer(it as i64), &[], at));
        let product = self.make(Head::Arithmetic(Arithmetic::Times), &[high?, base?], at)?;
        self.make(Head::Arithmetic(Arithmetic::Plus), &[product, low?], at)
    }

    pub(super) fn name(
        &mut self,
        name: &str,
        spelling: Spelling,
        next: bool,
        at: usize,
    ) -> Result<Operand> {
        let is_value = spelling != Spelling::Variable && self.symbols.contains(name);
        match (self.indices.get(name), spelling) {
            (Some(&index), Spelling::Bare | Spelling::Variable) => Ok(Operand {
                may_be_value: is_value,
                ..self.make(Head::Variable(index, next), &[], at)?
            }),
            _ if is_value => self.make(Head::Symbol(name.into()), &[], at),
            (_, Spelling::Bare) => Err(Fault::unknown("name", name, at)),
            (_, Spelling::Variable) => Err(Fault::unknown("variable", name, at)),
            (_, Spelling::Value) => Err(Fault::unknown("enum value", name, at)),
        }
    }

    /// Reads a numeral, or a name that is a variable's too, as a value of the enum `other`. If the
    /// variable can be equal to that as well, guessing could give a wrong core, so it is refused.
    fn read_against(&mut self, operand: Operand, other: Operand) -> Result<Operand> {
        let Some((other, _)) = self.compiler.as_enum(&self.values[other.term.0 as usize]) else {
            return Ok(operand);
        };
        let (name, variable) = match self.value(operand).0 {
            Value::Integer(number) => (number.as_constant().map(|it| it.to_string()), None),
            Value::Variable((index, _)) if operand.may_be_value => {
                let name = self.compiler.variables[index].name.clone();
                (Some(name), Some(index))
            }
            _ => (None, None),
        };
        let Some(name) = name.filter(|it| self.compiler.code(other, it).is_some()) else {
            return Ok(operand);
        };
        if variable.is_some_and(|it| !self.compiler.shared_codes(it, other).is_empty()) {
            let advice = "put a variable in double quotes, a value in single quotes";
            let cause = format!("{} is ambiguous; {advice}", cite(&name));
            return Err(Fault::new(ErrorKind::Name, operand.at, cause));
        }
        self.make(Head::Symbol(name.into()), &[], operand.at)
    }
}
