//! What is left to try, cheapest first, and what comes of it.
//!
//! Any thread may do any task, but a finding counts only once its task heads the agenda. So the fixes
//! and their order are the same on every run.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_game::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{Edit, Module};
use spectra_cores_spectra::Revision;

use super::candidate::Candidate;
use crate::Event;
use crate::run::problem::Problem;

const MOST_REVISIONS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    /// Find the conflict that the candidate leaves, and the revisions for that.
    Extend,
    /// Search for assumptions to add.
    Suggest,
    Judge {
        /// Whether it is put off if the environment's play survives it.
        may_wait: bool,
    },
}

pub(super) enum Finding {
    /// With the cause, for the log.
    Useless(&'static str),
    Unpromising,
    /// It ends its conflict for this reason, and leaves another.
    Partial(String),
    Cure(Cure),
    /// For the conflict of these guarantees, or else for the candidate's own.
    Revisions(Option<Set>, Vec<Revision>),
}

pub(super) struct Cure {
    pub reason: String,
    pub module: Module,
    pub freezes: bool,
    /// What its effects add to its cost.
    pub surcharge: usize,
    /// How many of the fixes it is known to differ from.
    pub compared: usize,
}

impl Finding {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Useless(cause) => cause,
            Self::Unpromising => "unpromising",
            Self::Partial(_) => "not enough",
            Self::Cure(_) => "a cure",
            Self::Revisions(..) => "more to try",
        }
    }
}

struct Entry {
    number: usize,
    cost: usize,
    task: Task,
    candidate: Candidate,
    is_taken: bool,
}

pub(super) struct Agenda<'p> {
    problem: &'p Problem,
    /// The cheapest last.
    entries: Vec<Entry>,
    findings: FxHashMap<usize, Finding>,
    seen: FxHashSet<Vec<Edit>>,
    added: usize,
    concluded: usize,
    extended: Vec<Candidate>,
    fixes: Vec<(Candidate, Module)>,
    /// Beyond this cost, a fix would only pad the list.
    most_cost: usize,
    removal: Option<Candidate>,
}

impl<'p> Agenda<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        Self {
            problem,
            entries: Vec::new(),
            findings: FxHashMap::default(),
            seen: FxHashSet::default(),
            added: 0,
            concluded: 0,
            extended: Vec::new(),
            fixes: Vec::new(),
            most_cost: usize::MAX,
            removal: None,
        }
    }

    /// Only the first call counts.
    pub fn begin(&mut self, core: Set) {
        if self.added == 0 {
            let nothing = Candidate {
                revisions: Vec::new(),
                reasons: Vec::new(),
                core: core.into(),
            };
            let cost = self.problem.context.tuning.suggestion_cost;
            self.add(cost, Task::Suggest, nothing.clone());
            self.add(0, Task::Extend, nothing);
        }
    }

    pub fn record(&mut self, number: usize, finding: Finding) {
        // The loser of a race comes after the conclusion.
        if self.entries.iter().rev().any(|it| it.number == number) {
            self.findings.entry(number).or_insert(finding);
        }
    }

    /// Draws the conclusions that are due. Then gives a task that nobody has, or else the first to race for.
    pub fn next(
        &mut self,
        mut mean_the_same: impl FnMut(&Module, &Module) -> Result<bool, Halt>,
    ) -> Result<Option<(usize, Task, Candidate)>, Halt> {
        let tuning = &self.problem.context.tuning;
        loop {
            let is_worth_it = |it: &&Entry| self.rank(it) <= self.most_cost;
            let Some(head) = self.entries.last().filter(is_worth_it) else {
                return Ok(None);
            };
            if self.fixes.len() == self.problem.request.wanted() {
                return Ok(None);
            }
            if self.concluded == tuning.most_candidates {
                return Err(Halt::Budget);
            }
            let head = head.number;
            // Those that wait are compared too, so that they can be told if a limit comes.
            for finding in self.findings.values_mut() {
                while let Finding::Cure(cure) = finding
                    && let Some((_, module)) = self.fixes.get(cure.compared)
                {
                    match mean_the_same(module, &cure.module)? {
                        true => *finding = Finding::Useless("said already"),
                        false => cure.compared += 1,
                    }
                }
            }
            let Some(finding) = self.findings.remove(&head) else {
                break;
            };
            let entry = self.entries.pop().expect("it is the head");
            self.conclude(entry, finding);
        }
        let head = self.entries.len() - 1;
        // Nearly everything else waits for the first task.
        let free = self
            .entries
            .iter()
            .rposition(|it| !it.is_taken)
            .filter(|_| self.concluded > 0);
        let entry = &mut self.entries[free.unwrap_or(head)];
        entry.is_taken = true;
        Ok(Some((entry.number, entry.task, entry.candidate.clone())))
    }

    fn conclude(&mut self, mut entry: Entry, finding: Finding) {
        let tuning = &self.problem.context.tuning;
        self.concluded += 1;
        match finding {
            Finding::Useless(_) => return,
            Finding::Unpromising => {
                let cost = entry.cost + tuning.unpromising_cost;
                self.add(cost, Task::Judge { may_wait: false }, entry.candidate);
            }
            Finding::Partial(reason) => {
                let own = &entry.candidate;
                let kind = |it: &Candidate| (it.revisions.len(), it.binds_environment());
                let alike = self.extended.iter().filter(|it| kind(it) == kind(own));
                let is_twin = |it: &&Candidate| it.statements().eq(own.statements());
                if own.revisions.len() < MOST_REVISIONS
                    && alike.clone().count() < tuning.most_extended
                    && alike.filter(is_twin).count() < 2
                {
                    self.extended.push(own.clone());
                    entry.candidate.reasons.push(reason);
                    let cost = entry.cost + tuning.combination_cost;
                    self.add(cost, Task::Extend, entry.candidate);
                }
            }
            Finding::Revisions(core, revisions) => {
                entry.candidate.core = core.map_or(entry.candidate.core, Arc::new);
                revisions
                    .into_iter()
                    .for_each(|it| self.combine(&entry, it));
            }
            Finding::Cure(mut cure) if cure.surcharge > 0 => {
                entry.cost += std::mem::take(&mut cure.surcharge);
                self.findings.insert(entry.number, Finding::Cure(cure));
                self.entries.push(entry);
            }
            Finding::Cure(cure) => self.accept(entry, cure),
        }
        let mut entries = std::mem::take(&mut self.entries);
        entries.retain(|it| self.removal.is_none() || !it.candidate.removes());
        entries.sort_by_cached_key(|it| Reverse((self.rank(it), it.number)));
        self.entries = entries;
    }

    fn combine(&mut self, parent: &Entry, revision: Revision) {
        let mut candidate = parent.candidate.clone();
        let mut slips = candidate.revisions.iter().map(|it| &it.slip);
        let is_same_slip = revision.slip.is_some() && slips.any(|it| *it == revision.slip);
        let cost = parent.cost + if is_same_slip { 0 } else { revision.cost };
        candidate.revisions.push(Arc::new(revision));
        if self.seen.insert(candidate.edits()) {
            self.add(cost, Task::Judge { may_wait: true }, candidate);
        }
    }

    fn accept(&mut self, mut entry: Entry, cure: Cure) {
        entry.candidate.reasons.push(cure.reason);
        // To freeze an input is the crudest way to blame the environment.
        let is_crude = cure.freezes && self.fixes.iter().any(|it| it.0.binds_environment());
        if entry.candidate.removes() {
            self.removal.get_or_insert(entry.candidate);
        } else if !is_crude {
            self.most_cost = self
                .most_cost
                .min(entry.cost + self.problem.context.tuning.cost_spread);
            self.report(&entry.candidate);
            self.fixes.push((entry.candidate, cure.module));
        }
    }

    /// Tells the fixes that a limit has left waiting, and last the removal.
    pub fn close(&mut self, outcome: Result<(), Halt>) -> Result<(), Halt> {
        // What waits depends on the threads, and a search that gives up is the same on every run.
        let is_cut_off = outcome.is_err_and(|it| it != Halt::Budget);
        while let Some(entry) = self.entries.pop().filter(|_| is_cut_off) {
            if let Some(Finding::Cure(cure)) = self.findings.remove(&entry.number)
                && self.fixes.len() < self.problem.request.wanted()
                && !self.fixes[cure.compared..]
                    .iter()
                    .any(|it| it.0.shares_a_statement(&entry.candidate))
            {
                self.accept(entry, cure);
            }
        }
        let removal = self
            .removal
            .take()
            .filter(|_| self.fixes.len() < self.problem.request.wanted());
        removal.iter().for_each(|it| self.report(it));
        let count = self.fixes.len() + removal.iter().len();
        match self.problem.request.max_cores == Some(count as u64) {
            true if !is_cut_off => Err(Halt::Enough),
            _ => outcome,
        }
    }

    /// Its cost, and more for each fix that it is like: the fixes are to spread over the statements.
    fn rank(&self, entry: &Entry) -> usize {
        let (own, tuning) = (&entry.candidate, &self.problem.context.tuning);
        let fixes = || self.fixes.iter().map(|it| &it.0);
        let alike = fixes().filter(|it| it.shares_a_statement(own)).count();
        let same_side = fixes().filter(|it| it.binds_environment() == own.binds_environment());
        entry.cost + alike * tuning.repetition_cost + same_side.count() * tuning.same_side_cost
    }

    fn add(&mut self, cost: usize, task: Task, candidate: Candidate) {
        self.added += 1;
        self.entries.push(Entry {
            number: self.added,
            cost,
            task,
            candidate,
            is_taken: false,
        });
    }

    fn report(&self, candidate: &Candidate) {
        let fix = candidate.fix();
        self.problem.findings.tell(|report| {
            report.fixes.get_or_insert_default().push(fix.clone());
            Event::Fix { fix }
        });
    }
}
