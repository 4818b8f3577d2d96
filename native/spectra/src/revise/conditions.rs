//! A missing guard, conjunct or justice. It mostly says something that the file says elsewhere.

use super::expression::Polarity;
use super::reviser::{Condition, Draft, Reviser, cost};
use crate::syntax::walk::{connective, operands};
use crate::syntax::{
    Comparison, Declaration, Expr, Form, Item, Logic, Operator, Prefix, Tense, one_line,
};

/// Each is tried in every statement.
const MOST_CONDITIONS: usize = 16;

impl<'p> Reviser<'p> {
    /// The simple conditions about the current state, those of guarantees first.
    pub fn conditions_in(
        &self,
        declarations: impl Iterator<Item = &'p Declaration>,
    ) -> Vec<Condition<'p>> {
        let mut items = Vec::from_iter(declarations.map(|it| &it.item));
        items.sort_by_key(|it| it.is_assumption());
        let mut conditions = Vec::new();
        for assertion in items.into_iter().filter_map(Item::assertion) {
            self.collect(&assertion.body, &mut conditions);
        }
        conditions
    }

    fn collect(&self, expression: &'p Expr, conditions: &mut Vec<Condition<'p>>) {
        let is_boolean = |it: &Expr| {
            matches!(
                it.operator(),
                Some(Operator::Logic(_) | Operator::Compare(_))
            )
        };
        match &expression.form {
            _ if conditions.len() == MOST_CONDITIONS => {}
            _ if connective(expression).is_some() => {
                operands(expression)
                    .iter()
                    .for_each(|it| self.collect(it, conditions));
            }
            Form::Prefix(Prefix::Not | Prefix::Next, inner) | Form::Quantified(_, _, inner) => {
                self.collect(inner, conditions)
            }
            Form::Call(_, arguments) if arguments.iter().any(is_boolean) => {
                arguments.iter().for_each(|it| self.collect(it, conditions));
            }
            Form::Chain(..) | Form::Reference(..) | Form::Call(..)
                if self.is_condition(expression) =>
            {
                let tokens = self.tokens(expression.span);
                let is_read = |name: &&str| tokens.iter().any(|it| it.text == *name);
                let texts = [
                    self.project.quote(expression.span),
                    self.negation(expression),
                ];
                if !is_read(&"next") && conditions.iter().all(|it| !it.texts.contains(&texts[0])) {
                    let locals = self.names.locals_at(expression.span);
                    let locals = locals.map(|it| &*it.name.text).filter(is_read).collect();
                    conditions.push(Condition { texts, locals });
                }
            }
            _ => {}
        }
    }

    /// On one line, and fit to be an operand of `&`.
    pub fn negation(&self, expression: &Expr) -> String {
        use Comparison::*;
        if let Form::Chain(left, links) = &expression.form
            && let [(Operator::Compare(comparison), right)] = &links[..]
        {
            let opposite = match comparison {
                Equal => "!=",
                Unequal => "=",
                Less => ">=",
                AtMost => ">",
                Greater => "<=",
                AtLeast => "<",
            };
            let (operators, _) = self.split_chain(expression.span, &[left, right]);
            let edit = (operators[0].span, opposite.into());
            return one_line(&self.project.edited(expression.span, &[edit]));
        }
        one_line(&format!("!{}", self.operand_text(expression)))
    }

    /// Adds a known condition to `body`, or to its premise if it has one.
    pub fn add_operands(&mut self, body: &'p Expr, polarity: Polarity) {
        let (target, polarity) = match &body.form {
            Form::Quantified(_, _, inner) => return self.add_operands(inner, polarity),
            Form::Chain(premise, links) if links[0].0 == Operator::Logic(Logic::Implies) => {
                (&**premise, polarity.map(|it| !it))
            }
            _ => (body, polarity),
        };
        let locals = Vec::from_iter(self.names.locals_at(body.span));
        let is_in_scope = |name: &&str| locals.iter().any(|it| it.name.text == *name);
        let usable = self
            .conditions
            .iter()
            .filter(|it| it.locals.iter().all(is_in_scope));
        for text in Vec::from_iter(usable.flat_map(|it| it.texts.clone())) {
            for is_conjunct in [true, false].into_iter().filter(|&it| polarity != Some(it)) {
                self.add_operand(target, is_conjunct, &text, cost::NEW_OPERAND);
            }
        }
    }

    pub fn add_operand(&mut self, target: &Expr, is_conjunct: bool, operand: &str, cost: usize) {
        let connective = match is_conjunct {
            true => self.spell(&["&", "and"]),
            false => self.spell(&["|", "or"]),
        };
        let binds_tighter = match target.operator() {
            Some(Operator::Logic(logic)) => {
                logic == Logic::And || logic == Logic::Or && !is_conjunct
            }
            other => other.is_some(),
        };
        let edit = match self.operand_text(target) {
            text if binds_tighter || text == self.text(target.span) => {
                (target.span.after(), format!(" {connective} {operand}"))
            }
            text => (target.span, format!("{text} {connective} {operand}")),
        };
        self.offer(cost, format!("add `{connective} {operand}` to"), vec![edit]);
    }

    /// That a known condition holds again and again.
    pub fn new_justices(&self) -> Vec<Draft> {
        let (keyword, tense) = (
            self.spell(&["asm", "assumption"]),
            self.keyword(Tense::Justice),
        );
        let closed = self.conditions.iter().filter(|it| it.locals.is_empty());
        let assume = |text| self.assume(&[&format!("{keyword} {tense} {text};")]);
        // To assume what a guarantee asks is to make an assumption of it.
        let statements = self.project.main().iter();
        let written = Vec::from_iter(statements.map(|it| self.project.quote(it.span)));
        let is_new = |text: &&String| {
            !written
                .iter()
                .any(|it| it.ends_with(&format!("{tense} {text};")))
        };
        closed
            .flat_map(|it| &it.texts)
            .filter(is_new)
            .map(assume)
            .collect()
    }
}
