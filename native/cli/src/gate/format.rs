//! One file's answer, for a person, an editor or a program.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use serde_json::json;
use spectra_cores_api::module::{Position, Span};
use spectra_cores_api::{Analysis, Finding, FindingKind, Related, Verdict};

use super::problems::{message, rule};
use super::tally::Tally;
use super::{Answer, Entry, resolved, sarif};
use crate::listing::Listing;
use crate::output::Output;
use crate::text::{self, BAD, CAUTION, GOOD, HEADING, PLACE, neutralise};
use crate::{human, steps};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Human,
    Short,
    Json,
    Sarif,
}

impl Format {
    /// What comes before a file's problems.
    pub fn heading(self, path: &Path, answer: &Answer, problems: &[Finding]) -> String {
        let file = &path.to_string_lossy();
        match self {
            Self::Human => headline(file, answer, problems),
            Self::Short | Self::Sarif => String::new(),
            Self::Json => {
                let mut report = match answer {
                    Err(failure) => failure.report(Analysis::Check),
                    Ok((_, report)) => json!(report),
                };
                report["file"] = json!(file);
                text::json_line(&report)
            }
        }
    }
}

/// Writes the files in order, and each problem once, however many files import its place.
pub struct Writer {
    format: Format,
    log: Option<sarif::Log>,
    written: HashSet<(PathBuf, Position, String)>,
}

impl Writer {
    pub fn new(format: Format, paths: &[PathBuf]) -> Self {
        Self {
            format,
            log: (format == Format::Sarif).then(|| sarif::Log::new(paths)),
            written: HashSet::new(),
        }
    }

    /// Leaves `entry` with the problems that are new.
    pub fn write(&mut self, entry: &mut Entry, output: &mut Output) {
        let (path, mut above) = (entry.path, BTreeSet::new());
        entry.problems.retain(|problem| {
            let is_own = problem.kind == FindingKind::Verdict;
            let Some(span) = problem.span.as_ref().filter(|_| !is_own) else {
                return true;
            };
            let file = span.file.as_deref().map_or(path, Path::new);
            let is_new = self
                .written
                .insert((resolved(file), span.start, message(problem)));
            above.extend((!is_new).then(|| neutralise(&file.to_string_lossy())));
            is_new
        });
        let (mut text, problems) = (entry.heading.clone(), entry.problems.iter());
        match (self.format, &mut self.log) {
            (_, Some(log)) => problems.for_each(|it| log.add(path, it)),
            (Format::Short, _) => text.extend(problems.map(|it| short(path, it))),
            (Format::Human, _) => {
                text += &for_a_person(&entry.problems);
                for file in above {
                    text += &format!("  see above for {PLACE}{file}{PLACE:#}\n");
                }
            }
            _ => {}
        }
        output.write(&text);
    }

    pub fn end(self, tally: &Tally, output: &mut Output) {
        if let Some(log) = self.log {
            output.write(&text::json_line(&log.finish(tally.unchecked == 0)));
        }
    }
}

fn headline(file: &str, answer: &Answer, problems: &[Finding]) -> String {
    let (style, state) = match answer.as_ref().map(|it| it.1.verdict) {
        Ok(Verdict::Realizable) if problems.is_empty() => (GOOD, "realizable"),
        Ok(Verdict::Unrealizable) => (BAD, "unrealizable"),
        Ok(verdict) => (CAUTION, verdict.name()),
        Err(_) => (BAD, "has errors"),
    };
    let file = neutralise(file);
    let mut text = format!("{HEADING}{file}{HEADING:#}: {style}{state}{style:#}\n");
    if let Ok((module, report)) = answer
        && let Some(core) = (report.findings.iter()).find(|it| it.kind == FindingKind::Core)
    {
        text += &human::body(&Listing::new(module), core);
    }
    text
}

/// The heading has shown the conflict.
fn for_a_person(problems: &[Finding]) -> String {
    let place = |span: &Span| {
        let place = text::place(span.file.as_deref(), span.start.line);
        format!("{PLACE}{place}{PLACE:#}  ")
    };
    let mut text = String::new();
    for problem in problems.iter().filter(|it| it.kind != FindingKind::Verdict) {
        let (severity, style) = (problem.severity, text::style_of(problem.severity));
        let at = problem.span.as_ref().map(place).unwrap_or_default();
        text += &format!("  {at}{style}{severity}:{style:#} {}\n", one_line(problem));
        for Related { span, label, .. } in &problem.related {
            text += &format!("    {}{}\n", place(span), neutralise(label));
        }
        text.extend(problem.play.as_deref().map(steps::with_sentence));
    }
    text
}

fn short(path: &Path, problem: &Finding) -> String {
    let main = &path.to_string_lossy();
    let place = |span: &Span| {
        let file = neutralise(span.file.as_deref().unwrap_or(main));
        format!("{file}:{}:{}", span.start.line, span.start.column)
    };
    let at = (problem.span.as_ref()).map_or(format!("{}:1:1", neutralise(main)), place);
    let mut text = format!("{at}: {}: {}\n", problem.severity, one_line(problem));
    for Related { span, label, .. } in &problem.related {
        text += &format!("{}: note: {}\n", place(span), neutralise(label));
    }
    text
}

fn one_line(problem: &Finding) -> String {
    let fix = problem.fixes.first();
    let help = fix.map_or(String::new(), |it| format!("; help: {}", it.title));
    neutralise(&format!("{}{help} [{}]", message(problem), rule(problem)))
}
