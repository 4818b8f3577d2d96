//! One file's answer, for a person, an editor or a program.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use serde_json::json;
use spectra_cores_api::module::{Position, Span};
use spectra_cores_api::{Analysis, FindingKind, Verdict};

use super::alert::{Alert, Rule};
use super::tally::Tally;
use super::{Answer, Entry, resolved, sarif};
use crate::human;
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

    /// What comes before a file's alerts.
    pub fn heading(self, path: &Path, answer: &Answer, alerts: &[Alert]) -> String {
        let file = &path.to_string_lossy();
        match self {
            Self::Human => headline(file, answer, alerts),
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

/// Writes the files in order, and each alert once, however many files import its place.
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

    /// Leaves `entry` with the alerts that are new.
    pub fn write(&mut self, entry: &mut Entry, output: &mut Output) {
        let (path, mut above) = (entry.path, BTreeSet::new());
        entry.alerts.retain(|alert| {
            let Some(span) = alert
                .span
                .as_ref()
                .filter(|_| alert.rule != Rule::Unrealizable)
            else {
                return true;
            };
            let file = span.file.as_deref().map_or(path, Path::new);
            let is_new = self
                .written
                .insert((resolved(file), span.start, alert.message.clone()));
            above.extend((!is_new).then(|| neutralise(&file.to_string_lossy())));
            is_new
        });
        let (mut text, alerts) = (entry.heading.clone(), entry.alerts.iter());
        match (self.format, &mut self.log) {
            (_, Some(log)) => alerts.for_each(|it| log.add(path, it)),
            (Format::Short, _) => text.extend(alerts.map(|it| short(&path.to_string_lossy(), it))),
            (Format::Human, _) => {
                text += &for_a_person(&entry.alerts);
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

fn headline(file: &str, answer: &Answer, alerts: &[Alert]) -> String {
    let (style, state) = match answer.as_ref().map(|it| it.1.verdict) {
        Ok(Verdict::Realizable) if alerts.is_empty() => (GOOD, "realizable"),
        Ok(Verdict::Unrealizable) => (BAD, "unrealizable"),
        Ok(verdict) => (CAUTION, verdict.name()),
        Err(_) => (BAD, "has errors"),
    };
    let mut text = format!(
        "{HEADING}{}{HEADING:#}: {style}{state}{style:#}\n",
        neutralise(file)
    );
    if let Ok((module, report)) = answer
        && let Some(core) = (report.findings.iter()).find(|it| it.kind == FindingKind::Core)
    {
        text += &human::body(&Listing::new(module), core);
    }
    text
}

fn for_a_person(alerts: &[Alert]) -> String {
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
    for alert in alerts.iter().filter(|it| it.rule != Rule::Unrealizable) {
        let style = if alert.is_error { BAD } else { CAUTION };
        text += &format!(
            "  {}{style}{}:{style:#} {}\n",
            place(&alert.span),
            alert.level(),
            one_line(alert)
        );
        for (span, statement) in notes(alert) {
            text += &format!("    {}{}\n", place(span), neutralise(statement));
        }
    }
    text
}

fn short(file: &str, alert: &Alert) -> String {
    let place = |span: &Option<Span>| match span {
        Some(span) => format!(
            "{}:{}:{}",
            neutralise(span.file.as_deref().unwrap_or(file)),
            span.start.line,
            span.start.column
        ),
        None => format!("{}:1:1", neutralise(file)),
    };
    let notes = notes(alert)
        .iter()
        .map(|(span, statement)| format!("{}: note: {}\n", place(span), neutralise(statement)));
    format!(
        "{}: {}: {}\n{}",
        place(&alert.span),
        alert.level(),
        one_line(alert),
        String::from_iter(notes)
    )
}

fn one_line(alert: &Alert) -> String {
    let help = alert
        .fixes
        .first()
        .map_or(String::new(), |it| format!("; help: {}", it.title));
    neutralise(&format!("{}{help} [{}]", alert.message, alert.rule.name()))
}

/// The place of a warning is enough for one statement.
fn notes(alert: &Alert) -> &[(Option<Span>, String)] {
    match &alert.places[..] {
        [(Some(_), _)] if alert.rule != Rule::Unrealizable && !alert.has_related => &[],
        places => places,
    }
}
