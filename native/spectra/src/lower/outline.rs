//! Which elements and variables a counter or a monitor has become, and where defines are used.

use spectra_cores_module::ElementId;
use spectra_cores_module::outline::{Counter, Define, Monitor, Outline};

use super::Lowering;
use crate::allowances;
use crate::source::Span;
use crate::syntax::{Action, Item};
use crate::term::{Head, Sort, Term};

impl Lowering<'_, '_> {
    /// `spans` are those of the elements, in the order of their IDs.
    pub(super) fn outline(&self, spans: &[Span]) -> Outline {
        let locate = |span| self.project.locate(span);
        let id = |span: Span| Some(spans.binary_search(&span).ok()? as ElementId + 1);
        let mut outline = Outline::default();
        outline.allowances = allowances::find(self.project);
        let locate_both = |it: &(Span, Span)| (locate(it.0), locate(it.1));
        outline.references = self.references.iter().map(locate_both).collect();
        let has_use = |(premise, _): &&(Span, Span)| {
            let start = premise.before();
            let mut later = self.references.range((start, start)..);
            later.next().is_some_and(|it| premise.contains(it.0))
        };
        let implications = self.implications.iter().filter(has_use);
        outline.implications = implications.map(locate_both).collect();
        for declaration in self.project.declarations() {
            if let Item::Define(name, ..) = &declaration.item
                && let Some(&(term, _)) =
                    self.expansions.get(&(declaration.span, Vec::new(), false))
                && matches!(self.terms[term].sort, Sort::Boolean | Sort::Integer)
                && !matches!(self.terms[term].head, Head::Boolean(_) | Head::Integer(_))
                && let Some(term) = self.terms.short(term, self.terms.variables.len())
            {
                outline.defines.push(Define {
                    name: name.text.clone(),
                    span: locate(declaration.span),
                    term,
                });
            }
            let Some(&variable) = self.variables.get(&declaration.span) else {
                continue;
            };
            match &declaration.item {
                Item::Variable(_, typed) => {
                    let (cells, name) = (self.indices_of(variable), locate(typed.name.span));
                    outline
                        .variables
                        .extend(cells.into_iter().map(|it| (it, name.clone())));
                }
                Item::Monitor(typed, assertions) => outline.monitors.push(Monitor {
                    name: locate(typed.name.span),
                    variables: self.indices_of(variable),
                    elements: assertions.iter().filter_map(|it| id(it.span)).collect(),
                }),
                Item::Counter(counter) => {
                    let unguarded = |action: Action| {
                        let is_guarded = counter.at_bound(action).next().is_some();
                        let moving = counter
                            .conditions()
                            .filter(|it| it.1 == action && !is_guarded);
                        moving.filter_map(|it| id(it.0)).collect()
                    };
                    let clauses = counter.clauses.iter().map(|it| it.0);
                    let spans = [declaration.span].into_iter().chain(clauses);
                    outline.counters.push(Counter {
                        name: locate(counter.variable.name.span),
                        variable: self.indices_of(variable)[0],
                        elements: spans.filter_map(id).collect(),
                        unguarded_increments: unguarded(Action::Increment),
                        unguarded_decrements: unguarded(Action::Decrement),
                    });
                }
                _ => {}
            }
        }
        outline
    }

    pub(super) fn indices_of(&self, term: Term) -> Vec<usize> {
        match self.terms[term].head {
            Head::Variable(index, _) => vec![index],
            _ => self.terms[term]
                .operands
                .iter()
                .flat_map(|&it| self.indices_of(it))
                .collect(),
        }
    }
}
