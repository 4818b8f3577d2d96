//! Collects what an analysis finds into its report, and passes each piece on to the host at once.

use std::collections::BTreeMap;

use spectra_cores_game::{Halt, Loss, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::Module;

use crate::analyses::Vacuity;
use crate::verify::Flaw;
use crate::{
    Analysis, Cutoff, ElementId, Event, Failure, FailureKind, Report, Request, Statistics, Stop,
    Unexamined, Verdict, Warning, WhyNot,
};

pub(crate) struct Findings<'a> {
    module: &'a Module,
    most_results: Option<u64>,
    announce: &'a (dyn Fn(Event) + Sync),
    /// What left the failure of a core unknown, and so the report incomplete.
    unexplained: Result<(), Cutoff>,
    pub report: Report,
}

impl<'a> Findings<'a> {
    pub fn new(
        module: &'a Module,
        request: &Request,
        announce: &'a (dyn Fn(Event) + Sync),
    ) -> Self {
        use Analysis::*;
        let analysis = request.analysis;
        let of_guarantees = matches!(analysis, Core | All | Smallest | Variables);
        let of_assumptions = matches!(analysis, Assumptions | AllAssumptions);
        let report = Report {
            analysis,
            verdict: Verdict::Unknown,
            complete: false,
            stopped_by: None,
            memory_refused: false,
            cores: (of_guarantees || of_assumptions).then(Vec::new),
            failures: of_guarantees.then(Vec::new),
            intersection: None,
            lower_bound: None,
            repairs: (analysis == Repairs).then(Vec::new),
            realizable: None,
            variables: None,
            is_core: None,
            why_not: None,
            unneeded: None,
            verified: None,
            elements: BTreeMap::new(),
            warnings: Vec::new(),
            not_examined: Vec::new(),
            statistics: Statistics::default(),
        };
        let mut findings = Self {
            module,
            most_results: request.max_cores,
            announce,
            unexplained: Ok(()),
            report,
        };
        for warning in module.warnings() {
            findings.warn(module.index_of(warning.element), warning.message.clone());
        }
        findings
    }

    pub fn verdict(&mut self, realizable: bool) {
        let verdict = if realizable {
            Verdict::Realizable
        } else {
            Verdict::Unrealizable
        };
        self.report.verdict = verdict;
        (self.announce)(Event::Verdict { verdict });
    }

    /// A limit that came while the failure was worked out does not cost the core itself.
    pub fn core(&mut self, core: &Set, loss: Option<Result<Loss, Halt>>) {
        let failure = loss.map(|loss| {
            self.unexplained = self.unexplained.and(loss.map(drop).map_err(Cutoff::from));
            let (kind, steps) = match loss {
                Ok(Loss::Initial) => (FailureKind::Initial, None),
                Ok(Loss::Safety(steps)) => (FailureKind::Safety, Some(steps)),
                Ok(Loss::Justice) => (FailureKind::Justice, None),
                _ => (FailureKind::Unknown, None),
            };
            Failure { kind, steps }
        });
        let ids = self.ids(core);
        self.report.cores.get_or_insert_default().push(ids.clone());
        if let Some(failure) = failure {
            self.report.failures.get_or_insert_default().push(failure);
        }
        (self.announce)(Event::Core { ids, failure });
    }

    pub fn repair(&mut self, repair: &Set) {
        let ids = self.ids(repair);
        self.report
            .repairs
            .get_or_insert_default()
            .push(ids.clone());
        (self.announce)(Event::Repair { ids });
    }

    /// Ends an enumeration that has as many results as were asked for, or as there is memory for.
    pub fn within_limit(&self) -> Result<(), Cutoff> {
        let results = self
            .report
            .cores
            .iter()
            .chain(&self.report.repairs)
            .map(Vec::len)
            .sum::<usize>();
        if results % 1024 == 1023 {
            // The lists double as they grow, and the host gets them as text.
            claim_memory(results * (self.report.elements.len() * 8 + 128))?;
        }
        match self.most_results {
            Some(most) if results as u64 >= most => Err(Cutoff::MaxCores),
            _ => Ok(()),
        }
    }

    pub fn intersection(&mut self, intersection: &Set) {
        let ids = self.ids(intersection);
        self.report.intersection = Some(ids.clone());
        (self.announce)(Event::Intersection { ids });
    }

    pub fn bounds(&mut self, lower: usize, upper: usize) {
        let (lower, upper) = (lower as u64, upper as u64);
        if self.report.lower_bound.replace(lower) != Some(lower) || lower == upper {
            (self.announce)(Event::Bounds { lower, upper });
        }
    }

    pub fn realizable(&mut self, guarantees: &Set) {
        self.report.realizable = Some(self.ids(guarantees));
    }

    pub fn variables(&mut self, variables: &Set) {
        let name = |index: usize| self.module.variables()[index].name.clone();
        self.report.variables = Some(variables.iter().map(name).collect());
    }

    pub fn claim(&mut self, claimed: &Set, flaw: Option<Flaw>) {
        self.ids(claimed);
        self.report.is_core = Some(flaw.is_none());
        (self.report.why_not, self.report.unneeded) = match flaw {
            None => (None, None),
            Some(Flaw::Insufficient) => (Some(WhyNot::Realizable), None),
            Some(Flaw::Unneeded(index)) => (Some(WhyNot::NotMinimal), Some(self.mention(index))),
        };
    }

    pub fn warn(&mut self, element: Option<usize>, message: String) {
        let element = element.map(|index| self.mention(index));
        self.report.warnings.push(Warning::new(element, message));
    }

    /// Ends the look at a realizable module's assumptions.
    pub fn vacuity(&mut self, found: Option<(Vacuity, Set)>, not_examined: Vec<Unexamined>) {
        let warning = found.map(|(vacuity, assumptions)| {
            let ids = self.ids(&assumptions);
            Warning {
                element: ids.first().copied().filter(|_| ids.len() == 1),
                message: vacuity.describe(ids.len()).into(),
                kind: Some(vacuity.kind()),
                ids: Some(ids),
            }
        });
        self.report.warnings.extend(warning.clone());
        self.report.not_examined = not_examined;
        (self.announce)(Event::Vacuity { warning });
    }

    /// Threads find results in any order, so the report sorts them.
    pub fn finish(mut self, outcome: Result<(), Cutoff>) -> Report {
        let outcome = outcome.and(self.unexplained);
        let Report {
            cores,
            failures,
            repairs,
            ..
        } = &mut self.report;
        let smallest_first = |set: &Vec<ElementId>| (set.len(), set.clone());
        if let (Some(cores), Some(failures)) = (&cores, failures) {
            let mut explained: Vec<_> = cores.iter().zip(failures.drain(..)).collect();
            explained.sort_by_cached_key(|(core, _)| smallest_first(core));
            failures.extend(explained.into_iter().map(|(_, failure)| failure));
        }
        cores
            .iter_mut()
            .chain(repairs)
            .for_each(|sets| sets.sort_by_cached_key(smallest_first));
        Report {
            complete: outcome.is_ok(),
            stopped_by: outcome.err().map(Stop::from),
            memory_refused: outcome == Err(Halt::Refused.into()),
            ..self.report
        }
    }

    fn ids(&mut self, set: &Set) -> Vec<ElementId> {
        let mut ids: Vec<_> = set.iter().map(|index| self.mention(index)).collect();
        ids.sort_unstable();
        ids
    }

    fn mention(&mut self, index: usize) -> ElementId {
        self.report.mention(&self.module.elements()[index])
    }
}
