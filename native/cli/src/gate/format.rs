//! One file's answer, for a person, an editor or a program.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use serde_json::json;
use spectra_cores_api::module::{Position, Span};
use spectra_cores_api::{Analysis, Verdict};

use super::finding::{Finding, Rule};
use super::policy::{Level, Policy};
use super::tally::Tally;
use super::{Answer, Entry, resolved, sarif};
use crate::answer::add_source_warnings;
use crate::listing::Listing;
use crate::output::Output;
use crate::text::{self, BAD, CAUTION, GOOD, HEADING, PLACE, neutralise};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Human,
    Short,
    Json,
    Sarif,
}

impl Format {
    pub const NAMED: [(&str, Self); 4] = [
        ("human", Self::Human),
        ("short", Self::Short),
        ("json", Self::Json),
        ("sarif", Self::Sarif),
    ];

    /// What comes before a file's findings.
    pub fn heading(
        self,
        path: &Path,
        answer: &Answer,
        findings: &[Finding],
        policy: &Policy,
    ) -> String {
        let file = &path.to_string_lossy();
        match self {
            Self::Human => headline(file, answer, findings),
            Self::Short | Self::Sarif => String::new(),
            Self::Json => {
                let mut report = match answer {
                    Err(failure) => failure.report(Analysis::Check),
                    Ok((input, report)) => {
                        let mut report = report.clone();
                        add_source_warnings(input, &mut report);
                        report
                            .warnings
                            .retain(|it| policy.level(it.kind) != Level::Allow);
                        json!(report)
                    }
                };
                report["file"] = json!(file);
                text::json_line(&report)
            }
        }
    }
}

/// Writes the files in order, and each finding once, however many files import its place.
pub struct Writer {
    format: Format,
    log: Option<sarif::Log>,
    said: HashSet<(PathBuf, Position, String)>,
}

impl Writer {
    pub fn new(format: Format, paths: &[PathBuf]) -> Self {
        Self {
            format,
            log: (format == Format::Sarif).then(|| sarif::Log::new(paths)),
            said: HashSet::new(),
        }
    }

    /// Leaves `entry` with the findings that are new.
    pub fn write(&mut self, entry: &mut Entry, output: &mut Output) {
        let (path, mut above) = (entry.path, BTreeSet::new());
        entry.findings.retain(|finding| {
            let Some(span) = finding
                .span
                .as_ref()
                .filter(|_| finding.rule != Rule::Unrealizable)
            else {
                return true;
            };
            let file = span.file.as_deref().map_or(path, Path::new);
            let is_new = self
                .said
                .insert((resolved(file), span.start, finding.message.clone()));
            above.extend((!is_new).then(|| neutralise(&file.to_string_lossy())));
            is_new
        });
        let (mut text, findings) = (entry.heading.clone(), entry.findings.iter());
        match (self.format, &mut self.log) {
            (_, Some(log)) => findings.for_each(|it| log.add(path, it)),
            (Format::Short, _) => {
                text.extend(findings.map(|it| short(&path.to_string_lossy(), it)))
            }
            (Format::Human, _) => {
                text += &human(&entry.findings);
                text.extend(
                    above
                        .iter()
                        .map(|it| format!("  see above for {PLACE}{it}{PLACE:#}\n")),
                );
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

fn headline(file: &str, answer: &Answer, findings: &[Finding]) -> String {
    let (style, state) = match answer.as_ref().map(|it| it.1.verdict) {
        Ok(Verdict::Realizable) if findings.is_empty() => (GOOD, "realizable"),
        Ok(Verdict::Unrealizable) => (BAD, "unrealizable"),
        Ok(verdict) => (CAUTION, verdict.name()),
        Err(_) => (BAD, "has errors"),
    };
    let mut text = format!(
        "{HEADING}{}{HEADING:#}: {style}{state}{style:#}\n",
        neutralise(file)
    );
    if let Ok((input, report)) = answer {
        for (core, failure) in report
            .cores
            .iter()
            .flatten()
            .zip(report.failures.iter().flatten())
        {
            let parts = report.parts.iter().flatten().next();
            text += &format!(
                "{}  {failure}\n",
                Listing::new(&input.module).render_parts(core, parts)
            );
        }
    }
    text
}

fn human(findings: &[Finding]) -> String {
    let mut text = String::new();
    let place = |span: &Option<Span>| {
        let place = |it: &Span| {
            (
                it.file
                    .as_deref()
                    .map_or("line ".into(), |it| neutralise(it) + ":"),
                it.start.line,
            )
        };
        span.as_ref()
            .map(place)
            .map_or(String::new(), |(file, line)| {
                format!("{PLACE}{file}{line}{PLACE:#}  ")
            })
    };
    for finding in findings.iter().filter(|it| it.rule != Rule::Unrealizable) {
        let style = if finding.is_error { BAD } else { CAUTION };
        text += &format!(
            "  {}{style}{}:{style:#} {}\n",
            place(&finding.span),
            finding.level(),
            sentence(finding)
        );
        for (span, statement) in notes(finding) {
            text += &format!("    {}{}\n", place(span), neutralise(statement));
        }
    }
    text
}

fn short(file: &str, finding: &Finding) -> String {
    let place = |span: &Option<Span>| match span {
        Some(span) => format!(
            "{}:{}:{}",
            neutralise(span.file.as_deref().unwrap_or(file)),
            span.start.line,
            span.start.column
        ),
        None => format!("{}:1:1", neutralise(file)),
    };
    let notes = notes(finding)
        .iter()
        .map(|(span, statement)| format!("{}: note: {}\n", place(span), neutralise(statement)));
    format!(
        "{}: {}: {}\n{}",
        place(&finding.span),
        finding.level(),
        sentence(finding),
        String::from_iter(notes)
    )
}

fn sentence(finding: &Finding) -> String {
    let help = finding
        .fixes
        .first()
        .map_or(String::new(), |it| format!("; help: {}", it.title));
    neutralise(&format!(
        "{}{help} [{}]",
        finding.message,
        finding.rule.name()
    ))
}

/// The place of a warning is enough for one statement.
fn notes(finding: &Finding) -> &[(Option<Span>, String)] {
    match &finding.statements[..] {
        [(Some(_), _)] if finding.rule != Rule::Unrealizable => &[],
        statements => statements,
    }
}
