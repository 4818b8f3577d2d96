//! The answer in words, for a person: each piece as its event arrives, then the table and the
//! summary. This file only composes text; it writes nothing.

use spectra_cores_api::{Analysis, ElementId, Event, Module, Report, Request, Stop, Verdict};

use crate::listing::Listing;
use crate::table;
use crate::text::{self, BAD, CAUTION, GOOD, HEADING, count};

pub struct Narrator<'a> {
    request: &'a Request,
    listing: Listing<'a>,
    subject: String,
    verdict: Verdict,
    cores: usize,
}

impl<'a> Narrator<'a> {
    pub fn new(module: &'a Module, request: &'a Request) -> Self {
        let name = module.name().filter(|name| !name.trim().is_empty());
        Self {
            request,
            listing: Listing::new(module),
            subject: text::neutralise(name.unwrap_or("The module")),
            verdict: Verdict::Unknown,
            cores: 0,
        }
    }

    /// What to print for `event`.
    pub fn event(&mut self, event: &Event) -> String {
        match event {
            Event::Verdict { verdict, .. } => self.verdict(*verdict),
            Event::Core { ids, .. } => self.core(ids),
            Event::Intersection { ids, .. } => self.intersection(ids),
            _ => String::new(),
        }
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
        if let Some(cores @ [_, _, ..]) = report.cores.as_deref() {
            ending += &table::render(&self.listing, cores, report.intersection.as_deref(), width);
        }
        if report.verdict == Verdict::Unrealizable && report.analysis != Analysis::Check {
            ending.push('\n');
        }
        ending += &summary(report);
        if !report.complete {
            ending += &self.cut_short(report);
        }
        ending
    }

    fn verdict(&mut self, verdict: Verdict) -> String {
        self.verdict = verdict;
        let (style, consequence) = match (verdict, self.request.analysis) {
            (Verdict::Realizable, Analysis::Check) => (GOOD, ""),
            (Verdict::Realizable, _) => (GOOD, ", so it has no core"),
            _ => (BAD, ""),
        };
        format!(
            "{} is {style}{verdict}{style:#}{consequence}.\n",
            self.subject
        )
    }

    fn core(&mut self, ids: &[ElementId]) -> String {
        self.cores += 1;
        let title = match self.request.analysis {
            Analysis::All => format!("Core {}", self.cores),
            _ => "Core".to_owned(),
        };
        self.section(
            &title,
            ids,
            "the module is unrealizable with no guarantee at all",
        )
    }

    fn intersection(&self, ids: &[ElementId]) -> String {
        if self.verdict == Verdict::Realizable {
            return String::new();
        }
        self.section("Intersection", ids, "no guarantee is in every core")
    }

    fn section(&self, title: &str, ids: &[ElementId], meaning_of_empty: &str) -> String {
        let body = match ids.len() {
            0 => format!(" is empty: {meaning_of_empty}.\n"),
            size => format!(
                " ({}):\n{}",
                count(size, "guarantee"),
                self.listing.render(ids)
            ),
        };
        format!("\n{HEADING}{title}{HEADING:#}{body}")
    }

    fn cut_short(&self, report: &Report) -> String {
        let request = self.request;
        let cause = match report.stopped_by {
            Some(Stop::Timeout) => {
                format!(
                    "the time limit of {} s (--timeout)",
                    request.timeout_seconds.unwrap_or_default()
                )
            }
            Some(Stop::Memory) => format!(
                "the memory limit of {} MiB (--memory)",
                request.memory_mib.unwrap_or(Request::DEFAULT_MEMORY_MIB)
            ),
            Some(Stop::MaxCores) => {
                format!("the limit of {} (--max-cores)", count(self.cores, "core"))
            }
            Some(Stop::Cancelled) => "an interrupt".to_owned(),
            _ => "a limit".to_owned(),
        };
        let consequence = match (report.verdict, self.cores) {
            (Verdict::Unknown, _) => "The verdict is unknown.",
            (_, 0) => "The answer is incomplete.",
            _ => "What is shown is exact, but there may be more cores.",
        };
        format!("{CAUTION}Cut short{CAUTION:#} by {cause}.\n{consequence}\n")
    }
}

fn summary(report: &Report) -> String {
    let work = &report.statistics;
    let found = match &report.cores {
        Some(cores) if report.analysis == Analysis::All => {
            format!("{}; ", count(cores.len(), "core"))
        }
        _ => String::new(),
    };
    let time = match work.seconds {
        ..1.0 => format!("{:.1} ms", work.seconds * 1000.0),
        seconds => format!("{seconds:.2} s"),
    };
    format!(
        "{found}{} asked, {} run; {time}.\n",
        count(work.checks_asked, "check"),
        work.checks_run
    )
}
