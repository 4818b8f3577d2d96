//! What each file declares. A name is sought in the file where it stands, then in its imports.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::load::Project;
use crate::problem::{Problem, Problems};
use crate::syntax::{Base, Declaration, Item, Name, Typed};

/// Names in different spaces never meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Space {
    /// Variables, defines, monitors and counters.
    Value,
    Type,
    /// Predicates and patterns.
    Callable,
    Regex,
}

impl Space {
    pub fn unknown(self, name: &Name) -> Problem {
        let what = match self {
            Self::Value => "name",
            Self::Type => "type",
            Self::Callable => "predicate or pattern",
            Self::Regex => "regular expression",
        };
        Problem::new(name.span, format!("unknown {what} `{}`", name.text))
    }
}

pub(crate) struct Names<'p> {
    project: &'p Project,
    tables: Vec<FxHashMap<(Space, &'p str), &'p Declaration>>,
    /// The values of all enums. They compare by name, so it does not matter whose they are.
    values: FxHashSet<&'p str>,
}

impl<'p> Names<'p> {
    pub fn collect(project: &'p Project, problems: &mut Problems) -> Self {
        let mut tables = Vec::new();
        let mut values = FxHashSet::default();
        for file in &project.files {
            let mut table = FxHashMap::default();
            for declaration in &file.unit.declarations {
                values.extend(typed_names(&declaration.item).iter().flat_map(enum_values));
                let Some((space, name)) = declared(&declaration.item) else {
                    continue;
                };
                let first = *table.entry((space, &*name.text)).or_insert(declaration);
                // Spectra lets a type be declared again, and uses the first.
                if first.span != declaration.span && space != Space::Type {
                    let line = file.source.line(first.span.start);
                    let help = format!("the first declaration is on line {line}");
                    problems.add(declared_twice(name).help(help));
                }
            }
            tables.push(table);
        }
        Self {
            project,
            tables,
            values,
        }
    }

    pub fn find(&self, space: Space, name: &'p Name) -> Option<&'p Declaration> {
        let mut visible = self.visible(name).iter();
        visible.find_map(|&file| self.tables[file].get(&(space, &*name.text)).copied())
    }

    pub fn is_enum_value(&self, name: &Name) -> bool {
        self.values.contains(&*name.text)
    }

    /// Whether a syntax error may have hidden the declaration of this name.
    pub fn may_be_lost(&self, name: &Name) -> bool {
        let mut visible = self.visible(name).iter();
        visible.any(|&file| {
            self.project.files[file]
                .unit
                .lost_names
                .contains(&name.text)
        })
    }

    /// Everything that could have stood in the place of `name`.
    pub fn candidates(&self, space: Space, name: &Name) -> impl Iterator<Item = &'p str> {
        let visible = self.visible(name).iter();
        let keys = visible.flat_map(|&file| self.tables[file].keys());
        let declared = keys.filter(move |key| key.0 == space).map(|key| key.1);
        let values = self.values.iter().filter(move |_| space == Space::Value);
        declared.chain(values.copied())
    }

    fn visible(&self, name: &Name) -> &'p [usize] {
        &self.project.files[name.span.file as usize].visible
    }
}

pub(crate) fn declared_twice(name: &Name) -> Problem {
    Problem::new(name.span, format!("`{}` is declared twice", name.text))
}

pub(crate) fn declared(item: &Item) -> Option<(Space, &Name)> {
    Some(match item {
        Item::Variable(_, variable) | Item::Monitor(variable, _) => (Space::Value, &variable.name),
        Item::Counter(counter) => (Space::Value, &counter.variable.name),
        Item::Define(name, ..) => (Space::Value, name),
        Item::Type(alias) => (Space::Type, &alias.name),
        Item::Predicate(name, ..) => (Space::Callable, name),
        Item::Pattern(pattern) => (Space::Callable, &pattern.name),
        Item::Regex(name, _) => (Space::Regex, name),
        Item::Requirement(_) | Item::RegexTest(_) | Item::Unsupported(_) => return None,
    })
}

/// Whatever a declaration gives a type to.
pub(crate) fn typed_names(item: &Item) -> &[Typed] {
    match item {
        Item::Variable(_, one) | Item::Monitor(one, _) | Item::Type(one) => {
            std::slice::from_ref(one)
        }
        Item::Counter(counter) => std::slice::from_ref(&counter.variable),
        Item::Predicate(_, parameters, _) => parameters,
        Item::Pattern(pattern) => &pattern.variables,
        Item::Requirement(requirement) => &requirement.parameters,
        Item::Define(..) | Item::Regex(..) | Item::RegexTest(_) | Item::Unsupported(_) => &[],
    }
}

fn enum_values(typed: &Typed) -> impl Iterator<Item = &str> {
    let values = match &typed.of.base {
        Base::Values(values) => values.as_slice(),
        _ => &[],
    };
    values.iter().map(|value| &*value.text)
}
