//! What can be judged without expanding anything, in used and unused declarations alike: unknown
//! names, repeated names, recursion, and constructs beyond GR(1).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::foreign;
use crate::load::Project;
use crate::names::{Names, Space, declared, declared_twice, typed_names};
use crate::problem::{Problem, Problems};
use crate::source::Span;
use crate::syntax::{Action, Assertion, Base, Clause, Declaration, Demand, Expr, Form, Item};
use crate::syntax::{Name, Regex, Tense, Type};

/// A name, and the declaration in its scope.
#[derive(Clone, Copy)]
pub(crate) struct Use<'p> {
    pub name: &'p Name,
    pub target: &'p Declaration,
    /// Whether it stands in a type, a size or a bound.
    pub in_size: bool,
}

/// What each declaration uses, in the order of its text.
pub(crate) type Uses<'p> = FxHashMap<Span, Vec<Use<'p>>>;

/// Returns `None` if some expansion never ends.
pub(crate) fn check<'p>(
    project: &'p Project,
    names: &Names<'p>,
    problems: &mut Problems,
) -> Option<Uses<'p>> {
    let mut uses = Uses::default();
    let declarations = || {
        project
            .files
            .iter()
            .flat_map(|file| &file.unit.declarations)
    };
    for declaration in declarations() {
        let mut checker = Checker {
            names,
            missing_imports: &project.missing,
            problems,
            locals: FxHashSet::default(),
            in_size: false,
            uses: Vec::new(),
        };
        checker.declaration(declaration);
        uses.insert(declaration.span, checker.uses);
    }
    let mut graph = uses.clone();
    for uses in graph.values_mut() {
        uses.retain(|it| {
            matches!(
                it.target.item,
                Item::Define(..) | Item::Predicate(..) | Item::Type(_)
            )
        });
    }
    let mut finite = true;
    for declaration in declarations() {
        finite &= visit(declaration.span, &mut graph, problems);
    }
    finite.then_some(uses)
}

/// Searches depth first for a use that leads back into the path. Visited nodes leave the graph.
fn visit(root: Span, graph: &mut Uses, problems: &mut Problems) -> bool {
    let mut finite = true;
    let mut path = vec![(root, "", graph.remove(&root).unwrap_or_default())];
    let mut depths = FxHashMap::from_iter([(root, 0)]);
    while let Some((node, _, uses)) = path.last_mut() {
        let Some((name, target)) = uses.pop().map(|it| (it.name, it.target.span)) else {
            depths.remove(node);
            path.pop();
            continue;
        };
        if let Some(&depth) = depths.get(&target) {
            let mut cycle = vec![&*name.text];
            cycle.extend(path[depth + 1..].iter().take(20).map(|step| step.1));
            cycle.extend((path.len() - depth > 21).then_some("..."));
            let message = format!("`{}` is recursive: it is defined through itself", name.text);
            let help = format!("the cycle is {} -> {}", cycle.join(" -> "), name.text);
            problems.add(Problem::new(name.span, message).help(help));
            finite = false;
        } else if let Some(uses) = graph.remove(&target) {
            depths.insert(target, path.len());
            path.push((target, &name.text, uses));
        }
    }
    finite
}

struct Checker<'c, 'p> {
    names: &'c Names<'p>,
    missing_imports: &'p [Problem],
    problems: &'c mut Problems,
    locals: FxHashSet<&'p str>,
    in_size: bool,
    uses: Vec<Use<'p>>,
}

impl<'p> Checker<'_, 'p> {
    fn declaration(&mut self, declaration: &'p Declaration) {
        let item = &declaration.item;
        // As in Spectra, what an imported file demands is no part of the specification.
        if declaration.span.file != 0 && declared(item).is_none() {
            return;
        }
        for typed in typed_names(item) {
            self.type_(&typed.of);
            if matches!(
                item,
                Item::Predicate(..) | Item::Pattern(_) | Item::Requirement(_)
            ) {
                self.bind(&typed.name);
            }
        }
        match item {
            Item::Variable(..) | Item::Type(_) => {}
            Item::Define(_, dimensions, body) => {
                self.sizes(dimensions);
                self.expression(body);
            }
            Item::Regex(_, regex) | Item::RegexTest(regex) => self.regex(regex),
            Item::Predicate(_, _, body) => self.expression(body),
            Item::Pattern(pattern) => {
                pattern.parameters.iter().for_each(|name| self.bind(name));
                self.all(pattern.assertions.iter().map(|assertion| &assertion.body));
            }
            Item::Monitor(_, assertions) => self.monitor(assertions),
            Item::Counter(counter) => self.counter(&counter.clauses),
            Item::Requirement(requirement) => match &requirement.demand {
                Demand::Assertion(assertion) => self.expression(&assertion.body),
                Demand::Trigger(sides) => sides.iter().for_each(|side| self.regex(side)),
            },
            Item::Unsupported(what) => {
                let problem = Problem::new(declaration.span, format!("{what} are not supported"));
                let help = "they are beyond GR(1); remove this to analyse the rest";
                self.problems.add(problem.help(help));
            }
        }
    }

    fn monitor(&mut self, assertions: &'p [Assertion]) {
        for assertion in assertions {
            if assertion.tense == Tense::Justice {
                let message = "a monitor cannot hold a justice";
                self.problems.add(Problem::new(assertion.span, message));
            }
            self.expression(&assertion.body);
        }
    }

    fn counter(&mut self, clauses: &'p [(Span, Clause)]) {
        let mut seen = Vec::new();
        for (span, clause) in clauses {
            let kind = match clause {
                Clause::Condition(action, condition) => {
                    self.expression(condition);
                    (action, false)
                }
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

    fn bind(&mut self, name: &'p Name) {
        if !self.locals.insert(&name.text) {
            self.problems.add(declared_twice(name));
        }
    }

    fn refer(&mut self, space: Space, name: &'p Name) {
        let is_value = space == Space::Value;
        if is_value && self.locals.contains(&*name.text) {
            return;
        }
        let in_size = self.in_size || space == Space::Type;
        let found = match in_size {
            true => self.names.in_scope(space, name),
            false => self.names.find(space, name),
        };
        match found {
            Some(target) => self.uses.push(Use {
                name,
                target,
                in_size,
            }),
            None if is_value && self.names.is_enum_value(name) || self.problems.is_full() => {}
            None => self.unknown(space, name),
        }
    }

    fn unknown(&mut self, space: Space, name: &'p Name) {
        if let (Space::Callable, Some(refusal)) = (space, foreign::construct(&name.text, name.span))
        {
            self.problems.add(refusal);
        } else if !self.missing_imports.is_empty() {
            for import in self.missing_imports {
                let label = "this is unknown without it";
                self.problems.add(import.clone().related(name.span, label));
            }
        } else if !self.names.may_be_lost(name) {
            let locals = self.locals.iter().filter(|_| space == Space::Value);
            let candidates = self.names.candidates(space, name).chain(locals.copied());
            let mut problem = space.unknown(name);
            if let (Space::Callable, Some(import)) = (space, foreign::pattern_import(&name.text))
                && let mut known = self.names.candidates(space, name)
                && !known.any(|it| foreign::pattern_import(it).as_ref() == Some(&import))
            {
                problem = problem.help(import);
            }
            self.problems.add(problem.suggest(&name.text, candidates));
        }
    }

    fn type_(&mut self, of: &'p Type) {
        match &of.base {
            Base::Boolean => {}
            Base::Range(bounds) => self.sizes(bounds.iter()),
            Base::Named(name) => self.refer(Space::Type, name),
            Base::Values(values) => {
                let mut seen = FxHashSet::default();
                for value in values.iter().filter(|value| !seen.insert(&value.text)) {
                    self.problems.add(declared_twice(value));
                }
            }
        }
        self.sizes(&of.dimensions);
    }

    fn sizes(&mut self, expressions: impl IntoIterator<Item = &'p Expr>) {
        let outer = std::mem::replace(&mut self.in_size, true);
        self.all(expressions);
        self.in_size = outer;
    }

    fn all(&mut self, expressions: impl IntoIterator<Item = &'p Expr>) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn expression(&mut self, expression: &'p Expr) {
        match &expression.form {
            Form::Boolean(_) | Form::Integer(_) => {}
            Form::Reference(name, indices) => {
                self.refer(Space::Value, name);
                self.all(indices);
            }
            Form::Call(name, arguments) => {
                self.refer(Space::Callable, name);
                self.all(arguments);
            }
            Form::Aggregate(_, inner) | Form::Prefix(_, inner) => self.expression(inner),
            Form::Chain(head, links) => {
                self.expression(head);
                self.all(links.iter().map(|(_, operand)| operand));
            }
            Form::In(subject, members) => {
                self.expression(subject);
                for (first, last) in members {
                    self.all([first].into_iter().chain(last));
                }
            }
            Form::Quantified(_, variable, body) => {
                self.type_(&variable.of);
                let fresh = self.locals.insert(&variable.name.text);
                self.expression(body);
                if fresh {
                    self.locals.remove(&*variable.name.text);
                }
            }
            Form::Regex(regex) => self.regex(regex),
            Form::List(cells) => self.all(cells),
        }
    }

    fn regex(&mut self, regex: &'p Regex) {
        match regex {
            Regex::EmptyWord => {}
            Regex::Named(name) => self.refer(Space::Regex, name),
            Regex::Letter(letter) => self.expression(letter),
            Regex::Complement(inner) => self.regex(inner),
            Regex::Repeat(inner, least, most) => {
                self.regex(inner);
                self.sizes([least].into_iter().chain(most));
            }
            Regex::Chain(head, links) => {
                self.regex(head);
                links.iter().for_each(|(_, operand)| self.regex(operand));
            }
        }
    }
}
