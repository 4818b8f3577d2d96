//! `monitor-incomplete`: in a step that some play takes, or at its start, the assertions of a monitor
//! allow no value or several. The system then has no move, or chooses what it is judged by.

use spectra_cores_game::{Condition, Halt, Literal, questions};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{self, Initial, Safety};
use spectra_cores_module::outline::Monitor;
use spectra_cores_module::{Domain, Module, spell_value, spell_variable};

use super::lint::{Lint, Subject};
use crate::{Fix, Unexamined, Warning, WarningKind};

pub(super) const LINT: Lint = Lint {
    kind: WarningKind::MonitorIncomplete,
    name: Unexamined::MonitorIncomplete,
    implies_loss: false,
    is_suspected: |subject| {
        for monitor in &subject.module.outline().monitors {
            let is_whole = |it: &Cases| it.none.is_false() && it.several.is_false();
            if !cases(subject, monitor)?.iter().all(is_whole) {
                return Ok(true);
            }
        }
        Ok(false)
    },
    find,
};

/// What a monitor allows in a step, or at the start.
struct Cases {
    kind: ConstraintKind,
    rule: Condition,
    none: Condition,
    several: Condition,
}

fn cases(subject: &Subject, monitor: &Monitor) -> Result<[Cases; 2], Halt> {
    let game = subject.game;
    let variables = &Set::from_iter(monitor.variables.iter().copied());
    let [start, step] = [Initial, Safety].map(|it| subject.stated(&monitor.elements, it));
    // `G m <-> a` allows any next value, but leaves no step after the wrong one. So it settles each state.
    let invariants = step.iter().filter(|it| game.reads(it).next.is_empty());
    let invariant = game.truth().and_all(invariants)?;
    let start = subject.conjunction(&start)?.and(&invariant)?;
    let step = subject.conjunction(&step)?.and(&invariant.prime()?)?;
    let cases = |kind, rule: Condition, states: &Condition| {
        let [none, several] = game.choices(&rule, variables, kind == Safety)?;
        Ok(Cases {
            kind,
            rule,
            none: none.and(states)?,
            several,
        })
    };
    Ok([
        cases(Safety, step, &invariant)?,
        cases(Initial, start, &game.truth())?,
    ])
}

fn find(subject: &Subject, found: &mut Vec<Warning>) -> Result<(), Halt> {
    for monitor in &subject.module.outline().monitors {
        found.extend(first_gap(subject, monitor)?);
    }
    Ok(())
}

fn first_gap(subject: &Subject, monitor: &Monitor) -> Result<Option<Warning>, Halt> {
    let cases = cases(subject, monitor)?;
    // The play is to go on where the monitor has no value, so that the other rules decide if it gets there.
    let total = cases.iter().map(|it| Ok((it.kind, it.rule.or(&it.none)?)));
    let game = subject.restating(&monitor.elements, &total.collect::<Result<Vec<_>, _>>()?);
    let name = subject.name(&monitor.name);
    for case in &cases {
        for (gap, is_choice) in [(&case.several, true), (&case.none, false)] {
            if gap.is_false() {
                continue;
            }
            let Some(witness) = questions::witness(&game, &subject.elements.all(), case.kind, gap)?
            else {
                continue;
            };
            let condition = spell(subject.module, &witness);
            let when = if witness.is_empty() {
                String::new()
            } else {
                format!("when `{condition}`, ")
            };
            let value = if case.kind == Initial {
                "first"
            } else {
                "next"
            };
            let message = match is_choice {
                true => format!(
                    "{when}no assertion settles the {value} value of the monitor `{name}`, so the system may choose it"
                ),
                false => format!(
                    "{when}the assertions of the monitor `{name}` allow no {value} value, so the system has no move"
                ),
            };
            let fixes =
                Vec::from_iter(keep_value(subject, monitor, case, &witness)?.filter(|_| is_choice));
            let warning = LINT.warning(&monitor.elements, &monitor.name, &message, fixes);
            return Ok(Some(warning));
        }
    }
    Ok(None)
}

/// Offered if the `witness` is the whole gap, and the other assertions let the value stay there.
fn keep_value(
    subject: &Subject,
    monitor: &Monitor,
    case: &Cases,
    witness: &[Literal],
) -> Result<Option<Fix>, Halt> {
    let (&[variable], Some(&last), Safety) =
        (&monitor.variables[..], monitor.elements.last(), case.kind)
    else {
        return Ok(None);
    };
    let there = subject.game.holding(witness)?;
    let is_right = !witness.is_empty()
        && witness
            .iter()
            .all(|it| subject.module.label(it.variable).is_none())
        && case.several.implies(&there)?
        && there
            .and(&subject.game.staying(variable)?)?
            .implies(&case.rule)?;
    let name = spell_variable(&subject.module.variables()[variable].name);
    let clause = format!(
        "G {} -> next({name}) = {name};",
        spell(subject.module, witness)
    );
    let title = format!("Add `{clause}`, so that it keeps its value");
    Ok(subject.addition(last, &clause, title).filter(|_| is_right))
}

pub(super) fn spell(module: &Module, literals: &[Literal]) -> String {
    let spell = |literal: &Literal| {
        let (declared, value) = (&module.variables()[literal.variable], literal.value);
        let name = (declared.label.clone()).unwrap_or_else(|| spell_variable(&declared.name));
        let name = match literal.next {
            true => format!("next({name})"),
            false => name,
        };
        match &declared.domain {
            Domain::Boolean if value == 0 => format!("!{name}"),
            Domain::Boolean => name,
            Domain::Range(low, _) => format!("{name} = {}", low.wrapping_add_unsigned(value)),
            Domain::Values(names) => format!("{name} = {}", spell_value(&names[value as usize])),
        }
    };
    Vec::from_iter(literals.iter().map(spell)).join(" & ")
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::MonitorIncomplete;
    use crate::lints::fixture::{check, check_fix};

    const SWITCH: &str = "!lit; G key = ON -> next(lit); G key = OFF -> !next(lit);";

    fn lamp(assertions: &str, rest: &str) -> String {
        format!(
            "env {{ON, OFF, IDLE}} key; sys Int(0..2) level;
            monitor boolean lit {{ {assertions} }} gar GF lit | !lit; {rest}"
        )
    }

    #[test]
    fn the_fix_keeps_the_value_where_the_monitor_is_silent() {
        let complete = format!("{SWITCH} G key = IDLE -> next(lit) = lit;");
        check_fix(MonitorIncomplete, &lamp(SWITCH, ""), &lamp(&complete, ""));
    }

    #[test]
    fn the_sentence_has_a_witness() {
        for (assertions, sentence) in [
            (
                SWITCH,
                "when `key = IDLE`, no assertion settles the next value",
            ),
            (
                "G next(lit) = (key = ON);",
                "no assertion settles the first value",
            ),
            (
                "!lit; G next(lit) = (next(key) = ON); G level = 2 -> next(lit);",
                "when `level = 2 & next(key) = OFF`, the assertions",
            ),
        ] {
            check(
                MonitorIncomplete,
                &lamp(assertions, ""),
                &[("lit", sentence)],
            );
        }
    }

    #[test]
    fn a_gap_that_no_play_reaches_is_sound() {
        for rest in [
            "asm G key != IDLE;",
            "asm key = ON; asm G next(key) = key;",
            "asm G key = IDLE -> level = 2; gar level = 0; gar G next(level) = level;",
        ] {
            check(MonitorIncomplete, &lamp(SWITCH, rest), &[]);
        }
    }

    #[test]
    fn a_value_is_settled_by_the_current_state_too_and_a_spare_code_is_no_choice() {
        check(MonitorIncomplete, &lamp("G lit <-> key = ON;", ""), &[]);
        check(
            MonitorIncomplete,
            &lamp("alw lit <-> PREV(key = ON);", ""),
            &[],
        );
        let last = "env Int(0..2) x; monitor Int(0..2) m { m = 2; G next(m) = x; } gar GF m < 2;";
        check(MonitorIncomplete, last, &[]);
    }
}
