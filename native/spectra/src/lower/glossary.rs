//! The engineer's own words, for plays and suggestions: what a generated variable tracks, and the
//! defines and predicates of the main file.

use rustc_hash::FxHashSet;
use spectra_cores_module::{Domain, Glossary, Owner, Variable, spell_variable};

use super::Lowering;
use crate::problem::Result;
use crate::syntax::{Declaration, Item, Name};
use crate::term::{Head, Sort, Term};

const MOST_DEFINITIONS: usize = 256;
const MOST_INSTANCES: usize = 16;
/// Of expansion, for what the specification does not use.
const MOST_STEPS: usize = 50_000;
/// A longer label would not do as the head of a column.
const LABEL_BYTES: usize = 48;

impl<'p> Lowering<'_, 'p> {
    /// Labels a variable by a short `formula`, or else by `kind` and the line being lowered.
    pub(super) fn label(&mut self, variable: Term, kind: &str, formula: Option<String>) {
        let Head::Variable(index, _) = self.terms[variable].head else {
            return;
        };
        let by_line = || format!("{kind} (line {})", self.project.line(self.terms.at));
        let formula = formula.filter(|it| it.len() <= LABEL_BYTES);
        let label = formula.unwrap_or_else(by_line);
        self.terms.variables[index].label = Some(label);
    }

    /// Notes what a define, or a predicate with these arguments, has turned out to mean.
    pub(super) fn note_definition(
        &mut self,
        declaration: &Declaration,
        name: &Name,
        arguments: Option<&[Term]>,
        meaning: Term,
    ) {
        let is_wanted = declaration.span.file == 0
            && self.terms[meaning].sort == Sort::Boolean
            && (arguments.is_some() || !self.names.is_enum_value(name))
            && self.definitions.len() < MOST_DEFINITIONS
            && self.definitions.iter().all(|known| known.1 != meaning);
        if !is_wanted {
            return;
        }
        let name = spell_variable(&name.text);
        let is_leaf = |&it: &Term| match &self.terms[it].head {
            Head::Symbol(value) => self.plain_values.contains(&**value),
            _ => self.terms[it].operands.is_empty() && !self.terms[it].mentions.next,
        };
        let written = match arguments {
            None => Some(name),
            Some(arguments) if arguments.iter().all(is_leaf) => {
                (self.spell_all(arguments)).map(|it| format!("{name}({})", it.join(", ")))
            }
            Some(_) => None,
        };
        self.definitions.extend(written.map(|it| (it, meaning)));
    }

    /// Comes after everything that the module is made of, so that its side effects change nothing.
    pub(super) fn glossary(&mut self) -> Glossary {
        let variables = self.terms.variables.clone();
        let mut glossary = Glossary::default();
        for (index, variable) in variables.iter().enumerate() {
            if variable.line.is_none() && !variable.is_generated() {
                glossary.imported_variables.insert(index);
            }
            let values = variable.domain.names().iter();
            let unusual = values.filter(|it| !self.plain_values.contains(&***it));
            glossary.set_only_values.extend(unusual.cloned());
        }
        let mut seen = FxHashSet::default();
        let is_new =
            |&it: &Term| !matches!(self.terms[it].head, Head::Boolean(_)) && seen.insert(it);
        let premises = self
            .premises
            .iter()
            .copied()
            .filter(is_new)
            .take(MOST_DEFINITIONS);
        glossary
            .premises
            .extend(premises.filter_map(|it| self.terms.short(it, variables.len())));
        let problems = std::mem::take(self.problems);
        self.terms.allow_only(MOST_STEPS);
        for declaration in self.project.main() {
            self.attempt(|this| this.expand_unused(declaration, &variables));
            self.problems.errors.clear();
        }
        *self.problems = problems;

        let expand = |(written, meaning): &(String, Term)| {
            Some((
                written.clone(),
                self.terms.short(*meaning, variables.len())?,
            ))
        };
        glossary.definitions = self.definitions.iter().filter_map(expand).collect();
        glossary
    }

    /// A missing assumption is often the only user of a define, or of a predicate about an input or two.
    fn expand_unused(
        &mut self,
        declaration: &'p Declaration,
        variables: &[Variable],
    ) -> Result<()> {
        let (name, parameters, body) = match &declaration.item {
            Item::Define(name, ..) => return self.value(name).map(drop),
            Item::Predicate(name, parameters, body) if parameters.len() <= 2 => {
                (name, parameters, body)
            }
            _ => return Ok(()),
        };
        let mut domains = Vec::new();
        for parameter in parameters {
            let shape = self.shape(&parameter.of)?;
            if !shape.dimensions.is_empty() || self.names.is_hidden_by_define(&parameter.name) {
                return Ok(());
            }
            domains.push(shape.domain);
        }
        for inputs in arguments(variables, &domains) {
            let terms = inputs
                .into_iter()
                .map(|it| self.terms.make(Head::Variable(it, false), &[]));
            let terms = terms.collect::<Result<Vec<_>>>()?;
            let names = parameters.iter().map(|it| &it.name);
            let locals = names.zip(terms.iter().copied()).collect();
            let meaning = self.scoped(locals, |this| this.condition(body))?;
            self.note_definition(declaration, name, Some(&terms), meaning);
        }
        Ok(())
    }

    pub(super) fn spell_all(&self, terms: &[Term]) -> Option<Vec<String>> {
        let variables = &self.terms.variables;
        let spell = |&it: &Term| Some(self.terms.short(it, variables.len())?.spelled(variables));
        terms.iter().map(spell).collect()
    }
}

/// Inputs with these domains. A second is the next one declared with the same indices, as `y[1]` is to `x[1]`.
fn arguments(variables: &[Variable], domains: &[Domain]) -> Vec<Vec<usize>> {
    let fits = |index: usize, domain: &Domain| {
        variables[index].owner == Owner::Env && variables[index].domain == *domain
    };
    let indices = |index: usize| variables[index].name.split_once('[').map(|it| it.1);
    let Some(first) = domains.first() else {
        return vec![Vec::new()];
    };
    let complete = |index: usize| match domains.get(1) {
        None => Some(vec![index]),
        Some(second) => (index + 1..variables.len())
            .find(|&it| indices(it) == indices(index))
            .filter(|&it| fits(it, second))
            .map(|partner| vec![index, partner]),
    };
    let firsts = (0..variables.len()).filter(|&it| fits(it, first));
    firsts.take(MOST_INSTANCES).filter_map(complete).collect()
}
