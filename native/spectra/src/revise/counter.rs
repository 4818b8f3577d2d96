//! Slips in a counter: its range, what happens at its bounds, and clauses that clash or are missing.

use super::reviser::{Draft, Reviser, cost, quote};
use crate::syntax::{Action, Counter, Expr, Form};

const BOUND_REASON: &str = "the counter has a next value at its bound";

impl<'p> Reviser<'p> {
    pub fn counter(&mut self, counter: &'p Counter) {
        let variable = &counter.variable;
        let name = self.text(variable.name.span);
        let [low, high] = [0, 1].map(|it| self.text(variable.of.bounds()[it].span));
        self.type_(&variable.of);
        let condition = |action| Some(counter.conditions().find(|it| it.1 == action)?.2);
        let directions = [
            (Action::Increment, "overflow", format!("{name} < {high}")),
            (Action::Decrement, "underflow", format!("{name} > {low}")),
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
            let written = counter.at_bound(*action).next();
            for mode in ["keep", "modulo"] {
                let clause = format!("{keyword}: {mode};");
                let draft = match written {
                    Some((span, _)) => Some(self.replace(cost::BOUND_CLAUSE, span, span, &clause)),
                    None => self.add_clause(counter, &clause, cost::BOUND_CLAUSE),
                };
                draft.expect("the counter has a clause").reason = Some(BOUND_REASON);
            }
        }
        if directions.iter().all(|it| condition(it.0).is_none()) {
            for condition in ["true", &directions[0].2] {
                self.add_clause(counter, &format!("inc: {condition};"), cost::BOUND_CLAUSE);
            }
        }
        if condition(Action::Start).is_none() {
            self.add_clause(counter, &format!("{name} = {low};"), cost::DROP_CLAUSE);
        }
        for (span, _, condition) in counter.conditions() {
            self.condition(condition, None);
            self.add_operands(condition, None);
            let action = format!("drop {} from", quote(self.text(span)));
            self.delete(cost::DROP_CLAUSE, action, span);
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
    fn add_clause(&mut self, counter: &Counter, clause: &str, cost: usize) -> Option<&mut Draft> {
        let last = counter.clauses.last()?.0;
        let before = &self.project.source(last).text[..last.start as usize];
        let before = before.rsplit('\n').next().unwrap_or_default();
        let gap = if before.trim().is_empty() {
            format!("\n{before}")
        } else {
            " ".into()
        };
        let edits = vec![(last.after(), gap + clause)];
        Some(self.offer(cost, format!("add `{clause}` to"), edits))
    }
}
