//! Errors as people see them: a place, the source underlined, the cause and a suggestion. Whatever
//! came from the input is made inert here, before anything can print it.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::limits;
use crate::load::Project;
use crate::problem::{Problem, Problems};

/// The characters that are quoted of each part of a line.
const QUOTED: usize = 1000;

/// One error in a specification.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    file: String,
    place: Option<Place>,
    message: String,
    help: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Place {
    line: u32,
    column: u32,
    /// The line and what to underline in it, unless that lies too far to the right.
    excerpt: Option<(String, Range<usize>)>,
}

impl Diagnostic {
    fn locate(problem: &Problem, project: &Project) -> Self {
        let source = project.source(problem.span);
        let parts = source.split_line(problem.span);
        let column = parts[0].chars().count() + 1;
        let excerpt = (column <= QUOTED).then(|| {
            let [before, inside, after] = parts.map(inert);
            let underlined = before.len()..before.len() + inside.len();
            (before + &inside + &after, underlined)
        });
        Self {
            file: inert(&source.name),
            place: Some(Place {
                line: source.line(problem.span.start),
                column: column as u32,
                excerpt,
            }),
            message: inert(&problem.message),
            help: problem.help.as_deref().map(inert),
        }
    }

    /// The file that holds the error.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Its line, counted from 1, unless the error is about the whole file.
    pub fn line(&self) -> Option<u32> {
        self.place.as_ref().map(|place| place.line)
    }

    /// Its column in characters, counted from 1, unless the error is about the whole file.
    pub fn column(&self) -> Option<u32> {
        self.place.as_ref().map(|place| place.column)
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What might repair it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    fn group(&self) -> Group<'_> {
        let group = Group::with_title(Level::ERROR.primary_title(self.message()));
        let origin = Origin::path(self.file());
        let group = match &self.place {
            None => group.element(origin),
            Some(place) => match &place.excerpt {
                None => {
                    let origin = origin.line(place.line as usize);
                    group.element(origin.char_column(place.column as usize))
                }
                Some((text, underlined)) => group.element(
                    Snippet::source(text.as_str())
                        .path(self.file())
                        .line_start(place.line as usize)
                        .annotation(AnnotationKind::Primary.span(underlined.clone())),
                ),
            },
        };
        group.elements(self.help().map(|help| Level::HELP.message(help)))
    }
}

/// Replaces what could steer a terminal or reorder a line, one character for one.
fn inert(text: &str) -> String {
    let replace = |character: char| match character {
        '\t' => ' ',
        '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().take(QUOTED).map(replace).collect()
}

/// Why a specification was refused: at least one error, in the order of the source.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub(crate) fn about_file(file: &str, message: &str) -> Self {
        Self(vec![Diagnostic {
            file: inert(file),
            place: None,
            message: inert(message),
            help: None,
        }])
    }

    pub(crate) fn locate(problems: Problems, project: &Project) -> Self {
        let problems = problems.in_source_order();
        let locate = |problem| Diagnostic::locate(problem, project);
        Self(problems.iter().map(locate).collect())
    }

    /// The errors.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }

    /// All errors as a compiler prints them, with no line end after the last.
    pub fn render(&self, colour: bool) -> String {
        let renderer = if colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let render = |diagnostic: &Diagnostic| renderer.render(&[diagnostic.group()]);
        let mut reports: Vec<String> = self.iter().map(render).collect();
        if reports.len() == limits::ERRORS {
            reports.push(format!("stopped after {} errors", limits::ERRORS));
        }
        reports.join("\n\n")
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostics {}
