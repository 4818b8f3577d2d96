//! Finds, decodes and parses a specification and everything that it imports, each file once.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use spectra_cores_module::{self as module, MemoryGuard, SourceFile};

use crate::limits;
use crate::problem::{Problem, Problems};
use crate::provider::{Provider, Snapshot};
use crate::source::{Source, Span};
use crate::syntax::{self, Declaration, Name, Tree};

/// The tokens and the tree of the densest text, such as `a&b|a&b`.
const PARSED_BYTES_PER_BYTE: usize = 200;

pub(crate) struct File {
    pub source: Source,
    pub tree: Arc<Tree>,
    /// The files whose declarations this one sees: itself, its imports, and only then theirs.
    pub visible: Vec<usize>,
    canonical: Option<PathBuf>,
}

#[derive(Default)]
pub(crate) struct Project {
    /// The main file comes first.
    pub files: Vec<File>,
    /// Whether an import that exists was not read. Then unknown names would say nothing.
    pub incomplete: bool,
    /// The imports that do not exist. As in Spectra, that is an error only if a name is unknown.
    pub missing: Vec<Problem>,
    pub problems: Problems,
}

impl Project {
    /// Takes the tree of a file from `earlier` if its text and its index are the same.
    pub fn from_file(path: &Path, provider: &dyn Provider, earlier: &Self) -> Result<Self, String> {
        let bytes = provider
            .read(path)
            .map_err(|error| format!("cannot read the file: {error}"))?;
        let mut loader = Loader {
            earlier: &earlier.files,
            ..Loader::default()
        };
        loader.add(path, &bytes)?;
        loader.project.files[0].canonical = provider.identify(path).ok();
        loader.follow_imports(0, provider);
        Ok(loader.project)
    }

    /// Reads the sources of a module, with the text of some `replaced`.
    pub fn from_sources(
        files: &[SourceFile],
        replaced: &[(usize, &str)],
        earlier: &Self,
    ) -> Result<Self, String> {
        let main = files.first().ok_or("it was not read from Spectra source")?;
        Self::from_file(&main.path, &Snapshot { files, replaced }, earlier)
    }

    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let mut loader = Loader::default();
        loader.add(name.as_ref(), bytes)?;
        for import in &loader.project.files[0].tree.imports {
            let message = "cannot import into text that does not come from a file";
            let problem = Problem::new(import.span, message).help("give the file's path instead");
            loader.project.problems.add(problem);
            loader.project.incomplete = true;
        }
        Ok(loader.project)
    }

    pub fn index_of(&self, path: &Path, canonical: &Path) -> Option<usize> {
        let is_it = |it: &File| {
            it.source.original.path == path || it.canonical.as_deref() == Some(canonical)
        };
        self.files.iter().position(is_it)
    }

    /// The declarations of the main file.
    pub fn main(&self) -> &[Arc<Declaration>] {
        &self.files[0].tree.declarations
    }

    pub fn declarations(&self) -> impl Iterator<Item = &Arc<Declaration>> {
        self.files.iter().flat_map(|it| &it.tree.declarations)
    }

    pub fn sources(&self) -> Vec<SourceFile> {
        Vec::from_iter(self.files.iter().map(|it| it.source.original.clone()))
    }

    pub fn source(&self, span: Span) -> &Source {
        &self.files[span.file as usize].source
    }

    pub fn text(&self, span: Span) -> &str {
        self.source(span).slice(span)
    }

    /// The text of a span in one line.
    pub fn quote(&self, span: Span) -> String {
        syntax::one_line(self.text(span))
    }

    /// The text of `within` after the edits, which lie in it in order.
    pub fn edited(&self, within: Span, edits: &[(Span, String)]) -> String {
        let (mut text, mut rest) = (String::new(), within);
        for (span, new) in edits {
            text.extend([self.text(rest.until(span.start)), new]);
            rest.start = span.end;
        }
        text + self.text(rest)
    }

    pub fn line(&self, span: Span) -> u32 {
        self.source(span).line(span.start)
    }

    /// A span in lines and columns.
    pub fn locate(&self, span: Span) -> module::Span {
        let source = self.source(span);
        module::Span {
            start: source.position(span.start),
            end: source.position(span.end),
            file: (span.file != 0).then(|| source.name.clone()),
        }
    }
}

#[derive(Default)]
struct Loader<'l> {
    project: Project,
    earlier: &'l [File],
    bytes: usize,
    memory: MemoryGuard,
    /// The chain of imports that is being followed.
    open: Vec<usize>,
}

impl Loader<'_> {
    fn add(&mut self, path: &Path, bytes: &[u8]) -> Result<usize, String> {
        let index = self.project.files.len();
        self.bytes += bytes.len();
        limits::check_source_bytes(self.bytes)?;
        if index == limits::FILES {
            return Err(format!("the imports pass the limit of {index} files"));
        }
        let room = self.memory.cover(self.bytes * PARSED_BYTES_PER_BYTE);
        room.map_err(|error| error.to_string())?;
        let source = Source::decode(path, bytes)?;
        let tree = match self.earlier.get(index) {
            Some(file) if file.source.text == source.text => file.tree.clone(),
            _ => syntax::parse(index as u32, &source.text).into(),
        };
        tree.errors
            .iter()
            .for_each(|it| self.project.problems.add(it.clone()));
        self.project.files.push(File {
            tree,
            source,
            visible: vec![index],
            canonical: None,
        });
        Ok(index)
    }

    fn follow_imports(&mut self, file: usize, provider: &dyn Provider) {
        self.open.push(file);
        let mut direct = Vec::new();
        for import in self.project.files[file].tree.imports.clone() {
            if self.project.problems.is_full() {
                self.project.incomplete = true;
                break;
            }
            let path =
                provider.locate(&import.text, &self.project.files[file].source.original.path);
            match self.import(&import, &path, provider) {
                Ok(imported) => {
                    direct.extend(imported);
                    let imports = &mut self.project.files[file].source.original.imports;
                    imports.extend(imported.map(|index| (import.text, index)));
                }
                Err(problem) => {
                    self.project.problems.add(problem);
                    self.project.incomplete = true;
                }
            }
        }
        self.open.pop();
        let indirect = direct
            .iter()
            .flat_map(|&import| &self.project.files[import].visible);
        let mut visible = vec![file];
        for import in direct.iter().chain(indirect) {
            if !visible.contains(import) {
                visible.push(*import);
            }
        }
        self.project.files[file].visible = visible;
    }

    /// `None` if there is no such file.
    fn import(
        &mut self,
        import: &Name,
        path: &Path,
        provider: &dyn Provider,
    ) -> Result<Option<usize>, Problem> {
        let refuse = |cause: &str| {
            let message = format!("cannot import `{}`: {cause}", import.text);
            Problem::new(import.span, message)
        };
        let canonical = match provider.identify(path) {
            Ok(canonical) => canonical,
            Err(error) if names_no_file(&error) => {
                if self.project.missing.len() < limits::ERRORS {
                    let problem = refuse("the file was not found");
                    self.project
                        .missing
                        .push(suggest_sibling(problem, path, provider));
                }
                return Ok(None);
            }
            Err(error) => return Err(refuse(&error.to_string())),
        };
        let same = |file: &File| file.canonical.as_ref() == Some(&canonical);
        if let Some(known) = self.project.files.iter().position(same) {
            let Some(start) = self.open.iter().position(|&open| open == known) else {
                return Ok(Some(known));
            };
            let cycle = self.open[start..].iter().chain([&known]);
            let names: Vec<&str> = cycle
                .map(|&at| &*self.project.files[at].source.name)
                .collect();
            let help = format!("the cycle is {}", names.join(" -> "));
            return Err(refuse("the import is cyclic").help(help));
        }
        let bytes = provider
            .read(&canonical)
            .map_err(|error| refuse(&error.to_string()))?;
        let added = self.add(path, &bytes);
        let file = added.map_err(|cause| refuse(&cause))?;
        self.project.files[file].canonical = Some(canonical);
        self.follow_imports(file, provider);
        Ok(Some(file))
    }
}

fn names_no_file(error: &io::Error) -> bool {
    use io::ErrorKind::*;
    matches!(error.kind(), NotFound | NotADirectory | InvalidFilename)
}

fn suggest_sibling(problem: Problem, missing: &Path, provider: &dyn Provider) -> Problem {
    let mut siblings = provider.siblings(missing);
    siblings.retain(|name| name.ends_with(".spectra"));
    let written = missing.file_name().unwrap_or_default().to_string_lossy();
    let mut help = format!("looked for {}", missing.display());
    if written == "DwyerPatterns.spectra" {
        help += &format!("; {}", crate::foreign::PATTERN_LIBRARY);
    }
    let problem = problem.help(help);
    problem.suggest(&written, siblings.iter().map(String::as_str))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Overlay;

    #[test]
    fn only_a_changed_file_is_parsed_again() {
        let load = |main: &str, earlier| {
            let main = (
                "/unsaved/a.spectra",
                &*format!("import \"b.spectra\" {main}"),
            );
            let files = Overlay::from_iter([main, ("/unsaved/b.spectra", "spec B gar;")]);
            Project::from_file(main.0.as_ref(), &files, earlier).unwrap()
        };
        let none = Project::default();
        let old = load("spec A", &none);
        let new = load("spec Edited", &old);
        let is_shared = |file: usize| Arc::ptr_eq(&old.files[file].tree, &new.files[file].tree);
        assert_eq!([0, 1].map(is_shared), [false, true]);
    }
}
