//! The lint `spectra-differs`, where it takes the expanded terms to see that Spectra misreads a formula.

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_module::{Domain, SlipKind};

use super::Lowering;
use super::rewrites::Rewriter;
use crate::problem::{Problem, Result};
use crate::source::Span;
use crate::syntax::{Aggregate, Comparison, Expr, Form, Logic};
use crate::term::{Head, Term, Terms};

/// The bytes of terms that are evaluated to tell two past expressions apart.
const EFFORT: usize = 1 << 20;

/// Where an expression stands, as far as Spectra's reading depends on that.
#[derive(Clone, Copy, Default)]
pub(super) struct Position<'p> {
    /// The innermost comparison or set test around it.
    pub comparison: Option<&'p Expr>,
    pub is_in_define: bool,
    pub is_in_regex: bool,
    pub is_under_next: bool,
}

#[derive(Default)]
pub(super) struct Observations<'p> {
    /// The array functions of outputs in the current element.
    pub aggregates: Vec<(Term, &'p Expr)>,
    /// The cells that a variable selects inside a define.
    selections: FxHashMap<Term, Span>,
    hashes: FxHashMap<Term, u32>,
    pasts: FxHashMap<u32, (Term, Span)>,
}

impl<'p> Lowering<'_, 'p> {
    fn rewriter(&self, written: &'p Expr) -> Rewriter<'p> {
        Rewriter {
            project: self.project,
            part: written,
            comparison: self.position.comparison,
        }
    }

    pub(super) fn note_aggregate(&mut self, written: &'p Expr, array: Term, term: Term) {
        let (which, comparison) = match written.form {
            Form::Aggregate(Aggregate::Min, _) => ("least", Comparison::AtMost),
            Form::Aggregate(Aggregate::Max, _) => ("greatest", Comparison::AtLeast),
            _ if self.terms[term].mentions.system => {
                return self.observations.aggregates.push((term, written));
            }
            _ => return,
        };
        // Spectra fails on several dimensions, which is no misreading.
        let cells = &self.terms[array].operands;
        if self.terms[cells[0]].head != Head::Array && !self.problems.is_misread(written.span) {
            let text = self.project.quote(written.span);
            let fact = format!(
                "Spectra takes `{text}` for any value between the first cell and the last, and not for the {which}"
            );
            let advice = "compare the cells themselves";
            let rewrite = self.rewriter(written).extreme(comparison, cells.len());
            self.problems.misread(written.span, fact, advice, rewrite);
        }
    }

    /// `body` is that of an `asm alw` without `next`, which we read as `G` if it mentions an output.
    pub(super) fn note_invariant_assumption(&mut self, body: Term) {
        let aggregates = FxHashMap::from_iter(self.observations.aggregates.drain(..));
        let (mut open, mut seen, mut overlooked) = (vec![body], FxHashSet::default(), Vec::new());
        while let Some(term) = open.pop() {
            let node = &self.terms[term];
            match (aggregates.get(&term), &node.head) {
                _ if !node.mentions.system || !seen.insert(term) => {}
                (Some(&written), _) => overlooked.push((written, term)),
                (None, Head::Variable(..) | Head::Past(..)) => return,
                (None, _) => open.extend(node.operands.iter()),
            }
        }
        // One output that Spectra sees is enough.
        if let Some(&(written, term)) = overlooked.iter().min_by_key(|it| it.0.span) {
            let cells = self.terms.reachable(term).unwrap_or_default();
            let is_cell = |it: &&Term| self.terms.domain(**it).is_some();
            let size = cells.iter().filter(is_cell).count();
            let text = self.project.quote(written.span);
            let fact = format!(
                "Spectra takes the outputs in `{text}` for inputs, which the environment picks"
            );
            let advice = "name the cells, or write `G` for `alw`";
            let rewrite = self.rewriter(written).cell_by_cell(size);
            self.problems.misread(written.span, fact, advice, rewrite);
        }
    }

    /// Spectra subtracts the variable's least value from the number, and overlooks the sign.
    pub(super) fn note_at_most(&mut self, sides: [(&'p Expr, Term); 2]) {
        let [(variable, left), (number, right)] = sides;
        if let (Some(&Domain::Range(least, _)), &Head::Integer(bound)) =
            (self.terms.domain(left), &self.terms[right].head)
            && bound < least
            && matches!(number.form, Form::Integer(_) | Form::Reference(..))
            && let Some(whole) = self.position.comparison
        {
            let (span, text) = (whole.span, self.project.quote(whole.span));
            let fact = format!(
                "Spectra can take `{text}` for true, though {bound} is below the variable's least value, {least}"
            );
            let rewrite = self.rewriter(whole).strictly_less(variable, number);
            (self.problems).misread(span, fact, "compare with `<`", rewrite);
        }
    }

    /// `index` reads a variable, and selects `cell` of a variable or else of a define array.
    pub(super) fn note_selection(
        &mut self,
        written: &'p Expr,
        (index, position): (&'p Expr, Term),
        cell: Term,
        is_of_define: bool,
    ) -> Result<()> {
        let (span, text) = (written.span, self.project.quote(written.span));
        let is_now = !self.position.is_under_next && !self.position.is_in_regex;
        if self.position.is_in_define && !is_of_define {
            self.observations.selections.insert(cell, span);
        } else if is_of_define && is_now && self.terms[position].head != Head::Cases {
            let values = Vec::from_iter(self.terms.outcomes(position)?);
            let is_boolean = self.terms[cell].sort == crate::term::Sort::Boolean;
            let fact = format!("Spectra takes the index of `{text}` from the next state");
            let advice = "tell the values of the index apart";
            let rewrite = self.rewriter(written).by_index(index, &values, is_boolean);
            self.problems.misread(span, fact, advice, rewrite);
        }
        Ok(())
    }

    pub(super) fn note_equality(&mut self, sides: [Term; 2]) {
        let selection = |side| self.observations.selections.get(&side).copied();
        let is_variable = |it| selection(it).is_some() || self.terms.domain(it).is_some();
        if let Some(span) = sides.into_iter().find_map(selection)
            && sides.into_iter().all(is_variable)
        {
            let text = self.project.quote(span);
            let fact = format!(
                "Spectra drops the index of `{text}` in a define, and then finds it equal to no variable"
            );
            let advice = "make the define a predicate";
            self.problems.misread(span, fact, advice, None);
        }
    }

    /// Where no variable is compared with it, Spectra fails on such a cell.
    pub(super) fn report_selections(&mut self) {
        let mut spans = Vec::from_iter(self.observations.selections.values().copied());
        spans.retain(|&it| !self.problems.is_misread(it));
        spans.sort();
        for span in spans {
            let message =
                "Spectra fails on a variable as an index in a define; make the define a predicate";
            (self.problems).slip(SlipKind::NotSpectra, Problem::new(span, message));
        }
    }

    /// Spectra gives one variable to all past expressions with one hash.
    pub(super) fn note_past(&mut self, span: Span, term: Term) -> Result<()> {
        let hash = hash(&self.terms, term, &mut self.observations.hashes);
        let (first, place) = *self.observations.pasts.entry(hash).or_insert((term, span));
        let operands = [first, term].map(|it| self.terms[it].operands.clone());
        for (&a, &b) in operands[0]
            .iter()
            .zip(operands[1].iter())
            .filter(|it| it.0 != it.1)
        {
            let is_same = self.terms.logic(Logic::Iff, a, b)?;
            if self.terms.constant_value(is_same, &mut { EFFORT }) != Some(true) {
                let [one, other] = [place, span].map(|it| self.project.quote(it));
                let fact = format!(
                    "Spectra mistakes `{one}` and `{other}` for one another, since their hashes are equal"
                );
                let advice = "reorder the operands in one of them";
                self.problems.misread(span, fact, advice, None);
            }
        }
        Ok(())
    }
}

/// Java's hash of names and numbers, combined by Horner's rule over binary operators.
fn hash(terms: &Terms, term: Term, known: &mut FxHashMap<Term, u32>) -> u32 {
    use std::hash::BuildHasher;

    if let Some(&hash) = known.get(&term) {
        return hash;
    }
    let step = |sum: u32, next: u32| sum.wrapping_mul(31).wrapping_add(next);
    let text = |text: &str| text.bytes().map(u32::from).fold(0, step);
    // An operator's own hash is arbitrary.
    let operator = |head: &Head| rustc_hash::FxBuildHasher.hash_one(head) as u32;
    let node = &terms[term];
    let operands = Vec::from_iter(node.operands.iter().map(|&it| hash(terms, it, known)));
    let apply = |head: &Head| match operands[..] {
        [only] => step(operator(head), only),
        _ => (operands.iter().copied())
            .reduce(|left, right| step(step(operator(head), left), right))
            .unwrap_or_default(),
    };
    let hash = match &node.head {
        Head::Boolean(value) => text(&value.to_string()),
        Head::Integer(value) => text(&value.to_string()),
        Head::Symbol(name) => text(name),
        Head::Variable(index, false) => text(&terms.variables[*index].name),
        Head::Variable(index, true) => step(
            operator(&Head::Variable(0, true)),
            text(&terms.variables[*index].name),
        ),
        Head::Compare(Comparison::Unequal) => step(
            operator(&Head::Not),
            apply(&Head::Compare(Comparison::Equal)),
        ),
        // Spectra splits these further out, so their hashes say nothing of its own.
        Head::Cases | Head::Array => rustc_hash::FxBuildHasher.hash_one(&operands) as u32,
        head => apply(head),
    };
    known.insert(term, hash);
    hash
}
