//! What a name in a formula of the main file means to Spectra. That depends on the kind of the
//! declaration, and an import lends formulas no name at all.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_module::Owner;

use crate::load::Project;
use crate::names::Names;
use crate::syntax::walk::{connective, formulas, operands, regexes};
use crate::syntax::{Base, Declaration, Expr, Form, Item, Name, Type};

#[derive(Clone, Copy)]
pub(super) enum Meaning<'p> {
    Variable(Owner, &'p Type),
    Monitor(&'p Type),
    Counter,
    Define(&'p Expr),
    EnumValue,
    Parameter(&'p Type),
    PatternParameter,
    Quantified(&'p Type),
}

impl<'p> Meaning<'p> {
    pub fn written_type(self) -> Option<&'p Type> {
        match self {
            Self::Variable(_, of) | Self::Monitor(of) => Some(of),
            Self::Parameter(of) | Self::Quantified(of) => Some(of),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Scope<'p> {
    /// The first of each name in the file.
    first: FxHashMap<&'p str, Meaning<'p>>,
    /// The same without enum values.
    declared: FxHashMap<&'p str, Meaning<'p>>,
    values_in_predicates: FxHashSet<&'p str>,
    values_in_patterns: FxHashSet<&'p str>,
    locals: FxHashMap<&'p str, Meaning<'p>>,
    /// The declaration that is being judged.
    pub item: Option<&'p Item>,
}

impl<'p> Scope<'p> {
    pub fn new(project: &'p Project, names: &'p Names) -> Self {
        let mut scope = Self::default();
        let mut aliases = FxHashSet::default();
        for declaration in project.main() {
            let item = &declaration.item;
            if let Item::Type(typed) | Item::Variable(_, typed) = item {
                for value in typed.of.values() {
                    scope.first.entry(&value.text).or_insert(Meaning::EnumValue);
                }
                let is_type = matches!(item, Item::Type(_));
                let alias =
                    aliased(&typed.of, names).filter(|it| aliases.insert((it.span, is_type)));
                for value in [&typed.of].into_iter().chain(alias).flat_map(Type::values) {
                    let value = &*value.text;
                    scope.values_in_predicates.insert(value);
                    scope.values_in_patterns.extend(is_type.then_some(value));
                }
            }
            let (name, meaning) = match item {
                Item::Variable(owner, typed) => (&typed.name, Meaning::Variable(*owner, &typed.of)),
                Item::Monitor(typed, _) => (&typed.name, Meaning::Monitor(&typed.of)),
                Item::Counter(counter) => (&counter.variable.name, Meaning::Counter),
                Item::Define(name, _, body) => (name, Meaning::Define(body)),
                _ => continue,
            };
            scope.first.entry(&name.text).or_insert(meaning);
            scope.declared.entry(&name.text).or_insert(meaning);
        }
        scope
    }

    /// Enters what Spectra takes for one declaration: several, if they share a keyword `define`.
    pub fn enter(&mut self, block: &'p [Arc<Declaration>]) {
        self.locals = FxHashMap::default();
        for declaration in block {
            match &declaration.item {
                Item::Predicate(_, parameters, body) => {
                    for it in parameters {
                        self.bind(&it.name.text, Meaning::Parameter(&it.of));
                    }
                    self.bind_quantified(body);
                }
                Item::Pattern(pattern) => {
                    for value in pattern.variables.iter().flat_map(|it| it.of.values()) {
                        self.bind(&value.text, Meaning::EnumValue);
                    }
                    for it in &pattern.variables {
                        self.bind(&it.name.text, Meaning::Variable(Owner::Aux, &it.of));
                    }
                    for it in &pattern.parameters {
                        self.bind(&it.name.text, Meaning::PatternParameter);
                    }
                }
                item @ Item::Requirement(requirement) if regexes(item).is_empty() => {
                    self.bind_quantified(formulas(item)[0]);
                    for it in &requirement.parameters {
                        self.bind(&it.name.text, Meaning::Parameter(&it.of));
                    }
                }
                Item::Define(_, _, body) => self.bind_quantified(body),
                _ => {}
            }
        }
    }

    fn bind(&mut self, name: &'p str, meaning: Meaning<'p>) {
        self.locals.entry(name).or_insert(meaning);
    }

    /// Spectra finds a quantifier only through Boolean connectives, and then sees it everywhere.
    fn bind_quantified(&mut self, expression: &'p Expr) {
        match &expression.form {
            Form::Quantified(_, it, _) => self.bind(&it.name.text, Meaning::Quantified(&it.of)),
            _ if connective(expression).is_some() => {}
            Form::List(_) => {}
            _ => return,
        }
        for operand in operands(expression) {
            self.bind_quantified(operand);
        }
    }

    pub fn meaning(&self, name: &Name) -> Option<Meaning<'p>> {
        let local = self.locals.get(&*name.text).copied();
        let declared = || self.declared.get(&*name.text).copied();
        let value =
            |values: &FxHashSet<&str>| values.contains(&*name.text).then_some(Meaning::EnumValue);
        match self.item {
            Some(Item::Predicate(..)) => declared()
                .filter(|it| matches!(it, Meaning::Define(_)))
                .or(local)
                .or(value(&self.values_in_predicates))
                .or(declared().filter(|it| matches!(it, Meaning::Variable(..)))),
            Some(Item::Pattern(_)) => declared()
                .filter(|it| matches!(it, Meaning::Counter))
                .or(value(&self.values_in_patterns))
                .or(local),
            Some(Item::Define(..)) => self.global(name).or(local),
            _ => local.or_else(|| self.global(name)),
        }
    }

    pub fn global(&self, name: &Name) -> Option<Meaning<'p>> {
        self.first.get(&*name.text).copied()
    }

    /// Whether the file has a variable, define, monitor or counter of this name.
    pub fn declares(&self, name: &Name) -> bool {
        self.declared.contains_key(&*name.text)
    }
}

/// The type that a named one stands for.
pub(super) fn aliased<'p>(of: &'p Type, names: &'p Names) -> Option<&'p Type> {
    let Base::Named(name) = &of.base else {
        return None;
    };
    match names.item(name)? {
        Item::Type(alias) => Some(&alias.of),
        _ => None,
    }
}
