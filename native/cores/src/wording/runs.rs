//! The words for claims and for correct runs.

use spectra_cores_game::questions::{Run, Script, Simulation};
use spectra_cores_minimize::Set;

use crate::api::report::count;
use crate::run::naming::name;
use crate::{ClaimAnswer, Finding, FindingKind, Module, Report, Severity};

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
