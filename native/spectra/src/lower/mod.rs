//! From declarations to a module. The assumptions and guarantees of the main file are expanded to
//! terms, and they and its `regtest`s pull in what they mention. So, as in Spectra, a monitor or
//! counter that nothing reads is no part of the game.

mod array;
mod assertion;
mod call;
mod comparison;
mod constants;
mod draft;
mod expression;
mod glossary;
mod lookahead;
mod misreadings;
mod monitor;
mod outline;
mod past;
mod pieces;
mod requirement;
mod rewrites;
mod trigger;
mod variable;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_module::{
    self as module, Body, Constraint, Element, ElementKind, ModuleBuilder, Owner, Place,
};

use crate::load::Project;
use crate::names::Names;
use crate::problem::{Problem, Problems, Result};
use crate::source::Span;
use crate::syntax::{Counter, Declaration, Item, Name};
use crate::term::{Term, Terms};
use crate::{Diagnostic, Specification};
use constants::Comparisons;
use draft::{Draft, Nexts};
use misreadings::{Observations, Position};

struct Lowering<'l, 'p> {
    project: &'p Project,
    names: &'p Names,
    problems: &'l mut Problems,
    terms: Terms,
    /// The parameters and quantified variables in scope, innermost last.
    locals: Vec<(&'p Name, Term)>,
    depth: usize,
    /// Whether a size is being computed. There Spectra's remainder has the sign of the dividend.
    sizing: bool,
    /// The variable or array of each variable, monitor and counter, by its declaration.
    variables: FxHashMap<Span, Term>,
    variable_names: FxHashSet<String>,
    /// Defines and predicates by their declaration, arguments and `sizing`.
    expansions: FxHashMap<(Span, Vec<Term>, bool), (Term, Nexts)>,
    /// Those of the element so far.
    nexts: Nexts,
    /// The monitors and counters that were mentioned but are not lowered yet.
    pending: VecDeque<(&'p Declaration, Term)>,
    /// Terms with past operators, in terms of their variables.
    present: FxHashMap<Term, Term>,
    auxiliaries: usize,
    /// How each Boolean define and predicate is written, with its meaning.
    definitions: Vec<(String, Term)>,
    plain_values: FxHashSet<&'p str>,
    /// The conditions under which something is asked.
    premises: Vec<Term>,
    /// The element that is being lowered.
    draft: Draft<'p>,
    drafts: Vec<Draft<'p>>,
    comparisons: Comparisons,
    position: Position<'p>,
    observations: Observations<'p>,
    /// Each use of a define or a predicate, with its declaration.
    references: BTreeSet<(Span, Span)>,
    /// The premise and the conclusion of each implication, with the instances of the premise.
    implications: BTreeMap<(Span, Span), BTreeSet<Term>>,
    /// The only guarantees that get constraints, one for each of their smallest pieces.
    split: Option<&'l [module::Span]>,
}

/// What a specification is lowered for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose<'l> {
    Plain,
    /// To take these statements apart.
    Split(&'l [module::Span]),
    /// Its last statement is a claim, which must change nothing about the others.
    Claim,
}

/// Gives a module only if no stage has found an error.
pub(crate) fn lower<'p>(
    project: &'p Project,
    names: &'p Names,
    purpose: Purpose,
    problems: &mut Problems,
) -> Option<Specification> {
    let mut lowering = Lowering {
        project,
        names,
        problems,
        terms: Terms::default(),
        locals: Vec::new(),
        depth: 0,
        sizing: false,
        variables: FxHashMap::default(),
        variable_names: FxHashSet::default(),
        expansions: FxHashMap::default(),
        nexts: Nexts::default(),
        pending: VecDeque::new(),
        present: FxHashMap::default(),
        auxiliaries: 0,
        definitions: Vec::new(),
        plain_values: names.plain_values(project),
        premises: Vec::new(),
        draft: Draft::new(ElementKind::Auxiliary, Span::default(), Span::default()),
        drafts: Vec::new(),
        comparisons: Comparisons::default(),
        position: Position::default(),
        observations: Observations::default(),
        references: BTreeSet::new(),
        implications: BTreeMap::new(),
        split: match purpose {
            Purpose::Split(statements) => Some(statements),
            _ => None,
        },
    };
    let claimed = lowering.main_file(matches!(purpose, Purpose::Claim));
    if !lowering.problems.errors.is_empty() {
        return None;
    }
    lowering.report_constant_comparisons();
    lowering.report_selections();
    lowering
        .build(claimed)
        .map_err(|problem| problems.add(problem))
        .ok()
}

impl<'p> Lowering<'_, 'p> {
    /// Gives the number of elements that only the claim has brought in, if it `has_claim`.
    fn main_file(&mut self, has_claim: bool) -> usize {
        let declarations = self.project.main();
        for declaration in declarations {
            if let Item::Variable(owner, typed) = &declaration.item {
                self.attempt(|this| this.variable(declaration, *owner, typed).map(drop));
            }
        }
        let requirements = declarations
            .iter()
            .filter_map(|it| Some((it.span, it.item.requirement()?)));
        let mut requirements = Vec::from_iter(requirements);
        let claim = requirements.pop_if(|_| has_claim);
        requirements.sort_by_key(|(_, requirement)| self.order(requirement));
        for (span, requirement) in requirements {
            self.requirement(span, requirement);
        }
        for declaration in declarations {
            if let Item::RegexTest(_) = &declaration.item {
                self.attempt(|this| this.regex_test(declaration.span));
            }
        }
        self.finish_pending();
        let before = self.drafts.len();
        if let Some((span, claim)) = claim {
            // It defines its own past operators, so that it depends on no statement for those.
            self.present.clear();
            self.requirement(span, claim);
            self.finish_pending();
        }
        self.drafts.len() - before
    }

    /// Lowers what the statements so far have left for later.
    fn finish_pending(&mut self) {
        while let Some((declaration, variable)) = self.pending.pop_front() {
            match &declaration.item {
                Item::Monitor(_, assertions) => self.monitor(assertions),
                Item::Counter(counter) => self.counter(declaration.span, counter, variable),
                _ => {}
            }
        }
        self.attempt(Self::constrain_postponed);
    }

    /// A `regtest` demands nothing, but the monitors and counters that it reads join the game.
    fn regex_test(&mut self, test: Span) -> Result<()> {
        let (mut open, mut seen) = (vec![test], FxHashSet::default());
        while let Some(user) = open.pop() {
            for (_, used) in self.names.uses_in(user) {
                self.terms.spend(1)?;
                match &used.item {
                    Item::Monitor(typed, _)
                    | Item::Counter(Counter {
                        variable: typed, ..
                    }) => {
                        self.variable(used, Owner::Aux, typed)?;
                    }
                    _ => open.extend(seen.insert(used.span).then_some(used.span)),
                }
            }
        }
        Ok(())
    }

    /// Does one piece of work whose failure leaves the others worth trying.
    fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Result<()>) {
        if self.terms.exhausted() || self.problems.is_full() {
            return;
        }
        (self.nexts, self.position) = Default::default();
        self.observations.aggregates.clear();
        if let Err(problem) = work(self) {
            self.problems.add(problem);
            (self.depth, self.sizing) = (0, false);
            self.locals.clear();
        }
    }

    /// Adds an element, unless `work` fails to give it its constraints.
    fn element(&mut self, draft: Draft<'p>, work: impl FnOnce(&mut Self) -> Result<()>) {
        self.attempt(|this| {
            let outer = std::mem::replace(&mut this.draft, draft);
            work(this)?;
            this.drafts.push(std::mem::replace(&mut this.draft, outer));
            Ok(())
        });
    }

    fn is_split(&self, statement: Span) -> bool {
        (self.split).is_some_and(|spans| spans.contains(&self.project.locate(statement)))
    }

    /// Numbers the elements from 1, in the order of the source, but for the last that are `claimed`.
    fn build(mut self, claimed: usize) -> Result<Specification> {
        let mut builder = ModuleBuilder::new();
        let title = self.project.files[0].tree.name.as_ref();
        if let Some(title) = title {
            builder.name(&title.text);
        }
        for variable in &self.terms.variables {
            builder.variable(variable.clone());
        }
        builder.sources(self.project.sources());
        let locate = |span| self.project.locate(span);
        builder.slips(self.problems.take_slips(&self.project.missing, locate));
        let mut variables = vec![None; self.terms.variables.len()];
        for (&span, &term) in &self.variables {
            for index in self.indices_of(term) {
                variables[index] = Some(self.project.location(span));
            }
        }
        let mut drafts = std::mem::take(&mut self.drafts);
        let own = drafts.len() - claimed;
        drafts[..own].sort_by_key(|draft| draft.span);
        let spans: Vec<Span> = drafts.iter().map(|draft| draft.span).collect();
        if self.split.is_none() {
            builder.outline(self.outline(&spans[..own]));
            builder.glossary(self.glossary());
        } else {
            let is_left_out =
                |it: &&mut Draft| it.kind != ElementKind::Assumption && !self.is_split(it.span);
            drafts
                .iter_mut()
                .filter(is_left_out)
                .for_each(|it| it.constraints.clear());
        }
        // The glossary passes over errors, but must not depend on the memory at hand.
        self.terms.refusal.take().map_or(Ok(()), Err)?;
        let exported = self.terms.exported;
        builder.bits(exported.bits).nodes(exported.nodes);
        for (id, draft) in (1..).zip(drafts) {
            let mut element = Element::new(id, draft.kind)
                .with_line(self.project.line(draft.anchor))
                .with_text(self.project.quote(draft.span));
            let span = self.project.locate(draft.span);
            (element.file, element.span) = (span.file.clone(), Some(span));
            element.name = draft.name.map(Into::into);
            for it in draft.constraints {
                let body = Body::Term(self.terms.graph.term(it.term), it.diagram);
                let mut constraint = Constraint::new(it.player, it.kind, body);
                constraint.origin = Some(it.origin);
                element.constraints.push(constraint);
            }
            builder.element(element);
        }
        let module = builder.build().map_err(|error| {
            let span = match *error.place() {
                Place::Element { id, .. } => spans.get(id as usize - 1).copied(),
                _ => title.map(|title| title.span),
            };
            Problem::new(span.unwrap_or_default(), error.reason())
        })?;
        let mut warnings = [&self.problems.warnings[..], &self.project.missing].concat();
        warnings.sort_by_key(|warning| warning.span);
        let locate = |warning: &Problem| {
            let index = spans[..own].binary_search(&warning.span).ok();
            let element = index.map(|index| module.elements()[index].id);
            Diagnostic::warning(warning, element, self.project)
        };
        Ok(Specification {
            warnings: warnings.iter().map(locate).collect(),
            elements: spans.iter().map(|&it| self.project.location(it)).collect(),
            variables,
            module,
        })
    }
}
