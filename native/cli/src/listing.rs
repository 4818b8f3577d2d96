//! Shows elements as the engineer knows them: by line and text, in the order of the source, and
//! with their file if they are imported. The host's ID appears only where the line is missing or
//! does not tell elements apart.

use std::collections::HashMap;

use spectra_cores_api::module::{Element, Implied};
use spectra_cores_api::{ElementId, Module, Parts};
use unicode_width::UnicodeWidthStr;

use crate::output;
use crate::parts::Magnifier;
use crate::text::{self, PLACE};

/// An element, ready to print.
pub struct Entry<'a> {
    pub element: &'a Element,
    /// Such as `line 12`, `door.spectra:12` or `id 7`; neutralised.
    pub place: String,
    /// Its text, neutralised; empty if the host gave none.
    pub lines: Vec<String>,
}

pub struct Listing<'a> {
    module: &'a Module,
    elements_on_line: HashMap<(Option<&'a str>, Option<u32>), usize>,
}

impl<'a> Listing<'a> {
    pub fn new(module: &'a Module) -> Self {
        let mut elements_on_line = HashMap::new();
        for element in module.elements() {
            *elements_on_line.entry(position(element)).or_default() += 1;
        }
        Self {
            module,
            elements_on_line,
        }
    }

    /// The entries of `ids` by file and line, the main file first and those without a line last.
    pub fn entries(&self, ids: impl IntoIterator<Item = ElementId>) -> Vec<Entry<'a>> {
        let indexes = ids.into_iter().map(|id| self.module.index_of(id));
        let indexes = indexes.map(|it| it.expect("a report holds the module's own IDs"));
        let mut elements = Vec::from_iter(indexes.map(|it| &self.module.elements()[it]));
        elements.sort_by_key(|&element| (element.line.is_none(), position(element), element.id));
        elements.into_iter().map(|it| self.entry(it)).collect()
    }

    fn entry(&self, element: &'a Element) -> Entry<'a> {
        let lines: Vec<_> = text::source_lines(&wording(element)).collect();
        let is_alone = element.line.is_some() && self.elements_on_line[&position(element)] == 1;
        let place = match location(element) {
            Some(location) if is_alone && !lines.is_empty() => location,
            Some(location) => format!("{location}, id {}", element.id),
            None => format!("id {}", element.id),
        };
        Entry {
            element,
            place,
            lines,
        }
    }

    /// The elements of `ids` with their whole text, indented, and with the `parts` that matter in each.
    pub fn render(&self, ids: &[ElementId], parts: Option<&Parts>) -> String {
        let entries = self.entries(ids.iter().copied());
        let width = place_width(&entries);
        let mut rendered = String::new();
        let mut magnifier = Magnifier::new(self.module, output::width().saturating_sub(width + 4));
        for entry in &entries {
            let (element, place) = (entry.element, &entry.place);
            let statement = element
                .span
                .as_ref()
                .filter(|_| !is_rest_of_counter(element));
            let parts = statement.zip(parts.and_then(|it| it.get(&element.id)));
            let details = parts.map_or(Vec::new(), |(statement, parts)| {
                magnifier.lines(statement, parts)
            });
            rendered += &format!("  {PLACE}{place}{PLACE:#}");
            let mut gap = " ".repeat(width - place.width() + 2);
            for line in entry.lines.iter().chain(&details) {
                rendered += &format!("{gap}{line}");
                gap = format!("\n{}", " ".repeat(width + 4));
            }
            rendered.push('\n');
        }
        rendered
    }
}

/// Whether it is what a counter implies beside its clauses. Its text is then the whole counter.
fn is_rest_of_counter(element: &Element) -> bool {
    let mut origins = element.constraints.iter().flat_map(|it| &it.origin);
    origins.any(|origin| origin.implied == Some(Implied::Counter))
}

fn wording(element: &Element) -> String {
    let text = element.text.as_deref().unwrap_or("");
    match text.split_once('{').filter(|_| is_rest_of_counter(element)) {
        Some((head, _)) => format!(
            "{}: the value stays when no clause applies",
            head.trim_end()
        ),
        None => text.into(),
    }
}

fn position(element: &Element) -> (Option<&str>, Option<u32>) {
    (element.file.as_deref(), element.line)
}

/// Where the element stands, as far as the host said.
fn location(element: &Element) -> Option<String> {
    match position(element) {
        (file, Some(line)) => Some(text::place(file, line)),
        (file, None) => file.map(text::neutralise),
    }
}

/// The columns that the widest place takes.
pub fn place_width(entries: &[Entry]) -> usize {
    let widths = entries.iter().map(|entry| entry.place.width());
    widths.max().unwrap_or(0)
}
