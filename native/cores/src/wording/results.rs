//! The words for each result.

use super::verdict::Headline;
use crate::FindingKind::{self, Answer, Set};
use crate::{
    Assumption, Description, ElementId, Event, Failure, Finding, Fix, Module, Parts, Request,
    Selection, Severity, Verdict, Warning, WarningKind,
};

pub(crate) const WITHOUT_THESE: &str = "It is realizable without these guarantees.";

pub(super) struct Results<'a> {
    pub headline: Headline<'a>,
    /// With bounds, only the analysis's conclusion says what its core is worth.
    pub has_bounds: bool,
    analysis: &'static Description,
    looks_for_vacuity: bool,
    numbered: usize,
}

impl<'a> Results<'a> {
    pub fn new(module: &'a Module, request: &Request) -> Self {
        Self {
            headline: Headline::new(module, request),
            has_bounds: false,
            analysis: request.analysis.description(),
            looks_for_vacuity: !request.no_vacuity_check,
            numbered: 0,
        }
    }

    pub fn of_event(&mut self, event: &Event) -> Vec<Finding> {
        match event {
            Event::Selection { selection } => self.selection(selection),
            Event::Verdict {
                verdict,
                differences,
            } => {
                self.headline.verdict = *verdict;
                self.headline.difference = differences.first().cloned();
                match *verdict == Verdict::Realizable && self.looks_for_vacuity {
                    true => vec![self.headline.opening()],
                    false => Vec::from_iter(self.headline.finding(None)),
                }
            }
            Event::Vacuity { warning } => Vec::from_iter(self.headline.finding(warning.as_ref())),
            Event::Bounds { .. } => {
                self.has_bounds = true;
                Vec::new()
            }
            Event::Core {
                ids,
                failure,
                parts,
                obstacles,
            } => self.core(ids, *failure, parts.as_ref(), obstacles),
            Event::Repair { ids } => vec![self.repair(ids)],
            Event::Intersection { ids } => Vec::from_iter(self.intersection(ids)),
            Event::Suggestion { assumptions } => vec![self.suggestion(assumptions)],
            Event::Claim { claim } => vec![super::runs::answer(claim)],
            Event::Fix { fix } => vec![self.fix(fix)],
            Event::Play { .. } | Event::Finding { .. } | Event::Progress(_) => Vec::new(),
        }
    }

    /// What the options have named, since a line is easily taken for an ID.
    pub fn selection(&self, selection: &Selection) -> Vec<Finding> {
        let numbers = Vec::from_iter(selection.ids.iter().flatten().map(ToString::to_string));
        let plural = if numbers.len() == 1 { "" } else { "s" };
        let by_id = format!("ID{plural} {}", numbers.join(", "));
        let options = [
            ("Only", "These are kept.", &selection.only),
            ("Without", "These are left out.", &selection.without),
            (by_id.trim_end(), "These are meant.", &selection.ids),
        ];
        let echoes = options.into_iter().filter_map(|(title, headline, ids)| {
            let ids = ids.as_ref()?;
            Some(Finding::set(FindingKind::Selection, title, headline, ids))
        });
        echoes.collect()
    }

    pub fn core(
        &mut self,
        ids: &[ElementId],
        failure: Option<Failure>,
        parts: Option<&Parts>,
        obstacles: &[ElementId],
    ) -> Vec<Finding> {
        if self.has_bounds {
            return Vec::new();
        }
        let title = &self.title("Core");
        if self.analysis.is_of_assumptions {
            let headline = match ids {
                [] => "The module is realizable with no assumption at all.",
                _ => "These assumptions keep it realizable.",
            };
            let kind = FindingKind::AssumptionCore;
            return vec![Finding::set(kind, title, headline, ids)];
        }
        if failure.is_none() {
            return hopeless(ids, obstacles);
        }
        // A play's own sentence says how it fails.
        let failure = failure.filter(|_| !self.analysis.has_plays);
        vec![core(title, ids, failure, parts)]
    }

    pub fn repair(&mut self, ids: &[ElementId]) -> Finding {
        let headline = match ids {
            [] => "Nothing needs to be dropped.",
            _ => WITHOUT_THESE,
        };
        Finding::set(FindingKind::Repair, &self.title("Repair"), headline, ids)
    }

    pub fn intersection(&self, ids: &[ElementId]) -> Option<Finding> {
        let headline = match (ids, self.analysis.is_of_assumptions) {
            ([], true) => "No assumption is in every core.",
            ([], false) => "No guarantee is in every core.",
            _ => "These are in every core.",
        };
        let finding = Finding::set(FindingKind::Intersection, "Intersection", headline, ids);
        (self.analysis.applies_to(self.headline.verdict)).then_some(finding)
    }

    pub fn suggestion(&mut self, assumptions: &[Assumption]) -> Finding {
        let line = |it: &Assumption| match it.freezes.is_empty() {
            true => it.text.clone(),
            false => format!("{} // freezes {}", it.text, it.freezes.join(", ")),
        };
        let title = &self.title("Suggestion");
        Finding {
            notes: assumptions.iter().map(line).collect(),
            ..Finding::set(FindingKind::Suggestion, title, "Add:", &[])
        }
    }

    pub fn fix(&mut self, fix: &Fix) -> Finding {
        Finding {
            fixes: vec![fix.clone()],
            ..Finding::set(FindingKind::Fix, &self.title("Fix"), &fix.title, &[])
        }
    }

    /// The title of the next result, which has a number if there may be several.
    fn title(&mut self, noun: &str) -> String {
        if self.analysis.lists != Some(&noun.to_lowercase()) {
            return noun.into();
        }
        self.numbered += 1;
        format!("{noun} {}", self.numbered)
    }
}

/// A core of guarantees.
pub(crate) fn core(
    title: &str,
    ids: &[ElementId],
    failure: Option<Failure>,
    parts: Option<&Parts>,
) -> Finding {
    let headline = match ids.len() {
        0 => "The module is unrealizable with no guarantee at all.",
        1 => "This guarantee alone cannot be kept.",
        size => &format!("{size} guarantees conflict."),
    };
    Finding {
        severity: Severity::Error,
        notes: Vec::from_iter(failure.map(|it| it.to_string())),
        parts: parts.cloned(),
        ..Finding::set(FindingKind::Core, title, headline, ids)
    }
}

fn hopeless(conflict: &[ElementId], obstacles: &[ElementId]) -> Vec<Finding> {
    let why = match obstacles {
        [] => "the guarantees fail even with a willing environment",
        _ => "what is assumed already leaves no play that meets the guarantees",
    };
    let headline = match conflict {
        [] => "No play meets the assumptions.",
        _ => "No play meets these guarantees.",
    };
    let answer = format!("No assumption can help: {why}.");
    let mut findings = vec![
        Finding::new(Answer, Severity::Error, answer),
        Finding::set(Set, "Conflict", headline, conflict),
    ];
    if !obstacles.is_empty() {
        let headline = "These assumptions rule out every play that meets those guarantees.";
        findings.push(Finding::set(Set, "In the way", headline, obstacles));
    }
    findings
}

pub(crate) fn warning(warning: &Warning) -> Finding {
    let (title, severity) = match warning.kind.is_some_and(WarningKind::is_error) {
        true => ("Error", Severity::Error),
        false => ("Warning", Severity::Warning),
    };
    let kind = match warning.is_vacuity() {
        true => FindingKind::Vacuity,
        false => FindingKind::Warning,
    };
    let (message, help) = (&warning.message, warning.help.as_ref());
    let fact = help.and_then(|it| message.strip_suffix(&format!("; {it}")));
    let ids = warning.ids.as_deref().unwrap_or(warning.element.as_slice());
    Finding {
        severity,
        lint: warning.kind,
        notes: Vec::from_iter(help.cloned()),
        span: warning.span.clone(),
        related: warning.related.clone(),
        play: warning.play.clone(),
        fixes: warning.fixes.clone(),
        ..Finding::set(kind, title, fact.unwrap_or(message), ids)
    }
}
