//! Reading a module's own sources again: edited, or in finer parts.

use std::sync::Arc;

use spectra_cores_module::{Edit, Module, SourceFile, Span};

use crate::load::{Parsed, Project};
use crate::problem::Problems;
use crate::provider::Snapshot;
use crate::source::Source;
use crate::stack::on_own_stack;
use crate::{Diagnostics, Specification, edits_by_file, read, read_with, syntax};

/// Reads the [`sources`](Module::sources) of a module again, without touching the disk. `replaced`
/// holds indices into them, each with the text to read instead.
pub fn reread(
    files: &[SourceFile],
    replaced: &[(usize, &str)],
) -> Result<Specification, Diagnostics> {
    let lacks_source = || Diagnostics::about_file("module", "it was not read from Spectra source");
    let main = files.first().ok_or_else(lacks_source)?;
    read_with(&main.path, &Snapshot { files, replaced })
}

/// Reads the [`sources`](Module::sources) of a module again. Of its guarantees, only the `statements`
/// get constraints: one for each conjunct and instance, also under an implication or behind a define.
pub fn dissect(files: &[SourceFile], statements: &[Span]) -> Option<Module> {
    let (path, replaced) = (&files.first()?.path, &[]);
    let load = |problems: &mut _| {
        Project::from_file(
            path,
            &Snapshot { files, replaced },
            Default::default(),
            problems,
        )
    };
    read("module", Some(statements), load)
        .ok()
        .map(Specification::into_module)
}

/// Reads one edited version of a module after another. A file that is not edited is parsed only once.
pub struct Rereader {
    module: Module,
    parsed: Arc<Parsed>,
}

impl Rereader {
    /// For a module that was read from source.
    pub fn new(module: &Module) -> Result<Self, Diagnostics> {
        let parse = |(index, file): (u32, &SourceFile)| {
            let text = Source::decode("", file.text.as_bytes())
                .map(|it| it.text)
                .unwrap_or_default();
            let unit = syntax::parse(index, &text, &mut Problems::default());
            (text, unit.into())
        };
        let parsed = on_own_stack("module", || {
            Ok(Vec::from_iter((0..).zip(module.sources()).map(parse)))
        })?;
        Ok(Self {
            module: module.clone(),
            parsed: parsed.into(),
        })
    }

    /// Reads the module's sources with `edits`, without touching the disk.
    pub fn read(&self, edits: &[Edit]) -> Result<Specification, Diagnostics> {
        let (files, mut texts) = (self.module.sources(), Vec::new());
        let refuse = |cause| Diagnostics::about_file("module", cause);
        for (file, own) in edits_by_file(files, edits) {
            texts.push(
                file.edited(own)
                    .ok_or_else(|| refuse("the edits do not fit the text"))?,
            );
        }
        let main = files
            .first()
            .ok_or_else(|| refuse("it was not read from Spectra source"))?;
        let replaced = &Vec::from_iter(texts.iter().map(String::as_str).enumerate());
        read(&main.path.to_string_lossy(), None, |problems| {
            Project::from_file(
                &main.path,
                &Snapshot { files, replaced },
                self.parsed.clone(),
                problems,
            )
        })
    }
}

/// Freeing a tree recurses as deeply as reading it.
impl Drop for Rereader {
    fn drop(&mut self) {
        let parsed = std::mem::take(&mut self.parsed);
        _ = on_own_stack("module", || {
            drop(parsed);
            Ok(())
        });
    }
}
