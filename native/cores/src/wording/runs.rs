//! The words for claims and for correct runs.

use spectra_cores_game::questions::{Run, Script, Simulation};
use spectra_cores_minimize::Set;
use spectra_cores_spectra::Expectation;

use crate::api::report::count;
use crate::run::naming::name;
use crate::{
    ClaimAnswer, Finding, FindingKind, Module, Play, Related, Report, Severity, Warning,
    WarningKind,
};

pub(super) fn answer(claim: &ClaimAnswer) -> Finding {
    let (severity, headline) = match claim.holds {
        true => (Severity::Info, "The claim holds."),
        false => (Severity::Error, "The claim fails."),
    };
    Finding::new(FindingKind::Answer, severity, headline)
}

/// Why a realizable module has no run to show.
pub(crate) fn conclude(report: &Report) -> Vec<Finding> {
    if report.has_correct_run == Some(false) {
        let headline =
            "It has no correct run: every controller wins only where an assumption breaks.";
        return vec![Finding::new(FindingKind::Answer, Severity::Error, headline)];
    }
    let finding = match (report.because.as_deref(), report.given_assumptions) {
        (None, _) => return Vec::new(),
        (Some([]), false) => Finding::remark("That is so whatever the statements say."),
        (Some([]), true) => Finding::remark("The assumptions alone leave a controller no other choice."),
        (Some(ids), false) => Finding::set(FindingKind::Set, "Because", "These force it.", ids),
        (Some(ids), true) => Finding {
            notes: vec!["Under the assumptions, a controller that did otherwise could be made to break these.".into()],
            ..Finding::set(FindingKind::Set, "Because", "These force it.", ids)
        },
    };
    vec![finding]
}

/// How a run that answers a claim ends.
pub(crate) fn witness(run: &Run, is_possibility: bool) -> String {
    let last = run.steps.len() - 1;
    match run.loop_start {
        None if is_possibility => format!("This correct run gets there in step {last}."),
        None => format!("This correct run breaks the claim in step {last}."),
        Some(start) if start == last => {
            format!("This correct run repeats step {last} forever, and so breaks the claim.")
        }
        Some(start) => format!(
            "This correct run repeats steps {start} to {last} forever, and so breaks the claim."
        ),
    }
}

/// How a simulation ends.
pub(crate) fn simulation(module: &Module, run: &Simulation, script: Script) -> String {
    let steps = run.steps.len();
    match (&run.forbidden, &run.dead_end) {
        (Some(assumptions), _) => format!(
            "The inputs given for step {} are ruled out by {}.",
            steps - 1,
            name(module, assumptions)
        ),
        (_, Some(assumptions)) => format!(
            "No input for step {steps} meets {}, so the run ends.",
            name(module, assumptions)
        ),
        _ => format!(
            "This is one controller for {}. Inputs that were not given are drawn with the seed {}.",
            count(steps, "step"),
            script.seed
        ),
    }
}

/// A note for each step of a simulation.
pub(crate) fn goals_reached(module: &Module, run: &Simulation) -> Vec<String> {
    let mut notes = vec![String::new(); run.steps.len()];
    for &(step, goal) in &run.reached {
        notes[step] = format!("meets {}", name(module, &Set::from_iter([goal])));
    }
    notes
}

/// How an expectation fails.
pub(crate) enum Unmet {
    /// For this cause, it is neither true nor false.
    Meaningless(String),
    NoRun,
    /// By this run.
    Broken(Box<Play>),
    /// Because of these statements.
    Impossible(Set),
}

pub(crate) fn failed_expectation(
    module: &Module,
    expectation: &Expectation,
    how: &Unmet,
) -> Warning {
    let mut warning = Warning::about(WarningKind::FailedExpectation, &[], "");
    warning.span = Some(expectation.span.clone());
    warning.message = match how {
        Unmet::Meaningless(cause) => format!("this expectation cannot be checked: {cause}"),
        Unmet::NoRun => "this expectation fails, since there is no correct run".into(),
        Unmet::Broken(run) => {
            warning.play = Some(run.clone());
            "a correct run breaks this expectation".into()
        }
        Unmet::Impossible(statements) => {
            let spans = statements
                .iter()
                .filter_map(|it| module.elements()[it].span.as_ref());
            warning.related = spans.map(|it| Related::new(it, "ruled out here")).collect();
            "no correct run meets this expectation".into()
        }
    };
    warning
}
