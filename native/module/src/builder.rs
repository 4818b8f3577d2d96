//! Builds a module call by call. Calls only collect; `build` checks.

use std::collections::HashMap;

use crate::data::Contents;
use crate::outline::Outline;
use crate::{
    Bit, Constraint, ConstraintKind, Domain, Element, ElementId, ElementKind, Error, ErrorKind,
    Glossary, Module, Node, Owner, Place, Player, Slip, SourceFile, Variable, memory,
};

/// Collects the contents of a [`Module`]. Variables, bits and nodes are numbered as they are added,
/// and may be added before or after what refers to them.
#[derive(Debug, Clone, Default)]
pub struct ModuleBuilder {
    pub(crate) contents: Contents,
    pub(crate) indices: HashMap<ElementId, usize>,
}

impl ModuleBuilder {
    /// An empty builder.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the module's name.
    pub fn name(&mut self, name: impl Into<String>) -> &mut Self {
        self.contents.name = Some(name.into());
        self
    }

    /// Appends a variable.
    pub fn variable(&mut self, variable: Variable) -> &mut Self {
        self.contents.variables.push(variable);
        self
    }

    /// Appends a variable of the environment.
    pub fn env(&mut self, name: impl Into<String>, domain: Domain) -> &mut Self {
        self.variable(Variable::new(name, Owner::Env, domain))
    }

    /// Appends a variable of the system.
    pub fn sys(&mut self, name: impl Into<String>, domain: Domain) -> &mut Self {
        self.variable(Variable::new(name, Owner::Sys, domain))
    }

    /// Appends an auxiliary variable.
    pub fn aux(&mut self, name: impl Into<String>, domain: Domain) -> &mut Self {
        self.variable(Variable::new(name, Owner::Aux, domain))
    }

    /// The variable that was added under this name.
    pub fn variable_mut(&mut self, name: &str) -> Option<&mut Variable> {
        (self.contents.variables.iter_mut()).rfind(|it| it.name == name)
    }

    /// Appends an element.
    pub fn element(&mut self, element: Element) -> &mut Self {
        self.indices
            .insert(element.id, self.contents.elements.len());
        self.contents.elements.push(element);
        self
    }

    /// Appends an assumption of one expression, which is also its text.
    pub fn assumption(&mut self, id: ElementId, kind: ConstraintKind, expr: &str) -> &mut Self {
        let element = Element::new(id, ElementKind::Assumption).with_text(expr);
        self.element(element.with_constraint(Constraint::expr(Player::Env, kind, expr)))
    }

    /// Appends a guarantee of one expression, which is also its text.
    pub fn guarantee(&mut self, id: ElementId, kind: ConstraintKind, expr: &str) -> &mut Self {
        let element = Element::new(id, ElementKind::Guarantee).with_text(expr);
        self.element(element.with_constraint(Constraint::expr(Player::Sys, kind, expr)))
    }

    /// Appends a constraint to an element, and fails if no element has this ID yet.
    pub fn constraint(
        &mut self,
        id: ElementId,
        constraint: Constraint,
    ) -> Result<&mut Self, Error> {
        self.added(id, "constraints")?.constraints.push(constraint);
        Ok(self)
    }

    /// Sets the file of an element, and fails if no element has this ID yet.
    pub fn file(&mut self, id: ElementId, file: impl Into<String>) -> Result<&mut Self, Error> {
        self.added(id, "file")?.file = Some(file.into());
        Ok(self)
    }

    fn added(&mut self, id: ElementId, part: &str) -> Result<&mut Element, Error> {
        let Some(&index) = self.indices.get(&id) else {
            let cause = format!("add the element before its {part}");
            let place = Place::Element { id, line: None };
            return Err(Error::new(ErrorKind::Name, place, cause));
        };
        Ok(&mut self.contents.elements[index])
    }

    /// Appends bits to the variable order.
    pub fn bits(&mut self, bits: impl IntoIterator<Item = Bit>) -> &mut Self {
        self.contents.bits.extend(bits);
        self
    }

    /// Appends diagram nodes, children before parents. The first node of a module has number 2.
    pub fn nodes(&mut self, nodes: impl IntoIterator<Item = Node>) -> &mut Self {
        self.contents.nodes.extend(nodes);
        self
    }

    /// Sets the source's own words.
    pub fn glossary(&mut self, glossary: Glossary) -> &mut Self {
        self.contents.glossary = glossary;
        self
    }

    /// Sets the files that the module is read from, the main one first.
    pub fn sources(&mut self, sources: impl IntoIterator<Item = SourceFile>) -> &mut Self {
        self.contents.sources = sources.into_iter().collect();
        self
    }

    /// Sets what the reader found suspect in those files.
    pub fn slips(&mut self, slips: impl IntoIterator<Item = Slip>) -> &mut Self {
        self.contents.slips = slips.into_iter().collect();
        self
    }

    /// Sets the counters, monitors and defines in those files.
    pub fn outline(&mut self, outline: Outline) -> &mut Self {
        self.contents.outline = outline.into();
        self
    }

    /// Validates what was added, exactly as reading a file does. The builder stays usable.
    pub fn build(&self) -> Result<Module, Error> {
        memory::claim(self.contents.bytes())?;
        Module::new(self.contents.clone())
    }
}
