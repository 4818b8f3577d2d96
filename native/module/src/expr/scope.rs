//! What names mean. Enum values are interned as symbols, so that two enums compare by name.

use std::collections::HashMap;

use rustc_hash::FxHashMap;

use super::fault::{Fault, Result};
use super::integer::Integer;
use super::lexer::Spelling;
use crate::error::cite;
use crate::{Domain, ErrorKind, Signal, Variable};

/// The number of an enum value's name, shared by all enums that hold it.
pub(super) type Symbol = usize;

/// A variable in the current or the next state.
#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub variable: usize,
    pub next: bool,
}

pub(super) enum Value {
    Boolean(Signal),
    Integer(Integer),
    /// A variable, and the enum value of the same name that may be meant instead.
    Variable(Reference, Option<Symbol>),
    /// An enum value.
    Symbol(Symbol),
}

pub(super) struct Scope<'m> {
    pub variables: &'m [Variable],
    indices: HashMap<&'m str, usize>,
    symbols: HashMap<&'m str, Symbol>,
    symbol_names: Vec<&'m str>,
    /// The values of each variable, none unless it is an enum.
    values: Vec<Vec<Symbol>>,
    codes: FxHashMap<(usize, Symbol), usize>,
}

impl<'m> Scope<'m> {
    pub fn new(variables: &'m [Variable]) -> Self {
        let mut scope = Self {
            variables,
            indices: HashMap::new(),
            symbols: HashMap::new(),
            symbol_names: Vec::new(),
            values: vec![Vec::new(); variables.len()],
            codes: FxHashMap::default(),
        };
        for (index, variable) in variables.iter().enumerate() {
            scope.indices.insert(&variable.name, index);
            let Domain::Values(values) = &variable.domain else {
                continue;
            };
            for (code, name) in values.iter().enumerate() {
                let symbol = *scope.symbols.entry(name).or_insert_with(|| {
                    scope.symbol_names.push(name);
                    scope.symbol_names.len() - 1
                });
                scope.values[index].push(symbol);
                scope.codes.insert((index, symbol), code);
            }
        }
        scope
    }

    pub fn look_up(&self, name: &str, spelling: Spelling, next: bool, at: usize) -> Result<Value> {
        let variable = self
            .indices
            .get(name)
            .filter(|_| spelling != Spelling::Value);
        let symbol = self.symbol(name).filter(|_| spelling != Spelling::Variable);
        match (variable, symbol) {
            (Some(&variable), _) => Ok(Value::Variable(Reference { variable, next }, symbol)),
            (None, Some(symbol)) => Ok(Value::Symbol(symbol)),
            (None, None) => {
                let sought = match spelling {
                    Spelling::Bare => "name",
                    Spelling::Variable => "variable",
                    Spelling::Value => "enum value",
                };
                let cause = format!("unknown {sought} {}", cite(name));
                Err(Fault::new(ErrorKind::Name, at, cause))
            }
        }
    }

    pub fn symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }

    pub fn symbol_name(&self, symbol: Symbol) -> &'m str {
        self.symbol_names[symbol]
    }

    pub fn values(&self, variable: usize) -> &[Symbol] {
        &self.values[variable]
    }

    /// The index of a value in a variable's domain.
    pub fn code(&self, variable: usize, symbol: Symbol) -> Option<usize> {
        self.codes.get(&(variable, symbol)).copied()
    }

    /// The index in each of two enums of every value that they share.
    pub fn shared_codes(&self, a: usize, b: usize) -> Vec<(usize, usize)> {
        let values = self.values[a].iter().enumerate();
        let pairs = values.filter_map(|(code, &symbol)| Some((code, self.code(b, symbol)?)));
        pairs.collect()
    }
}
