//! The answer in words, for a person: each piece as its event arrives, then what only the report
//! knows, the table and the summary. This file only composes text; it writes nothing.

use spectra_cores_api::{
    Assumption, Description, ElementId, Event, Failure, Module, Parts, Passage, Report, Request,
    Selection, Verdict, Warning,
};
use spectra_cores_spectra::one_line;

use crate::listing::Listing;
use crate::text::{self, BAD, CAUTION, GOOD, HEADING, PLACE, count};
use crate::{diff, output, steps, summary, table};

pub struct Narrator<'a> {
    module: &'a Module,
    request: &'a Request,
    analysis: &'static Description,
    listing: Listing<'a>,
    subject: String,
    verdict: Verdict,
    /// What Spectra does at the first place where it reads the module otherwise.
    difference: Option<String>,
    /// The verdict is out, and the rest of its sentence depends on whether the win is a real one.
    is_in_mid_sentence: bool,
    /// Whether bounds have come. Then only the report says what its core is worth.
    has_bounds: bool,
    /// The cores or repairs under the numbers that they were printed with. The report sorts them.
    numbered: Vec<Vec<ElementId>>,
}

impl<'a> Narrator<'a> {
    pub fn new(module: &'a Module, request: &'a Request) -> Self {
        let name = module.name().filter(|name| !name.trim().is_empty());
        Self {
            module,
            request,
            analysis: request.analysis.description(),
            listing: Listing::new(module),
            subject: text::neutralise(name.unwrap_or("The module")),
            verdict: Verdict::Unknown,
            difference: None,
            is_in_mid_sentence: false,
            has_bounds: false,
            numbered: Vec::new(),
        }
    }

    /// What to print for `event`.
    pub fn event(&mut self, event: &Event) -> String {
        match event {
            Event::Selection { selection, .. } => self.echo(selection),
            Event::Verdict {
                verdict,
                differences,
                ..
            } => {
                self.difference = differences.first().and_then(|it| it.caveat.clone());
                self.verdict(*verdict)
            }
            Event::Vacuity { warning, .. } => self.end_headline(warning.as_ref()),
            Event::Bounds { .. } => {
                self.has_bounds = true;
                String::new()
            }
            Event::Core { .. } if self.has_bounds => String::new(),
            Event::Core {
                ids,
                failure: None,
                obstacles,
                ..
            } if !self.analysis.is_of_assumptions => self.hopeless(ids, obstacles),
            Event::Play { play, .. } => {
                let named = Vec::from_iter(
                    play.guarantees
                        .iter()
                        .flatten()
                        .chain(&play.breaks)
                        .copied(),
                );
                steps::with_sentence(play, output::width()) + &self.listing.render(&named)
            }
            Event::Suggestion { assumptions, .. } => {
                let title = self.number("Suggestion", &[]);
                let line = |it: &Assumption| {
                    let remark = match it.freezes.is_empty() {
                        true => String::new(),
                        false => format!(" // freezes {}", it.freezes.join(", ")),
                    };
                    format!("  {}\n", text::neutralise(&format!("{}{remark}", it.text)))
                };
                format!(
                    "\n{HEADING}{title}{HEADING:#}:\n{}",
                    String::from_iter(assumptions.iter().map(line))
                )
            }
            Event::Core {
                ids,
                failure,
                parts,
                ..
            } => {
                let title = self.number("Core", ids);
                // A play's own sentence says how it fails.
                let failure = failure.filter(|_| !self.analysis.has_plays);
                self.core(&title, ids, parts.as_ref(), failure)
            }
            Event::Fix { fix, .. } => {
                let title = self.number("Fix", &[]);
                format!("\n{}", diff::render(self.module, &title, fix))
            }
            Event::Repair { ids, .. } => {
                let title = self.number("Repair", ids);
                self.section(&title, ids, None, "nothing needs to be dropped")
            }
            Event::Intersection { ids, .. } if self.applies() => {
                let meaning = format!("no {} is in every core", self.member());
                self.section("Intersection", ids, None, &meaning)
            }
            _ => String::new(),
        }
    }

    /// What the options have named, since a line is easily taken for an ID.
    pub fn echo(&mut self, selection: &Selection) -> String {
        if selection.is_partial() {
            self.subject = "The selection".into();
        }
        let numbers = Vec::from_iter(selection.ids.iter().flatten().map(ToString::to_string));
        let by_id = format!(
            "ID{} {}",
            if numbers.len() == 1 { "" } else { "s" },
            numbers.join(", ")
        );
        let options = [
            ("Only", &selection.only),
            ("Without", &selection.without),
            (by_id.trim_end(), &selection.ids),
        ];
        let echo = |(title, ids): (&str, &Option<Vec<ElementId>>)| {
            let ids = ids.as_ref()?;
            let none = if ids.is_empty() { " none" } else { "" };
            Some(format!(
                "{HEADING}{title}{HEADING:#}:{none}\n{}\n",
                self.listing.render(ids)
            ))
        };
        options.into_iter().filter_map(echo).collect()
    }

    pub fn is_in_mid_sentence(&self) -> bool {
        self.is_in_mid_sentence
    }

    /// What to print after the last event, given `width` columns.
    pub fn finish(self, report: &Report, width: usize) -> String {
        let mut ending = String::new();
        if report.verdict == Verdict::Unknown {
            ending += &format!(
                "{} was neither shown realizable nor unrealizable.\n",
                self.subject
            );
        }
        if self.analysis.needs_ids {
            ending += &self.claim(report);
        } else if report.is_core == Some(false) {
            ending += "The set is realizable, so there is no play that beats it.\n";
        } else if self.applies() || self.difference.is_some() && report.fixes.is_some() {
            ending += &self.changes(report, width);
            ending += &self.conclusion(report, width);
            ending.push('\n');
        }
        ending + &summary::render(self.request, report)
    }

    /// What a session knows to have changed, one statement on each line.
    fn changes(&self, report: &Report, width: usize) -> String {
        let edited = report.changed.iter().flatten().map(|span| {
            let file = span
                .file
                .as_ref()
                .map_or("line ".into(), |it| format!("{it}:"));
            let statement = one_line(self.module.text_at(span).unwrap_or_default());
            (format!("{file}{}", span.start.line), statement)
        });
        let removed = report
            .removed
            .iter()
            .map(|it| ("deleted".into(), it.clone()));
        let changes = edited.chain(removed).map(|(place, statement)| {
            let (place, room) = (
                text::neutralise(&place),
                width.saturating_sub(place.len() + 4),
            );
            let statement = text::fit(&text::neutralise(&statement), room.max(20));
            format!("  {PLACE}{place}{PLACE:#}  {}\n", statement.trim_end())
        });
        match String::from_iter(changes) {
            lines if lines.is_empty() => lines,
            lines => {
                format!("\n{HEADING}Changed since it was last realizable{HEADING:#}:\n{lines}")
            }
        }
    }

    /// What the sets consist of.
    fn member(&self) -> &'static str {
        if self.analysis.is_of_assumptions {
            "assumption"
        } else {
            "guarantee"
        }
    }

    /// Whether the verdict leaves something to find.
    fn applies(&self) -> bool {
        let is_realizable = self.verdict == Verdict::Realizable;
        self.verdict != Verdict::Unknown
            && self.analysis.otherwise.is_some()
            && is_realizable == self.analysis.is_of_assumptions
    }

    fn verdict(&mut self, verdict: Verdict) -> String {
        self.verdict = verdict;
        let realizable = verdict == Verdict::Realizable;
        let style = if realizable && self.difference.is_none() {
            GOOD
        } else {
            BAD
        };
        let mut opening = format!("{} is {style}{verdict}{style:#}", self.subject);
        if let Some(difference) = &self.difference {
            opening += &format!(
                " as written, {CAUTION}but {}{CAUTION:#}",
                text::neutralise(difference)
            );
        }
        if realizable && !self.request.no_vacuity_check {
            self.is_in_mid_sentence = true;
            return opening;
        }
        opening + &self.end_headline(None)
    }

    fn end_headline(&mut self, vacuity: Option<&Warning>) -> String {
        self.is_in_mid_sentence = false;
        if let Some((caveat, ids)) = vacuity.and_then(|it| it.caveat.as_ref().zip(it.ids.as_ref()))
        {
            let end = if ids.is_empty() { '.' } else { ':' };
            let lines = self.listing.render(ids);
            let but = if self.difference.is_some() {
                "and"
            } else {
                "but"
            };
            return format!(", {CAUTION}{but} {caveat}{CAUTION:#}{end}\n{lines}");
        }
        match self
            .analysis
            .otherwise
            .filter(|_| !self.applies() && self.difference.is_none())
        {
            Some(consequence) => format!(", so {consequence}.\n"),
            None => ".\n".into(),
        }
    }

    /// The title of the next result, which has a number if there may be several.
    fn number(&mut self, noun: &str, ids: &[ElementId]) -> String {
        if self.analysis.lists != Some(&noun.to_lowercase()) {
            return noun.to_owned();
        }
        self.numbered.push(ids.to_vec());
        format!("{noun} {}", self.numbered.len())
    }

    fn core(
        &self,
        title: &str,
        ids: &[ElementId],
        parts: Option<&Parts>,
        failure: Option<Failure>,
    ) -> String {
        let meaning_of_empty = match self.analysis.is_of_assumptions {
            true => "the module is realizable with no assumption at all",
            false => "the module is unrealizable with no guarantee at all",
        };
        let how = failure.map_or(String::new(), |it| format!("  {it}\n"));
        self.section(title, ids, parts, meaning_of_empty) + &how
    }

    fn hopeless(&self, conflict: &[ElementId], obstacles: &[ElementId]) -> String {
        let conflict = self.section("Conflict", conflict, None, "no play meets the assumptions");
        match obstacles.len() {
            0 => format!(
                "No assumption can help: the guarantees fail even with a willing environment.\n{conflict}"
            ),
            size => format!(
                "No assumption can help: what is assumed already leaves no play that meets the guarantees.\n\
                 {conflict}\n{HEADING}In the way{HEADING:#} ({}):\n{}",
                count(size, "assumption"),
                self.listing.render(obstacles)
            ),
        }
    }

    fn conclusion(&self, report: &Report, width: usize) -> String {
        let say = |passage| match passage {
            Passage::Text(sentence) => format!("\n{}\n", text::neutralise(&sentence)),
            Passage::Elements(title, ids, failure) => {
                let is_of_these = |parts: &&Parts| parts.keys().eq(&ids);
                self.core(
                    title,
                    &ids,
                    report.parts.iter().flatten().find(is_of_these),
                    failure,
                )
            }
            Passage::Names(title, names) => {
                let lines = names
                    .iter()
                    .map(|it| format!("  {}\n", text::neutralise(it)));
                format!(
                    "\n{HEADING}{title}{HEADING:#}:\n{}",
                    String::from_iter(lines)
                )
            }
            _ => String::new(),
        };
        let mut conclusion =
            String::from_iter((self.analysis.conclude)(report).into_iter().map(say));
        if let Some([_, _, ..]) = report.cores.as_deref() {
            let title = match self.analysis.is_of_assumptions {
                true => "Assumptions",
                false => "Guarantees",
            };
            let common = report.intersection.as_deref();
            conclusion += &table::render(&self.listing, title, &self.numbered, common, width);
        }
        conclusion
    }

    fn claim(&self, report: &Report) -> String {
        let no = format!("The set is {BAD}not a core{BAD:#}");
        match (report.is_core, report.unneeded) {
            (None, _) => String::new(),
            (Some(true), _) => format!(
                "The set is {GOOD}a core{GOOD:#}: it is unrealizable, and needs each of its guarantees.\n"
            ),
            (Some(false), None) => format!("{no}: it is realizable.\n"),
            (Some(false), Some(id)) => format!(
                "{no}: it is still unrealizable without element {id}.\n{}",
                self.listing.render(&[id])
            ),
        }
    }

    fn section(
        &self,
        title: &str,
        ids: &[ElementId],
        parts: Option<&Parts>,
        meaning_of_empty: &str,
    ) -> String {
        let body = match ids.len() {
            0 => format!(" is empty: {meaning_of_empty}.\n"),
            size => format!(
                " ({}):\n{}",
                count(size, self.member()),
                self.listing.render_parts(ids, parts)
            ),
        };
        format!("\n{HEADING}{title}{HEADING:#}{body}")
    }
}
