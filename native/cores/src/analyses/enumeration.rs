//! All cores and all repairs by duality, on several threads.
//!
//! Each thread is a *lane* that runs the whole search in a game and an order of its own. Lanes share
//! the memo and the results, so what one has done costs the others next to nothing, and the first to
//! finish ends them all. New cores are mostly made of the elements of old ones, so those are tried
//! first, which spares most checks of large sets.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use rustc_hash::FxHashSet;
use spectra_cores_game::Game;
use spectra_cores_minimize::{Duality, Found, Set};

use super::first_core;
use crate::checker::{Checker, SharedMemo, Side};
use crate::findings::Findings;
use crate::job::Job;
use crate::solver::WORTH_SHARING;
use crate::{Analysis, Stop};

pub(super) fn run(
    analysis: Analysis,
    job: &Job,
    side: Side,
    findings: &mut Findings,
) -> Result<(), Stop> {
    let over = Arc::<AtomicBool>::default();
    let mut job = job.clone();
    job.context.interrupts.push(over.clone());
    let (leader_job, helper_job, helpers) = job.divide();
    let results = Results {
        findings,
        cores: Vec::new(),
        seen: FxHashSet::default(),
        frequency: vec![0; job.module.elements().len()],
        outcome: None,
    };
    let search = &Search {
        analysis,
        side,
        memo: SharedMemo::default(),
        over,
        results: Mutex::new(results),
    };

    let check = &mut Checker::sharing(&leader_job, side, search.memo.clone())?;
    let first = first_core(check, side, side.of(&job.elements))?;
    search
        .results()
        .findings
        .verdict(first.is_some() == side.holds_if_realizable());
    if let Some(first) = &first {
        search.tell(check, Found::Core(first))?;
    }

    thread::scope(|scope| {
        let helper_job = &helper_job;
        let start = |lane| {
            let builder = thread::Builder::new().stack_size(Game::stack_bytes(&job.module));
            builder
                .name("spectra-cores".into())
                .spawn_scoped(scope, move || search.help(helper_job, lane))
        };
        let wanted = if first.is_some() { helpers } else { 0 };
        let lanes: Vec<_> = (1..=wanted)
            .map_while(|lane| start(lane as u64).ok())
            .collect();
        let _on_exit = Curtain(&search.over);
        search.end(search.lead(check, first.as_ref()));
        lanes.iter().for_each(|lane| lane.thread().unpark());
    });

    let mut results = search.results();
    let outcome = results.outcome.unwrap_or(Ok(()));
    if outcome.is_ok() {
        let common = results.common();
        results.tell_intersection(analysis, &common);
    }
    outcome
}

struct Search<'f, 'a> {
    analysis: Analysis,
    side: Side,
    memo: SharedMemo,
    over: Arc<AtomicBool>,
    results: Mutex<Results<'f, 'a>>,
}

struct Results<'f, 'a> {
    findings: &'f mut Findings<'a>,
    cores: Vec<Set>,
    /// The repairs so far.
    seen: FxHashSet<Set>,
    /// For each element, the number of cores that it is in.
    frequency: Vec<usize>,
    /// That of the first lane to end the search.
    outcome: Option<Result<(), Stop>>,
}

impl Results<'_, '_> {
    /// The elements that are in every core so far.
    fn common(&self) -> Set {
        let first = self.cores.iter().take(1).flat_map(Set::iter);
        first
            .filter(|&element| self.frequency[element] == self.cores.len())
            .collect()
    }

    fn tell_intersection(&mut self, analysis: Analysis, common: &Set) {
        if analysis != Analysis::Repairs && self.findings.report.intersection.is_none() {
            self.findings.intersection(common);
        }
    }
}

impl<'f, 'a> Search<'f, 'a> {
    fn results(&self) -> MutexGuard<'_, Results<'f, 'a>> {
        self.results.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The leader settles the intersection first: each element of a core is in it, or some core avoids it.
    fn lead(&self, check: &mut Checker, first: Option<&Set>) -> Result<(), Stop> {
        let Some(first) = first else {
            return Ok(());
        };
        if self.analysis != Analysis::Repairs {
            let elements = check.elements();
            let mut common = Set::new();
            for x in first.iter() {
                match self.find_core(check, &self.side.of(&elements).without(&[x]))? {
                    Some(core) => self.tell(check, Found::Core(&core))?,
                    None => common.insert(x),
                }
            }
            self.results().tell_intersection(self.analysis, &common);
        }
        self.run_lane(check, 0)
    }

    fn help(&self, job: &Job, lane: u64) {
        // A small search is over before another game is compiled.
        thread::park_timeout(10 * WORTH_SHARING);
        if job.context.poll().is_ok() {
            let outcome = Checker::sharing(job, self.side, self.memo.clone())
                .and_then(|mut check| self.run_lane(&mut check, lane));
            // The leader has more memory, and goes on.
            if outcome != Err(Stop::Memory) {
                self.end(outcome);
            }
        }
    }

    fn run_lane(&self, check: &mut Checker, lane: u64) -> Result<(), Stop> {
        let elements = check.elements();
        let duality = Duality::new()
            .smallest_repairs_first(self.analysis == Analysis::Repairs)
            .seed(lane);
        duality.run(
            check,
            self.side.of(&elements),
            |check, set| self.find_core(check, set),
            |check, found| self.tell(check, found),
        )
    }

    fn end(&self, outcome: Result<(), Stop>) {
        self.results().outcome.get_or_insert(outcome);
        self.over.store(true, Ordering::Relaxed);
    }

    fn find_core(&self, check: &mut Checker, set: &Set) -> Result<Option<Set>, Stop> {
        let results = self.results();
        if let Some(core) = results.cores.iter().rev().find(|core| core.is_subset(set)) {
            return Ok(Some(core.clone()));
        }
        let familiar: Set = set.iter().filter(|&x| results.frequency[x] > 0).collect();
        drop(results);
        match first_core(check, self.side, &familiar)? {
            None => first_core(check, self.side, set),
            found => Ok(found),
        }
    }

    fn tell(&self, check: &mut Checker, found: Found) -> Result<(), Stop> {
        let reports_cores = self.analysis != Analysis::Repairs;
        let failure = match found {
            Found::Core(core) if self.results().cores.contains(core) => return Ok(()),
            Found::Core(core) if reports_cores => check.failure(core),
            _ => None,
        };
        let mut results = self.results();
        // Past the limit or the end, another lane's result is dropped.
        results.findings.within_limit()?;
        match found {
            _ if results.outcome.is_some() => return Err(Stop::Cancelled),
            Found::Core(core) if !results.cores.contains(core) => {
                core.iter().for_each(|x| results.frequency[x] += 1);
                results.cores.push(core.clone());
                if reports_cores {
                    results.findings.core(core, failure);
                }
            }
            Found::Repair(repair) if !reports_cores && results.seen.insert(repair.clone()) => {
                results.findings.repair(repair)
            }
            _ => {}
        }
        results.findings.within_limit()
    }
}

/// Ends the other lanes even if the leader panics.
struct Curtain<'a>(&'a AtomicBool);

impl Drop for Curtain<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
