//! Shows elements as the engineer knows them: by line and text, in the order of the source. The
//! host's ID appears only where the line is missing or does not tell elements apart.

use std::collections::HashMap;

use spectra_cores_api::{ElementId, Module};

use crate::text::{self, PLACE};

/// An element, ready to print.
pub struct Entry {
    pub id: ElementId,
    /// Such as `line 12` or `id 7`. Always ASCII.
    pub place: String,
    /// Its text, neutralised; empty if the host gave none.
    pub lines: Vec<String>,
}

pub struct Listing<'a> {
    module: &'a Module,
    elements_on_line: HashMap<u32, usize>,
}

impl<'a> Listing<'a> {
    pub fn new(module: &'a Module) -> Self {
        let mut elements_on_line = HashMap::new();
        for line in module.elements().iter().filter_map(|element| element.line) {
            *elements_on_line.entry(line).or_default() += 1;
        }
        Self {
            module,
            elements_on_line,
        }
    }

    /// The entries of `ids` by line, those without a line last.
    pub fn entries(&self, ids: impl IntoIterator<Item = ElementId>) -> Vec<Entry> {
        let mut elements: Vec<_> = ids
            .into_iter()
            .map(|id| {
                self.module
                    .index_of(id)
                    .expect("a report holds the module's own IDs")
            })
            .map(|index| &self.module.elements()[index])
            .collect();
        elements.sort_by_key(|element| (element.line.is_none(), element.line, element.id));
        let entries = elements.into_iter().map(|element| {
            let id = element.id;
            let lines: Vec<_> = text::source_lines(element.text.as_deref().unwrap_or("")).collect();
            let place = match element.line {
                Some(line) if self.elements_on_line[&line] == 1 && !lines.is_empty() => {
                    format!("line {line}")
                }
                Some(line) => format!("line {line}, id {id}"),
                None => format!("id {id}"),
            };
            Entry { id, place, lines }
        });
        entries.collect()
    }

    /// The elements of `ids` with their whole text, indented.
    pub fn render(&self, ids: &[ElementId]) -> String {
        let entries = self.entries(ids.iter().copied());
        let width = place_width(&entries);
        let mut rendered = String::new();
        for Entry { place, lines, .. } in &entries {
            rendered += &format!("  {PLACE}{place}{PLACE:#}");
            let mut gap = " ".repeat(width - place.len() + 2);
            for line in lines {
                rendered += &format!("{gap}{line}");
                gap = format!("\n{}", " ".repeat(width + 4));
            }
            rendered.push('\n');
        }
        rendered
    }
}

/// The columns that the widest place takes.
pub fn place_width(entries: &[Entry]) -> usize {
    entries
        .iter()
        .map(|entry| entry.place.len())
        .max()
        .unwrap_or(0)
}
