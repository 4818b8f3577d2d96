//! Collects what an analysis finds into its report, and passes each piece on to the host at once.

use std::collections::BTreeMap;

use spectra_cores_minimize::{Found, Set};
use spectra_cores_module::Module;

use crate::{
    Analysis, ElementId, Event, Report, Request, Source, Statistics, Stop, Verdict, Warning,
};

pub(crate) struct Findings<'a> {
    module: &'a Module,
    max_cores: Option<u64>,
    announce: &'a dyn Fn(Event),
    report: Report,
}

impl<'a> Findings<'a> {
    pub fn new(module: &'a Module, request: &Request, announce: &'a dyn Fn(Event)) -> Self {
        let analysis = request.analysis;
        let report = Report {
            analysis,
            verdict: Verdict::Unknown,
            complete: false,
            stopped_by: None,
            cores: matches!(analysis, Analysis::Core | Analysis::All).then(Vec::new),
            intersection: None,
            elements: BTreeMap::new(),
            warnings: Vec::new(),
            statistics: Statistics::default(),
        };
        let mut findings = Self {
            module,
            max_cores: request.max_cores,
            announce,
            report,
        };
        for warning in module.warnings() {
            findings.warn(module.index_of(warning.element), warning.message.clone());
        }
        findings
    }

    pub fn verdict(&mut self, verdict: Verdict) {
        self.report.verdict = verdict;
        (self.announce)(Event::Verdict { verdict });
    }

    pub fn core(&mut self, core: &Set) {
        let ids = self.ids(core);
        self.report.cores.get_or_insert_default().push(ids.clone());
        (self.announce)(Event::Core { ids });
    }

    pub fn intersection(&mut self, intersection: &Set) {
        let ids = self.ids(intersection);
        self.report.intersection = Some(ids.clone());
        (self.announce)(Event::Intersection { ids });
    }

    /// Takes a result of an enumeration, and ends the enumeration at the limit on cores.
    pub fn enumerated(&mut self, found: Found) -> Result<(), Stop> {
        match found {
            Found::Core(core) => self.core(core),
            Found::Intersection(intersection) => self.intersection(intersection),
            _ => {}
        }
        let cores = self.report.cores.as_ref().map_or(0, Vec::len) as u64;
        if self.max_cores.is_some_and(|most| cores >= most) {
            Err(Stop::MaxCores)
        } else {
            Ok(())
        }
    }

    pub fn warn(&mut self, element: Option<usize>, message: String) {
        let element = element.map(|index| self.mention(index));
        self.report.warnings.push(Warning { element, message });
    }

    pub fn finish(self, outcome: Result<(), Stop>) -> Report {
        Report {
            complete: outcome.is_ok(),
            stopped_by: outcome.err(),
            ..self.report
        }
    }

    fn ids(&mut self, set: &Set) -> Vec<ElementId> {
        let mut ids: Vec<_> = set.iter().map(|index| self.mention(index)).collect();
        ids.sort_unstable();
        ids
    }

    fn mention(&mut self, index: usize) -> ElementId {
        let element = &self.module.elements()[index];
        let source = || Source {
            line: element.line,
            text: element.text.clone(),
        };
        self.report
            .elements
            .entry(element.id)
            .or_insert_with(source);
        element.id
    }
}
