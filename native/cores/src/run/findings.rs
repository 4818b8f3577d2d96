//! Collects what an analysis finds into its report, and passes each piece on to the host at once.
//! Several threads may find the same thing; it is told once.

use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashSet;
use spectra_cores_game::{Halt, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Implied, Module};

use super::threads::lock;
use crate::elements::spans_a_counter;
use crate::selection::Choice;
use crate::{
    Analysis, ElementId, Event, Failure, Part, Parts, Play, Report, Request, Selection, Stop,
    Verdict, Warning,
};

pub(crate) struct Findings {
    module: Module,
    most_results: Option<u64>,
    /// Narrowing each of thousands of cores would cost more than finding them.
    has_parts: bool,
    announce: Box<dyn Fn(Event) + Send + Sync>,
    verdict_given: OnceLock<()>,
    /// Of guarantees. A session looks there first in the next version.
    pub first_core: Arc<OnceLock<Set>>,
    /// Held while a core is narrowed to its parts.
    pub narrowing: Mutex<()>,
    report: Mutex<Report>,
    /// The cores, or the repairs.
    results: Mutex<FxHashSet<Set>>,
    /// Cores whose finder was stopped before it knew how they fail. Another thread may yet find out.
    unexplained: Mutex<Vec<Set>>,
}

impl Findings {
    pub fn new(
        module: &Module,
        request: &Request,
        announce: Box<dyn Fn(Event) + Send + Sync>,
    ) -> Self {
        let report = Report {
            analysis: request.analysis,
            ..Report::default()
        };
        Self {
            module: module.clone(),
            most_results: request.max_cores,
            has_parts: request.analysis != Analysis::All
                && !request.analysis.description().is_of_assumptions,
            announce,
            verdict_given: OnceLock::new(),
            first_core: Arc::default(),
            narrowing: Mutex::default(),
            report: report.into(),
            results: Mutex::default(),
            unexplained: Mutex::default(),
        }
    }

    /// The IDs of `set`, whose sources the report then holds.
    pub fn ids(&self, set: &Set) -> Vec<ElementId> {
        let report = &mut lock(&self.report);
        let mention = |index: usize| report.mention(&self.module.elements()[index]);
        let mut ids: Vec<_> = set.iter().map(mention).collect();
        ids.sort_unstable();
        ids
    }

    pub fn write<T>(&self, write: impl FnOnce(&mut Report) -> T) -> T {
        write(&mut lock(&self.report))
    }

    /// Writes to the report and tells the host, in one step.
    pub fn tell(&self, write: impl FnOnce(&mut Report) -> Event) {
        self.write(|report| (self.announce)(write(report)));
    }

    pub fn echo(&self, choice: &Choice) {
        let named = [&choice.only, &choice.without, &choice.ids];
        let [only, without, ids] = named.map(|it| it.as_ref().map(|set| self.ids(set)));
        if named.iter().any(|it| it.is_some()) {
            let selection = Selection { only, without, ids };
            self.tell(|report| {
                report.selection = Some(selection.clone());
                Event::Selection { selection }
            });
        }
    }

    /// The first thread to get here does what `follows` the verdict, while the others wait.
    pub fn verdict(&self, verdict: Verdict, follows: impl FnOnce()) {
        self.verdict_given.get_or_init(|| {
            self.tell(|report| {
                report.verdict = verdict;
                let differences = Vec::from_iter(report.differences().cloned());
                report.passes = verdict == Verdict::Realizable && differences.is_empty();
                Event::Verdict {
                    verdict,
                    differences,
                }
            });
            follows();
        });
    }

    pub fn core(&self, core: &Set, failure: Option<Failure>) {
        self.narrowed_core(core, failure, self.whole_statements(core));
    }

    /// The parts of `core` before it is narrowed, if this report has parts.
    pub fn whole_statements(&self, core: &Set) -> Option<Parts> {
        self.has_parts.then(|| whole(&self.module, core))?
    }

    pub fn narrowed_core(&self, core: &Set, failure: Option<Failure>, parts: Option<Parts>) {
        self.result(core, |ids, report| {
            report.cores.get_or_insert_default().push(ids.clone());
            report.failures.iter_mut().for_each(|it| it.extend(failure));
            if let Some(parts) = &parts {
                report.parts.get_or_insert_default().push(parts.clone());
            }
            Event::Core {
                ids,
                failure,
                parts,
                obstacles: report.obstacles.clone(),
            }
        });
    }

    /// Keeps a core for a report that is cut short.
    pub fn unexplained_core(&self, core: &Set) {
        lock(&self.unexplained).push(core.clone());
    }

    /// Tells one of the listed results, unless it is known or there are enough.
    pub fn result(&self, set: &Set, write: impl FnOnce(Vec<ElementId>, &mut Report) -> Event) {
        let results = &mut lock(&self.results);
        if !self.is_enough(results.len()) && results.insert(set.clone()) {
            let ids = self.ids(set);
            self.tell(|report| write(ids, report));
        }
    }

    pub fn play(&self, play: Play) {
        self.tell(|report| {
            report.plays = Some(vec![play.clone()]);
            Event::Play { play }
        });
    }

    pub fn has(&self, result: &Set) -> bool {
        lock(&self.results).contains(result)
    }

    /// Ends an enumeration that has as many results as were asked for, or as there is memory for.
    pub fn within_limit(&self) -> Result<(), Halt> {
        let results = lock(&self.results).len();
        if results % 1024 == 1023 {
            // The lists double as they grow, and the host gets them as text.
            claim_memory(results * (self.write(|it| it.elements.len()) * 8 + 128))?;
        }
        (!self.is_enough(results)).then_some(()).ok_or(Halt::Enough)
    }

    pub fn intersection(&self, intersection: &Set) {
        let ids = self.ids(intersection);
        let report = &mut lock(&self.report);
        if report.intersection.replace(ids.clone()).is_none() {
            (self.announce)(Event::Intersection { ids });
        }
    }

    pub fn warn(&self, element: Option<usize>, message: &str) {
        let id = element.map(|index| self.module.elements()[index].id);
        self.write(|report| report.add_warning(&self.module, Warning::new(id, message)));
    }

    /// One fault is enough.
    pub fn verified(&self, fault: Option<String>) {
        self.write(|report| *report.verified.get_or_insert(true) &= fault.is_none());
        if let Some(fault) = fault {
            self.warn(None, &format!("verification failed: {fault}"));
        }
    }

    /// Threads find results in any order, so the report sorts them.
    pub fn finish(&self, halt: Option<Halt>) -> Report {
        for core in lock(&self.unexplained).iter().filter(|_| halt.is_some()) {
            self.core(core, Some(Failure::of(None)));
        }
        let mut report = self.write(std::mem::take);
        let smallest_first = |set: &Vec<ElementId>| (set.len(), set.clone());
        if let (Some(cores), Some(failures)) = (&report.cores, &mut report.failures) {
            let mut explained: Vec<_> = cores.iter().zip(failures.drain(..)).collect();
            explained.sort_by_cached_key(|(core, _)| smallest_first(core));
            failures.extend(explained.into_iter().map(|(_, failure)| failure));
        }
        for parts in report.parts.iter_mut() {
            parts.sort_by_cached_key(|it| smallest_first(&it.keys().copied().collect()));
        }
        for sets in report.cores.iter_mut().chain(&mut report.repairs) {
            sets.sort_by_cached_key(smallest_first);
        }
        Report {
            complete: halt.is_none(),
            stopped_by: halt.map(Stop::of),
            memory_refused: halt == Some(Halt::Refused),
            ..report
        }
    }

    fn is_enough(&self, results: usize) -> bool {
        self.most_results.is_some_and(|most| results as u64 >= most)
    }
}

/// The whole statements of `core`, if the module says where they stand.
fn whole(module: &Module, core: &Set) -> Option<Parts> {
    let statement = |index: usize| {
        let element = &module.elements()[index];
        let part = Part {
            span: element.span.clone()?,
            bindings: Vec::new(),
            implied: spans_a_counter(element).then_some(Implied::Counter),
        };
        Some((element.id, vec![part]))
    };
    let parts: Parts = core.iter().map(statement).collect::<Option<_>>()?;
    (!parts.is_empty()).then_some(parts)
}
