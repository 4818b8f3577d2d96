//! Collects what an analysis finds into its report, and passes each piece on to the host at once.
//! Several threads may find the same thing; it is told once.

use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashSet;
use spectra_cores_game::{Halt, Loss, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ElementKind, Module};

use super::vacuity::Vacuity;
use super::verify::Flaw;
use crate::threads::lock;
use crate::{
    Analysis, Assumption, Cutoff, ElementId, Event, Failure, FailureKind, Play, Report, Request,
    Statistics, Stop, Unexamined, Verdict, Warning, WhyNot,
};

pub(crate) struct Findings<'a> {
    module: &'a Module,
    most_results: Option<u64>,
    announce: &'a (dyn Fn(Event) + Sync),
    verdict_given: OnceLock<()>,
    state: Mutex<State>,
}

struct State {
    report: Report,
    /// The cores, or the repairs.
    results: FxHashSet<Set>,
    /// What left the failure of a core unknown, and so the report incomplete.
    unexplained: Result<(), Cutoff>,
}

impl<'a> Findings<'a> {
    pub fn new(
        module: &'a Module,
        request: &Request,
        announce: &'a (dyn Fn(Event) + Sync),
    ) -> Self {
        use Analysis::*;
        let analysis = request.analysis;
        let of_guarantees = matches!(analysis, Core | All | Smallest | Variables | Explain);
        let of_assumptions = matches!(analysis, Assumptions | AllAssumptions);
        let report = Report {
            analysis,
            verdict: Verdict::Unknown,
            complete: false,
            stopped_by: None,
            memory_refused: false,
            cores: (of_guarantees || of_assumptions || analysis == Suggest).then(Vec::new),
            failures: of_guarantees.then(Vec::new),
            intersection: None,
            lower_bound: None,
            repairs: (analysis == Repairs).then(Vec::new),
            realizable: None,
            dropped: None,
            variables: None,
            plays: (analysis == Explain).then(Vec::new),
            suggestions: (analysis == Suggest).then(Vec::new),
            hopeless: None,
            is_core: None,
            why_not: None,
            unneeded: None,
            verified: None,
            elements: BTreeMap::new(),
            warnings: Vec::new(),
            not_examined: Vec::new(),
            statistics: Statistics::default(),
        };
        let findings = Self {
            module,
            most_results: request.max_cores,
            announce,
            verdict_given: OnceLock::new(),
            state: Mutex::new(State {
                report,
                results: FxHashSet::default(),
                unexplained: Ok(()),
            }),
        };
        for warning in module.warnings() {
            findings.warn(module.index_of(warning.element), warning.message.clone());
        }
        findings
    }

    /// The first thread to get here does what `follows` the verdict, while the others wait.
    pub fn verdict(&self, realizable: bool, follows: impl FnOnce()) {
        self.verdict_given.get_or_init(|| {
            let verdict = match realizable {
                true => Verdict::Realizable,
                false => Verdict::Unrealizable,
            };
            lock(&self.state).report.verdict = verdict;
            (self.announce)(Event::Verdict { verdict });
            follows();
        });
    }

    /// A limit that came while the failure was worked out does not cost the core itself.
    pub fn core(&self, core: &Set, loss: Option<Result<Loss, Halt>>) {
        let state = &mut *lock(&self.state);
        if !self.admits(core, state) {
            return;
        }
        let failure = loss.map(|loss| {
            state.unexplained = state.unexplained.and(loss.map(drop).map_err(Cutoff::from));
            let (kind, steps) = match loss {
                Ok(Loss::Initial) => (FailureKind::Initial, None),
                Ok(Loss::Safety(steps)) => (FailureKind::Safety, Some(steps)),
                Ok(Loss::Justice) => (FailureKind::Justice, None),
                _ => (FailureKind::Unknown, None),
            };
            Failure { kind, steps }
        });
        let report = &mut state.report;
        let ids = self.ids(core, report);
        report.cores.get_or_insert_default().push(ids.clone());
        if let Some(failure) = failure {
            report.failures.get_or_insert_default().push(failure);
        }
        (self.announce)(Event::Core { ids, failure });
    }

    pub fn repair(&self, repair: &Set) {
        let state = &mut *lock(&self.state);
        if self.admits(repair, state) {
            let ids = self.ids(repair, &mut state.report);
            state
                .report
                .repairs
                .get_or_insert_default()
                .push(ids.clone());
            (self.announce)(Event::Repair { ids });
        }
    }

    pub fn play(&self, play: Play) {
        let report = &mut lock(&self.state).report;
        for &id in play.forbidden.iter().flatten().chain(&play.starved) {
            self.ids(&self.module.index_of(id).into_iter().collect(), report);
        }
        report.plays.get_or_insert_default().push(play.clone());
        (self.announce)(Event::Play { play });
    }

    /// Puts a suggestion at this `position` among those so far.
    pub fn suggestion(&self, position: usize, assumptions: Vec<Assumption>) {
        let report = &mut lock(&self.state).report;
        report.hopeless = Some(false);
        let suggestions = report.suggestions.get_or_insert_default();
        suggestions.insert(position, assumptions.clone());
        (self.announce)(Event::Suggestion { assumptions });
    }

    /// Says which guarantees no play meets, or that some play meets them all.
    pub fn hopeless(&self, conflict: Option<&Set>) {
        lock(&self.state).report.hopeless = Some(conflict.is_some());
        if let Some(conflict) = conflict {
            self.core(conflict, None);
        }
    }

    pub fn has(&self, result: &Set) -> bool {
        lock(&self.state).results.contains(result)
    }

    /// Ends an enumeration that has as many results as were asked for, or as there is memory for.
    pub fn within_limit(&self) -> Result<(), Cutoff> {
        let state = lock(&self.state);
        let results = state.results.len();
        if results % 1024 == 1023 {
            // The lists double as they grow, and the host gets them as text.
            claim_memory(results * (state.report.elements.len() * 8 + 128))?;
        }
        if self.is_full(&state) {
            Err(Cutoff::MaxCores)
        } else {
            Ok(())
        }
    }

    pub fn intersection(&self, intersection: &Set) {
        let report = &mut lock(&self.state).report;
        if report.intersection.is_none() {
            let ids = self.ids(intersection, report);
            report.intersection = Some(ids.clone());
            (self.announce)(Event::Intersection { ids });
        }
    }

    pub fn bounds(&self, lower: usize, upper: usize) {
        let (lower, upper) = (lower as u64, upper as u64);
        lock(&self.state).report.lower_bound = Some(lower);
        (self.announce)(Event::Bounds { lower, upper });
    }

    pub fn realizable(&self, guarantees: &Set) {
        let report = &mut lock(&self.state).report;
        report.realizable = Some(self.ids(guarantees, report));
        let elements = self.module.elements().iter().enumerate();
        let all = elements.filter(|(_, it)| it.kind != ElementKind::Assumption);
        let dropped = &all.map(|(index, _)| index).collect::<Set>() - guarantees;
        report.dropped = Some(self.ids(&dropped, report));
    }

    pub fn variables(&self, variables: &Set) {
        let name = |index: usize| self.module.variables()[index].name.clone();
        lock(&self.state).report.variables = Some(variables.iter().map(name).collect());
    }

    pub fn claim(&self, claimed: &Set, flaw: Option<Flaw>) {
        let report = &mut lock(&self.state).report;
        self.ids(claimed, report);
        report.is_core = Some(flaw.is_none());
        (report.why_not, report.unneeded) = match flaw {
            None => (None, None),
            Some(Flaw::Insufficient) => (Some(WhyNot::Realizable), None),
            Some(Flaw::Unneeded(index)) => (
                Some(WhyNot::NotMinimal),
                Some(self.module.elements()[index].id),
            ),
        };
    }

    pub fn warn(&self, element: Option<usize>, message: String) {
        let warning = Warning::new(
            element.map(|index| self.module.elements()[index].id),
            message,
        );
        lock(&self.state).report.add_warning(self.module, warning);
    }

    /// Ends the look at a realizable module's assumptions.
    pub fn vacuity(&self, found: Option<(Vacuity, Set)>, not_examined: Vec<Unexamined>) {
        let report = &mut lock(&self.state).report;
        let warning = found.map(|(vacuity, assumptions)| {
            let ids = self.ids(&assumptions, report);
            Warning {
                element: ids.first().copied().filter(|_| ids.len() == 1),
                message: vacuity.describe(ids.len()).into(),
                kind: Some(vacuity.kind()),
                ids: Some(ids),
            }
        });
        report.warnings.extend(warning.clone());
        report.not_examined = not_examined;
        (self.announce)(Event::Vacuity { warning });
    }

    pub fn so_far(&self) -> Report {
        lock(&self.state).report.clone()
    }

    /// One fault is enough.
    pub fn verified(&self, fault: Option<String>) {
        *lock(&self.state).report.verified.get_or_insert(true) &= fault.is_none();
        if let Some(fault) = fault {
            self.warn(None, format!("verification failed: {fault}"));
        }
    }

    /// Threads find results in any order, so the report sorts them.
    pub fn finish(self, outcome: Result<(), Cutoff>) -> Report {
        let state = self
            .state
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        let (mut report, outcome) = (state.report, outcome.and(state.unexplained));
        let smallest_first = |set: &Vec<ElementId>| (set.len(), set.clone());
        if let (Some(cores), Some(failures)) = (&report.cores, &mut report.failures) {
            let mut explained: Vec<_> = cores.iter().zip(failures.drain(..)).collect();
            explained.sort_by_cached_key(|(core, _)| smallest_first(core));
            failures.extend(explained.into_iter().map(|(_, failure)| failure));
        }
        for sets in report.cores.iter_mut().chain(&mut report.repairs) {
            sets.sort_by_cached_key(smallest_first);
        }
        Report {
            complete: outcome.is_ok(),
            stopped_by: outcome.err().map(Stop::from),
            memory_refused: outcome == Err(Halt::Refused.into()),
            ..report
        }
    }

    fn is_full(&self, state: &State) -> bool {
        self.most_results
            .is_some_and(|most| state.results.len() as u64 >= most)
    }

    fn admits(&self, result: &Set, state: &mut State) -> bool {
        !self.is_full(state) && state.results.insert(result.clone())
    }

    fn ids(&self, set: &Set, report: &mut Report) -> Vec<ElementId> {
        let mention = |index: usize| report.mention(&self.module.elements()[index]);
        let mut ids: Vec<_> = set.iter().map(mention).collect();
        ids.sort_unstable();
        ids
    }
}
