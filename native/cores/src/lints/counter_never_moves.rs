//! `counter-never-moves`: no clause of a counter can change a value that it starts with.

use spectra_cores_game::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{Initial, Safety};
use spectra_cores_module::outline::Counter;

use super::lint::{Lint, Subject};
use crate::{Unexamined, Warning, WarningKind};

pub(super) const LINT: Lint = Lint {
    kind: WarningKind::CounterNeverMoves,
    name: Unexamined::CounterNeverMoves,
    implies_loss: false,
    is_suspected: |subject| {
        let mut found = Vec::new();
        find(subject, &mut found).map(|()| !found.is_empty())
    },
    find,
};

fn find(subject: &Subject, found: &mut Vec<Warning>) -> Result<(), Halt> {
    for counter in &subject.module.outline().counters {
        if never_moves(subject, counter)? {
            let name = subject.name(&counter.name);
            let message = format!(
                "`{name}` keeps its first value for ever: no `inc`, `dec` or `reset` clause can change that, and a counter stays when no clause applies"
            );
            found.push(LINT.warning(&counter.elements, &counter.name, &message, Vec::new()));
        }
    }
    Ok(())
}

fn never_moves(subject: &Subject, counter: &Counter) -> Result<bool, Halt> {
    let [start, step] =
        [Initial, Safety].map(|it| subject.conjunction(&subject.stated(&counter.elements, it)));
    let first_values = subject
        .game
        .projected(&start?, &Set::from_iter([counter.variable]))?;
    let stays = subject.game.staying(counter.variable)?;
    Ok(!first_values.is_false() && first_values.and(&step?)?.implies(&stays)?)
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::CounterNeverMoves;
    use crate::lints::fixture::check;

    fn laps(clauses: &str) -> String {
        format!("sys boolean lap; counter n(0..4) {{ {clauses} }} gar GF n < 4;")
    }

    #[test]
    fn clauses_that_cannot_leave_the_first_value_are_named() {
        for clauses in [
            "",
            "n = 0; reset: lap;",
            "n = 0; inc: lap & n > 0;",
            "n = 0; dec: lap; underflow: keep;",
        ] {
            check(
                CounterNeverMoves,
                &laps(clauses),
                &[("n", "keeps its first value")],
            );
        }
    }

    #[test]
    fn one_change_is_enough() {
        for clauses in [
            "n = 0; inc: lap;",
            "n = 3; reset: lap;",
            "reset: lap;",
            "n = 0; inc: PREV(lap);",
            "n = 0; dec: lap; underflow: modulo;",
        ] {
            check(CounterNeverMoves, &laps(clauses), &[]);
        }
    }
}
