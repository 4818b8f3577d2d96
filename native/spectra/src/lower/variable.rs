//! Types and variables. An array becomes one variable for each cell, named as in Spectra.

use spectra_cores_module::{Domain, Owner, Variable};

use super::Lowering;
use crate::limits;
use crate::names::Space;
use crate::problem::{Problem, Result};
use crate::syntax::{Base, Declaration, Expr, Item, Type, Typed};
use crate::term::{Head, Sort, Term};

pub(super) struct Shape {
    pub domain: Domain,
    pub dimensions: Vec<usize>,
}

impl<'p> Lowering<'_, 'p> {
    pub(super) fn constant(&mut self, expression: &'p Expr) -> Result<i64> {
        let outer = std::mem::replace(&mut self.sizing, true);
        let term = self.of_sort(Sort::Integer, expression)?;
        self.sizing = outer;
        match self.terms[term].head {
            Head::Integer(value) => Ok(value),
            _ => Err(Problem::new(expression.span, "this must be a constant")),
        }
    }

    pub(super) fn dimensions(&mut self, sizes: &'p [Expr]) -> Result<Vec<usize>> {
        let dimension = |size: &'p Expr| match self.constant(size)? {
            value @ 1.. => Ok(usize::try_from(value).unwrap_or(usize::MAX)),
            value => {
                let message = format!("the size of an array must be positive, but is {value}");
                Err(Problem::new(size.span, message))
            }
        };
        sizes.iter().map(dimension).collect()
    }

    pub(super) fn shape(&mut self, mut of: &'p Type) -> Result<Shape> {
        let (span, mut dimensions) = (of.span, Vec::new());

        let domain = loop {
            self.terms.at = span;
            self.terms.spend(1)?;
            dimensions.extend(self.dimensions(&of.dimensions)?);
            span.within(dimensions.len(), limits::DIMENSIONS, "dimensions")?;
            match &of.base {
                Base::Boolean => break Domain::Boolean,
                Base::Values(values) => {
                    self.terms.spend(values.len())?;
                    break Domain::values(values.iter().map(|value| &value.text));
                }
                Base::Range(bounds) => {
                    let (low, high) = (self.constant(&bounds[0])?, self.constant(&bounds[1])?);
                    if low > high {
                        let message = format!("the range {low}..{high} is empty");
                        return Err(Problem::new(of.span, message));
                    }
                    break Domain::Range(low, high);
                }
                Base::Named(name) => {
                    let Some(Item::Type(alias)) = self.names.item(name) else {
                        return Err(Space::Type.unknown(name).consequence());
                    };
                    of = &alias.of;
                }
            }
        };

        self.terms.at = span;
        Ok(Shape { domain, dimensions })
    }

    /// What a quantified variable or a parameter of an element ranges over.
    pub(super) fn instances(&mut self, of: &'p Type) -> Result<Vec<Term>> {
        let shape = self.shape(of)?;
        if !shape.dimensions.is_empty() {
            return Err(Problem::new(of.span, "cannot range over an array type"));
        }
        self.terms.values(&shape.domain)
    }

    /// The term of a variable, monitor or counter, which is declared at its first mention.
    pub(super) fn variable(
        &mut self,
        declaration: &'p Declaration,
        owner: Owner,
        typed: &'p Typed,
    ) -> Result<Term> {
        if let Some(&known) = self.variables.get(&declaration.span) {
            return Ok(known);
        }
        let shape = self.shape(&typed.of)?;
        let span = declaration.span;
        let variable = Variable::new(&typed.name.text, owner, shape.domain);
        let variable = match span.file {
            0 => variable.with_line(self.project.line(typed.of.span)),
            _ => variable.declared(),
        };
        let term = self.declare(variable, &shape.dimensions)?;
        self.variables.insert(span, term);
        self.pending.push_back((declaration, term));
        Ok(term)
    }

    pub(super) fn auxiliary_number(&mut self) -> usize {
        self.auxiliaries += 1;
        self.auxiliaries - 1
    }

    pub(super) fn auxiliary(&mut self, prefix: &str, domain: Domain) -> Result<Term> {
        let name = format!("{prefix}_{}", self.auxiliary_number());
        let dimensions = Vec::new();
        self.generate(name, Shape { domain, dimensions })
    }

    /// A variable for the part that is being lowered.
    pub(super) fn generate(&mut self, name: String, shape: Shape) -> Result<Term> {
        let mut variable = Variable::new(name, Owner::Aux, shape.domain).generated(None);
        variable.bindings = self.bindings()?;
        self.declare(variable, &shape.dimensions)
    }

    /// A name that is taken, as by a variable of another file, gets a number. The source cannot
    /// spell that name, so it is a label too.
    pub(super) fn declare(&mut self, mut variable: Variable, dimensions: &[usize]) -> Result<Term> {
        if !self.variable_names.insert(variable.name.clone()) {
            if !variable.is_generated() {
                variable = variable.declared();
            }
            variable.name = format!("{}#{}", variable.name, self.auxiliary_number());
            variable.label = Some(variable.name.clone());
        }
        self.cells(variable, dimensions)
    }

    fn cells(&mut self, variable: Variable, dimensions: &[usize]) -> Result<Term> {
        let Some((&size, inner)) = dimensions.split_first() else {
            return self.terms.declare(variable);
        };
        let mut cells = Vec::new();
        for index in 0..size {
            let mut cell = variable.clone();
            cell.name = format!("{}[{index}]", variable.name);
            cell.label = cell.label.map(|_| cell.name.clone());
            cells.push(self.cells(cell, inner)?);
        }
        self.terms.make(Head::Array, &cells)
    }
}
