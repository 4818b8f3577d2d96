//! Makes the terms of a specification within its limits. A define that is used a thousand times
//! costs one expansion.
//!
//! Constants fold, but `false & x` stays as it is: the meaning of `alw` depends on what an
//! expression mentions, not on what it depends on.

mod constancy;
mod diagram;
mod operators;

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_module::term::Graph;
use spectra_cores_module::{self as module, Domain, MemoryGuard, Variable, limits::STATE_BITS};

use crate::limits;
use crate::problem::{Problem, Result};
use crate::source::Span;

pub(crate) use operators::calculate_size;
pub(crate) use spectra_cores_module::term::{Head, Node, Sort, TermId as Term};

/// A longer term is neither shown to a person nor examined for a lint.
const SHORT_BYTES: usize = 2000;

/// The most that a step of expansion adds: a term or a constraint, with its entries in the tables.
const BYTES_PER_STEP: usize = 160;

#[derive(Default)]
pub(crate) struct Terms {
    /// The place that an error is blamed on.
    pub at: Span,
    pub variables: Vec<Variable>,
    /// Each enum variable with each of its values.
    members: FxHashSet<(usize, Term)>,
    pub graph: Graph,
    pub exported: diagram::Exported,
    shifted: FxHashMap<Term, Term>,
    state_bits: usize,
    steps: usize,
    text_bytes: usize,
    diagram_steps: u64,
    /// Where expansion ends, if that is before its limit.
    last_step: Option<usize>,
    memory: MemoryGuard,
    /// That the system refused memory.
    pub refusal: Option<Problem>,
}

impl std::ops::Index<Term> for Terms {
    type Output = Node;

    fn index(&self, term: Term) -> &Node {
        &self.graph[term]
    }
}

impl Terms {
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.is_out_of_steps() {
            return Err(Problem::limit(
                self.at,
                limits::EXPANSION_STEPS,
                "steps of expansion",
            ));
        }
        let covered = self.memory.cover(self.steps * BYTES_PER_STEP);
        covered.map_err(|_| self.refuse())
    }

    fn refuse(&mut self) -> Problem {
        let refusal = Problem::new(self.at, MemoryGuard::REFUSAL);
        self.refusal.insert(refusal).clone()
    }

    /// Leaves at most so many steps of expansion.
    pub fn allow_only(&mut self, steps: usize) {
        self.last_step = Some(limits::EXPANSION_STEPS.min(self.steps + steps));
    }

    fn is_out_of_steps(&self) -> bool {
        self.steps > self.last_step.unwrap_or(limits::EXPANSION_STEPS)
    }

    /// Whether a limit on the whole specification was passed, so that nothing more can succeed.
    pub fn exhausted(&self) -> bool {
        self.is_out_of_steps()
            || self.text_bytes > limits::LOWERED_BYTES
            || self.state_bits > STATE_BITS
            || self.refusal.is_some()
    }

    pub fn check_depth(&self, depth: usize) -> Result<()> {
        self.at.within(
            depth,
            limits::EXPANDED_DEPTH,
            "levels of nesting after expansion",
        )
    }

    pub fn declare(&mut self, variable: Variable) -> Result<Term> {
        let index = self.variables.len();
        self.state_bits += variable.domain.bits() as usize;
        self.at.within(self.state_bits, STATE_BITS, "state bits")?;
        if let Domain::Values(_) = variable.domain {
            let values = self.values(&variable.domain)?;
            self.members
                .extend(values.into_iter().map(|value| (index, value)));
        }
        self.variables.push(variable);
        self.make(Head::Variable(index, false), &[])
    }

    /// The domain of a term that is a variable.
    pub fn domain(&self, term: Term) -> Option<&Domain> {
        match self[term].head {
            Head::Variable(index, _) => Some(&self.variables[index].domain),
            _ => None,
        }
    }

    /// Whether `term` is an enum variable that has this value.
    pub fn can_hold(&self, term: Term, value: Term) -> bool {
        matches!(self[term].head, Head::Variable(index, _) if self.members.contains(&(index, value)))
    }

    pub fn values(&mut self, domain: &Domain) -> Result<Vec<Term>> {
        self.spend(usize::try_from(domain.max_index()).unwrap_or(usize::MAX))?;
        match domain {
            Domain::Boolean => Ok(vec![self.boolean(false)?, self.boolean(true)?]),
            Domain::Range(low, high) => (*low..=*high).map(|value| self.integer(value)).collect(),
            Domain::Values(names) => names.iter().map(|name| self.symbol(name)).collect(),
        }
    }

    pub fn boolean(&mut self, value: bool) -> Result<Term> {
        self.make(Head::Boolean(value), &[])
    }

    pub fn integer(&mut self, value: i64) -> Result<Term> {
        self.make(Head::Integer(value), &[])
    }

    pub fn symbol(&mut self, name: &str) -> Result<Term> {
        self.make(Head::Symbol(name.into()), &[])
    }

    /// The node as given, with nothing folded.
    pub fn make(&mut self, head: Head, operands: &[Term]) -> Result<Term> {
        self.spend(1 + operands.len() / 2)?;
        let term = self.graph.make(head, operands, &self.variables);
        self.check_depth(self[term].depth)?;
        Ok(term)
    }

    /// The term, if it is short and a module of the first so many `variables` could hold it.
    pub fn short(&self, term: Term, variables: usize) -> Option<module::Term> {
        let fits = self[term].bytes <= SHORT_BYTES && self.fits_module(term, variables);
        fits.then(|| self.graph.term(term))
    }

    fn fits_module(&self, term: Term, variables: usize) -> bool {
        match self[term].head {
            Head::Past(..) | Head::Array | Head::Cases => false,
            Head::Variable(index, _) => index < variables,
            _ => (self[term].operands.iter()).all(|&it| self.fits_module(it, variables)),
        }
    }

    /// The distinct terms in `root`, itself first.
    pub fn reachable(&mut self, root: Term) -> Result<Vec<Term>> {
        let whole = self.graph.term(root);
        let found = Vec::from_iter(whole.subterms(|_| false).iter().rev().map(|it| it.0));
        self.spend(found.len())?;
        Ok(found)
    }
}
