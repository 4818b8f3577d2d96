//! The table that leads from every name in the text to its definition and type. It is made once,
//! also for files with errors, and lowering, lints and revisions all read it.

mod namesakes;
mod recursion;
mod resolve;
mod scopes;
mod types;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(crate) use self::scopes::Space;
pub(crate) use self::types::ValueType;
use crate::load::Project;
use crate::problem::Problems;
use crate::source::Span;
use crate::syntax::{Declaration, Item, Name, Typed};

#[derive(Clone)]
pub(crate) enum Definition {
    Global(Arc<Declaration>),
    /// A parameter, a quantified variable, or a variable of a pattern.
    Local(Arc<Typed>),
    /// By its enum and its index there. Values compare by name, so the first stands for all.
    EnumValue(Arc<Typed>, u32),
}

impl Definition {
    pub fn name(&self) -> &Name {
        match self {
            Self::Global(it) => it.item.name().expect("only what has a name is defined"),
            Self::Local(typed) => &typed.name,
            Self::EnumValue(typed, index) => &typed.of.values()[*index as usize],
        }
    }
}

/// A name in the text, where it is used or where it is defined.
pub(crate) struct Occurrence {
    pub span: Span,
    pub definition: Definition,
    /// Whether it stands in a size or a bound.
    in_size: bool,
}

#[derive(Default)]
pub(crate) struct Names {
    /// In the order of the text. An unknown name has none.
    pub occurrences: Vec<Occurrence>,
    /// Whether some expansion never ends.
    pub is_recursive: bool,
    /// Each parameter and quantified variable, after the text that sees it.
    locals: Vec<(Span, Arc<Typed>)>,
    /// Those of defines and named types, by their declarations.
    types: FxHashMap<Span, ValueType>,
    scopes: Vec<scopes::FileScope>,
    enum_values: FxHashMap<String, Definition>,
}

impl Names {
    pub fn of(project: &Project, problems: &mut Problems) -> Self {
        let mut names = Self::default();
        names.declare(project, problems);
        names.resolve(project, problems);
        names.redirect_namesakes(project, problems);
        let order = names.dependency_order(project, problems);
        names.infer_types(&order);
        names
    }

    pub fn definition(&self, name: &Name) -> Option<&Definition> {
        spectra_cores_context::checkpoint();
        Some(&self.occurrences[self.index_of(name.span)?].definition)
    }

    /// What `name` refers to, unless that is a local or an enum value.
    pub fn declaration(&self, name: &Name) -> Option<&Declaration> {
        match self.definition(name)? {
            Definition::Global(declaration) => Some(declaration),
            _ => None,
        }
    }

    /// What its [`declaration`](Self::declaration) declares.
    pub fn item(&self, name: &Name) -> Option<&Item> {
        self.declaration(name).map(|it| &it.item)
    }

    /// The parameter or quantified variable that `name` refers to.
    pub fn local(&self, name: &Name) -> Option<&Typed> {
        match self.definition(name)? {
            Definition::Local(typed) => Some(typed),
            _ => None,
        }
    }

    /// The parameters and quantified variables that are in scope at `place`, the innermost last.
    pub fn locals_at(&self, place: Span) -> impl Iterator<Item = &Arc<Typed>> {
        let visible = self.locals.iter().filter(move |it| it.0.contains(place));
        visible.map(|it| &it.1)
    }

    /// Where a declaration uses others or itself, in the order of its text.
    pub fn uses_in(&self, user: Span) -> impl Iterator<Item = (&Occurrence, &Arc<Declaration>)> {
        let first = self
            .occurrences
            .partition_point(|it| it.span < user.before());
        let rest = self.occurrences[first..].iter();
        rest.take_while(move |it| user.contains(it.span))
            .filter_map(|it| match &it.definition {
                Definition::Global(used) if it.definition.name().span != it.span => {
                    Some((it, used))
                }
                _ => None,
            })
    }

    fn index_of(&self, name: Span) -> Option<usize> {
        (self.occurrences.binary_search_by_key(&name, |it| it.span)).ok()
    }
}
