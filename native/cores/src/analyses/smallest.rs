//! A core of minimum size, between two bounds that close in.
//!
//! The lower one comes from repairs, which take dear checks of nearly the whole module. Cores are
//! cheap, so the upper one is improved first, and again from what those checks find unrealizable.

use std::sync::Mutex;
use std::time::Instant;

use spectra_cores_game::{Halt, Loss};
use spectra_cores_minimize::{Check, Set, smallest_core};

use super::findings::Findings;
use super::problem::Problem;
use super::realizability::{Realizability, Side};
use super::{decide, first_core, intersection, minimize};
use crate::Cutoff;
use crate::threads::{lock, portfolio};

struct Search<'a> {
    findings: &'a Findings<'a>,
    best: Mutex<Option<Best>>,
}

struct Best {
    core: Set,
    loss: Option<Result<Loss, Halt>>,
    lower_bound: usize,
}

pub(super) fn run(problem: &Problem, findings: &Findings) -> Result<(), Cutoff> {
    let best = Mutex::default();
    let search = Search { findings, best };
    let outcome = portfolio::run(problem, Side::Guarantees, |check| search.run(check));
    if let Some(Best { core, loss, .. }) = &*lock(&search.best) {
        findings.core(core, *loss);
    }
    outcome
}

impl Search<'_> {
    fn run(&self, check: &mut Realizability) -> Result<(), Cutoff> {
        let Some(unrealizable) = decide(check, self.findings)? else {
            return Ok(());
        };
        let first = minimize(check, &unrealizable)?;
        let best = self.improve(check, first)?;
        if best.len() > 1 {
            self.at_least(intersection::of_all_cores(check, &best)?.len());
        }
        let guarantees = &check.elements().guarantees;
        let mut watched = Watched {
            search: self,
            check,
            next_attempt: Instant::now(),
        };
        match smallest_core(&mut watched, guarantees, &best, |size| self.at_least(size)) {
            Ok(smallest) => self.at_least(self.offer(check, &smallest).len()),
            Err(End::BoundsMet) => {}
            Err(End::Cutoff(cutoff)) => return Err(cutoff),
        }
        Ok(())
    }

    /// Looks for a smaller core without each element of the best, as long as that is quick.
    fn improve(&self, check: &mut Realizability, first: Set) -> Result<Set, Cutoff> {
        let guarantees = &check.elements().guarantees;
        let patience = check.problem.patience();
        let mut best = self.offer(check, &first);
        let mut tried = Set::new();
        while let Some(x) = (&best - &tried).to_vec().pop() {
            tried.insert(x);
            let other = check.within(patience, |check| {
                first_core(check, &guarantees.without(&[x]))
            })?;
            best = self.offer(check, &other.flatten().unwrap_or(best));
        }
        Ok(best)
    }

    /// Returns the best core, this one included.
    fn offer(&self, check: &mut Realizability, core: &Set) -> Set {
        let is_better =
            |best: &Option<Best>| best.as_ref().is_none_or(|it| core.len() < it.core.len());
        if is_better(&lock(&self.best)) {
            let loss = check.failure(core);
            let best = &mut *lock(&self.best);
            if is_better(best) {
                // A core that is not empty shows that the empty set is none.
                let lower_bound = best.as_ref().map_or(core.len().min(1), |it| it.lower_bound);
                self.findings.bounds(lower_bound, core.len());
                *best = Some(Best {
                    core: core.clone(),
                    loss,
                    lower_bound,
                });
            }
        }
        lock(&self.best)
            .as_ref()
            .map_or(core, |best| &best.core)
            .clone()
    }

    fn at_least(&self, size: usize) {
        if let Some(best) = &mut *lock(&self.best)
            && size > best.lower_bound
        {
            best.lower_bound = size;
            self.findings.bounds(size, best.core.len());
        }
    }
}

/// The check, which now and then takes a core out of a set that it has found unrealizable.
struct Watched<'a, 'b> {
    search: &'a Search<'a>,
    check: &'a mut Realizability<'b>,
    /// No core is sought before this, so that they take a fifth of the time at most.
    next_attempt: Instant,
}

enum End {
    BoundsMet,
    Cutoff(Cutoff),
}

impl Check for Watched<'_, '_> {
    type Error = End;

    fn holds(&mut self, set: &Set) -> Result<bool, End> {
        self.proceed()?;
        let is_news = self.check.recall(set).is_none();
        let unrealizable = self.check.holds(set).map_err(End::Cutoff)?;
        let started = Instant::now();
        if unrealizable && is_news && started >= self.next_attempt {
            let core = minimize(self.check, set).map_err(End::Cutoff)?;
            self.search.offer(self.check, &core);
            self.next_attempt = Instant::now() + 4 * started.elapsed();
        }
        Ok(unrealizable)
    }

    fn first_that_holds(&mut self, candidates: &[Set]) -> Result<Option<usize>, End> {
        self.proceed()?;
        self.check.first_that_holds(candidates).map_err(End::Cutoff)
    }

    fn proceed(&mut self) -> Result<(), End> {
        match &*lock(&self.search.best) {
            Some(best) if best.lower_bound == best.core.len() => Err(End::BoundsMet),
            _ => self.check.proceed().map_err(End::Cutoff),
        }
    }
}
