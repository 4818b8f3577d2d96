//! All cores and all repairs by duality, on several threads.
//!
//! Each thread is a *lane* that runs the whole search in a game and an order of its own. Lanes share
//! the memo and the results, so what one has done costs the others next to nothing, and the first to
//! finish ends them all.

mod ledger;
mod prospector;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use rustc_hash::FxHashSet;
use spectra_cores_minimize::{Duality, Found, Set};

use self::ledger::Ledger;
use self::prospector::Prospector;
use super::{first_core, give_verdict};
use crate::checker::{Checker, SharedMemo};
use crate::findings::Findings;
use crate::job::Job;
use crate::solver::WORTH_SHARING;
use crate::{Analysis, Cutoff};

pub(super) fn run(analysis: Analysis, job: &Job, findings: &mut Findings) -> Result<(), Cutoff> {
    let search = &Search {
        analysis,
        memo: SharedMemo::default(),
        over: Arc::default(),
        ledger: Mutex::new(Ledger::new(job.module.elements().len())),
        outlet: Mutex::new(Outlet {
            findings,
            repairs_told: FxHashSet::default(),
            outcome: None,
        }),
    };
    let mut job = job.clone();
    job.context.interrupts.push(search.over.clone());
    let (leader_job, helper_job, helpers) = &job.divide();

    let side = analysis.side();
    let check = &mut Checker::sharing(leader_job, side, search.memo.clone())?;
    let first = first_core(check, side, side.of(&job.elements))?;
    let realizable = first.is_some() == side.holds_if_realizable();
    give_verdict(realizable, check, lock(&search.outlet).findings);
    if let Some(first) = first {
        search.tell(check, Found::Core(&first))?;
        thread::scope(|scope| {
            let start = |lane| {
                job.thread()?
                    .spawn_scoped(scope, move || search.help(helper_job, lane))
            };
            // A thread that the system refuses only costs speed.
            let lanes: Vec<_> = (1..=*helpers as u64)
                .map_while(|lane| start(lane).ok())
                .collect();
            let _on_exit = Curtain(&search.over);
            search.end(search.lead(check, &first));
            lanes.iter().for_each(|lane| lane.thread().unpark());
        });
        lock(&search.outlet).outcome.unwrap_or(Ok(()))?;
    }
    let common = lock(&search.ledger).common();
    search.tell(check, Found::Intersection(&common))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Search<'f, 'a> {
    analysis: Analysis,
    memo: SharedMemo,
    over: Arc<AtomicBool>,
    ledger: Mutex<Ledger>,
    outlet: Mutex<Outlet<'f, 'a>>,
}

/// Where results leave the search, each once.
struct Outlet<'f, 'a> {
    findings: &'f mut Findings<'a>,
    repairs_told: FxHashSet<Set>,
    /// That of the first lane to end the search.
    outcome: Option<Result<(), Cutoff>>,
}

impl Search<'_, '_> {
    /// The leader settles the intersection first: each element of a core is in it, or some core
    /// avoids it.
    fn lead(&self, check: &mut Checker, first: &Set) -> Result<(), Cutoff> {
        let mut prospector = Prospector::new(&self.ledger, self.analysis.side());
        if self.analysis != Analysis::Repairs {
            let elements = check.elements();
            let mut common = Set::new();
            for x in first.iter() {
                match prospector
                    .find_core(check, &self.analysis.side().of(&elements).without(&[x]))?
                {
                    Some(core) => self.tell(check, Found::Core(&core))?,
                    None => {
                        common.insert(x);
                        self.tell(check, Found::Repair(&Set::from_iter([x])))?;
                    }
                }
            }
            self.tell(check, Found::Intersection(&common))?;
        }
        self.run_lane(check, prospector, 0)
    }

    fn help(&self, job: &Job, lane: u64) {
        // A small search is over before another game is compiled.
        thread::park_timeout(10 * WORTH_SHARING);
        if job.context.poll().is_ok() {
            let side = self.analysis.side();
            let outcome = Checker::sharing(job, side, self.memo.clone()).and_then(|mut check| {
                self.run_lane(&mut check, Prospector::new(&self.ledger, side), lane)
            });
            // The leader has more memory, and goes on.
            if !outcome.is_err_and(Cutoff::is_for_memory) {
                self.end(outcome);
            }
        }
    }

    fn run_lane(
        &self,
        check: &mut Checker,
        mut prospector: Prospector,
        lane: u64,
    ) -> Result<(), Cutoff> {
        let elements = check.elements();
        Duality::new()
            .smallest_repairs_first(self.analysis == Analysis::Repairs)
            .seed(lane)
            .run(
                check,
                self.analysis.side().of(&elements),
                |check, set| prospector.find_core(check, set),
                |check, found| self.tell(check, found),
            )
    }

    fn end(&self, outcome: Result<(), Cutoff>) {
        lock(&self.outlet).outcome.get_or_insert(outcome);
        self.over.store(true, Ordering::Relaxed);
    }

    fn tell(&self, check: &mut Checker, found: Found) -> Result<(), Cutoff> {
        let wants_repairs = self.analysis == Analysis::Repairs;
        let failure = match found {
            Found::Core(core) if lock(&self.ledger).cores.contains(core) => return Ok(()),
            Found::Core(core) if !wants_repairs => check.failure(core),
            _ => None,
        };
        let outlet = &mut *lock(&self.outlet);
        // Another lane may have reached the limit meanwhile.
        outlet.findings.within_limit()?;
        match found {
            Found::Core(core) => {
                let is_new = lock(&self.ledger).cores.add(core);
                if is_new && !wants_repairs {
                    outlet.findings.core(core, failure);
                }
            }
            Found::Repair(repair) => {
                lock(&self.ledger).repairs.add(repair);
                if wants_repairs && outlet.repairs_told.insert(repair.clone()) {
                    outlet.findings.repair(repair);
                }
            }
            Found::Intersection(common)
                if !wants_repairs && outlet.findings.report.intersection.is_none() =>
            {
                outlet.findings.intersection(common);
            }
            _ => {}
        }
        outlet.findings.within_limit()
    }
}

/// Ends the other lanes even if the leader panics.
struct Curtain<'a>(&'a AtomicBool);

impl Drop for Curtain<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
