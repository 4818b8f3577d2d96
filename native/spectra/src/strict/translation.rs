//! What passes Spectra's validator and then fails in its translation, or means something else there.
//! That happens only to what an assumption or guarantee uses, with defines and arguments put in.

use rustc_hash::FxHashSet;

use super::types::Cell;
use super::{Strict, replace};
use crate::source::Span;
use crate::syntax::walk::{
    connective, descendants, formulas, name_in, negated_set, operands, parts, regexes, under_next,
};
use crate::syntax::{
    Aggregate, Arithmetic, Comparison, Declaration, Expr, Form, Item, Logic, Name, Operator,
    Quantifier, Regex, Typed,
};

const ELSEWHERE: &str = "unless an assumption or guarantee has it outside any quantifier, call and \
                         regular expression; write it out";

/// What an operand comes to, where that is no formula.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Atom {
    Variable(Cell),
    /// A number as it is written, or each of these in turn.
    Numbers(i64, i64),
    /// `TRUE` or `FALSE`.
    Capital(Span),
    /// `true` or `false`.
    Boolean,
}

/// What each parameter and quantified variable comes to, by the place of its name.
type Locals = Vec<(Span, Option<Atom>)>;

/// The declarations that are in use, each once for each list of arguments.
#[derive(Default)]
pub(super) struct Reached<'p> {
    seen: FxHashSet<(Span, Locals)>,
    open: Vec<(&'p Item, Locals)>,
    /// The expressions that Spectra reaches when it writes out set tests and array functions.
    unfolded: FxHashSet<Span>,
}

impl<'p> Reached<'p> {
    fn unfold(&mut self, expression: &Expr) {
        self.unfolded.insert(expression.span);
        match &expression.form {
            Form::Chain(..) | Form::Prefix(..) | Form::In(..) => {
                operands(expression)
                    .into_iter()
                    .for_each(|it| self.unfold(it));
            }
            Form::Regex(regex) => {
                if let Regex::Chain(only, rest) = &**regex
                    && let (Regex::Letter(letter), []) = (&**only, &rest[..])
                    && let set @ Expr {
                        form: Form::In(..), ..
                    } = negated_set(letter).unwrap_or(letter)
                {
                    self.unfolded.insert(set.span);
                }
            }
            _ => {}
        }
    }

    fn add(&mut self, declaration: &'p Declaration, locals: Locals) {
        if self.seen.insert((declaration.span, locals.clone())) {
            self.open.push((&declaration.item, locals));
        }
    }
}

impl<'p> Strict<'_, 'p> {
    pub(super) fn translation(&mut self) {
        for declaration in self.project.main() {
            let item = &declaration.item;
            if let Some(assertion) = item.assertion() {
                self.reached.unfold(&assertion.body);
            }
            if let Item::Requirement(requirement) = item {
                let locals = requirement.parameters.iter().map(|it| self.instances(it));
                let locals = locals.collect();
                self.reached.open.push((item, locals));
            }
        }
        while let Some((item, mut locals)) = self.reached.open.pop() {
            for part in regexes(item).iter().flat_map(parts) {
                if let Regex::Named(name) = part
                    && let Some(named) = self.names.declaration(name)
                {
                    self.reached.add(named, Vec::new());
                }
            }
            for formula in formulas(item) {
                self.translate(formula, &mut locals);
            }
        }
    }

    fn translate(&mut self, expression: &'p Expr, locals: &mut Locals) -> Option<()> {
        self.steps_left = self.steps_left.saturating_sub(1 + locals.len());
        (self.steps_left > 0).then_some(())?;
        let (span, outer) = (expression.span, locals.len());
        match &expression.form {
            Form::Reference(name, indices) => {
                let declaration = self.names.declaration(name)?;
                match &declaration.item {
                    Item::Variable(..) => indices.iter().for_each(|it| self.index(it, locals)),
                    // Only the cells that are read count.
                    Item::Define(_, sizes, _) if !sizes.is_empty() => {}
                    _ => self.reached.add(declaration, Vec::new()),
                }
                return None;
            }
            Form::Aggregate(function, array) => {
                let variable = self.names.item(name_in(array)?)?.typed_names().first()?;
                if self.shape(&variable.of)?.dimensions.len() > 1 {
                    self.report(span, "Spectra fails on an array function over several dimensions; use quantifiers");
                } else if !matches!(function, Aggregate::Min | Aggregate::Max)
                    && !self.reached.unfolded.contains(&span)
                {
                    self.report(
                        span,
                        format!("Spectra fails on an array function {ELSEWHERE}"),
                    );
                }
                return None;
            }
            Form::In(..) if !self.reached.unfolded.contains(&span) => {
                self.report(span, format!("Spectra fails on a set test {ELSEWHERE}"));
            }
            Form::Call(name, arguments) => return self.expand(name, arguments, locals),
            Form::Quantified(quantifier, variable, body) => {
                // Other bodies may settle the quantifier before Spectra gets to its last instance.
                let is_guarded = matches!(
                    (quantifier, connective(body)),
                    (Quantifier::Forall, Some(Logic::Implies))
                        | (Quantifier::Exists, Some(Logic::And))
                );
                let (name, instances) = self.instances(variable);
                locals.push((name, instances.filter(|_| is_guarded)));
            }
            Form::Chain(left, links) => match &links[..] {
                [(Operator::Compare(Comparison::Equal | Comparison::Unequal), right)] => {
                    self.equality(span, [left, right], locals);
                }
                _ if links
                    .iter()
                    .any(|it| it.0 == Operator::Arithmetic(Arithmetic::Divide)) =>
                {
                    let value = self.calculate(expression, |it| it);
                    let value = value.filter(|&it| it >= 0 && !self.reads_local(expression));
                    let message = "Spectra divides only in a size, a bound or an index; write the quotient, or multiply the other side";
                    self.report_with(
                        span,
                        message,
                        value.and_then(|it| replace(span, it.to_string())),
                    );
                }
                _ => {}
            },
            _ => {}
        }
        for operand in operands(expression) {
            self.translate(operand, locals);
            // Spectra skips what follows a constant that settles `&` or `|`.
            let may_settle = matches!(
                connective(expression),
                Some(Logic::And | Logic::Or | Logic::Xor)
            );
            if may_settle && !self.varies(operand, locals) {
                break;
            }
        }
        locals.truncate(outer);
        None
    }

    fn instances(&mut self, variable: &'p Typed) -> (Span, Option<Atom>) {
        match self.shape(&variable.of).map(|it| it.cell) {
            Some(Cell::Range(low, high)) => (variable.name.span, Some(Atom::Numbers(low, high))),
            _ => (variable.name.span, None),
        }
    }

    /// Whether each condition in it reads a variable.
    fn varies(&mut self, expression: &'p Expr, locals: &Locals) -> bool {
        let varies = self.step(|this| {
            if let Form::Call(name, arguments) = &expression.form
                && let Item::Predicate(_, parameters, body) = this.names.item(name)?
            {
                let inner = parameters
                    .iter()
                    .zip(arguments)
                    .map(|(parameter, argument)| {
                        let varies = this.varies(argument, locals);
                        (
                            parameter.name.span,
                            varies.then_some(Atom::Variable(Cell::Boolean)),
                        )
                    });
                let inner = inner.collect();
                return Some(this.varies(body, &inner));
            }
            let Some(name) = name_in(expression) else {
                let mut each = operands(expression)
                    .into_iter()
                    .map(|it| this.varies(it, locals));
                return Some(match connective(expression) {
                    Some(_) => each.all(|it| it),
                    None => each.any(|it| it),
                });
            };
            Some(match this.names.item(name) {
                Some(Item::Define(_, _, body)) => this.varies(body, &Locals::new()),
                Some(_) => true,
                None => matches!(this.local(name, locals)?, Atom::Variable(_)),
            })
        });
        varies == Some(true)
    }

    fn expand(&mut self, name: &'p Name, arguments: &'p [Expr], locals: &mut Locals) -> Option<()> {
        let callee = self.names.declaration(name)?;
        let mut inner = Locals::new();
        match &callee.item {
            Item::Predicate(_, parameters, body) => {
                for (parameter, argument) in parameters.iter().zip(arguments) {
                    let name = &*parameter.name.text;
                    if self.names.is_hidden_by_define(&parameter.name) {
                        continue;
                    }
                    inner.push((parameter.name.span, self.atom(argument, locals)));
                    // A number may end up in an index, where other rules hold.
                    let is_boolean = self
                        .shape(&parameter.of)
                        .is_some_and(|it| it.cell == Cell::Boolean);
                    if is_boolean
                        && descendants(body)
                            .filter_map(name_in)
                            .any(|it| it.text == name)
                    {
                        self.translate(argument, locals);
                    }
                }
            }
            Item::Pattern(pattern) => {
                for it in &pattern.variables {
                    inner.push((
                        it.name.span,
                        self.shape(&it.of).map(|it| Atom::Variable(it.cell)),
                    ));
                }

                for argument in arguments {
                    self.translate(argument, locals);
                }
            }
            _ => {}
        }
        self.reached.add(callee, inner);
        None
    }

    fn equality(&mut self, span: Span, sides: [&'p Expr; 2], locals: &Locals) -> Option<()> {
        let (left, right) = (self.atom(sides[0], locals)?, self.atom(sides[1], locals)?);
        for pair in [(left, right), (right, left)] {
            match pair {
                (Atom::Variable(_), Atom::Capital(literal)) => self.capital(literal),
                (Atom::Boolean, Atom::Capital(span)) => {
                    let upper = self.project.text(span);
                    let lower = upper.to_lowercase();
                    let fact = format!(
                        "Spectra takes `{upper}` and `{lower}` for different values where it compares them"
                    );
                    let advice = "write both in lower case";
                    (self.problems).misread(span, fact, advice, replace(span, lower));
                }
                (Atom::Variable(Cell::Range(least, most)), Atom::Numbers(low, high))
                    if low < least || high > most =>
                {
                    let value = if low < least { low } else { high };
                    self.report(span, format!("Spectra refuses to compare a variable of {least}..{most} with {value}; widen the range, or change the number"));
                }
                _ => {}
            }
        }
        None
    }

    fn index(&mut self, index: &'p Expr, locals: &Locals) {
        if !self.reads_local(index) {
            self.constant(index);
        }
        for part in descendants(index) {
            let is_plain = matches!(&part.form, Form::Reference(name, indices) if indices.is_empty()
                && matches!(self.names.item(name), Some(Item::Variable(..))));
            if !is_plain && matches!(self.atom(part, locals), Some(Atom::Variable(_))) {
                return self.report(
                    part.span,
                    "Spectra takes a variable as an index only by its own name, and no counter, monitor, cell or `next`; quantify over the index",
                );
            }
        }
    }

    fn reads_local(&self, expression: &Expr) -> bool {
        let mut names = descendants(expression).filter_map(name_in);
        names.any(|it| self.names.local(it).is_some())
    }

    fn local(&self, name: &Name, locals: &Locals) -> Option<Atom> {
        let place = self.names.local(name)?.name.span;
        locals.iter().rfind(|it| it.0 == place)?.1
    }

    fn atom(&mut self, expression: &'p Expr, locals: &Locals) -> Option<Atom> {
        let (name, indices) = match &expression.form {
            Form::Integer(value) => return Some(Atom::Numbers(*value, *value)),
            Form::Boolean(_) => {
                return Some(match self.is_capital(expression) {
                    true => Atom::Capital(expression.span),
                    false => Atom::Boolean,
                });
            }
            Form::Reference(name, indices) => (name, indices),
            _ => {
                let inner = self.atom(under_next(expression)?, locals);
                return inner.filter(|it| matches!(it, Atom::Variable(_)));
            }
        };
        if self.names.local(name).is_some() {
            return self.local(name, locals);
        }
        match self.names.item(name)? {
            Item::Define(_, _, body) => {
                let cell = indices.iter().try_fold(body, |array, index| {
                    match (&array.form, &index.form) {
                        (Form::List(cells), Form::Integer(index)) => {
                            cells.get(usize::try_from(*index).ok()?)
                        }
                        _ => None,
                    }
                })?;
                self.step(|this| this.atom(cell, &Locals::new()))
            }
            item => Some(Atom::Variable(
                self.shape(&item.typed_names().first()?.of)?.cell,
            )),
        }
    }
}
