//! Reads Spectra specifications and lowers them to [`Module`]s, with one element for each thing
//! that the engineer wrote.
//!
//! The stages are `load` (files and their imports, parsed by `syntax`), `names` (the table of a
//! [`Model`]), `strict` (what only Spectra refuses) and `lower` (expansion and automata).
//! Each goes on after an error, so one run reports several.
//!
//! ```
//! let text = "spec Door env boolean knock; sys boolean open; gar G knock -> next(open);";
//! let door = spectra_cores_spectra::read_bytes("door.spectra", text.as_bytes())?;
//! assert_eq!(door.module().elements().len(), 1);
//! # Ok::<(), spectra_cores_spectra::Diagnostics>(())
//! ```

mod allowances;
mod automaton;
mod diagnostic;
mod expectation;
mod foreign;
mod habits;
mod import;
mod input;
pub mod limits;
mod load;
mod location;
mod lower;
mod misspelling;
mod model;
mod names;
mod problem;
mod provider;
mod revise;
mod rewrite;
mod source;
mod stack;
mod strict;
mod syntax;
mod term;

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use serde::ser::{Serialize, SerializeStruct, Serializer};
use spectra_cores_module::{ElementId, Module, open_regular};

pub use diagnostic::{Diagnostic, Diagnostics};
pub use expectation::{Expectation, expectations};
pub use input::{Input, InputError};
use load::Project;
pub use location::Location;
use lower::Purpose;
pub use misspelling::near_name;
use model::Resolved;
pub use model::{Model, Symbol, reread, split_statements, with_claim};
pub use provider::{Disk, Overlay, Provider};
pub use revise::{Revision, RevisionKind, changes};
pub use rewrite::{RewriteError, edits_by_file, rewrite};

/// A specification that was read without errors.
#[derive(Debug, Clone)]
pub struct Specification {
    module: Module,
    warnings: Vec<Diagnostic>,
    elements: Vec<Location>,
    variables: Vec<Option<Location>>,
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

    /// Where an element of the module stands.
    pub fn location(&self, id: ElementId) -> Option<&Location> {
        self.elements.get(self.module.index_of(id)?)
    }

    /// Where the variable with this index is declared, unless it is generated.
    pub fn declaration(&self, variable: usize) -> Option<&Location> {
        self.variables.get(variable)?.as_ref()
    }

    /// Gives up all but the module.
    pub fn into_module(self) -> Module {
        self.module
    }
}

/// The form in which it reaches other languages: all but the module.
impl Serialize for Specification {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ids = self.module.elements().iter().map(|it| it.id);
        let names = self.module.variables().iter().map(|it| &it.name);
        let declared = names
            .zip(&self.variables)
            .filter(|(_, place)| place.is_some());
        let mut fields = serializer.serialize_struct("Specification", 3)?;
        fields.serialize_field("elements", &BTreeMap::from_iter(ids.zip(&self.elements)))?;
        fields.serialize_field("variables", &BTreeMap::from_iter(declared))?;
        fields.serialize_field("warnings", &self.warnings)?;
        fields.end()
    }
}

/// Reads a file and the files that it imports.
pub fn read_file(path: &Path) -> Result<Specification, Diagnostics> {
    read_with(path, &Disk)
}

/// The same, with all files taken from `provider`.
pub fn read_with(path: &Path, provider: &dyn Provider) -> Result<Specification, Diagnostics> {
    let load = || Project::from_file(path, provider, &Project::default());
    Resolved::with(path, load, |it| it.lower(Purpose::Plain))
}

/// The text of a file in any encoding that the reader takes, without parsing it.
pub fn decode_file(path: &Path) -> Result<String, Diagnostics> {
    let name = &path.to_string_lossy();
    let refuse = |error| Diagnostics::about_file(name, &format!("cannot read the file: {error}"));
    decode(name, open_regular(path).map_err(refuse)?)
}

/// The same for a stream, which errors call `name`.
pub fn decode(name: &str, file: impl Read) -> Result<String, Diagnostics> {
    let refuse = |message: String| Diagnostics::about_file(name, &message);
    let bytes = limits::read_source(file);
    let bytes = bytes.map_err(|error| refuse(format!("cannot read the file: {error}")))?;
    limits::check_source_bytes(bytes.len()).map_err(refuse)?;
    let text = spectra_cores_module::decode_text(&bytes);
    Ok(text.map_err(|error| refuse(error.to_string()))?.into())
}

/// Source text as an element quotes it: in one line, and without comments.
pub fn one_line(source: &str) -> String {
    syntax::one_line(&source.replace('\r', "\n"))
}

/// Reads the content of a file, which diagnostics call `name`. Imports are refused.
pub fn read_bytes(name: &str, bytes: &[u8]) -> Result<Specification, Diagnostics> {
    let load = || Project::from_bytes(name, bytes);
    Resolved::with(name.as_ref(), load, |it| it.lower(Purpose::Plain))
}

/// Reads `text` as if it were the file at `path`, which need not exist. Imports start from its folder.
pub fn read_text(path: &Path, text: &str) -> Result<Specification, Diagnostics> {
    read_with(path, &Overlay::from_iter([(path, text)]))
}
