//! Errors, warnings and log lines, on standard error. Any of them may quote the user's text, so
//! all of them are neutralised here. A failed write is dropped: there is nowhere left to report it.

use std::io::{self, IsTerminal, Write};
use std::time::Instant;

use anstyle::Style;
use log::{LevelFilter, Log, Metadata, Record};
use spectra_cores_api::{Event, Finding, FindingKind, Module, Severity};
use spectra_cores_spectra::{Diagnostic, Diagnostics};

use crate::listing::Listing;
use crate::steps;
use crate::text::{self, BAD, CAUTION, FAINT};

pub fn error(message: &str) {
    say(BAD, "error:", message);
}

pub fn warning(message: &str) {
    say(CAUTION, "warning:", message);
}

/// Prints the reader's errors. It lays them out, and neutralises the source that they quote.
pub fn source_errors(errors: &Diagnostics) {
    write_line(errors.render(has_colour()).trim_end());
}

fn has_colour() -> bool {
    anstream::stderr().current_choice() != anstream::ColorChoice::Never
}

/// The warning that `event` brings, unless a headline on the same terminal has just said it.
pub fn warning_in(event: &Event, has_headline: bool) -> Option<&Finding> {
    let Event::Finding { finding, .. } = event else {
        return None;
    };
    match finding.kind {
        FindingKind::Vacuity if has_headline && io::stderr().is_terminal() => None,
        FindingKind::Warning | FindingKind::Vacuity => Some(finding),
        _ => None,
    }
}

/// Shows a warning with its source where the module has that, and otherwise with its place.
pub fn finding(module: &Module, finding: &Finding) {
    if finding.kind == FindingKind::Vacuity {
        return warning(&finding.headline);
    }
    let is_warning = finding.severity != Severity::Error;
    let name = finding.lint.map_or(String::new(), |it| format!(" [{it}]"));
    let (message, help) = (format!("{}{name}", finding.headline), help(finding));
    let related = finding.related.iter().map(|it| (&it.span, &*it.label));
    let about =
        |span| Diagnostic::about(module, span, is_warning, &message, help.as_deref(), related);
    if let Some(shown) = finding.span.as_ref().and_then(about) {
        let run = finding
            .play
            .as_deref()
            .map(steps::with_sentence)
            .unwrap_or_default();
        return write_line(&format!("{}\n{run}", shown.render(has_colour()).trim_end()));
    }
    let entries = Listing::new(module).entries(finding.ids.iter().copied());
    let place = String::from_iter(entries.first().map(|it| format!("{}: ", it.place)));
    let help = help.map_or(String::new(), |it| format!("; {it}"));
    let show = if is_warning { warning } else { error };
    show(&format!("{place}{message}{help}"));
}

/// The notes of a warning, and its first fix.
fn help(finding: &Finding) -> Option<String> {
    let fix = finding.fixes.first().map(|it| &it.title);
    let parts = Vec::from_iter(finding.notes.iter().chain(fix).map(String::as_str));
    (!parts.is_empty()).then(|| parts.join(". "))
}

/// Prints the argument parser's complaint, which has several lines and quotes the arguments.
pub fn usage(complaint: &str) {
    for line in complaint.lines() {
        match line.strip_prefix("error: ") {
            Some(message) => error(message),
            None => write_line(&text::neutralise(line)),
        }
    }
}

/// Sends the `log` crate's lines up to `level` to standard error.
pub fn start_logging(level: LevelFilter) {
    if log::set_logger(Box::leak(Box::new(Logger(Instant::now())))).is_ok() {
        log::set_max_level(level);
    }
}

fn say(style: Style, prefix: &str, message: &str) {
    let message = text::neutralise(message);
    write_line(&format!("{style}{prefix}{style:#} {message}"));
}

pub fn write_line(line: &str) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

/// With the time at which it started.
struct Logger(Instant);

impl Log for Logger {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.level() <= log::max_level()
    }

    fn log(&self, record: &Record) {
        let seconds = self.0.elapsed().as_secs_f64();
        let prefix = format!("[{seconds:8.3} {:5}]", record.level());
        say(FAINT, &prefix, &record.args().to_string());
    }

    fn flush(&self) {}
}
