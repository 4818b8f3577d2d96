//! A core of minimum size, between two bounds that close in.
//!
//! The lower one comes from repairs, which take dear checks of nearly the whole module. Cores are
//! cheap, so the upper one is improved first, and again by the cores that the repairs are built from.
//!
//! Which of several smallest cores is reported must not depend on who finds what first. So it is the
//! first that one fixed search finds. The other threads search in ways of their own until the bounds
//! meet, which can end that search sooner, and then take part in it.

use std::cell::RefCell;
use std::sync::Mutex;

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Check, Found, Set, smallest_core};

use super::definition::{Definition, open_cores};
use super::reporting::{self, decide_with_core, report_core};
use crate::api::report::count;
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::run::sufficiency::Sufficiency;
use crate::run::threads::lock;
use crate::search::known::Known;
use crate::search::next_core::CoreFinder;
use crate::search::next_repair::repair_sparing;
use crate::{Description, Event, Failure, Finding, Report};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        conclude,
        ..Description::new(
            "Compute Smallest Unrealizable Core",
            "Find a core with as few guarantees as any",
        )
    },
    open: open_cores,
    run,
    verify: |audit| audit.cores(),
};

/// The best core of any thread.
struct Bounds {
    lower: usize,
    core: Set,
    failure: Option<Failure>,
}

fn run(problem: &Problem) -> Outcome {
    let nothing = || Mutex::new(Known::new(problem.module.elements().len()));
    let (bounds, shared) = (&Mutex::default(), &nothing());
    let outcome = portfolio::run(problem, |check| {
        let Some(first) = decide_with_core(check)? else {
            return Ok(());
        };
        let search = |known, is_fixed| Search {
            bounds,
            shared,
            known,
            is_fixed,
            best: first.clone().into(),
        };
        if check.thread() > 0 {
            search(shared, false).run(check)?;
        }
        let own = nothing();
        let smallest = search(&own, true).run(check)?;
        report_core(check, &smallest)
    });
    if let Some(Bounds { core, failure, .. }) = lock(bounds).as_ref()
        && problem.findings.write(|it| it.cores == Some(Vec::new()))
    {
        problem
            .findings
            .core(core, failure.or(Some(Failure::of(None))));
    }
    Ok(outcome?)
}

struct Search<'a> {
    bounds: &'a Mutex<Option<Bounds>>,
    shared: &'a Mutex<Known>,
    known: &'a Mutex<Known>,
    is_fixed: bool,
    best: RefCell<Set>,
}

impl Search<'_> {
    fn run(self, check: &mut Sufficiency) -> Result<Set, Halt> {
        Halt::Enough.caught(self.close_in(check))?;
        Ok(self.best.into_inner())
    }

    fn close_in(&self, check: &mut Sufficiency) -> Result<(), Halt> {
        let (problem, first) = (&check.problem.clone(), &self.best.borrow().clone());
        self.tell(check, Found::Core(first))?;
        let finder = &mut CoreFinder::new(self.known, !self.is_fixed && check.thread() % 2 == 1);
        let mut in_every_core = 0;
        finder.intersection(check, first, |check, found| {
            in_every_core += usize::from(matches!(found, Found::Repair(_)));
            self.at_least(problem, in_every_core);
            self.tell(check, found)
        })?;

        let find_repair = |Watched(_, check): &mut Watched, spared: &Set| {
            let best = &self.best.borrow().clone();
            let tell_core =
                |check: &mut Sufficiency, core: &Set| self.tell(check, Found::Core(core));
            let repair = repair_sparing(check, finder, spared, best, tell_core)?;
            self.tell(check, Found::Repair(&repair)).map(|()| repair)
        };
        let (watched, best) = (&mut Watched(self, check), &self.best.borrow().clone());
        let at_least = |size| self.at_least(problem, size);
        let smallest = smallest_core(watched, problem.varied(), best, find_repair, at_least)?;
        at_least(smallest.len());
        self.tell(check, Found::Core(&smallest))
    }

    fn tell(&self, check: &mut Sufficiency, found: Found) -> Result<(), Halt> {
        lock(self.known).add(found);
        lock(self.shared).add(found);
        let Found::Core(core) = found else {
            return self.proceed();
        };
        if core.len() < self.best.borrow().len() {
            self.best.replace(core.clone());
        }
        let is_better =
            |bounds: &Option<Bounds>| bounds.as_ref().is_none_or(|it| core.len() < it.core.len());
        if is_better(&lock(self.bounds)) {
            let failure = reporting::failure(check, core);
            let bounds = &mut *lock(self.bounds);
            if is_better(bounds) {
                // A core that is not empty shows that the empty set is none.
                let lower = bounds.as_ref().map_or(core.len().min(1), |it| it.lower);
                let (core, failure) = (core.clone(), failure.unwrap_or_default());
                let better = Bounds {
                    lower,
                    core,
                    failure,
                };
                bounds.insert(better).report(&check.problem);
            }
            failure?;
        }
        self.proceed()
    }

    fn at_least(&self, problem: &Problem, size: usize) {
        if let Some(bounds) = lock(self.bounds).as_mut().filter(|it| size > it.lower) {
            bounds.lower = size;
            bounds.report(problem);
        }
    }

    /// Ends the search once the bounds meet.
    fn proceed(&self) -> Result<(), Halt> {
        let is_done = lock(self.bounds)
            .as_ref()
            .is_some_and(|it| match self.is_fixed {
                true => it.lower == self.best.borrow().len(),
                false => it.lower == it.core.len(),
            });
        (!is_done).then_some(()).ok_or(Halt::Enough)
    }
}

impl Bounds {
    fn report(&self, problem: &Problem) {
        let (lower, upper) = (self.lower as u64, self.core.len() as u64);
        problem.findings.tell(|report| {
            report.lower_bound = Some(lower);
            Event::Bounds { lower, upper }
        });
    }
}

/// The check, which ends when the search does.
struct Watched<'a>(&'a Search<'a>, &'a mut Sufficiency);

impl Check for Watched<'_> {
    type Error = Halt;

    fn holds(&mut self, set: &Set) -> Result<bool, Halt> {
        self.0.proceed().and_then(|()| self.1.holds(set))
    }

    fn proceed(&mut self) -> Result<(), Halt> {
        self.0.proceed().and_then(|()| self.1.proceed())
    }
}

fn conclude(report: &Report) -> Vec<Finding> {
    let Some([core]) = report.cores.as_deref() else {
        return Vec::new();
    };
    let failure = report.failures.iter().flatten().next().copied();
    let parts = (report.parts.iter().flatten()).find(|it| it.keys().eq(core));
    let titled = |title| crate::wording::core(title, core, failure, parts);
    match report.lower_bound.unwrap_or(0) {
        lower if lower == core.len() as u64 => vec![titled("Smallest core")],
        lower => {
            let bound = format!("Every core has at least {}.", count(lower, "guarantee"));
            vec![titled("Best core so far"), Finding::remark(bound)]
        }
    }
}
