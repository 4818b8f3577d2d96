//! What each file declares. A name is sought in the file where it stands, then in its imports
//! in their order, and then, unlike in Spectra, in theirs.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Definition, Names};
use crate::load::Project;
use crate::problem::{Problem, Problems};
use crate::syntax::{Declaration, Item, Name};

/// Names in different spaces never meet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Space {
    /// Variables, defines, monitors and counters.
    Value,
    Type,
    /// Predicates and patterns.
    Callable,
    Regex,
}

impl Space {
    fn of(item: &Item) -> Self {
        match item {
            Item::Type(_) => Self::Type,
            Item::Predicate(..) | Item::Pattern(_) => Self::Callable,
            Item::Regex(..) => Self::Regex,
            _ => Self::Value,
        }
    }

    pub fn unknown(self, name: &Name) -> Problem {
        let what = match self {
            Self::Value => "name",
            Self::Type => "type",
            Self::Callable => "predicate or pattern",
            Self::Regex => "regular expression",
        };
        Problem::new(name.span, format!("unknown {what} `{name}`"))
    }
}

#[derive(Default)]
pub(super) struct FileScope {
    /// By their space.
    declarations: [FxHashMap<String, Arc<Declaration>>; 4],
    enum_values: FxHashSet<String>,
    visible: Vec<usize>,
}

impl Names {
    pub(super) fn declare(&mut self, project: &Project, problems: &mut Problems) {
        self.scopes
            .extend(project.files.iter().map(|file| FileScope {
                visible: file.visible.clone(),
                ..FileScope::default()
            }));
        for declaration in project.declarations() {
            let scope = &mut self.scopes[declaration.span.file as usize];
            for typed in declaration.item.typed_names() {
                for (index, value) in (0..).zip(typed.of.values()) {
                    scope.enum_values.insert(value.text.clone());
                    let first = self.enum_values.entry(value.text.clone());
                    first.or_insert(Definition::EnumValue(typed.clone(), index));
                }
            }
            let (Some(name), space) = (declaration.item.name(), Space::of(&declaration.item))
            else {
                continue;
            };
            let first = scope.declarations[space as usize].entry(name.text.clone());
            let first = first.or_insert(declaration.clone()).span;
            // Spectra lets a type be declared again, and uses the first.
            if first != declaration.span && space != Space::Type {
                let help = format!("the first declaration is on line {}", project.line(first));
                match declaration.item {
                    // Nor does it check the names of counters.
                    Item::Counter(_) => problems.warn(
                        declared_twice(name).help(help + "; as in Spectra, only that counts"),
                    ),
                    _ => problems.add(declared_twice(name).help(help)),
                }
            }
        }
    }

    /// What a name that is no local means. In a formula, an enum value of its own file hides an import.
    pub(super) fn look_up(&self, space: Space, name: &Name, in_size: bool) -> Option<Definition> {
        let (file, is_value) = (name.span.file, space == Space::Value);
        let is_own_value = self.scopes[file as usize].enum_values.contains(&name.text);
        let hides_imports = is_value && is_own_value && !in_size;
        match self.nearest(space, name) {
            Some(it) if it.span.file == file || !hides_imports => {
                Some(Definition::Global(it.clone()))
            }
            _ => self
                .enum_values
                .get(&name.text)
                .filter(|_| is_value)
                .cloned(),
        }
    }

    /// The nearest declaration, which is what `name` means while a size or a bound is computed.
    pub fn nearest(&self, space: Space, name: &Name) -> Option<&Arc<Declaration>> {
        let mut visible = self.scopes[name.span.file as usize].visible.iter();
        visible.find_map(|&file| self.declared_in(file, space, &name.text))
    }

    pub fn declared_in(&self, file: usize, space: Space, name: &str) -> Option<&Arc<Declaration>> {
        spectra_cores_context::checkpoint();
        self.scopes[file].declarations[space as usize].get(name)
    }

    /// In a predicate, Spectra prefers a define of the same file to a parameter.
    pub fn is_hidden_by_define(&self, parameter: &Name) -> bool {
        self.declared_in(parameter.span.file as usize, Space::Value, &parameter.text)
            .is_some_and(|it| matches!(it.item, Item::Define(..)))
    }

    pub fn is_enum_value(&self, name: &Name) -> bool {
        self.enum_values.contains_key(&name.text)
    }

    /// Everything but locals that could have stood in the place of `name`.
    pub(super) fn candidates(&self, space: Space, name: &Name) -> impl Iterator<Item = &str> {
        let visible = self.scopes[name.span.file as usize].visible.iter();
        let declared =
            visible.flat_map(move |&it| self.scopes[it].declarations[space as usize].keys());
        let values = self
            .enum_values
            .keys()
            .filter(move |_| space == Space::Value);
        declared.chain(values).map(String::as_str)
    }

    /// The enum values that Spectra finds by their bare names in the main file: those of its own
    /// variables and types, unless something else there has the name.
    pub fn plain_values<'p>(&self, project: &'p Project) -> FxHashSet<&'p str> {
        let values = project.main().iter().flat_map(|it| match &it.item {
            Item::Variable(_, typed) | Item::Type(typed) => typed.of.values(),
            _ => &[],
        });
        let is_free = |value: &&str| self.declared_in(0, Space::Value, value).is_none();
        values.map(|it| &*it.text).filter(is_free).collect()
    }
}

pub(super) fn declared_twice(name: &Name) -> Problem {
    Problem::new(name.span, format!("`{name}` is declared twice"))
}
