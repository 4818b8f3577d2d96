//! Comparisons and `in`. Enums compare by the names of their values, and a value that a variable
//! can never have is an error where it is written out.

use spectra_cores_module::Domain;

use super::Lowering;
use crate::problem::{Problem, Result};
use crate::syntax::{Comparison, Expr, Form};
use crate::term::{Head, Sort, Term};

/// An expression and what it expanded to.
type Operand<'p> = (&'p Expr, Term);

impl<'p> Lowering<'_, 'p> {
    pub(super) fn comparison(
        &mut self,
        comparison: Comparison,
        left: &'p Expr,
        right: &'p Expr,
    ) -> Result<Term> {
        let (left, right) = ((left, self.expand(left)?), (right, self.expand(right)?));
        if matches!(comparison, Comparison::Equal | Comparison::Unequal) {
            return self.equality(comparison, left, right);
        }
        match comparison {
            Comparison::AtMost => self.note_at_most([left, right]),
            Comparison::AtLeast => self.note_at_most([right, left]),
            _ => {}
        }
        let enums = [left.1, right.1].map(|term| self.terms[term].sort) == [Sort::Enum; 2];
        let [left, right] = [left, right].map(|(written, term)| match enums {
            true => self.position((written, term)),
            false => self.expect(Sort::Integer, term, written.span),
        });
        self.terms.compare(comparison, left?, right?)
    }

    /// Spectra orders two enum variables by the place of their values in their own declarations.
    fn position(&mut self, (written, term): Operand<'p>) -> Result<Term> {
        self.terms.each_case(term, &mut |terms, variable| {
            let Some(domain) = terms.domain(variable).cloned() else {
                let message = "an enum value has no order of its own; only enum variables do";
                return Err(Problem::new(written.span, message));
            };
            let mut cases = Vec::new();
            for (place, value) in (0..).zip(terms.values(&domain)?) {
                cases.push((terms.equal(variable, value)?, terms.integer(place)?));
            }
            terms.cases(&cases)
        })
    }

    pub(super) fn membership(
        &mut self,
        subject: &'p Expr,
        members: &'p [(Expr, Option<Expr>)],
    ) -> Result<Term> {
        let term = self.expand(subject)?;
        let mut tests = Vec::new();
        for (first, last) in members {
            let test = match last {
                Some(last) => self.within((subject, term), first, last),
                None => {
                    let member = (first, self.expand(first)?);
                    self.equality(Comparison::Equal, (subject, term), member)
                }
            };
            tests.push(test.map_err(|problem| match subject.form {
                Form::Chain(..) => problem.help("`in` binds loosest; put it in parentheses"),
                _ => problem,
            })?);
        }
        self.terms.any(&tests)
    }

    fn within(
        &mut self,
        (subject, term): Operand<'p>,
        first: &'p Expr,
        last: &'p Expr,
    ) -> Result<Term> {
        self.expect(Sort::Integer, term, subject.span)?;
        let (low, high) = (self.constant(first)?, self.constant(last)?);
        if low > high {
            let message = format!("the range {low}-{high} is empty");
            return Err(Problem::new(first.span.to(last.span), message));
        }
        let (low, high) = (self.terms.integer(low)?, self.terms.integer(high)?);
        let above = self.terms.compare(Comparison::AtLeast, term, low)?;
        let below = self.terms.compare(Comparison::AtMost, term, high)?;
        self.terms.all(&[above, below])
    }

    fn equality(
        &mut self,
        comparison: Comparison,
        left: Operand<'p>,
        right: Operand<'p>,
    ) -> Result<Term> {
        let second = self.read_against(right, left.1)?;
        let first = self.read_against(left, second)?;
        let sorts = [first, second].map(|term| self.terms[term].sort);
        if sorts[0] != sorts[1] || sorts[0] == Sort::Array {
            let [first, second] = sorts.map(Sort::described);
            let message = format!("cannot compare {first} with {second}");
            return Err(Problem::new(left.0.span.to(right.0.span), message));
        }
        self.note_equality([first, second]);
        self.terms.compare(comparison, first, second)
    }

    /// What an operand means when it is compared with `other`. A numeral, or a name that is also a
    /// variable's, may be a value of the other's enum.
    fn read_against(&mut self, (written, term): Operand<'p>, other: Term) -> Result<Term> {
        let sort = self.terms[term].sort;
        let name = match (&written.form, &self.terms[term].head) {
            (_, Head::Integer(value)) if self.terms[other].sort == Sort::Enum => value.to_string(),
            (Form::Reference(name, indices), _)
                if indices.is_empty() && self.names.local(name).is_none() =>
            {
                name.text.clone()
            }
            (Form::Integer(value), _) => match self.terms.domain(other) {
                Some(&Domain::Range(low, high)) if !(low..=high).contains(value) => {
                    let message = format!("{value} is outside the variable's range {low}..{high}");
                    return Err(Problem::new(written.span, message));
                }
                _ => return Ok(term),
            },
            _ => return Ok(term),
        };
        let value = self.terms.symbol(&name)?;
        let numeral = name.starts_with(|first: char| first.is_ascii_digit());
        if self.terms.can_hold(other, value) {
            if sort == Sort::Enum && term != value {
                let message = format!("`{name}` is ambiguous: it is also a value of this enum");
                return Err(Problem::new(written.span, message).help("rename one of the two"));
            }
            return Ok(value);
        }
        match self.terms.domain(other) {
            Some(Domain::Values(values)) if term == value || numeral => {
                let message =
                    format!("`{name}` is not a value of the enum that it is compared with");
                let problem = Problem::new(written.span, message)
                    .help(format!("the values are {}", values.join(", ")));
                Err(problem.suggest(&name, values.iter().map(String::as_str)))
            }
            _ if numeral => Ok(value),
            _ => Ok(term),
        }
    }
}
