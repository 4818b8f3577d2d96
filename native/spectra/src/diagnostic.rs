//! Errors and warnings as people see them: a place, the source underlined, the cause and a
//! suggestion. Whatever came from the input is made inert here, before anything can print it.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use serde::ser::{Serialize, SerializeStruct, Serializer};
use spectra_cores_module::{self as module, ElementId, Module, Position};

use crate::limits;
use crate::load::Project;
use crate::location::Location;
use crate::problem::Problem;
use crate::source::{Source, Span};

/// The characters that are quoted of each part of a line.
const QUOTED: usize = 1000;

/// One error in a specification, or one warning about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    is_warning: bool,
    place: Place,
    location: Option<Location>,
    span: Option<module::Span>,
    related: Vec<(Place, module::Span, String)>,
    element: Option<ElementId>,
    message: String,
    help: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Place {
    file: String,
    /// The line and the column, unless the whole file is meant.
    position: Option<(u32, u32)>,
    /// The line and what to underline in it, unless that lies too far to the right.
    excerpt: Option<(String, Range<usize>)>,
}

impl Place {
    fn of(span: Span, project: &Project) -> Self {
        Self::within(project.source(span), span)
    }

    fn in_module(module: &Module, span: &module::Span) -> Option<Self> {
        let file = module.source_of(span)?;
        let source = Source::decode(&file.path, file.text.as_bytes()).ok()?;
        let range = source.original.range(span)?;
        let [start, end] = [range.start, range.end]
            .map(|at| (at - source.original.text[..at].matches("\r\n").count()) as u32);
        let bytes = Span {
            start,
            end,
            ..Span::default()
        };
        Some(Self::within(&source, bytes))
    }

    fn within(source: &Source, span: Span) -> Self {
        let Position { line, column } = source.position(span.start);
        let excerpt = (column as usize <= QUOTED).then(|| {
            let [before, inside, after] = source.split_line(span).map(inert);
            let underlined = before.len()..before.len() + inside.len();
            (before + &inside + &after, underlined)
        });
        Self {
            file: inert(&source.name),
            position: Some((line, column)),
            excerpt,
        }
    }

    fn show<'a>(&'a self, kind: AnnotationKind, label: Option<&'a str>) -> Element<'a> {
        let origin = Origin::path(self.file.as_str());
        match (self.position, &self.excerpt) {
            (None, _) => origin.into(),
            (Some((line, column)), None) => origin
                .line(line as usize)
                .char_column(column as usize)
                .into(),
            (Some((line, _)), Some((text, underlined))) => Snippet::source(text.as_str())
                .path(self.file.as_str())
                .line_start(line as usize)
                .annotation(kind.span(underlined.clone()).label(label))
                .into(),
        }
    }
}

impl Diagnostic {
    fn new(place: Place, message: &str) -> Self {
        Self {
            is_warning: false,
            place,
            location: None,
            span: None,
            related: Vec::new(),
            element: None,
            message: inert(message),
            help: None,
        }
    }

    fn error(problem: &Problem, project: &Project) -> Self {
        let locate = |(span, label)| {
            let located = project.source(span).locate(span);
            (Place::of(span, project), located, inert(label))
        };
        Self {
            location: Some(Location::of(problem.span, project.source(problem.span))),
            span: Some(project.source(problem.span).locate(problem.span)),
            related: Vec::from_iter(problem.related.map(locate)),
            help: problem.help.as_deref().map(inert),
            ..Self::new(Place::of(problem.span, project), &problem.message)
        }
    }

    pub(crate) fn warning(
        problem: &Problem,
        element: Option<ElementId>,
        project: &Project,
    ) -> Self {
        Self {
            is_warning: true,
            element,
            ..Self::error(problem, project)
        }
    }

    /// A warning or an error about a span of a module, if that has its source.
    pub fn about<'a>(
        module: &Module,
        span: &module::Span,
        is_warning: bool,
        message: &str,
        help: Option<&str>,
        related: impl Iterator<Item = (&'a module::Span, &'a str)>,
    ) -> Option<Self> {
        let locate =
            |(span, label)| Some((Place::in_module(module, span)?, span.clone(), inert(label)));
        Some(Self {
            is_warning,
            span: Some(span.clone()),
            help: help.map(inert),
            related: related.filter_map(locate).collect(),
            ..Self::new(Place::in_module(module, span)?, message)
        })
    }

    /// The file that it is about.
    pub fn file(&self) -> &str {
        &self.place.file
    }

    /// Its line, counted from 1, unless it is about the whole file.
    pub fn line(&self) -> Option<u32> {
        self.place.position.map(|(line, _)| line)
    }

    /// Its column in characters, counted from 1, unless it is about the whole file.
    pub fn column(&self) -> Option<u32> {
        self.place.position.map(|(_, column)| column)
    }

    /// The text that it is about, unless that is the whole file.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// The same in lines and columns.
    pub fn span(&self) -> Option<&module::Span> {
        self.span.as_ref()
    }

    /// Other places that have a part in it, and which part.
    pub fn related(&self) -> impl Iterator<Item = (&module::Span, &str)> {
        self.related.iter().map(|(_, span, label)| (span, &**label))
    }

    /// The element of the module, if this is a warning about one.
    pub fn element(&self) -> Option<ElementId> {
        self.element
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What might repair it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// As a compiler prints it, with no line end after the last line.
    pub fn render(&self, colour: bool) -> String {
        let level = match self.is_warning {
            true => Level::WARNING,
            false => Level::ERROR,
        };
        let related = self.related.iter();
        let group = Group::with_title(level.primary_title(self.message()))
            .element(self.place.show(AnnotationKind::Primary, None))
            .elements(
                related.map(|(place, _, label)| place.show(AnnotationKind::Context, Some(label))),
            )
            .elements(self.help().map(|help| Level::HELP.message(help)));
        let renderer = match colour {
            true => Renderer::styled(),
            false => Renderer::plain(),
        };
        renderer.render(&[group])
    }
}

/// The form in which it reaches other languages.
impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Diagnostic", 6)?;
        fields.serialize_field("message", self.message())?;
        fields.serialize_field("help", &self.help)?;
        fields.serialize_field("file", self.file())?;
        fields.serialize_field("location", &self.location)?;
        fields.serialize_field("element", &self.element)?;
        fields.serialize_field("rendered", &self.render(false))?;
        fields.end()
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
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, thiserror::Error)]
#[error("{}", self.render(false))]
pub struct Diagnostics {
    errors: Vec<Diagnostic>,
}

impl Diagnostics {
    pub(crate) fn about_file(file: &str, message: &str) -> Self {
        let place = Place {
            file: inert(file),
            ..Place::default()
        };
        let errors = vec![Diagnostic::new(place, message)];
        Self { errors }
    }

    pub(crate) fn locate(mut errors: Vec<Problem>, project: &Project) -> Self {
        errors.sort_by_key(|error| error.span);
        let locate = |error| Diagnostic::error(error, project);
        let errors = errors.iter().map(locate).collect();
        Self { errors }
    }

    /// Whether the text may be fine, and the system has refused the memory to read it.
    pub fn is_for_memory(&self) -> bool {
        self.iter()
            .any(|it| it.message() == spectra_cores_module::MemoryGuard::REFUSAL)
    }

    /// The errors.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.errors.iter()
    }

    /// All errors as a compiler prints them, with no line end after the last.
    pub fn render(&self, colour: bool) -> String {
        let mut reports: Vec<String> = self.iter().map(|error| error.render(colour)).collect();
        if reports.len() == limits::ERRORS {
            reports.push(format!("stopped after {} errors", limits::ERRORS));
        }
        reports.join("\n\n")
    }
}
