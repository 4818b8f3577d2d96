//! What each file declares. A name is sought in the file where it stands, then in its imports
//! in their order, and then, unlike in Spectra, in theirs.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::load::Project;
use crate::problem::{Problem, Problems};
use crate::source::Span;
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
    /// The same, with the file of each.
    values_by_file: FxHashSet<(u32, &'p str)>,
    redirections: Redirections<'p>,
}

/// The uses of names that mean another declaration than the one in scope.
pub(crate) type Redirections<'p> = FxHashMap<Span, &'p Declaration>;

impl<'p> Names<'p> {
    pub fn collect(project: &'p Project, problems: &mut Problems) -> Self {
        let mut tables = Vec::new();
        let mut values_by_file = FxHashSet::default();
        for file in &project.files {
            let mut table = FxHashMap::default();
            for declaration in &file.unit.declarations {
                let values = typed_names(&declaration.item).iter().flat_map(enum_values);
                values_by_file.extend(values.map(|value| (declaration.span.file, value)));
                let Some((space, name)) = declared(&declaration.item) else {
                    continue;
                };
                let first = *table.entry((space, &*name.text)).or_insert(declaration);
                // Spectra lets a type be declared again, and uses the first.
                if first.span != declaration.span && space != Space::Type {
                    let line = file.source.line(first.span.start);
                    let help = format!("the first declaration is on line {line}");
                    match declaration.item {
                        // Nor does it check the names of counters.
                        Item::Counter(_) => problems.warn(
                            declared_twice(name).help(help + "; as in Spectra, only that counts"),
                        ),
                        _ => problems.add(declared_twice(name).help(help)),
                    }
                }
            }
            tables.push(table);
        }
        Self {
            project,
            tables,
            values: values_by_file.iter().map(|&(_, value)| value).collect(),
            values_by_file,
            redirections: Redirections::default(),
        }
    }

    pub fn redirect(&mut self, redirections: Redirections<'p>) {
        self.redirections = redirections;
    }

    /// What `name` means in an expression, where an enum value of its own file hides an import.
    pub fn find(&self, space: Space, name: &'p Name) -> Option<&'p Declaration> {
        let own = (name.span.file, &*name.text);
        let is_value = space == Space::Value && self.values_by_file.contains(&own);
        let found = self.in_scope(space, name);
        let found = found.filter(|found| !is_value || found.span.file == name.span.file);
        self.redirections.get(&name.span).copied().or(found)
    }

    /// The nearest declaration, which is what `name` means in a size or a bound.
    pub fn in_scope(&self, space: Space, name: &'p Name) -> Option<&'p Declaration> {
        let mut visible = self.visible(name).iter();
        visible.find_map(|&file| self.declared_in(file, space, &name.text))
    }

    pub fn declared_in(&self, file: usize, space: Space, name: &'p str) -> Option<&'p Declaration> {
        spectra_cores_context::checkpoint();
        self.tables[file].get(&(space, name)).copied()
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

pub(crate) fn enum_values(typed: &Typed) -> impl Iterator<Item = &str> {
    let values = match &typed.of.base {
        Base::Values(values) => values.as_slice(),
        _ => &[],
    };
    values.iter().map(|value| &*value.text)
}

/// The enum values that Spectra finds by their bare names in the main file: those of its own
/// variables and types, unless something else there has the name.
pub(crate) fn plain_values<'p>(project: &'p Project, names: &Names<'p>) -> FxHashSet<&'p str> {
    let declarations = project.files[0].unit.declarations.iter();
    let typed = declarations.filter_map(|it| match &it.item {
        Item::Variable(_, typed) | Item::Type(typed) => Some(typed),
        _ => None,
    });
    let is_free = |value: &&'p str| names.declared_in(0, Space::Value, value).is_none();
    typed.flat_map(enum_values).filter(is_free).collect()
}
