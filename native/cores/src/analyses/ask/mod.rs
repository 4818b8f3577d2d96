//! Whether a claim holds of the correct runs, with a run that shows it or the statements that force it.

pub(crate) mod expectations;
mod monitor;
mod reading;

use std::sync::Once;

use spectra_cores_game::Halt;
use spectra_cores_game::questions::{Behaviour, Run, Runs, region_in_play};
use spectra_cores_minimize::Set;

use self::monitor::Monitor;
use self::reading::{Reading, Unread, read};
use super::definition::Definition;
use super::explain::shown::{self, Focus};
use super::reporting::decide;
use crate::run::audit::Audit;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem, Unfinished};
use crate::run::sufficiency::Sufficiency;
use crate::search::because::{Absence, Because, because};
use crate::wording::runs;
use crate::{ClaimAnswer, Description, Error, Event, Play, Verdict};

const UNDEFINED: &str =
    "it reads a pattern, monitor or counter whose value is not determined in some correct run";

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        needs_claim: true,
        ..Description::of_runs(
            "Ask About the Correct Runs",
            "Say whether every correct run meets a claim, or some run reaches a condition",
        )
    },
    open: |report| report.plays = Some(Vec::new()),
    run,
    verify,
};

/// What the correct runs of a realizable module have to say.
enum Evidence {
    NoRun,
    /// The claim's own variables are not determined.
    Undefined,
    Shown(Box<Play>),
    Absent(Box<Forced>),
}

/// What it takes to say why no correct run shows a behaviour.
struct Forced {
    check: Sufficiency,
    behaviour: Behaviour,
    definitions: Set,
    focus: Set,
}

impl Forced {
    fn because(&mut self) -> Result<Because, Halt> {
        let fact = Absence {
            behaviour: &self.behaviour,
            definitions: &self.definitions,
            focus: &self.focus,
        };
        because(&mut self.check, &fact)
    }
}

fn claim_of(problem: &Problem) -> Result<Reading, Unfinished> {
    let claim = problem.request.claim.as_ref();
    read(problem, claim.expect("a valid request has one")).map_err(|unread| match unread {
        Unread::Halted(halt) => halt.into(),
        Unread::Refused(cause) => refusal(&cause),
    })
}

fn refusal(cause: &str) -> Unfinished {
    Error::InvalidRequest(format!("claim: {cause}")).into()
}

fn run(problem: &Problem) -> Outcome {
    let (claim, findings, told) = (&claim_of(problem)?, &problem.findings, Once::new());
    let answer = |holds| ClaimAnswer {
        text: claim.text.clone(),
        holds,
    };
    // The answer does not wait for its reason, and each thread comes by here.
    let tell = |play: Option<Play>| {
        told.call_once(|| {
            let claim = answer(play.is_some() == claim.is_possibility);
            findings.tell(|report| {
                (report.has_correct_run, report.claim) = (Some(true), Some(claim.clone()));
                Event::Claim { claim }
            });
            play.into_iter().for_each(|play| findings.play(play));
        });
    };
    let (is_defined, reason) = portfolio::run(problem, |check| {
        let evidence = match decide(check)? {
            Some(_) => Evidence::NoRun,
            None => evidence(check, claim)?,
        };
        match evidence {
            Evidence::Undefined => return Ok((false, None)),
            Evidence::NoRun => findings.write(|report| {
                (report.has_correct_run, report.claim) = (Some(false), Some(answer(false)));
            }),
            Evidence::Shown(play) => tell(Some(*play)),
            Evidence::Absent(mut forced) => {
                tell(None);
                return Ok((true, Some(forced.because()?)));
            }
        }
        Ok((true, None))
    })?;
    if !is_defined {
        return Err(refusal(UNDEFINED));
    }
    if let Some(reason) = reason {
        let ids = findings.ids(&reason.statements);
        findings
            .write(|it| (it.because, it.given_assumptions) = (Some(ids), reason.given_assumptions));
    }
    Ok(())
}

/// `check` is of a realizable module.
fn evidence(check: &mut Sufficiency, claim: &Reading) -> Result<Evidence, Halt> {
    let (all, mut monitor) = (check.elements().all(), Monitor::of(check, claim)?);
    let region = match monitor.game.shares_diagrams_with(&check.game) {
        true => region_in_play(&mut check.game, &all)?,
        false => region_in_play(&mut monitor.game, &all)?,
    };
    let mut check = check.of_game(monitor.game, Set::new());
    check.problem.module = claim.module.clone();
    let (elements, focus) = (&all | &monitor.definitions, Set::from_iter([claim.element]));
    let runs = Runs::within(&check.game, &elements, region)?;
    if !runs.exist()? {
        return Ok(Evidence::NoRun);
    }
    if runs.show(&monitor.undefined)? {
        return Ok(Evidence::Undefined);
    }
    Ok(match runs.showing(&monitor.sought)? {
        Some(run) => Evidence::Shown(describe(&check, claim, &run)?.into()),
        None => Evidence::Absent(Box::new(Forced {
            check,
            behaviour: monitor.sought,
            definitions: monitor.definitions,
            focus,
        })),
    })
}

/// A run leaves each variable at its first value if it can, so those that have another take part.
fn describe(check: &Sufficiency, claim: &Reading, run: &Run) -> Result<Play, Halt> {
    let focus = Focus {
        elements: Set::from_iter([claim.element]),
        constraints: Vec::new(),
    };
    let read = check
        .game
        .read_by(&focus.elements.with(&[claim.element + 1]));
    let takes_part = |&variable: &usize| {
        !claim.module.is_generated(variable)
            && (read.contains(variable) || run.steps.iter().any(|it| it[variable] != 0))
    };
    let needed = &Set::from_iter((0..claim.module.variables().len()).filter(takes_part));
    Ok(Play {
        sentence: runs::witness(run, claim.is_possibility),
        notes: vec![String::new(); run.steps.len()],
        ..shown::table(check, &focus, needed, &run.steps, run.loop_start, true)?
    })
}

/// Every choice depends on meaning alone, so the textbook's fixed points must give the very same answer.
fn verify(audit: &mut Audit) -> Result<(), Halt> {
    let report = audit.report;
    if report.verdict != Verdict::Realizable {
        return Ok(());
    }
    let evidence = match claim_of(&audit.check.problem) {
        Ok(claim) => evidence(audit.check, &claim)?,
        Err(Unfinished::Halted(halt)) => return Err(halt),
        Err(Unfinished::Refused(_)) => Evidence::Undefined,
    };
    let is_right = match evidence {
        Evidence::NoRun => report.has_correct_run == Some(false),
        Evidence::Undefined => false,
        Evidence::Shown(play) => report.plays == Some(vec![*play]),
        Evidence::Absent(mut forced) => {
            report.because.as_ref().map(|it| audit.set(it)) == Some(forced.because()?.statements)
        }
    };
    audit.require(is_right, format_args!("the claim has another answer"));
    Ok(())
}
