//! Indices, define arrays and the array functions. An index that reads variables selects among the
//! cells, and so do `.min` and `.max`: none of them needs a variable of its own.

use super::Lowering;

use crate::problem::{Problem, Result};
use crate::syntax::{Aggregate, Arithmetic, Comparison, Expr, Item, Name};
use crate::term::{Head, Sort, Term, Terms};

impl<'p> Lowering<'_, 'p> {
    pub(super) fn reference(
        &mut self,
        written: &'p Expr,
        name: &'p Name,
        indices: &'p [Expr],
    ) -> Result<Term> {
        let mut term = self.value(name)?;
        let is_of_define = matches!(self.names.item(name), Some(Item::Define(..)));
        let mut variable_index = None;
        for index in indices {
            if self.terms[term].sort != Sort::Array {
                let message = format!("`{name}` has no dimension for this index");
                return Err(Problem::new(index.span, message));
            }
            let position = self.of_sort(Sort::Integer, index)?;
            term = self.terms.each_case(term, &mut |terms, array| {
                terms.each_case(position, &mut |terms, position| {
                    cell(terms, name, array, position)
                })
            })?;
            if !matches!(self.terms[position].head, Head::Integer(_)) {
                variable_index = Some((index, position));
            }
        }
        if let Some(index) = variable_index {
            self.note_selection(written, index, term, is_of_define)?;
        }
        Ok(term)
    }

    pub(super) fn list(&mut self, cells: &'p [Expr]) -> Result<Term> {
        let mut terms = vec![self.expand(&cells[0])?];
        for cell in &cells[1..] {
            terms.push(self.of_sort(self.terms[terms[0]].sort, cell)?);
        }
        self.terms.make(Head::Array, &terms)
    }

    /// Whether a term is an array of exactly these dimensions, with cells of one sort.
    pub(super) fn fits(
        &mut self,
        term: Term,
        dimensions: &[usize],
        sort: &mut Option<Sort>,
    ) -> Result<bool> {
        self.terms.spend(1)?;
        let (node, operands) = (&self.terms[term], self.terms[term].operands.clone());
        let (inner, dimensions): (Vec<Term>, _) = match (&node.head, dimensions) {
            (_, []) => {
                return Ok(node.sort != Sort::Array && node.sort == *sort.get_or_insert(node.sort));
            }
            (Head::Array, [size, rest @ ..]) if *size == operands.len() => {
                (operands.to_vec(), rest)
            }
            (Head::Cases, _) => (vec![operands[1]], dimensions),
            _ => return Ok(false),
        };
        for term in inner {
            if !self.fits(term, dimensions, sort)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn aggregate(
        &mut self,
        written: &'p Expr,
        function: Aggregate,
        array: &'p Expr,
    ) -> Result<Term> {
        let term = self.of_sort(Sort::Array, array)?;
        let sort = match function {
            Aggregate::All | Aggregate::Any => Sort::Boolean,
            _ => Sort::Integer,
        };
        let folded = fold(&mut self.terms, function, sort, term)?;
        self.note_aggregate(written, term, folded);
        Ok(folded)
    }
}

fn cell(terms: &mut Terms, name: &Name, array: Term, position: Term) -> Result<Term> {
    let (cells, span) = (terms[array].operands.clone(), terms.at);
    let at = |index: i64, verb: &str| {
        let found = usize::try_from(index)
            .ok()
            .and_then(|index| cells.get(index));
        found.copied().ok_or_else(|| {
            let message = format!("the index {verb} {index}, which is out of bounds");
            let help = format!("`{name}` has the indices 0 to {} here", cells.len() - 1);
            Problem::new(span, message).help(help)
        })
    };
    if let Head::Integer(index) = terms[position].head {
        return at(index, "is");
    }
    let mut cases = Vec::new();
    for index in terms.outcomes(position)? {
        let number = terms.integer(index)?;
        cases.push((terms.equal(position, number)?, at(index, "can be")?));
    }
    terms.cases(&cases)
}

/// Applies an array function to all cells, in every dimension.
fn fold(terms: &mut Terms, function: Aggregate, sort: Sort, term: Term) -> Result<Term> {
    terms.spend(1)?;
    let found = terms[term].sort;
    if found == sort {
        return Ok(term);
    }
    if found != Sort::Array {
        let (sort, found) = (sort.described(), found.described());
        let message = format!("this function needs {sort} in each cell, but found {found}");
        return Err(Problem::new(terms.at, message));
    }
    terms.each_case(term, &mut |terms, array| {
        let cells = terms[array].operands.clone();
        let cells = cells.iter().map(|&cell| fold(terms, function, sort, cell));
        let cells = cells.collect::<Result<Vec<_>>>()?;
        match function {
            Aggregate::All => terms.all(&cells),
            Aggregate::Any => terms.any(&cells),
            Aggregate::Sum => balanced(terms, Arithmetic::Plus, &cells),
            Aggregate::Product => balanced(terms, Arithmetic::Times, &cells),
            Aggregate::Min => extreme(terms, Comparison::AtMost, &cells),
            Aggregate::Max => extreme(terms, Comparison::AtLeast, &cells),
        }
    })
}

fn balanced(terms: &mut Terms, operator: Arithmetic, cells: &[Term]) -> Result<Term> {
    if let [only] = cells {
        return Ok(*only);
    }
    let (left, right) = cells.split_at(cells.len() / 2);
    let (left, right) = (
        balanced(terms, operator, left)?,
        balanced(terms, operator, right)?,
    );
    terms.arithmetic(operator, left, right)
}

/// The cell that compares so with every other.
fn extreme(terms: &mut Terms, comparison: Comparison, cells: &[Term]) -> Result<Term> {
    let mut cases = Vec::new();
    for &cell in cells {
        let others = cells.iter().filter(|&&other| other != cell);
        let wins = others.map(|&other| terms.compare(comparison, cell, other));
        let wins = wins.collect::<Result<Vec<_>>>()?;
        let wins = terms.all(&wins)?;
        if terms[wins].head == Head::Boolean(true) {
            return Ok(cell);
        }
        cases.push((wins, cell));
    }
    terms.cases(&cases)
}
