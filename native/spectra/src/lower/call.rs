//! What names stand for. A define is expanded once, and a predicate once for each list of arguments.

use spectra_cores_module::Owner;

use super::Lowering;
use crate::names::Space;
use crate::problem::{Problem, Result};
use crate::source::Span;
use crate::syntax::{Expr, Item, Name};
use crate::term::{Sort, Term};

impl<'p> Lowering<'_, 'p> {
    /// Works inside another declaration, which sees these locals and not the caller's.
    pub(super) fn scoped<T>(
        &mut self,
        locals: Vec<(&'p Name, Term)>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.locals, locals);
        let (position, result) = (self.position, work(self));
        (self.locals, self.position) = (outer, position);
        result
    }

    fn once(
        &mut self,
        declaration: Span,
        locals: Vec<(&'p Name, Term)>,
        expand: impl FnOnce(&mut Self) -> Result<Term>,
    ) -> Result<Term> {
        let key = (
            declaration,
            locals.iter().map(|local| local.1).collect(),
            self.sizing,
        );
        let outer = std::mem::take(&mut self.nexts);
        let (term, inner) = match self.expansions.get(&key) {
            Some(&known) => known,
            None => (self.scoped(locals, expand)?, self.nexts),
        };
        self.expansions.insert(key, (term, inner));
        self.nexts = outer.or(inner);
        Ok(term)
    }

    pub(super) fn value(&mut self, name: &'p Name) -> Result<Term> {
        if let Some(local) = self.names.local(name) {
            let found = self.locals.iter().rfind(|it| it.0.span == local.name.span);
            return found
                .map(|it| it.1)
                .ok_or_else(|| Space::Value.unknown(name));
        }
        let found = match self.sizing {
            true => self.names.nearest(Space::Value, name).map(|it| &**it),
            false => self.names.declaration(name),
        };
        let declaration = match found {
            Some(declaration) => declaration,
            None if self.names.is_enum_value(name) => return self.terms.symbol(&name.text),
            None => return Err(Space::Value.unknown(name).consequence()),
        };
        if let Item::Define(..) = declaration.item {
            self.references.insert((name.span, declaration.span));
        }
        match &declaration.item {
            Item::Variable(owner, typed) => self.variable(declaration, *owner, typed),
            Item::Monitor(typed, _) => self.variable(declaration, Owner::Aux, typed),
            Item::Counter(counter) => self.variable(declaration, Owner::Aux, &counter.variable),
            Item::Define(name, sizes, body) => self.once(declaration.span, Vec::new(), |this| {
                this.position.is_in_define = true;
                let (dimensions, term) = (this.dimensions(sizes)?, this.expand(body)?);
                if this.fits(term, &dimensions, &mut None)? {
                    this.note_definition(declaration, name, None, term);
                    return Ok(term);
                }
                let message = format!("`{name}` does not have the dimensions that it declares");
                Err(Problem::new(body.span, message))
            }),
            _ => Err(Space::Value.unknown(name)),
        }
    }

    pub(super) fn predicate(&mut self, name: &'p Name, arguments: &'p [Expr]) -> Result<Term> {
        let unknown = || Space::Callable.unknown(name).consequence();
        let declaration = self.names.declaration(name).ok_or_else(unknown)?;
        let Item::Predicate(_, parameters, body) = &declaration.item else {
            let message = format!("the pattern `{name}` must be a whole assumption or guarantee");
            let help = "a pattern takes no temporal operator, quantifier or other operand";
            return Err(Problem::new(name.span, message).help(help));
        };
        check_count(name, parameters.len(), arguments.len())?;
        self.references.insert((name.span, declaration.span));
        let mut locals = Vec::new();
        for (parameter, argument) in parameters.iter().zip(arguments) {
            let shape = self.shape(&parameter.of)?;
            let (sort, term) = (Sort::of(&shape.domain), self.expand(argument)?);
            if shape.dimensions.is_empty() {
                self.expect(sort, term, argument.span)?;
            } else if !self.fits(term, &shape.dimensions, &mut Some(sort))? {
                let name = &parameter.name;
                let message = format!("this is not an array like the parameter `{name}`");
                return Err(Problem::new(argument.span, message));
            }
            if !self.names.is_hidden_by_define(&parameter.name) {
                locals.push((&parameter.name, term));
            }
        }
        let values = Vec::from_iter(locals.iter().map(|local| local.1));
        self.once(declaration.span, locals, |this| {
            let term = this.condition(body)?;
            if values.len() == parameters.len() {
                this.note_definition(declaration, name, Some(&values), term);
            }
            Ok(term)
        })
    }
}

pub(super) fn check_count(name: &Name, parameters: usize, arguments: usize) -> Result<()> {
    if parameters == arguments {
        return Ok(());
    }
    let plural = if parameters == 1 { "" } else { "s" };
    let message = format!("`{name}` takes {parameters} argument{plural}, not {arguments}");
    Err(Problem::new(name.span, message))
}
