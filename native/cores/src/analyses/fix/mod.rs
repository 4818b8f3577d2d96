//! Small edits of the source that make it realizable, the likeliest first.
//!
//! The reader writes down the revisions of the core, of the assumptions and of all that those use. They
//! are judged in the order of their cost. One that ends the core's conflict but leaves another is
//! combined with the revisions of that one.

mod agenda;
mod candidate;
mod judge;
mod vacuous;
mod version;

use std::sync::Mutex;
use std::time::Instant;

use spectra_cores_game::Halt;

use self::agenda::{Agenda, Task};
use self::judge::Judge;
use self::version::{model, read_edited};
use super::core::report_one;
use super::definition::{Definition, open_cores};
use crate::elements::Elements;
use crate::run::audit::Audit;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::run::sufficiency::Sufficiency;
use crate::run::threads::lock;
use crate::{Description, Event, Finding, Fix, FixKind, Report, Verdict};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        lists: Some("fix"),
        otherwise: Some("nothing needs to be fixed"),
        conclude,
        ..Description::new(
            "Find Fixes",
            "Find small edits that make the specification realizable, the likeliest first",
        )
    },
    open: |report| {
        open_cores(report);
        report.fixes = Some(Vec::new());
    },
    run,
    verify,
};

fn run(problem: &Problem) -> Outcome {
    let has_source = !problem.module.sources().is_empty();
    if !has_source {
        let message = "fixes are edits of Spectra source, which this module was not read from";
        problem.findings.warn(None, message);
    }
    if let Some(fix) = problem.findings.write(|it| rewrite(it)) {
        portfolio::run(problem, |check| report_one(check).map(drop))?;
        problem.findings.tell(|report| {
            report.fixes = Some(vec![fix.clone()]);
            Event::Fix { fix }
        });
        return Ok(());
    }
    let agenda = &Mutex::new(Agenda::new(problem));
    let outcome = portfolio::run(problem, |check| match report_one(check)? {
        Some(core) if has_source => {
            lock(agenda).begin(core);
            work(check, agenda)
        }
        _ => Ok(()),
    });
    Ok(lock(agenda).close(outcome)?)
}

/// The rewrites of all that Spectra misreads, as one fix. Until it is made, no other is a cure.
fn rewrite(report: &Report) -> Option<Fix> {
    let mut rewrites = Vec::from_iter(report.differences().filter_map(|it| it.fixes.first()));
    let place = |fix: &Fix| {
        fix.edits
            .first()
            .map(|it| (it.span.file.clone(), it.span.start, it.span.end))
    };
    rewrites.sort_by_key(|it| place(it));
    // Of two in one comparison, the second waits for the next run.
    rewrites.dedup_by(|later, earlier| {
        (place(later).zip(place(earlier))).is_some_and(|(a, b)| a.0 == b.0 && a.1 < b.2)
    });
    let action = match rewrites[..] {
        [] => return None,
        [only] => only.title.clone(),
        _ => format!("Reword {} expressions", rewrites.len()),
    };
    Some(Fix {
        kind: FixKind::Change,
        title: format!("{action}, so that Spectra reads what is written"),
        edits: rewrites.iter().flat_map(|it| it.edits.clone()).collect(),
    })
}

/// The threads take different tasks. The agenda draws its conclusions in one fixed order.
fn work(check: &mut Sufficiency, agenda: &Mutex<Agenda>) -> Result<(), Halt> {
    let context = check.problem.context.clone();
    let judge = &mut Judge::new(check)?;
    loop {
        let Some((number, task, candidate)) =
            lock(agenda).next(|a, b| judge.mean_the_same(a, b))?
        else {
            return Ok(());
        };
        let started = Instant::now();
        let finding = match task {
            Task::Extend => judge.extend(&candidate)?,
            Task::Suggest => judge.suggest()?,
            Task::Judge { may_wait } => judge.judge(&candidate, may_wait)?,
        };
        let actions = Vec::from_iter(candidate.revisions.iter().map(|it| &it.action));
        let line = format_args!(
            "{task:?} {actions:?}: {} ({:.4} s)",
            finding.name(),
            started.elapsed().as_secs_f64()
        );
        context.log(log::Level::Debug, line);
        lock(agenda).record(number, finding);
    }
}

fn verify(audit: &mut Audit) -> Result<(), Halt> {
    for (fix, number) in audit.report.fixes.iter().flatten().zip(1..) {
        let mut problem = audit.check.problem.clone();
        let model = model(&problem)?;
        let is_right = match read_edited(&problem, &model, &fix.edits)? {
            Some(fixed) => {
                let all = &Elements::of(&fixed).all();
                problem.module = fixed;
                let mut game = problem.new_game()?;
                match rewrite(audit.report) {
                    Some(_) => {
                        game.is_realizable(all)? == (audit.report.verdict == Verdict::Realizable)
                    }
                    None => game.is_realizable(all)? && !game.can_break(all, all)?,
                }
            }
            None => false,
        };
        audit.require(is_right, format_args!("fix {number} is no fix"));
    }
    audit.cores()
}

fn conclude(report: &Report) -> Vec<Finding> {
    let limit = report.searched("among small edits");
    let subject = report.subject("specification");
    match report.fixes.as_deref() {
        Some([_]) if rewrite(report).is_some() => vec![Finding::remark(match report.verdict {
            Verdict::Realizable => "The meaning stays the same.",
            _ => {
                "The meaning stays the same, and so does the conflict. After this rewrite, `fix` looks for a cure."
            }
        })],
        Some([]) if report.differences().next().is_some() => vec![Finding::remark(
            "No fix counts while Spectra reads the specification otherwise. Reword that first.",
        )],
        Some([_, ..]) => vec![Finding::remark(format!(
            "Any one of these makes the {subject} realizable. Only you know which is meant."
        ))],
        _ => vec![Finding::remark(format!(
            "No fix was found {limit}. `explain` shows how the core fails."
        ))],
    }
}
