//! Lays out the library's findings and plays for a person, as they arrive. It writes nothing itself.

use spectra_cores_api::module::ElementKind;
use spectra_cores_api::{ElementId, Event, Finding, FindingKind, Module, Report, Request, Stop};

use crate::listing::Listing;
use crate::text::{self, HEADING, PLACE, count, neutralise, style_of};
use crate::{diff, output, steps, table};

pub struct Printer<'a> {
    module: &'a Module,
    listing: Listing<'a>,
    lists_cores: bool,
    /// What is printed of a verdict whose sentence has not ended.
    opening: String,
    has_results: bool,
    /// The cores in the order of their numbers. The report sorts them.
    cores: Vec<Vec<ElementId>>,
}

impl<'a> Printer<'a> {
    pub fn new(module: &'a Module, request: &Request) -> Self {
        Self {
            module,
            listing: Listing::new(module),
            lists_cores: request.analysis.description().lists == Some("core"),
            opening: String::new(),
            has_results: false,
            cores: Vec::new(),
        }
    }

    /// What to print for `event`.
    pub fn event(&mut self, event: &Event) -> String {
        match event {
            Event::Finding { finding, .. } => self.finding(finding),
            Event::Play { play, .. } => {
                let named = play.guarantees.iter().flatten().chain(&play.breaks);
                let broken = play.abandoned.iter().filter(|_| play.breaks.is_some());
                let broken = broken
                    .map(|it| &it.id)
                    .filter(|it| !named.clone().any(|id| id == *it));
                let named = Vec::from_iter(named.clone().chain(broken).copied());
                let named = self.listing.render(&named, None);
                steps::with_sentence(play) + &named
            }
            _ => String::new(),
        }
    }

    pub fn is_in_mid_sentence(&self) -> bool {
        !self.opening.is_empty()
    }

    pub fn finding(&mut self, finding: &Finding) -> String {
        use FindingKind::*;
        let (title, headline) = (&finding.title, neutralise(&finding.headline));
        let body = body(&self.listing, finding);
        if self.lists_cores && matches!(finding.kind, Core | AssumptionCore) {
            self.cores.push(finding.ids.clone());
        }
        let result = match finding.kind {
            // These go to standard error, or wait for the end.
            Warning | Vacuity | Unexamined | Verification | Incomplete => return String::new(),
            Selection => {
                let none = if body.is_empty() { " none" } else { "" };
                return format!("{HEADING}{title}{HEADING:#}:{none}\n{body}\n");
            }
            Verdict => return self.verdict(finding, headline, &body),
            Answer => return sentence(finding, &finding.headline) + &body,
            Remark | Hint => headline + "\n",
            Fix => (finding.fixes.iter())
                .map(|it| diff::render(self.module, title, it))
                .collect(),
            Suggestion => format!("{HEADING}{title}{HEADING:#}:\n{body}"),
            _ if !finding.ids.is_empty() => {
                let size = count(finding.ids.len(), self.member(&finding.ids));
                format!("{HEADING}{title}{HEADING:#} ({size}):\n{body}")
            }
            _ if headline.ends_with(':') => format!("{HEADING}{headline}{HEADING:#}\n{body}"),
            _ => {
                let (initial, rest) = headline.split_at_checked(1).unwrap_or(("", &headline));
                let meaning = initial.to_lowercase() + rest;
                format!("{HEADING}{title}{HEADING:#} is empty: {meaning}\n{body}")
            }
        };
        self.has_results = true;
        format!("\n{result}")
    }

    fn verdict(&mut self, finding: &Finding, headline: String, body: &str) -> String {
        let style = style_of(finding.severity);
        let printed = std::mem::take(&mut self.opening);
        let rest = headline.strip_prefix(&printed).unwrap_or(&headline);
        let Some(rest) = rest.strip_suffix('.') else {
            self.opening = headline.clone();
            return format!("{style}{rest}{style:#}");
        };
        let end = if body.is_empty() { '.' } else { ':' };
        format!("{style}{rest}{end}{style:#}\n{body}")
    }

    /// What a set consists of.
    fn member(&self, ids: &[ElementId]) -> &'static str {
        let indexes = ids.iter().filter_map(|&it| self.module.index_of(it));
        let kinds = indexes.map(|it| self.module.elements()[it].kind);
        match kinds.filter(|&it| it == ElementKind::Assumption).count() {
            0 => "guarantee",
            assumptions if assumptions == ids.len() => "assumption",
            _ => "statement",
        }
    }

    /// What to print after the last event: the table of cores, and how far the work got.
    pub fn finish(self, report: &Report) -> String {
        let mut ending = String::new();
        if let [_, _, ..] = &self.cores[..] {
            let members = match report.analysis.description().is_of_assumptions {
                true => "Assumptions",
                false => "Guarantees",
            };
            let common = report.intersection.as_deref().unwrap_or_default();
            ending += &table::render(&self.listing, members, &self.cores, common);
        }
        if self.has_results {
            ending.push('\n');
        }
        let of_kind = |kind| report.findings.iter().filter(move |it| it.kind == kind);
        ending.extend(of_kind(FindingKind::Unexamined).map(|it| sentence(it, &it.headline)));
        ending += &statistics(report);
        ending.extend(of_kind(FindingKind::Verification).map(|it| sentence(it, &it.headline)));
        for stop in of_kind(FindingKind::Incomplete) {
            ending += &sentence(stop, &with_option(stop, report));
            ending.extend(stop.notes.iter().map(|it| format!("{it}\n")));
        }
        ending
    }
}

fn sentence(finding: &Finding, words: &str) -> String {
    let style = style_of(finding.severity);
    format!("{style}{}{style:#}\n", neutralise(words))
}

/// The places and the notes of a finding, indented.
pub fn body(listing: &Listing, finding: &Finding) -> String {
    let mut body = listing.render(&finding.ids, finding.parts.as_ref());
    for related in &finding.related {
        let place = text::place(related.span.file.as_deref(), related.span.start.line);
        let room = output::width().saturating_sub(place.len() + 4).max(20);
        let label = text::fit(&neutralise(&related.label), room);
        body += &format!("  {PLACE}{place}{PLACE:#}  {}\n", label.trim_end());
    }
    let lines = finding.variables.iter().chain(&finding.notes);
    body.extend(lines.map(|it| format!("  {}\n", neutralise(it))));
    body
}

/// The headline of what cut `report` short, with the option that sets this limit.
pub fn with_option(stop: &Finding, report: &Report) -> String {
    match report.stopped_by.filter(|_| !report.memory_refused) {
        Some(limit @ (Stop::Timeout | Stop::Memory | Stop::MaxCores)) => {
            format!("{} (--{limit}).", stop.headline.trim_end_matches('.'))
        }
        _ => stop.headline.clone(),
    }
}

fn statistics(report: &Report) -> String {
    let work = &report.statistics;
    let noun = report.analysis.description().lists;
    let found = noun.map_or(String::new(), |it| count(report.listed(), it) + "; ");
    let time = match work.seconds {
        ..1.0 => format!("{:.1} ms", work.seconds * 1000.0),
        seconds => format!("{seconds:.2} s"),
    };
    let asked = count(work.checks_asked, "check");
    format!("{found}{asked} asked, {} run; {time}.\n", work.checks_run)
}
