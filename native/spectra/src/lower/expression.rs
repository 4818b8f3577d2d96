//! Expands an expression to a term and checks its types on the way.

use super::Lowering;

use crate::problem::{Problem, Result};
use crate::source::Span;
use crate::syntax::{Arithmetic, Expr, Form, Logic, Operator, Prefix, Quantifier, Typed};
use crate::term::{Head, Sort, Term, calculate_size};

impl<'p> Lowering<'_, 'p> {
    pub(super) fn condition(&mut self, expression: &'p Expr) -> Result<Term> {
        self.of_sort(Sort::Boolean, expression)
    }

    pub(super) fn of_sort(&mut self, sort: Sort, expression: &'p Expr) -> Result<Term> {
        let term = self.expand(expression)?;
        self.expect(sort, term, expression.span)
    }

    pub(super) fn expect(&self, sort: Sort, term: Term, span: Span) -> Result<Term> {
        let found = self.terms[term].sort;
        if found == sort {
            return Ok(term);
        }
        let message = format!("expected {}, found {}", sort.described(), found.described());
        Err(Problem::new(span, message))
    }

    pub(super) fn expand(&mut self, expression: &'p Expr) -> Result<Term> {
        self.terms.at = expression.span;
        self.terms.spend(1 + self.locals.len() / 16)?;
        self.depth += 1;
        self.terms.check_depth(self.depth)?;
        let (span, outer) = (expression.span, self.position);
        let compares = matches!(expression.operator(), Some(Operator::Compare(_)))
            || matches!(expression.form, Form::In(..));
        self.position.comparison = compares.then_some(expression).or(outer.comparison);
        self.position.is_under_next |= matches!(expression.form, Form::Prefix(Prefix::Next, _));
        let term = match &expression.form {
            Form::Boolean(value) => self.terms.boolean(*value),
            Form::Integer(value) => self.terms.integer(*value),
            Form::Reference(name, indices) => self.reference(expression, name, indices),
            Form::Aggregate(function, array) => self.aggregate(expression, *function, array),
            Form::Call(name, arguments) => self.predicate(name, arguments),
            Form::Prefix(prefix, operand) => self.prefix(span, *prefix, operand),
            Form::Chain(head, links) => self.chain(span, head, links),
            Form::In(subject, members) => self.membership(subject, members),
            Form::Quantified(quantifier, variable, body) => {
                let instances = self.each_instance(variable, |this| this.condition(body))?;
                match quantifier {
                    Quantifier::Forall => self.terms.all(&instances),
                    Quantifier::Exists => self.terms.any(&instances),
                }
            }
            Form::List(cells) => self.list(cells),
            Form::Regex(_) => {
                let message = "`regexp` must be all that follows the `G` or `GF` of an element";
                Err(Problem::new(span, message))
            }
        }?;
        self.position = outer;
        if let Head::Past(_, false) = self.terms[term].head {
            self.note_past(span, term)?;
        }
        if compares && self.split.is_none() {
            self.note_comparison(span, term);
        }
        self.depth -= 1;
        self.terms.at = span;
        Ok(term)
    }

    fn prefix(&mut self, span: Span, prefix: Prefix, operand: &'p Expr) -> Result<Term> {
        let term = match prefix {
            Prefix::Next => self.expand(operand)?,
            Prefix::Minus => self.of_sort(Sort::Integer, operand)?,
            Prefix::Not | Prefix::Past(_) => self.condition(operand)?,
        };
        self.terms.at = span;
        match prefix {
            Prefix::Next => {
                self.nexts.any.get_or_insert(span);
                if self.terms[term].mentions.system {
                    self.nexts.of_output.get_or_insert(span);
                }
                self.terms.next(term)
            }
            Prefix::Not => self.terms.not(term),
            Prefix::Past(past) => self.terms.make(Head::Past(past, false), &[term]),
            Prefix::Minus => {
                let zero = self.terms.integer(0)?;
                self.terms.arithmetic(Arithmetic::Minus, zero, term)
            }
        }
    }

    fn chain(&mut self, span: Span, head: &'p Expr, links: &'p [(Operator, Expr)]) -> Result<Term> {
        let (first, second) = &links[0];
        let sort = match *first {
            Operator::Compare(comparison) => return self.comparison(comparison, head, second),
            Operator::Arithmetic(_) => Sort::Integer,
            Operator::Logic(_) | Operator::Past(_) => Sort::Boolean,
        };
        let mut operands = vec![self.of_sort(sort, head)?];
        for (_, operand) in links {
            operands.push(self.of_sort(sort, operand)?);
        }
        self.terms.at = span;
        let only = |logic| links.iter().all(|link| link.0 == Operator::Logic(logic));
        if only(Logic::And) {
            return self.terms.all(&operands);
        }
        if only(Logic::Or) {
            return self.terms.any(&operands);
        }
        if only(Logic::Implies) {
            let premise = self.terms.all(&operands[..links.len()])?;
            self.premises.push(premise);
            let last_premise = links.iter().rev().nth(1).map_or(head, |it| &it.1);
            let sides = (
                head.span.to(last_premise.span),
                links[links.len() - 1].1.span,
            );
            self.implications.entry(sides).or_default().insert(premise);
            return self
                .terms
                .logic(Logic::Implies, premise, operands[links.len()]);
        }
        let mut left = operands[0];
        for ((operator, _), &right) in links.iter().zip(&operands[1..]) {
            left = match *operator {
                Operator::Logic(logic) => self.terms.logic(logic, left, right),
                Operator::Compare(comparison) => self.terms.compare(comparison, left, right),
                Operator::Arithmetic(operator) => self.arithmetic(operator, left, right),
                Operator::Past(past) => self.terms.make(Head::Past(past, false), &[left, right]),
            }?;
        }
        Ok(left)
    }

    fn arithmetic(&mut self, operator: Arithmetic, left: Term, right: Term) -> Result<Term> {
        if self.sizing
            && let (&Head::Integer(a), &Head::Integer(b)) =
                (&self.terms[left].head, &self.terms[right].head)
            && let Some(value) = calculate_size(operator, a, b)
        {
            return self.terms.integer(value);
        }
        self.terms.arithmetic(operator, left, right)
    }

    /// Expands a body once for each value of its quantified variable.
    pub(super) fn each_instance<T>(
        &mut self,
        variable: &'p Typed,
        mut body: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut instances = Vec::new();
        for value in self.instances(&variable.of)? {
            self.locals.push((&variable.name, value));
            instances.push(body(self)?);
            self.locals.pop();
        }
        Ok(instances)
    }
}
