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
pub mod limits;
mod load;
mod lower;
mod names;
mod problem;
mod source;
mod syntax;
mod term;

use std::path::Path;
use std::thread;

use spectra_cores_module::Module;

pub use diagnostic::{Diagnostic, Diagnostics};
use load::Project;
use names::Names;
use problem::Problems;

/// Address space for the deepest recursion that the [`limits`] allow. Little of it is ever touched.
const STACK_BYTES: usize = 128 << 20;

/// A specification that was read without errors.
#[derive(Debug, Clone)]
pub struct Specification {
    module: Module,
}

impl Specification {
    /// What it was lowered to.
    pub fn module(&self) -> &Module {
        &self.module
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
        match translate(&project, &mut problems) {
            Some(module) => Ok(Specification { module }),
            None => Err(Diagnostics::locate(problems, &project)),
        }
    };
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let reader = builder.spawn_scoped(scope, stages);
        let reader = reader.map_err(|error| refuse(format!("cannot start reading: {error}")))?;
        let crashed = |_| refuse("internal error while reading; please report it".into());
        reader.join().map_err(crashed)?
    })
}

fn translate(project: &Project, problems: &mut Problems) -> Option<Module> {
    if !project.complete {
        return None;
    }
    let names = Names::collect(project, problems);
    let finite = check::check(project, &names, problems);
    finite.then(|| lower::lower(project, &names, problems))?
}
