//! `counter-overflow`: the environment can force a step that would take a counter out of its range, and
//! no clause says what happens then. The system has no move there.

use spectra_cores_game::{Halt, Literal, questions};
use spectra_cores_module::ConstraintKind::Safety;
use spectra_cores_module::Domain;
use spectra_cores_module::outline::Counter;

use super::lint::{Lint, Subject};
use crate::{Unexamined, Warning, WarningKind};

pub(super) const LINT: Lint = Lint {
    kind: WarningKind::CounterOverflow,
    name: Unexamined::CounterOverflow,
    implies_loss: true,
    is_suspected: |subject| {
        let is_guarded =
            |it: &Counter| it.unguarded_increments.is_empty() && it.unguarded_decrements.is_empty();
        Ok(!subject.module.outline().counters.iter().all(is_guarded))
    },
    find,
};

fn find(subject: &Subject, found: &mut Vec<Warning>) -> Result<(), Halt> {
    let counters = &subject.module.outline().counters;
    let mut open = Vec::from_iter(counters.iter().flat_map(|it| [(it, true), (it, false)]));
    // The small game first. The guarantees matter only where they tie the system's hands.
    for elements in [subject.background(), subject.elements.all()] {
        for (counter, upward) in std::mem::take(&mut open) {
            let variable = counter.variable;
            let domain = &subject.module.variables()[variable].domain;
            let (clauses, value) = match upward {
                true => (&counter.unguarded_increments, domain.max_index()),
                false => (&counter.unguarded_decrements, 0),
            };
            let (Some(&last), &Domain::Range(low, high)) = (clauses.last(), domain) else {
                continue;
            };
            let rule = subject.conjunction(&subject.stated(clauses, Safety))?;
            let at_bound = subject.game.holding(&[Literal {
                variable,
                next: false,
                value,
            }])?;
            let kept = at_bound.and(&subject.game.staying(variable)?)?;
            let lenient = subject.restating(clauses, &[(Safety, rule.or(&kept)?)]);
            if !questions::can_drive_into(&lenient, &elements, &rule.not())? {
                open.push((counter, upward));
                continue;
            }
            let name = subject.name(&counter.name);
            let (side, clause, bound, opposite) = match upward {
                true => ("above", "overflow", high, low),
                false => ("below", "underflow", low, high),
            };
            let message = format!(
                "the environment can drive `{name}` {side} {bound}, and without an `{clause}` clause the system then has no move"
            );
            let fix = |(mode, effect)| {
                let text = format!("{clause}: {mode};");
                let title = format!("Add `{text}`, so that `{name}` {effect}");
                subject.addition(last, &text, title)
            };
            let modes = [
                ("keep", format!("stays at {bound}")),
                ("modulo", format!("goes on at {opposite}")),
            ];
            let fixes = modes.into_iter().filter_map(fix).collect();
            found.push(LINT.warning(clauses, &counter.name, &message, fixes));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::CounterOverflow;
    use crate::lints::fixture::{check, check_fix};

    fn lot(clauses: &str, rest: &str) -> String {
        format!(
            "env boolean come; env boolean go; sys boolean full;
            counter cars(1..5) {{ cars = 2; {clauses} }} gar GF cars = 0 + 9; {rest}"
        )
    }

    #[test]
    fn the_fix_adds_a_clause_in_the_layout_of_the_file() {
        for (before, after) in [
            ("inc: come;", "inc: come; overflow: keep;"),
            ("\n\tdec: go;\n", "\n\tdec: go;\n\tunderflow: keep;\n"),
        ] {
            check_fix(CounterOverflow, &lot(before, ""), &lot(after, ""));
        }
    }

    #[test]
    fn each_end_is_named_although_the_clauses_can_also_clash() {
        let both = [("cars", "above 5"), ("cars", "below 1")];
        check(CounterOverflow, &lot("inc: come; dec: go;", ""), &both);
    }

    #[test]
    fn a_guarantee_can_hand_the_counter_to_the_environment() {
        check(CounterOverflow, &lot("inc: full;", ""), &[]);
        check(
            CounterOverflow,
            &lot("inc: full;", "gar G come -> full;"),
            &[("cars", "above 5")],
        );
    }

    #[test]
    fn a_counter_that_is_held_back_or_has_a_clause_is_sound() {
        check(CounterOverflow, &lot("inc: come & cars < 5;", ""), &[]);
        check(
            CounterOverflow,
            &lot("inc: next(come);", "asm G cars = 5 -> !next(come);"),
            &[],
        );
        check(
            CounterOverflow,
            &lot("inc: come; overflow: false;", ""),
            &[],
        );
    }
}
