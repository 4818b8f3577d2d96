//! Reads Spectra specifications and lowers them to [`Module`]s, with one element for each thing
//! that the engineer wrote.
//!
//! The stages are `load` (files and their imports, parsed by `syntax`), `check` (names and
//! recursion) and `lower` (types, expansion and automata). Each goes on after an error, so one run
//! reports several.
//!
//! ```
//! let text = "spec Door env boolean knock; sys boolean open; gar G knock -> next(open);";
//! let door = spectra_cores_spectra::read_bytes("door.spectra", text.as_bytes())?;
//! assert_eq!(door.module().elements().len(), 1);
//! # Ok::<(), spectra_cores_spectra::Diagnostics>(())
//! ```

mod automaton;
mod check;
mod diagnostic;
mod import;
pub mod limits;
mod load;
mod lower;
mod ltl;
mod names;
mod namesakes;
mod problem;
mod source;
mod syntax;
mod term;

use std::path::Path;
use std::thread;

use spectra_cores_module::Module;

pub use diagnostic::{Diagnostic, Diagnostics};
use load::Project;
use lower::Lowered;
use names::Names;
use problem::{Problem, Problems};

/// Address space for the deepest recursion that the [`limits`] allow. Little of it is ever touched.
const STACK_BYTES: usize = 128 << 20;

/// A specification that was read without errors.
#[derive(Debug, Clone)]
pub struct Specification {
    module: Module,
    warnings: Vec<Diagnostic>,
}

impl Specification {
    /// What it was lowered to.
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// What Spectra accepts too but is probably a slip, in the order of the source. Each of the
    /// module's own warnings is among these, with its source.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Gives up all but the module.
    pub fn into_module(self) -> Module {
        self.module
    }
}

/// Reads a file and the files that it imports.
pub fn read_file(path: &Path) -> Result<Specification, Diagnostics> {
    read(&path.to_string_lossy(), |problems| {
        Project::from_file(path, problems)
    })
}

/// Reads the content of a file, which diagnostics call `name`. Imports are refused.
pub fn read_bytes(name: &str, bytes: &[u8]) -> Result<Specification, Diagnostics> {
    read(name, |problems| Project::from_bytes(name, bytes, problems))
}

/// Works on a thread of its own, because the caller's stack may be of any size.
fn read(
    name: &str,
    load: impl FnOnce(&mut Problems) -> Result<Project, String> + Send,
) -> Result<Specification, Diagnostics> {
    let refuse = |message: String| Diagnostics::about_file(name, &message);
    let stages = || {
        let mut problems = Problems::default();
        let project = load(&mut problems).map_err(refuse)?;
        let Some(Lowered { module, spans }) = translate(&project, &mut problems) else {
            return Err(Diagnostics::locate(problems.errors, &project));
        };
        problems.warnings.extend(project.missing.iter().cloned());
        problems.warnings.sort_by_key(|warning| warning.span);
        let locate = |warning: &Problem| {
            let index = spans.binary_search(&warning.span).ok();
            let element = index.map(|index| module.elements()[index].id);
            Diagnostic::warning(warning, element, &project)
        };
        let warnings = problems.warnings.iter().map(locate).collect();
        Ok(Specification { module, warnings })
    };
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let reader = builder.spawn_scoped(scope, stages);
        let reader = reader.map_err(|error| refuse(format!("cannot start reading: {error}")))?;
        let crashed = |_| refuse("internal error while reading; please report it".into());
        reader.join().map_err(crashed)?
    })
}

fn translate(project: &Project, problems: &mut Problems) -> Option<Lowered> {
    if !project.complete {
        return None;
    }
    let mut names = Names::collect(project, problems);
    let uses = check::check(project, &names, problems)?;
    names.redirect(namesakes::resolve(project, &names, &uses, problems));
    lower::lower(project, &names, problems)
}
