//! Which elements and variables a counter or a monitor has become, and where defines are used.

use spectra_cores_module::ElementId;
use spectra_cores_module::outline::{Counter, Define, Monitor, Outline, Premise};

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
        let implications = self.implications.keys().filter(has_use);
        outline.implications = implications.map(locate_both).collect();
        outline.premises = self.written_premises(spans);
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
            if let Item::Variable(_, typed) | Item::Monitor(typed, _) = &declaration.item {
                let declared = |index| (index, locate(typed.name.span));
                (outline.variables).extend(self.indices_of(variable).into_iter().map(declared));
            }
            match &declaration.item {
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

    /// One that looks into the past is left out unless its variables are known.
    fn written_premises(&self, spans: &[Span]) -> Vec<Premise> {
        let present = |term: &Term| match self.terms[*term].mentions.past {
            true => Some(self.terms.graph.term(*self.present.get(term)?)),
            false => Some(self.terms.graph.term(*term)),
        };
        let premises = self
            .implications
            .iter()
            .filter_map(|(&(span, _), instances)| {
                let element = spans.partition_point(|it| it.before() <= span.before());
                spans[..element].last().filter(|it| it.contains(span))?;
                Some(Premise {
                    element: element as ElementId,
                    span: self.project.locate(span),
                    instances: instances.iter().map(present).collect::<Option<_>>()?,
                })
            });
        premises.collect()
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
