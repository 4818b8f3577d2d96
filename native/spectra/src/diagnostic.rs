//! Errors and warnings as people see them: a place, the source underlined, the cause and a
//! suggestion. Whatever came from the input is made inert here, before anything can print it.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use serde::ser::{Serialize, SerializeStruct, Serializer};
use spectra_cores_module::{self as module, ElementId, Module, SourceFile};

use crate::limits;
use crate::load::Project;
use crate::location::Location;
use crate::problem::Problem;

/// The characters that are quoted of each part of a line.
const QUOTED: usize = 1000;
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// One error in a specification, or one warning about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    is_warning: bool,
    place: Place,
    location: Option<Location>,
    related: Vec<(Place, String)>,
    element: Option<ElementId>,
    message: String,
    help: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Place {
    file: String,
    /// Unless the whole file is meant.
    span: Option<module::Span>,
    /// The line and what to underline in it, unless that lies too far to the right.
    excerpt: Option<(String, Range<usize>)>,
}

impl Place {
    fn new(file: &SourceFile, span: module::Span) -> Option<Self> {
        let range = file.range(&span)?;
        let excerpt = (span.start.column as usize <= QUOTED).then(|| {
            let (before, rest) = file.text.split_at(range.start);
            let before = before.rsplit(LINE_ENDS).next().unwrap_or_default();
            let rest = rest.split(LINE_ENDS).next().unwrap_or_default();
            let (inside, after) = rest.split_at(rest.len().min(range.len()));
            let [before, inside, after] = [before, inside, after].map(inert);
            let underlined = before.len()..before.len() + inside.len();
            (before + &inside + &after, underlined)
        });
        Some(Self {
            file: inert(&file.path.to_string_lossy()),
            span: Some(span),
            excerpt,
        })
    }

    fn show<'a>(&'a self, kind: AnnotationKind, label: Option<&'a str>) -> Element<'a> {
        let origin = Origin::path(self.file.as_str());
        match (self.span.as_ref().map(|it| it.start), &self.excerpt) {
            (None, _) => origin.into(),
            (Some(start), None) => origin
                .line(start.line as usize)
                .char_column(start.column as usize)
                .into(),
            (Some(start), Some((text, underlined))) => Snippet::source(text.as_str())
                .path(self.file.as_str())
                .line_start(start.line as usize)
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
            related: Vec::new(),
            element: None,
            message: inert(message),
            help: None,
        }
    }

    fn error(problem: &Problem, project: &Project) -> Self {
        let place = |span| {
            let place = Place::new(&project.source(span).original, project.locate(span));
            place.expect("both texts have the same lines and columns")
        };
        let related = problem.related.map(|it| (place(it.0), inert(it.1)));
        Self {
            location: Some(project.location(problem.span)),
            related: Vec::from_iter(related),
            help: problem.help.as_deref().map(inert),
            ..Self::new(place(problem.span), &problem.message)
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
        let place = |span: &module::Span| Place::new(module.source_of(span)?, span.clone());
        let locate = |(span, label)| Some((place(span)?, inert(label)));
        Some(Self {
            is_warning,
            help: help.map(inert),
            related: related.filter_map(locate).collect(),
            ..Self::new(place(span)?, message)
        })
    }

    /// The file that it is about.
    pub fn file(&self) -> &str {
        &self.place.file
    }

    /// Its line, counted from 1, unless it is about the whole file.
    pub fn line(&self) -> Option<u32> {
        self.span().map(|it| it.start.line)
    }

    /// Its column in characters, counted from 1, unless it is about the whole file.
    pub fn column(&self) -> Option<u32> {
        self.span().map(|it| it.start.column)
    }

    /// The text that it is about, unless that is the whole file.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// The same in lines and columns.
    pub fn span(&self) -> Option<&module::Span> {
        self.place.span.as_ref()
    }

    /// Other places that have a part in it, and which part.
    pub fn related(&self) -> impl Iterator<Item = (&module::Span, &str)> {
        (self.related.iter()).filter_map(|(place, label)| Some((place.span.as_ref()?, &**label)))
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
                related.map(|(place, label)| place.show(AnnotationKind::Context, Some(label))),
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
