//! A validated module. Files and builders both arrive through [`Module::new`].

use std::collections::HashMap;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use crate::data::Contents;
use crate::outline::Outline;
use crate::{
    Bit, Body, Circuit, Constraint, Element, ElementId, Error, Glossary, ModuleBuilder, Node,
    Owner, Slip, SlipKind, SourceFile, Span, Term, Variable, Warning, compile, encoding, json,
    memory, validate,
};

/// A valid, immutable GR(1) module. Clones share their data.
#[derive(Debug, Clone)]
pub struct Module(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    contents: Contents,
    indices: HashMap<ElementId, usize>,
    compiled: compile::Compiled,
}

impl Module {
    pub(crate) fn new(mut contents: Contents) -> Result<Self, Error> {
        memory::claim(contents.bytes())?;
        for variable in &mut contents.variables {
            // The format's default, for a file or a builder that does not say.
            if variable.label.is_some() || variable.owner == Owner::Aux && variable.line.is_none() {
                variable.generated.get_or_insert(true);
            }
        }
        validate::variables(&contents.variables)?;
        validate::bits(&contents)?;
        validate::nodes(&contents)?;
        let indices = validate::elements(&contents.elements)?;
        let compiled = compile::compile(&contents)?;
        Ok(Self(Arc::new(Shared {
            contents,
            indices,
            compiled,
        })))
    }

    /// The same, with the places where Spectra misreads `source` and the lints that its comments allow. For a
    /// module that Spectra has lowered from that text, and which cannot show them.
    pub fn with_differences(&self, source: &Self) -> Result<Self, Error> {
        let differences = (source.slips().iter()).filter(|it| it.kind == SlipKind::SpectraDiffers);
        let slips: Arc<[Slip]> = differences.cloned().collect();
        let allowances = &source.outline().allowances;
        if slips.is_empty() && allowances.is_empty() {
            return Ok(self.clone());
        }
        memory::claim(self.0.contents.bytes())?;
        let mut contents = self.0.contents.clone();
        Arc::make_mut(&mut contents.outline).allowances = allowances.clone();
        Self::new(Contents { slips, ..contents })
    }

    /// Reads JSON in UTF-8, or in UTF-16 with a byte-order mark.
    pub fn from_json(bytes: &[u8]) -> Result<Self, Error> {
        encoding::check_size(bytes.len() as u64)?;
        Self::new(json::read(&encoding::decode_unicode(bytes)?)?)
    }

    /// Reads a JSON file. Errors do not repeat the path.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = encoding::open_regular(path.as_ref())?;
        encoding::check_size(file.metadata()?.len())?;
        Self::from_reader(file)
    }

    /// Reads JSON from a stream, and stops reading at the size limit.
    pub fn from_reader(reader: impl Read) -> Result<Self, Error> {
        Self::from_json(&encoding::read_limited(reader)?)
    }

    /// The module as JSON, with each expression as it was given, and each term printed.
    pub fn to_json(&self) -> String {
        json::write(&self.0.contents)
    }

    /// The name, for reports.
    pub fn name(&self) -> Option<&str> {
        self.0.contents.name.as_deref()
    }

    /// The variables, in the host's order.
    pub fn variables(&self) -> &[Variable] {
        &self.0.contents.variables
    }

    /// Whether a lowering made the variable with this index. See [`Variable::is_generated`].
    pub fn is_generated(&self, index: usize) -> bool {
        self.variables()
            .get(index)
            .is_some_and(Variable::is_generated)
    }

    /// What to call the variable with this index, if the source does not have its name. A declared
    /// variable has a label if it had to give way to a namesake in another file.
    pub fn label(&self, index: usize) -> Option<&str> {
        self.variables().get(index)?.label.as_deref()
    }

    /// The files that it was just read from, the main one first. Module files do not hold them.
    pub fn sources(&self) -> &[SourceFile] {
        &self.0.contents.sources
    }

    /// The one of them that a span lies in.
    pub fn source_of(&self, span: &Span) -> Option<&SourceFile> {
        match &span.file {
            None => self.sources().first(),
            Some(path) => (self.sources().iter()).find(|it| it.path.to_string_lossy() == *path),
        }
    }

    /// The text of a span, if the module has its source.
    pub fn text_at(&self, span: &Span) -> Option<&str> {
        let source = self.source_of(span)?;
        source.text.get(source.range(span)?)
    }

    /// The counters, monitors and defines in those files.
    pub fn outline(&self) -> &Outline {
        &self.0.contents.outline
    }

    /// What the reader found suspect in the [`sources`](Self::sources), in their order.
    pub fn slips(&self) -> &[Slip] {
        &self.0.contents.slips
    }

    /// The elements, in the host's order.
    pub fn elements(&self) -> &[Element] {
        &self.0.contents.elements
    }

    /// The host's variable order from top to bottom. It may leave out any bit, or all.
    pub fn bits(&self) -> &[Bit] {
        &self.0.contents.bits
    }

    /// The host's diagram nodes.
    pub fn nodes(&self) -> &[Node] {
        &self.0.contents.nodes
    }

    /// The source's own words, if the module was just read from one.
    pub fn glossary(&self) -> &Glossary {
        &self.0.contents.glossary
    }

    /// A builder that holds all of this module.
    pub fn to_builder(&self) -> ModuleBuilder {
        ModuleBuilder {
            contents: self.0.contents.clone(),
            indices: self.0.indices.clone(),
        }
    }

    /// A copy in which the elements with these indexes have other constraints. An index past the last
    /// changes nothing.
    pub fn with_constraints(
        &self,
        changes: impl IntoIterator<Item = (usize, Vec<Constraint>)>,
    ) -> Result<Self, Error> {
        memory::claim(self.0.contents.bytes())?;
        let mut contents = self.0.contents.clone();
        for (index, constraints) in changes {
            if let Some(element) = contents.elements.get_mut(index) {
                element.constraints = constraints;
            }
        }
        Self::new(contents)
    }

    /// The index in [`elements`](Self::elements) of the element with this ID.
    pub fn index_of(&self, id: ElementId) -> Option<usize> {
        self.0.indices.get(&id).copied()
    }

    /// One warning for each assumption that reads what the environment cannot know.
    pub fn warnings(&self) -> &[Warning] {
        &self.0.compiled.warnings
    }

    /// The term of a constraint of an element, by their indexes. One that was given as a diagram has none.
    pub fn term(&self, element: usize, constraint: usize) -> Option<&Term> {
        let constraints = &self.elements().get(element)?.constraints;
        match &constraints.get(constraint)?.body {
            Body::Term(term, _) => Some(term),
            _ => self.0.compiled.parsed[element][constraint].as_ref(),
        }
    }

    /// All constraints, compiled.
    pub fn circuit(&self) -> &Circuit {
        &self.0.compiled.circuit
    }
}
