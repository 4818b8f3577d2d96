//! Slips in a counter: its range, what happens at its bounds, and clauses that clash or are missing.

use super::reviser::{Reviser, cost};
use crate::source::Span;
use crate::syntax::{Action, Base, Clause, Counter, Expr, Form};

const BOUND_REASON: &str = "the counter has a next value at its bound";

impl<'p> Reviser<'p> {
    pub fn counter(&mut self, counter: &'p Counter) {
        let Base::Range(bounds) = &counter.variable.of.base else {
            return;
        };
        let name = self.text(counter.variable.name.span);
        self.expressions(&**bounds, counter.variable.of.span);
        let condition = |action| {
            counter
                .conditions()
                .find(|it| it.0 == action)
                .map(|it| it.1)
        };
        let directions = [
            (
                Action::Increment,
                "overflow",
                format!("{name} < {}", self.text(bounds[1].span)),
            ),
            (
                Action::Decrement,
                "underflow",
                format!("{name} > {}", self.text(bounds[0].span)),
            ),
        ];
        for (action, keyword, has_room) in &directions {
            let Some(moves) = condition(*action) else {
                continue;
            };
            self.narrow(moves, has_room, cost::COUNTER_GUARD);
            if let Some(reset) = condition(Action::Reset) {
                self.narrow(
                    moves,
                    &self.negation(reset),
                    cost::COUNTER_GUARD + cost::SEVERAL_PLACES,
                );
            }
            let is_at_bound =
                |it: &&(Span, Clause)| matches!(it.1, Clause::AtBound(of, _) if of == *action);
            let written = counter.clauses.iter().find(is_at_bound);
            for mode in ["keep", "modulo"] {
                let clause = format!("{keyword}: {mode};");
                match written {
                    Some(&(span, _)) => _ = self.replace(cost::BOUND_CLAUSE, span, span, &clause),
                    None => self.add_clause(counter, &clause, cost::BOUND_CLAUSE),
                }
                self.drafts
                    .last_mut()
                    .into_iter()
                    .for_each(|it| it.reason = Some(BOUND_REASON));
            }
        }
        if directions.iter().all(|it| condition(it.0).is_none()) {
            for condition in ["true", &directions[0].2] {
                self.add_clause(counter, &format!("inc: {condition};"), cost::BOUND_CLAUSE);
            }
        }
        if condition(Action::Start).is_none() {
            self.add_clause(
                counter,
                &format!("{name} = {};", self.text(bounds[0].span)),
                cost::DROP_CLAUSE,
            );
        }
        for (span, clause) in &counter.clauses {
            if let Clause::Condition(_, condition) = clause {
                self.condition(condition, None);
                self.add_operands(condition, None);
                self.drop_clause(*span);
            }
        }
    }

    /// Lets a clause apply only where `guard` holds.
    fn narrow(&mut self, condition: &Expr, guard: &str, cost: usize) {
        match condition.form {
            Form::Boolean(true) => _ = self.replace(cost, condition.span, condition.span, guard),
            _ => self.add_operand(condition, true, guard, cost),
        }
    }

    /// After the last clause, and laid out like it.
    fn add_clause(&mut self, counter: &Counter, clause: &str, cost: usize) {
        let Some(&(last, _)) = counter.clauses.last() else {
            return;
        };
        let [before, ..] = self.project.source(last).split_line(last);
        let gap = if before.trim().is_empty() {
            format!("\n{before}")
        } else {
            " ".into()
        };
        let edits = vec![(last.after(), gap + clause)];
        self.offer(cost, format!("add `{clause}` to"), edits);
    }
}
