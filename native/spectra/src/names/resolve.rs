//! Finds the definition of each name, in used and unused declarations alike, and reports what needs
//! no expansion: unknown names, repeated names and clauses, and constructs beyond GR(1).

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scopes::declared_twice;
use super::{Definition, Names, Occurrence, Space};
use crate::foreign;
use crate::load::Project;
use crate::problem::{Problem, Problems};
use crate::source::Span;
use crate::syntax::walk::{formulas, name_in, operands, parts, regexes};
use crate::syntax::{Action, Base, Clause, Declaration, Expr, Form, Item};
use crate::syntax::{Name, Regex, Tense, Type, Typed};

impl Names {
    pub(super) fn resolve(&mut self, project: &Project, problems: &mut Problems) {
        let ignored = &mut Problems::default();
        for declaration in project.declarations() {
            // As in Spectra, what an imported file demands is no part of the specification.
            let counts = declaration.span.file == 0 || declaration.item.name().is_some();
            let mut resolver = Resolver {
                project,
                names: self,
                problems: if counts { problems } else { ignored },
                locals: FxHashMap::default(),
                in_size: false,
            };
            resolver.declaration(declaration);
        }
        self.occurrences.sort_by_key(|it| it.span);
        // `{n}` is both bounds of a repetition.
        self.occurrences.dedup_by_key(|it| it.span);
    }
}

struct Resolver<'r> {
    project: &'r Project,
    names: &'r mut Names,
    problems: &'r mut Problems,
    locals: FxHashMap<&'r str, Definition>,
    in_size: bool,
}

impl<'r> Resolver<'r> {
    fn declaration(&mut self, declaration: &'r Arc<Declaration>) {
        let (span, item) = (declaration.span, &declaration.item);
        if let Some(name) = item.name() {
            self.record(name, Definition::Global(declaration.clone()));
        }
        item.typed_names().iter().for_each(|it| self.type_(&it.of));
        match item {
            Item::Define(_, dimensions, _) => self.sizes(dimensions),
            Item::Predicate(_, parameters, _) => {
                self.parameters(parameters, span);
                for name in parameters.iter().map(|it| &it.name) {
                    if self.names.is_hidden_by_define(name) {
                        self.locals.remove(&*name.text);
                    }
                }
            }
            Item::Pattern(pattern) => {
                self.parameters(&pattern.variables, span);
                self.parameters(&pattern.parameters, span);
            }
            Item::Requirement(requirement) => self.parameters(&requirement.parameters, span),
            Item::Monitor(_, assertions) => {
                for justice in assertions.iter().filter(|it| it.tense == Tense::Justice) {
                    let message = "a monitor cannot hold a justice";
                    self.problems.add(Problem::new(justice.span, message));
                }
            }
            Item::Counter(counter) => self.repeated_clauses(&counter.clauses),
            Item::Unsupported(what) => {
                let problem = Problem::new(span, format!("{what} are not supported"));
                let help = "they are beyond GR(1); remove this to analyse the rest";
                self.problems.add(problem.help(help));
            }
            Item::Variable(..) | Item::Type(_) | Item::Regex(..) | Item::RegexTest(_) => {}
        }
        regexes(item).iter().for_each(|it| self.regex(it));
        self.expressions(formulas(item));
    }

    fn repeated_clauses(&mut self, clauses: &[(Span, Clause)]) {
        let mut seen = Vec::new();
        for (span, clause) in clauses {
            let kind = match clause {
                Clause::Condition(action, _) => (action, false),
                Clause::AtBound(action, _) => (action, true),
            };
            if !seen.contains(&kind) {
                seen.push(kind);
                continue;
            }
            let problem = Problem::new(*span, "the counter already has a clause of this kind");
            match kind {
                (Action::Reset, false) => self.problems.warn(problem.help(
                    "as in Spectra, no `reset` counts if there are several; join them with `|`",
                )),
                (Action::Decrement, true) => self
                    .problems
                    .warn(problem.help("as in Spectra, several of them mean `underflow: false`")),
                _ => self.problems.add(problem),
            }
        }
    }

    fn parameters(&mut self, parameters: &'r [Arc<Typed>], declaration: Span) {
        for typed in parameters {
            let scope = typed.name.span.after().to(declaration);
            if self.bind(typed, scope).is_some() {
                self.problems.add(declared_twice(&typed.name));
            }
        }
    }

    /// Returns the local that it hides.
    fn bind(&mut self, typed: &'r Arc<Typed>, scope: Span) -> Option<Definition> {
        self.names.locals.push((scope, typed.clone()));
        let definition = Definition::Local(typed.clone());
        self.record(&typed.name, definition.clone());
        self.locals.insert(&typed.name.text, definition)
    }

    fn record(&mut self, name: &Name, definition: Definition) {
        self.names.occurrences.push(Occurrence {
            span: name.span,
            definition,
            in_size: self.in_size,
        });
    }

    fn refer(&mut self, space: Space, name: &Name) {
        let local = self
            .locals
            .get(&*name.text)
            .filter(|_| space == Space::Value);
        let global = || self.names.look_up(space, name, self.in_size);
        match local.cloned().or_else(global) {
            Some(definition) => self.record(name, definition),
            None if self.problems.is_full() => {}
            None => self.unknown(space, name),
        }
    }

    fn unknown(&mut self, space: Space, name: &Name) {
        let (files, is_call) = (&self.project.files, space == Space::Callable);
        let mut visible = files[name.span.file as usize].visible.iter();
        if is_call && let Some(refusal) = foreign::construct(&name.text, name.span) {
            self.problems.add(refusal);
        } else if !self.project.missing.is_empty() {
            for import in &self.project.missing {
                let label = "this is unknown without it";
                self.problems.add(import.clone().related(name.span, label));
            }
        } else if !visible.any(|&it| files[it].tree.unparsed_names.contains(&name.text)) {
            let locals = self.locals.keys().filter(|_| space == Space::Value);
            let candidates = self.names.candidates(space, name).chain(locals.copied());
            let mut problem = space.unknown(name);
            if let Some(import) = foreign::pattern_import(&name.text).filter(|_| is_call)
                && let mut known = self.names.candidates(space, name)
                && !known.any(|it| foreign::pattern_import(it).as_ref() == Some(&import))
            {
                problem = problem.help(import);
            }
            self.problems.add(problem.suggest(&name.text, candidates));
        }
    }

    fn type_(&mut self, of: &'r Type) {
        if let Base::Named(name) = &of.base {
            self.refer(Space::Type, name);
        }
        let mut seen = FxHashSet::default();
        for value in of.values() {
            if !seen.insert(&value.text) {
                self.problems.add(declared_twice(value));
            } else if let Some(first) = self.names.enum_values.get(&value.text) {
                self.record(value, first.clone());
            }
        }
        self.sizes(of.bounds().iter().chain(&of.dimensions));
    }

    fn sizes(&mut self, expressions: impl IntoIterator<Item = &'r Expr>) {
        let outer = std::mem::replace(&mut self.in_size, true);
        self.expressions(expressions);
        self.in_size = outer;
    }

    fn expressions(&mut self, expressions: impl IntoIterator<Item = &'r Expr>) {
        expressions.into_iter().for_each(|it| self.expression(it));
    }

    fn expression(&mut self, expression: &'r Expr) {
        if let Some(name) = name_in(expression) {
            self.refer(Space::Value, name);
        }
        match &expression.form {
            Form::Call(name, _) => self.refer(Space::Callable, name),
            Form::Regex(regex) => self.regex(regex),
            Form::In(_, members) => {
                for (first, last) in members {
                    self.expressions([first].into_iter().chain(last));
                }
            }
            Form::Quantified(_, variable, body) => {
                self.type_(&variable.of);
                let hidden = self.bind(variable, body.span);
                self.expression(body);
                match hidden {
                    Some(outer) => self.locals.insert(&variable.name.text, outer),
                    None => self.locals.remove(&*variable.name.text),
                };
                return;
            }
            _ => {}
        }
        self.expressions(operands(expression));
    }

    /// Its letters are among the formulas or operands of what holds it.
    fn regex(&mut self, regex: &'r Regex) {
        for part in parts(regex) {
            match part {
                Regex::Named(name) => self.refer(Space::Regex, name),
                Regex::Repeat(_, least, most) => self.sizes([least].into_iter().chain(most)),
                _ => {}
            }
        }
    }
}
