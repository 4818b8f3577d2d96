//! Assumptions to add: short ones, in the engineer's words, that make the module realizable for real.
//!
//! A check on a core takes milliseconds, so many small candidates are tried. Those that rule out no
//! play of the environment's go last, as in the counter-strategy guided searches of Alur, Moarref and
//! Topcu and of Cavezza and Alrajeh. One that cures the cores is weakened as far as it goes, and only
//! then checked on the whole module.

mod atoms;
mod cases;
mod combination;
mod conjunction;
mod cure;
mod formula;
mod inertia;
mod initial;
mod liveliness;
mod shortlist;
mod simulation;
mod single;
mod trace;
mod trial;
mod vocabulary;
mod weakening;

use std::sync::OnceLock;

use spectra_cores_game::{Game, Halt, questions};
use spectra_cores_minimize::{Check, Set, minimal};
use spectra_cores_module::{Element, ElementKind};

use self::shortlist::{Phase, Shortlist};
use self::trial::Trial;
use self::vocabulary::Vocabulary;
use super::definition::Definition;
use crate::analyses::reporting::decide_with_core;
use crate::elements::Elements;
use crate::run::audit::{Audit, flaw};
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem, build};
use crate::run::sufficiency::Sufficiency;
use crate::search::obstacles::obstacles;
use crate::{Assumption, Description, Finding, Report};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        lists: Some("suggestion"),
        otherwise: Some("nothing needs to be added"),
        conclude,
        ..Description::new(
            "Suggest Assumptions",
            "Find assumptions to add that make the module realizable",
        )
    },
    open: |report| (report.cores, report.suggestions) = (Some(Vec::new()), Some(Vec::new())),
    run,
    verify,
};

fn run(problem: &Problem) -> Outcome {
    let (shortlist, knows_plays) = (&Shortlist::new(problem), &OnceLock::new());
    let outcome = portfolio::run(problem, |check| {
        let Some(core) = decide_with_core(check)? else {
            problem.findings.write(|it| it.hopeless = Some(false));
            return Ok(());
        };
        // All the guarantees can be far dearer to ask about than a first suggestion is to find. If this
        // look gives up, the phase of hope comes to the same answer.
        let is_satisfiable = |game: &Game| game.is_satisfiable(&problem.elements.all());
        let steps = problem.context.tuning.optional_steps;
        if is_hopeless(check, &core)?
            || check.game.budgeted(steps, || is_satisfiable(&check.game))? == Some(false)
                && is_hopeless(check, problem.varied())?
        {
            return Ok(());
        }
        let vocabulary = Vocabulary::new(check, &core, knows_plays)?;
        search(check, &core, &vocabulary, shortlist)
    });
    shortlist.close();
    Ok(outcome.and_then(|()| shortlist.outcome())?)
}

fn search(
    check: &mut Sufficiency,
    core: &Set,
    vocabulary: &Vocabulary,
    shortlist: &Shortlist,
) -> Result<(), Halt> {
    let guarantees = &check.elements().guarantees;
    while let Some(phase) = shortlist.next_phase() {
        let trial = &mut Trial::new(check, vocabulary, core, shortlist, phase);
        Halt::Enough.caught(match phase {
            Phase::Initial => initial::search(trial),
            Phase::Justice => single::justices(trial),
            Phase::Case => cases::search(trial),
            Phase::Inertia => inertia::search(trial),
            Phase::Safety => single::safeties(trial),
            Phase::Hope if is_hopeless(trial.check, guarantees)? => return Ok(()),
            Phase::Hope => Ok(()),
            Phase::Combination => combination::search(trial),
            Phase::Deadlocking => single::deadlocking_safeties(trial),
        })?;
        trial.offer_kept()?;
        shortlist.finish(phase);
    }
    Ok(())
}

/// Whether no play meets these guarantees and the assumptions. If so, it reports a minimal such set,
/// and the assumptions in its way.
fn is_hopeless(check: &mut Sufficiency, set: &Set) -> Result<bool, Halt> {
    let findings = check.problem.findings.clone();
    let is_all = set == check.problem.varied();
    let is_hopeless = unsatisfiable(check).holds(set)?;
    if is_hopeless {
        let conflict = minimal(&mut unsatisfiable(check), set)?;
        let assumptions = &check.problem.elements.assumptions;
        let ids = findings.ids(&obstacles(&check.game, assumptions, &conflict)?);
        findings.write(|report| report.obstacles = ids);
        findings.core(&conflict, None);
    }
    if is_hopeless || is_all {
        findings.write(|report| report.hopeless = Some(is_hopeless));
    }
    Ok(is_hopeless)
}

/// Does no play meet these guarantees and the assumptions?
fn unsatisfiable(check: &mut Sufficiency) -> impl Check<Error = Halt> {
    |guarantees: &Set| {
        check.count_game()?;
        let elements = guarantees | &check.problem.elements.assumptions;
        Ok(!check.game.is_satisfiable(&elements)?)
    }
}

fn verify(audit: &mut Audit) -> Result<(), Halt> {
    if let Some(conflict) = audit.first_core() {
        let is_right = flaw(&mut unsatisfiable(audit.check), &conflict)?.is_none();
        audit.require(is_right, format_args!("the conflict is not a minimal one"));
        let assumptions = &audit.check.problem.elements.assumptions;
        let found = obstacles(&audit.check.game, assumptions, &conflict)?;
        let is_right = found == audit.set(&audit.report.obstacles);
        audit.require(is_right, format_args!("other assumptions stand in its way"));
    }
    for (suggestion, number) in audit.report.suggestions.iter().flatten().zip(1..) {
        let is_right = is_cure(suggestion, &audit.check.problem)?;
        audit.require(is_right, format_args!("suggestion {number} is no cure"));
    }
    Ok(())
}

/// Whether the module is realizable with all of `assumptions` and no fewer, not by breaking any, and
/// not by freezing an input that they do not name.
fn is_cure(assumptions: &[Assumption], problem: &Problem) -> Result<bool, Halt> {
    let module = &problem.module;
    let mut builder = module.to_builder();
    let unused_ids = (0..).filter(|&id| module.index_of(id).is_none());
    for (assumption, id) in assumptions.iter().zip(unused_ids) {
        let mut element = Element::new(id, ElementKind::Assumption);
        element.constraints.clone_from(&assumption.constraints);
        builder.element(element);
    }
    let Ok(cured) = build(&builder, &problem.context)? else {
        return Ok(false);
    };
    let mut game = Game::new(&cured, problem.settings, problem.context.clone())?;
    let own = &Set::from_iter(0..module.elements().len());
    let all = &Set::from_iter(0..cured.elements().len());
    let is_unnamed = |&it: &usize| {
        let mut named = assumptions.iter().flat_map(|it| &it.freezes);
        !module.is_generated(it) && named.all(|name| *name != module.variables()[it].name)
    };
    let unnamed = Set::from_iter(problem.elements.inputs.iter().filter(is_unnamed));
    let lively = questions::changing(&game, &problem.elements.surroundings, &unnamed)?;
    if !questions::frozen(&game, &Elements::of(&cured).surroundings, &lively)?.is_empty() {
        return Ok(false);
    }
    let mut suffices = |added: &Set| game.is_realizable(&(own | added));
    Ok(flaw(&mut suffices, &(all - own))?.is_none() && !game.can_break(all, all)?)
}

fn conclude(report: &Report) -> Vec<Finding> {
    let limit = report.searched("among short ones");
    match report.suggestions.as_deref() {
        _ if report.hopeless == Some(true) => Vec::new(),
        Some([_, ..]) => vec![Finding::remark(format!(
            "Add the assumptions of any one suggestion, and the {} is realizable.",
            report.subject("module")
        ))],
        _ => vec![Finding::remark(format!(
            "No assumption that helps was found {limit}, though there may be one."
        ))],
    }
}
