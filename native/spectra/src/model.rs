//! The files of a specification with their trees and the table of their names, which a host can keep
//! between edits.

use std::path::Path;

use spectra_cores_module::{self as module, Edit, Module, Position, SourceFile};

use crate::load::Project;
use crate::lower::Purpose;
use crate::names::{Definition, Names, ValueType};
use crate::source::Span;
use crate::stack::on_own_stack;
use crate::syntax::Base;
use crate::term::Sort;
use crate::{Diagnostics, Location, Provider, Specification, edits_by_file};
use crate::{habits, import, lower, strict};

/// A specification with its names resolved, whatever errors it has.
pub struct Model(pub(crate) Resolved);

/// What a name stands for.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// The name where it is defined.
    pub definition: Location,
    /// Such as `Int(0..N)[]`, without the names of types. `None` if an error hides it, or it has none.
    pub value_type: Option<String>,
    /// Every name that stands for it, the definition included, in the order of the text.
    pub occurrences: Vec<Location>,
}

impl Model {
    /// Reads a file and its imports. Only a main file that cannot be read is an error here.
    pub fn read(path: &Path, provider: &dyn Provider) -> Result<Self, Diagnostics> {
        let load = || Project::from_file(path, provider, &Project::default());
        Resolved::with(path, load, Ok).map(Self)
    }

    /// Reads the [`sources`](Module::sources) of a module, without touching the disk.
    pub fn of_module(module: &Module) -> Result<Self, Diagnostics> {
        let load = || Project::from_sources(module.sources(), &[], &Project::default());
        Resolved::with(main_path(module.sources()), load, Ok).map(Self)
    }

    /// Reads the same main file again. A file whose text is the same is not parsed again.
    pub fn update(&self, provider: &dyn Provider) -> Result<Self, Diagnostics> {
        let load = || Project::from_file(self.path(), provider, &self.0.project);
        Resolved::with(self.path(), load, Ok).map(Self)
    }

    /// The specification, or all of its errors.
    pub fn lower(&self) -> Result<Specification, Diagnostics> {
        on_own_stack(&self.path().to_string_lossy(), || {
            self.0.lower(Purpose::Plain)
        })
    }

    /// The same after `edits`, without touching the disk or this model.
    pub fn lower_edited(&self, edits: &[Edit]) -> Result<Specification, Diagnostics> {
        let files = self.0.project.sources();
        let texts = edits_by_file(&files, edits).map(|(file, own)| file.edited(own));
        let misfit = || Diagnostics::about_file("module", "the edits do not fit the text");
        let texts: Vec<_> = texts.collect::<Option<_>>().ok_or_else(misfit)?;
        let replaced = Vec::from_iter(texts.iter().map(String::as_str).enumerate());
        let load = || Project::from_sources(&files, &replaced, &self.0.project);
        Resolved::with(self.path(), load, |it| it.lower(Purpose::Plain))
    }

    /// What the name at this place, or just before it, stands for.
    pub fn symbol_at(&self, file: &Path, position: Position) -> Option<Symbol> {
        let Resolved { project, names } = &self.0;
        let file = project.index_of(file, &import::identity(file))? as u32;
        let start = |span: Span| (span.file, project.locate(span).start);
        let next = (names.occurrences).partition_point(|it| start(it.span) <= (file, position));
        let found = names.occurrences[..next].last();
        let found =
            found.filter(|it| it.span.file == file && position <= project.locate(it.span).end);
        let definition = &found?.definition;
        let is_same = |it: &Definition| it.name().span == definition.name().span;
        let occurrences = names
            .occurrences
            .iter()
            .filter(|it| is_same(&it.definition));
        Some(Symbol {
            definition: project.location(definition.name().span),
            value_type: (names.type_of_definition(definition)).map(|it| spell(&it, project)),
            occurrences: occurrences.map(|it| project.location(it.span)).collect(),
        })
    }

    fn path(&self) -> &Path {
        &self.0.project.files[0].source.original.path
    }
}

/// Freeing a tree recurses as deeply as reading it.
impl Drop for Model {
    fn drop(&mut self) {
        let resolved = std::mem::take(&mut self.0);
        _ = on_own_stack("module", || {
            drop(resolved);
            Ok(())
        });
    }
}

/// What an error about all of a module's sources is blamed on.
fn main_path(files: &[SourceFile]) -> &Path {
    files.first().map_or("module".as_ref(), |it| &it.path)
}

fn spell(of: &ValueType, project: &Project) -> String {
    let cell = match of.origin.as_ref().map(|it| &it.of.base) {
        Some(Base::Range(bounds)) => {
            let [low, high] = bounds.each_ref().map(|it| project.quote(it.span));
            format!("Int({low}..{high})")
        }
        Some(Base::Values(values)) => {
            let values = Vec::from_iter(values.iter().map(|it| &*it.text));
            format!("{{{}}}", values.join(", "))
        }
        _ if of.sort == Sort::Integer => "Int".into(),
        _ => "boolean".into(),
    };
    cell + &"[]".repeat(of.dimensions)
}

/// Reads the [`sources`](Module::sources) of a module again, without touching the disk. `replaced`
/// holds indices into them, each with the text to read instead.
pub fn reread(
    files: &[SourceFile],
    replaced: &[(usize, &str)],
) -> Result<Specification, Diagnostics> {
    let load = || Project::from_sources(files, replaced, &Project::default());
    Resolved::with(main_path(files), load, |it| it.lower(Purpose::Plain))
}

/// Reads the [`sources`](Module::sources) of a module again. Of its guarantees, only the `statements`
/// get constraints: one for each conjunct and instance, also under an implication or behind a define.
pub fn split_statements(files: &[SourceFile], statements: &[module::Span]) -> Option<Module> {
    let load = || Project::from_sources(files, &[], &Project::default());
    let read = Resolved::with(main_path(files), load, |it| {
        it.lower(Purpose::Split(statements))
    });
    read.ok().map(Specification::into_module)
}

/// Reads the [`sources`](Module::sources) of a module again, with `claim` as one more guarantee. The
/// variables and elements that it had keep their indexes. The claim follows them, and then the monitors
/// and counters that only it reads.
pub fn with_claim(files: &[SourceFile], claim: &str) -> Result<Module, Diagnostics> {
    let text = format!(
        "{}\ngar {claim}\n;",
        files.first().map_or("", |it| &it.text)
    );
    let load = || Project::from_sources(files, &[(0, &text)], &Project::default());
    let read = Resolved::with(main_path(files), load, |it| it.lower(Purpose::Claim));
    read.map(Specification::into_module)
}

/// A model on the reader's own stack.
#[derive(Default)]
pub(crate) struct Resolved {
    pub project: Project,
    pub names: Names,
}

impl Resolved {
    /// Loads and resolves the file at `path`, and does `work` with it.
    pub fn with<T: Send>(
        path: &Path,
        load: impl FnOnce() -> Result<Project, String> + Send,
        work: impl FnOnce(Self) -> Result<T, Diagnostics> + Send,
    ) -> Result<T, Diagnostics> {
        let name = &path.to_string_lossy();
        on_own_stack(name, || {
            let mut project = load().map_err(|it| Diagnostics::about_file(name, &it))?;
            let mut problems = project.problems.clone();
            let names = Names::of(&project, &mut problems);
            // Without an import, unknown names would say nothing.
            if !project.incomplete {
                project.problems = problems;
            }
            work(Self { project, names })
        })
    }

    pub fn lower(&self, purpose: Purpose) -> Result<Specification, Diagnostics> {
        let Self { project, names } = self;
        let mut problems = project.problems.clone();
        if problems.errors.is_empty() && matches!(purpose, Purpose::Plain) {
            strict::lint(project, names, &mut problems);
            habits::lint(project, &mut problems);
        }
        let can_expand = !project.incomplete && !names.is_recursive;
        let lowered = can_expand.then(|| lower::lower(project, names, purpose, &mut problems));
        (lowered.flatten()).ok_or_else(|| Diagnostics::locate(problems.errors, project))
    }
}
