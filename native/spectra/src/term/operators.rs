//! The operators on terms. Callers have checked the sorts. The module format has no conditional
//! value, so operators distribute over cases until a comparison makes them Boolean.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Head, Sort, Term, Terms};
use crate::problem::{Problem, Result};
use crate::syntax::{Arithmetic, Comparison, Logic};

impl Terms {
    pub fn not(&mut self, term: Term) -> Result<Term> {
        match self[term].head {
            Head::Boolean(value) => self.boolean(!value),
            Head::Not => Ok(self[term].operands[0]),
            _ => self.make(Head::Not, &[term]),
        }
    }

    pub fn all(&mut self, terms: &[Term]) -> Result<Term> {
        self.junction(Logic::And, true, terms)
    }

    pub fn any(&mut self, terms: &[Term]) -> Result<Term> {
        self.junction(Logic::Or, false, terms)
    }

    fn junction(&mut self, logic: Logic, neutral: bool, terms: &[Term]) -> Result<Term> {
        let neutral = self.boolean(neutral)?;
        let mut kept = terms.to_vec();
        kept.retain(|&term| term != neutral);
        kept.dedup();
        match kept[..] {
            [] => Ok(neutral),
            [only] => Ok(only),
            _ => self.make(Head::Logic(logic), &kept),
        }
    }

    pub fn logic(&mut self, logic: Logic, left: Term, right: Term) -> Result<Term> {
        match logic {
            Logic::And => self.all(&[left, right]),
            Logic::Or => self.any(&[left, right]),
            Logic::Implies if self[left].head == Head::Boolean(true) => Ok(right),
            _ => self.make(Head::Logic(logic), &[left, right]),
        }
    }

    /// The value that the conditions select. See [`Head::Cases`].
    pub fn cases(&mut self, cases: &[(Term, Term)]) -> Result<Term> {
        let mut operands = Vec::new();
        for &(condition, value) in cases {
            if self[value].sort == Sort::Boolean {
                operands.push(self.all(&[condition, value])?);
            } else {
                operands.extend([condition, value]);
            }
        }
        match operands.len() == cases.len() {
            true => self.any(&operands),
            false => self.make(Head::Cases, &operands),
        }
    }

    /// Applies a function to each value that a term selects among.
    pub fn each_case(
        &mut self,
        term: Term,
        apply: &mut dyn FnMut(&mut Self, Term) -> Result<Term>,
    ) -> Result<Term> {
        if self[term].head != Head::Cases {
            return apply(self, term);
        }
        let mut cases = Vec::new();
        for pair in self[term].operands.clone().chunks(2) {
            cases.push((pair[0], self.each_case(pair[1], apply)?));
        }
        self.cases(&cases)
    }

    fn each_pair(
        &mut self,
        (left, right): (Term, Term),
        apply: impl Fn(&mut Self, Term, Term) -> Result<Term>,
    ) -> Result<Term> {
        self.each_case(left, &mut |terms, left| {
            terms.each_case(right, &mut |terms, right| apply(terms, left, right))
        })
    }

    pub fn equal(&mut self, left: Term, right: Term) -> Result<Term> {
        self.compare(Comparison::Equal, left, right)
    }

    pub fn compare(&mut self, comparison: Comparison, left: Term, right: Term) -> Result<Term> {
        if self[left].sort == Sort::Boolean {
            let equal = comparison == Comparison::Equal;
            return self.logic(if equal { Logic::Iff } else { Logic::Xor }, left, right);
        }
        self.each_pair((left, right), |terms, left, right| {
            let order = match (&terms[left].head, &terms[right].head) {
                (Head::Integer(a), Head::Integer(b)) => a.cmp(b),
                (Head::Symbol(a), Head::Symbol(b)) => a.cmp(b),
                (Head::Symbol(_), _) if !terms.can_hold(right, left) => {
                    return terms.never_equal(comparison, right);
                }
                (_, Head::Symbol(_)) if !terms.can_hold(left, right) => {
                    return terms.never_equal(comparison, left);
                }
                _ => return terms.make(Head::Compare(comparison), &[left, right]),
            };
            terms.boolean(match comparison {
                Comparison::Equal => order.is_eq(),
                Comparison::Unequal => order.is_ne(),
                Comparison::Less => order.is_lt(),
                Comparison::AtMost => order.is_le(),
                Comparison::Greater => order.is_gt(),
                Comparison::AtLeast => order.is_ge(),
            })
        })
    }

    /// Compares a variable with a value that it lacks, and still mentions the variable.
    fn never_equal(&mut self, comparison: Comparison, variable: Term) -> Result<Term> {
        let same = self.make(Head::Compare(Comparison::Equal), &[variable, variable])?;
        let outcome = self.boolean(comparison == Comparison::Unequal)?;
        match comparison {
            Comparison::Unequal => self.any(&[outcome, same]),
            _ => self.all(&[outcome, same]),
        }
    }

    pub fn arithmetic(&mut self, operator: Arithmetic, left: Term, right: Term) -> Result<Term> {
        self.each_pair((left, right), |terms, left, right| {
            match (operator, &terms[left].head, &terms[right].head) {
                (Arithmetic::Divide, _, Head::Integer(0)) => {
                    Err(Problem::new(terms.at, "division by zero"))
                }
                (Arithmetic::Modulo, _, &Head::Integer(divisor @ ..=0)) => {
                    let message = format!("the divisor of `mod` is {divisor}; it must be positive");
                    Err(Problem::new(terms.at, message))
                }
                (_, &Head::Integer(a), &Head::Integer(b)) => match calculate(operator, a, b) {
                    Some(value) => terms.integer(value),
                    None => Err(Problem::new(terms.at, "the result does not fit in 64 bits")),
                },
                (Arithmetic::Plus, ..) if left == right => {
                    let two = terms.integer(2)?;
                    terms.make(Head::Arithmetic(Arithmetic::Times), &[two, left])
                }
                _ => terms.make(Head::Arithmetic(operator), &[left, right]),
            }
        })
    }

    /// The same term one step later.
    pub fn next(&mut self, term: Term) -> Result<Term> {
        if self[term].mentions.next {
            let problem = Problem::new(self.at, "`next` cannot be applied twice");
            return Err(problem.help(crate::foreign::NESTED_NEXT));
        }
        if let Some(&shifted) = self.shifted.get(&term) {
            return Ok(shifted);
        }
        let operands = self[term].operands.clone();
        let shifted = match self[term].head.clone() {
            Head::Variable(index, _) => self.make(Head::Variable(index, true), &[])?,
            Head::Past(past, _) => self.make(Head::Past(past, true), &operands)?,
            head => {
                let operands = operands.iter().map(|&operand| self.next(operand));
                let operands = operands.collect::<Result<Vec<_>>>()?;
                self.make(head, &operands)?
            }
        };
        self.shifted.insert(term, shifted);
        Ok(shifted)
    }

    /// Every value that an integer term without cases can take. All assignments are tried, because
    /// intervals would overstate a term that reads one variable twice.
    pub fn outcomes(&mut self, term: Term) -> Result<BTreeSet<i64>> {
        let inner = self.reachable(term)?;
        let first = inner
            .iter()
            .find_map(|&at| Some((at, self.domain(at)?.clone())));
        let mut outcomes = BTreeSet::new();
        if let Some((variable, domain)) = first {
            for value in self.values(&domain)? {
                let fixed =
                    self.substitute(term, &mut FxHashMap::from_iter([(variable, value)]))?;
                outcomes.extend(self.outcomes(fixed)?);
            }
        } else if let Head::Integer(value) = self[term].head {
            outcomes.insert(value);
        }
        Ok(outcomes)
    }

    /// Replaces the terms that are `known`, and adds what contains them.
    pub fn substitute(&mut self, term: Term, known: &mut FxHashMap<Term, Term>) -> Result<Term> {
        if let Some(&result) = known.get(&term) {
            return Ok(result);
        }
        let operands = self[term].operands.clone();
        let operands = operands.iter().map(|&inner| self.substitute(inner, known));
        let operands = operands.collect::<Result<Vec<_>>>()?;
        let result = match self[term].head.clone() {
            Head::Arithmetic(operator) => self.arithmetic(operator, operands[0], operands[1])?,
            head => self.make(head, &operands)?,
        };
        known.insert(term, result);
        Ok(result)
    }
}

/// In a size, a bound or an index, Spectra's remainder has the sign of the dividend.
pub(crate) fn calculate_size(operator: Arithmetic, left: i64, right: i64) -> Option<i64> {
    match operator {
        Arithmetic::Modulo => left.checked_rem(right),
        _ => calculate(operator, left, right),
    }
}

fn calculate(operator: Arithmetic, left: i64, right: i64) -> Option<i64> {
    match operator {
        Arithmetic::Plus => left.checked_add(right),
        Arithmetic::Minus => left.checked_sub(right),
        Arithmetic::Times => left.checked_mul(right),
        Arithmetic::Divide => left.checked_div(right),
        Arithmetic::Modulo => left.checked_rem_euclid(right),
    }
}
