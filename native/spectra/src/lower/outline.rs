//! Which elements and variables a counter or a monitor has become, and where defines are used.

use spectra_cores_module::ElementId;
use spectra_cores_module::outline::{Counter, Define, Monitor, Outline};

use super::Lowering;
use crate::source::Span;
use crate::syntax::{Action, Clause, Item};
use crate::term::{Head, Reader, Sort, Term};

impl Lowering<'_, '_> {
    /// `spans` are those of the elements, in the order of their IDs.
    pub(super) fn outline(&self, spans: &[Span]) -> Outline {
        let locate = |span| self.project.locate(span);
        let id = |span: Span| {
            spans
                .binary_search(&span)
                .ok()
                .map(|index| index as ElementId + 1)
        };
        let mut outline = Outline::default();
        outline.references = Vec::from_iter(
            self.references
                .iter()
                .map(|it| (locate(it.0), locate(it.1))),
        );
        for declaration in self.project.declarations() {
            if let Item::Define(name, ..) = &declaration.item
                && let Some(&(term, _)) =
                    self.expansions.get(&(declaration.span, Vec::new(), false))
                && matches!(self.terms[term].sort, Sort::Boolean | Sort::Integer)
                && !matches!(self.terms[term].head, Head::Boolean(_) | Head::Integer(_))
                && let Some(expr) = self.terms.short_text(term, Reader::Compiler)
            {
                let is_boolean = self.terms[term].sort == Sort::Boolean;
                outline.defines.push(Define {
                    name: name.text.clone(),
                    span: locate(declaration.span),
                    expr,
                    is_boolean,
                });
            }
            let Some(&variable) = self.variables.get(&declaration.span) else {
                continue;
            };
            match &declaration.item {
                Item::Monitor(typed, assertions) => outline.monitors.push(Monitor {
                    name: locate(typed.name.span),
                    variables: self.indices_of(variable),
                    elements: assertions.iter().filter_map(|it| id(it.span)).collect(),
                }),
                Item::Counter(counter) => {
                    let clauses = || counter.clauses.iter();
                    let unguarded = |action: Action| {
                        let is_guarded = clauses()
                            .any(|it| matches!(it.1, Clause::AtBound(of, _) if of == action));
                        let moving = clauses()
                            .filter(|it| matches!(it.1, Clause::Condition(of, _) if of == action));
                        moving
                            .filter(|_| !is_guarded)
                            .filter_map(|it| id(it.0))
                            .collect()
                    };
                    let spans = [declaration.span]
                        .into_iter()
                        .chain(clauses().map(|it| it.0));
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

    fn indices_of(&self, term: Term) -> Vec<usize> {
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
