//! The ordinary slips. Each lint has a file, with its fact, its sentence and its fix.

mod allowed;
mod claims;
mod counter_never_moves;
mod counter_overflow;
#[cfg(test)]
mod fixture;
pub(crate) mod from_reader;
mod guarantee_on_inputs;
mod lint;
pub(crate) mod meaning;
mod monitor_incomplete;
mod needless;
pub(crate) mod spectra_differs;
#[cfg(test)]
mod tests;
mod unused_variable;

use spectra_cores_game::{Game, Halt};
use spectra_cores_module::SlipKind::{
    ConstantCondition, InitialOnly, NotSpectra, Other, Precedence,
};

use self::lint::{Lint, Subject};
use crate::elements::indexes;
use crate::run::problem::Problem;
use crate::{
    ElementId, Event, Finding, Module, Unexamined, Verdict, Warning, WarningKind, wording,
};

const LINTS: [Lint; 4] = [
    guarantee_on_inputs::LINT,
    counter_overflow::LINT,
    counter_never_moves::LINT,
    monitor_incomplete::LINT,
];

/// The lints of `module` that show within the budget, but for where Spectra differs. `game` is a game of it.
pub(crate) fn find(module: &Module, game: &Game) -> Result<Vec<Warning>, Halt> {
    let (subject, mut found) = (Subject::of(module, game), of_text(module));
    for lint in LINTS {
        if (lint.is_suspected)(&subject)? {
            lint.run(&subject, &mut found)?;
        }
    }
    Ok(found)
}

/// Adds the lints to the report. No limit that they meet makes it incomplete.
///
/// The steps of a racing `game` depend on the race. So it only tells where to look, and the work that
/// has a budget is done in a new one.
pub(crate) fn report(problem: &Problem, game: Option<&Game>, verdict: Verdict) {
    let module = &problem.module;
    let (mut found, mut skipped, mut own) = (of_text(module), Vec::new(), None);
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
            let own = own.as_ref().map_err(|it| *it)?;
            lint.run(&Subject::of(module, own), &mut found)
        };
        if examine() != Ok(true) {
            skipped.push(lint.name);
        }
    }
    found.extend(of_habit(module));
    // Where Spectra has lowered what it misreads, the rules are not those of the text.
    let is_misread = module.sources().is_empty() && !module.slips().is_empty();
    if let Some(game) = game.filter(|_| !is_misread) {
        skipped.extend(of_statements(problem, game, verdict, &mut found));
    }
    add(problem, found);
    problem.findings.write(|it| it.not_examined.extend(skipped));
}

/// Finds what is needless, and gives what a limit has left open. These lints have no budget, since they
/// look at one statement at a time or were asked for, and so any `game` will do.
fn of_statements(
    problem: &Problem,
    game: &Game,
    verdict: Verdict,
    found: &mut Vec<Warning>,
) -> Vec<Unexamined> {
    let (subject, mut skipped) = (&Subject::of(&problem.module, game), Vec::new());
    if problem.choice.omitted.is_empty() {
        unused_variable::find(subject, found);
    }
    let others = needless::find(subject, found);
    if others.is_err() {
        skipped.extend([Unexamined::TrivialStatement, Unexamined::DuplicateStatement]);
    }
    if verdict == Verdict::Realizable
        && problem.request.warns_of(WarningKind::ImpliedStatement)
        && (others.and_then(|it| needless::find_implied(subject, &it, found))).is_err()
    {
        skipped.push(Unexamined::ImpliedStatement);
    }
    skipped
}

/// Adds the warnings that need no game, and tells of them at once, since one may explain a long run.
pub(crate) fn report_early(problem: &Problem) {
    let findings = &problem.findings;
    add(problem, early(&problem.module));
    for warning in findings.write(|it| it.warnings.clone()) {
        let finding = wording::warning(&warning);
        findings.tell(|_| Event::Finding { finding });
    }
}

/// The warnings about `module` that need no analysis.
pub fn text_findings(module: &Module) -> Vec<Finding> {
    let mut found = [early(module), of_text(module), of_habit(module)].concat();
    found.retain(|it| !allowed::is_allowed(module, it));
    found.iter().map(wording::warning).collect()
}

fn of_text(module: &Module) -> Vec<Warning> {
    from_reader::find(module, &[NotSpectra, ConstantCondition])
}

/// The lints of meaning that the text shows. An assumption that reads too early has its warning.
fn of_habit(module: &Module) -> Vec<Warning> {
    let mut found = from_reader::find(module, &[InitialOnly]);
    found.retain(|lint| (module.warnings().iter()).all(|it| Some(it.element) != lint.element));
    [found, from_reader::find(module, &[Precedence])].concat()
}

/// Where Spectra differs, and the warnings without a kind. Of those that have one cause, the first of
/// these stays: the difference, the reader's warning, the module's.
fn early(module: &Module) -> Vec<Warning> {
    let mut found = spectra_differs::find(module);
    for other in from_reader::find(module, &[Other]) {
        match found.iter_mut().find(|it| it.span == other.span) {
            Some(difference) => difference.related = other.related,
            None => found.push(other),
        }
    }
    let differing = Vec::from_iter(found.iter().filter_map(|it| it.element));
    for own in module.warnings() {
        let element = module
            .index_of(own.element)
            .map(|it| &module.elements()[it]);
        let was_read = !module.sources().is_empty() && element.is_some_and(|it| it.span.is_some());
        if !was_read && !differing.contains(&own.element) {
            found.push(Warning::new(Some(own.element), &own.message));
        }
    }
    found.extend(allowed::unknown_kinds(module));
    found
}

fn add(problem: &Problem, mut found: Vec<Warning>) {
    let module = &problem.module;
    let is_omitted = |&id: &ElementId| {
        (module.index_of(id)).is_some_and(|it| problem.choice.omitted.contains(it))
    };
    found.retain(|it| {
        (it.ids.as_ref()).is_none_or(|ids| ids.is_empty() || !ids.iter().all(is_omitted))
    });
    found.retain(|it| !allowed::is_allowed(module, it));
    let place = |it: &Warning| it.span.as_ref().map(|it| (it.file.clone(), it.start));
    found.sort_by_cached_key(place);
    let ids = (found.iter()).flat_map(|it| {
        it.ids
            .iter()
            .chain(&it.because)
            .flatten()
            .chain(&it.element)
    });
    let ids = Vec::from_iter(ids.copied());
    problem.findings.ids(&indexes(module, &ids));
    problem.findings.write(|it| it.warnings.extend(found));
}
