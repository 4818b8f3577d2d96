//! The answer in words, for a person: each piece as its event arrives, then what only the report
//! knows, the table and the summary. This file only composes text; it writes nothing.

use spectra_cores_api::{
    Analysis, Assumption, ElementId, Event, Failure, FailureKind, Module, Report, Request, Verdict,
    Warning, WarningKind,
};

use crate::listing::Listing;
use crate::text::{self, BAD, CAUTION, GOOD, HEADING, count};
use crate::{output, steps, summary, table};

const HOPELESS: &str = "the module is unrealizable with no guarantee at all";

pub struct Narrator<'a> {
    request: &'a Request,
    listing: Listing<'a>,
    subject: String,
    verdict: Verdict,
    /// The verdict is out, and the rest of its sentence depends on whether the win is a real one.
    is_in_mid_sentence: bool,
    /// The cores or repairs under the numbers that they were printed with. The report sorts them.
    numbered: Vec<Vec<ElementId>>,
}

impl<'a> Narrator<'a> {
    pub fn new(module: &'a Module, request: &'a Request) -> Self {
        let name = module.name().filter(|name| !name.trim().is_empty());
        Self {
            request,
            listing: Listing::new(module),
            subject: text::neutralise(name.unwrap_or("The module")),
            verdict: Verdict::Unknown,
            is_in_mid_sentence: false,
            numbered: Vec::new(),
        }
    }

    /// What to print for `event`.
    pub fn event(&mut self, event: &Event) -> String {
        match event {
            Event::Verdict { verdict, .. } => self.verdict(*verdict),
            Event::Vacuity { warning, .. } => self.end_headline(warning.as_ref()),
            // Only the report says whether it is a smallest core or the best so far.
            Event::Core { .. } if self.request.analysis == Analysis::Smallest => String::new(),
            Event::Core { ids, .. } if self.request.analysis == Analysis::Suggest => {
                let conflict = self.section("Conflict", ids, "no play meets the assumptions");
                format!(
                    "No assumption can help: the guarantees fail even with a willing environment.\n{conflict}"
                )
            }
            // The play's own sentence says how it fails.
            Event::Core { ids, .. } if self.request.analysis == Analysis::Explain => {
                let title = if self.request.ids.is_some() {
                    "Set"
                } else {
                    "Core"
                };
                self.core(title, ids, None)
            }
            Event::Play { play, .. } => steps::with_sentence(play, output::width()),
            Event::Suggestion { assumptions, .. } => {
                let title = self.number("Suggestion", &[]);
                let line = |it: &Assumption| format!("  {}\n", text::neutralise(&it.text));
                format!(
                    "\n{HEADING}{title}{HEADING:#}:\n{}",
                    String::from_iter(assumptions.iter().map(line))
                )
            }
            Event::Core { ids, failure, .. } => {
                let title = self.number("Core", ids);
                self.core(&title, ids, failure.as_ref())
            }
            Event::Repair { ids, .. } => {
                let title = self.number("Repair", ids);
                self.section(&title, ids, "nothing needs to be dropped")
            }
            Event::Intersection { ids, .. } if self.applies() => {
                let meaning = format!("no {} is in every core", self.member());
                self.section("Intersection", ids, &meaning)
            }
            _ => String::new(),
        }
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
        if report.analysis == Analysis::Verify {
            ending += &self.claim(report);
        } else if report.is_core == Some(false) {
            ending += "The set is realizable, so there is no play that beats it.\n";
        } else if self.applies() {
            ending += &self.conclusion(report, width);
            ending.push('\n');
        }
        ending + &summary::render(self.request, report)
    }

    fn of_assumptions(&self) -> bool {
        matches!(
            self.request.analysis,
            Analysis::Assumptions | Analysis::AllAssumptions
        )
    }

    /// What the sets consist of.
    fn member(&self) -> &'static str {
        if self.of_assumptions() {
            "assumption"
        } else {
            "guarantee"
        }
    }

    /// Whether the verdict leaves something to find.
    fn applies(&self) -> bool {
        match self.verdict {
            Verdict::Realizable => self.of_assumptions(),
            Verdict::Unrealizable => {
                !self.of_assumptions() && self.request.analysis != Analysis::Check
            }
            _ => false,
        }
    }

    fn verdict(&mut self, verdict: Verdict) -> String {
        self.verdict = verdict;
        let realizable = verdict == Verdict::Realizable;
        let style = if realizable { GOOD } else { BAD };
        let opening = format!("{} is {style}{verdict}{style:#}", self.subject);
        if realizable && !self.request.no_vacuity_check {
            self.is_in_mid_sentence = true;
            return opening;
        }
        opening + &self.end_headline(None)
    }

    fn end_headline(&mut self, vacuity: Option<&Warning>) -> String {
        self.is_in_mid_sentence = false;
        if let Some((kind, ids)) = vacuity.and_then(|it| it.kind.zip(it.ids.as_deref())) {
            let message = vacuity.map_or("", |it| &it.message);
            let catch = match kind {
                WarningKind::BreakableAssumptions => message,
                _ => message.trim_start_matches("the module is realizable "),
            };
            let end = if ids.is_empty() { '.' } else { ':' };
            let lines = self.listing.render(ids);
            return format!(", {CAUTION}but {catch}{CAUTION:#}{end}\n{lines}");
        }
        let consequence = match self.request.analysis {
            _ if self.applies() => "",
            Analysis::Check => "",
            Analysis::Repairs | Analysis::MaxRealizable => ", so nothing needs to be dropped",
            Analysis::Suggest => ", so nothing needs to be added",
            _ if self.of_assumptions() => ", so it has no core of assumptions",
            _ => ", so it has no core",
        };
        format!("{consequence}.\n")
    }

    /// The title of the next result, which has a number if there may be several.
    fn number(&mut self, noun: &str, ids: &[ElementId]) -> String {
        if !summary::enumerates(self.request.analysis) {
            return noun.to_owned();
        }
        self.numbered.push(ids.to_vec());
        format!("{noun} {}", self.numbered.len())
    }

    fn core(&self, title: &str, ids: &[ElementId], failure: Option<&Failure>) -> String {
        let meaning_of_empty = if self.of_assumptions() {
            "the module is realizable with no assumption at all"
        } else {
            HOPELESS
        };
        self.section(title, ids, meaning_of_empty) + &failure.map(explain).unwrap_or_default()
    }

    fn conclusion(&self, report: &Report, width: usize) -> String {
        let cores = report.cores.as_deref().unwrap_or_default();
        match (report.analysis, cores) {
            (Analysis::Smallest, [core]) => self.smallest(core, report),
            (Analysis::Core, [_]) => {
                "\n`explain` shows how it fails, and `suggest` finds assumptions to add.\n".into()
            }
            (Analysis::Suggest, []) if self.numbered.is_empty() => {
                let limit = if report.complete {
                    "among short ones"
                } else {
                    "within the limit"
                };
                format!("\nNo assumption that helps was found {limit}, though there may be one.\n")
            }
            (Analysis::Suggest, []) => {
                "\nAdd the assumptions of any one suggestion, and the module is realizable.\n"
                    .into()
            }
            (Analysis::MaxRealizable, _) => self.what_to_drop(report),
            (Analysis::Variables, _) => {
                report.variables.as_deref().map_or(String::new(), variables)
            }
            (Analysis::Repairs, _) if !self.numbered.is_empty() => {
                "\nDrop the guarantees of any one repair, and the module is realizable.\n".into()
            }
            (Analysis::Repairs, _) if report.complete => {
                format!("\nThere is no repair: {HOPELESS}.\n")
            }
            (_, [_, _, ..]) => table::render(
                &self.listing,
                if self.of_assumptions() {
                    "Assumptions"
                } else {
                    "Guarantees"
                },
                &self.numbered,
                report.intersection.as_deref(),
                width,
            ),
            _ => String::new(),
        }
    }

    fn smallest(&self, core: &[ElementId], report: &Report) -> String {
        let failure = report.failures.iter().flatten().next();
        let lower = report.lower_bound.unwrap_or(0);
        if lower == core.len() as u64 {
            return self.core("Smallest core", core, failure);
        }
        let bound = format!("\nEvery core has at least {}.\n", count(lower, "guarantee"));
        self.core("Best core so far", core, failure) + &bound
    }

    fn what_to_drop(&self, report: &Report) -> String {
        let kept = match report.realizable.as_deref() {
            Some([]) if report.complete => return "\nNo guarantee can be kept.\n".into(),
            None | Some([]) => return String::new(),
            Some(kept) => kept,
        };
        let dropped = report.dropped.as_deref().unwrap_or_default();
        let quality = if report.complete {
            "and nothing that was dropped can be put back"
        } else {
            "but it may be enough to drop fewer"
        };
        format!(
            "{}\nThe rest ({}) is realizable, {quality}.\n",
            self.section("Drop", dropped, "every guarantee can be kept"),
            count(kept.len(), "guarantee")
        )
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

    fn section(&self, title: &str, ids: &[ElementId], meaning_of_empty: &str) -> String {
        let body = match ids.len() {
            0 => format!(" is empty: {meaning_of_empty}.\n"),
            size => format!(
                " ({}):\n{}",
                count(size, self.member()),
                self.listing.render(ids)
            ),
        };
        format!("\n{HEADING}{title}{HEADING:#}{body}")
    }
}

fn explain(failure: &Failure) -> String {
    let how = match (failure.kind, failure.steps) {
        (FailureKind::Initial, _) => "For some initial input, no initial output is allowed".into(),
        (FailureKind::Safety, Some(steps)) => format!(
            "The environment can force a safety violation within {}",
            count(steps, "step")
        ),
        (FailureKind::Justice, _) => {
            "The system can stay safe, but the environment can then starve a justice".into()
        }
        _ => "The work stopped before it was known how this core fails".into(),
    };
    format!("  {how}.\n")
}

fn variables(names: &[String]) -> String {
    if names.is_empty() {
        return "\nThe conflict needs no system variable.\n".into();
    }
    let lines: String = names
        .iter()
        .map(|name| format!("  {}\n", text::neutralise(name)))
        .collect();
    format!("\n{HEADING}System variables{HEADING:#} that the conflict needs:\n{lines}")
}
