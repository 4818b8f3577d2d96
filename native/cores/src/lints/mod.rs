//! The ordinary slips. Each lint has a file, with its fact, its sentence and its fix.

mod counter_never_moves;
mod counter_overflow;
#[cfg(test)]
mod fixture;
pub(crate) mod from_reader;
mod guarantee_on_inputs;
mod lint;
mod monitor_incomplete;
pub(crate) mod spectra_differs;

use spectra_cores_context::Tuning;
use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::Set;

use self::lint::{Lint, Subject};
use crate::run::problem::Problem;
use crate::{ElementId, Module, Verdict, Warning};

const LINTS: [Lint; 4] = [
    guarantee_on_inputs::LINT,
    counter_overflow::LINT,
    counter_never_moves::LINT,
    monitor_incomplete::LINT,
];

/// The lints of `module` that show within the budget. `game` is a game of it.
pub(crate) fn find(module: &Module, game: &Game, tuning: &Tuning) -> Result<Vec<Warning>, Halt> {
    let (subject, mut found) = (Subject::of(module, game), from_reader::find(module));
    for lint in LINTS {
        if (lint.is_suspected)(&subject)? {
            lint.run(&subject, tuning, &mut found)?;
        }
    }
    Ok(found)
}

/// Adds the lints to the report. No limit that they meet makes it incomplete.
///
/// The steps of a racing `game` depend on the race. So it only tells where to look, and the work that
/// has a budget is done in a new one.
pub(crate) fn report(problem: &Problem, game: Option<&Game>, verdict: Verdict) {
    let (module, tuning) = (&problem.module, &problem.context.tuning);
    let (mut found, mut skipped, mut own) = (from_reader::find(module), Vec::new(), None);
    found.retain(|it| !it.is_difference());
    for lint in LINTS {
        let Some(game) = game.filter(|_| verdict == Verdict::Unrealizable || !lint.implies_loss)
        else {
            continue;
        };
        let mut examine = || {
            if !(lint.is_suspected)(&Subject::of(module, game))? {
                return Ok(true);
            }
            let own = own.get_or_insert_with(|| problem.new_game());
            lint.run(
                &Subject::of(module, own.as_ref().map_err(|it| *it)?),
                tuning,
                &mut found,
            )
        };
        if examine() != Ok(true) {
            skipped.push(lint.name);
        }
    }
    add(problem, found);
    problem.findings.write(|it| it.not_examined.extend(skipped));
}

/// Adds to the report where Spectra differs, which the verdict then mentions.
pub(crate) fn report_differences(problem: &Problem) {
    let found = spectra_differs::find(&problem.module);
    // That replaces the module's own warning about the same assumption.
    let is_replaced = |own: &Warning| found.iter().any(|it| it.element == own.element);
    (problem.findings).write(|report| report.warnings.retain(|it| !is_replaced(it)));
    add(problem, found);
}

fn add(problem: &Problem, mut found: Vec<Warning>) {
    let module = &problem.module;
    let is_omitted = |&id: &ElementId| {
        (module.index_of(id)).is_some_and(|it| problem.choice.omitted.contains(it))
    };
    found.retain(|it| {
        (it.ids.as_ref()).is_none_or(|ids| ids.is_empty() || !ids.iter().all(is_omitted))
    });
    let place = |it: &Warning| it.span.as_ref().map(|it| (it.file.clone(), it.start));
    found.sort_by_cached_key(place);
    let ids = found.iter().flat_map(|it| it.ids.iter().flatten());
    problem
        .findings
        .ids(&ids.filter_map(|&id| module.index_of(id)).collect::<Set>());
    problem.findings.write(|it| it.warnings.extend(found));
}
