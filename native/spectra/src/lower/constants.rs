//! Finds the written comparisons that have one outcome in all of their instances.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use spectra_cores_module::{Domain, SlipKind};

use super::Lowering;
use crate::problem::Problem;
use crate::source::Span;
use crate::term::{Head, Term};

/// The gates and bytes of terms that are evaluated for one specification.
const EFFORT: usize = 20_000_000;
/// A sentence names no more ranges than this.
const MOST_RANGES: usize = 3;

/// What each comparison has expanded to, unless an instance has shown that its outcome varies.
#[derive(Default)]
pub(super) struct Comparisons {
    instances: BTreeMap<Span, Option<(bool, Vec<Term>)>>,
    outcomes: FxHashMap<Term, Option<bool>>,
    effort_spent: usize,
}

impl Lowering<'_, '_> {
    pub(super) fn note_comparison(&mut self, span: Span, term: Term) {
        let Comparisons {
            instances,
            outcomes,
            effort_spent,
        } = &mut self.comparisons;
        let known = instances.entry(span).or_insert(Some((false, Vec::new())));
        let Some((outcome, terms)) = known.as_mut().filter(|it| it.1.last() != Some(&term)) else {
            return;
        };
        let mut effort = EFFORT - *effort_spent;
        let examine = || self.terms.constant_value(term, &mut effort);
        match *outcomes.entry(term).or_insert_with(examine) {
            Some(value) if terms.is_empty() || value == *outcome => {
                *outcome = value;
                terms.push(term);
            }
            _ => *known = None,
        }
        *effort_spent = EFFORT - effort;
    }

    pub(super) fn report_constant_comparisons(&mut self) {
        let mut later: Option<Span> = None;
        for (&span, known) in self.comparisons.instances.iter().rev() {
            let Some((outcome, terms)) = known else {
                continue;
            };
            let mut variables = BTreeSet::new();
            for &term in terms {
                for (_, node) in self.terms.graph.term(term).subterms(|_| false) {
                    if let Head::Variable(index, _) = node.head {
                        variables.insert(index);
                    }
                }
            }
            // Constants alone are compared on purpose, to configure a specification.
            if variables.is_empty() || later.is_some_and(|it| span.contains(it)) {
                continue;
            }
            later = Some(span);
            let range = |&index: &usize| {
                let variable = &self.terms.variables[index];
                let name = variable.label.as_ref().unwrap_or(&variable.name);
                match variable.domain {
                    Domain::Range(low, high) => Some(format!("`{name}` is within {low}..{high}")),
                    _ => None,
                }
            };
            let reason = match Vec::from_iter(variables.iter().filter_map(range)) {
                ranges if (1..=MOST_RANGES).contains(&ranges.len()) => {
                    format!("since {}", ranges.join(" and "))
                }
                _ => "whatever values its variables have".into(),
            };
            let text = self.project.quote(span);
            let message = format!("`{text}` is always {outcome}, {reason}");
            let slip = Problem::new(span, message);
            self.problems.slip(SlipKind::ConstantCondition, slip);
        }
    }
}
