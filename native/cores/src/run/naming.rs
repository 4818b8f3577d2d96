//! What a sentence calls a set of elements.

use spectra_cores_minimize::Set;
use spectra_cores_module::{Element, Module};

/// Beyond this many, lines are counted instead of named.
const MOST_NAMED: usize = 8;

pub(crate) fn variable_names(module: &Module, variables: &Set) -> Vec<String> {
    let name = |it: usize| module.variables()[it].name.clone();
    variables.iter().map(name).collect()
}

/// Such as "lines 3 and 7", or "line 3 and parts.spectra:2". An element without a line goes by its name.
pub(crate) fn name(module: &Module, elements: &Set) -> String {
    let mut elements: Vec<&Element> = elements.iter().map(|it| &module.elements()[it]).collect();
    let count = elements.len();
    elements.sort_by_key(|it| (it.line.is_none(), &it.file, it.line, it.id));
    elements.dedup_by(|a, b| a.line.is_some() && (&a.file, a.line) == (&b.file, b.line));
    let is_line = |it: &&Element| it.file.is_none() && it.line.is_some();
    let are_lines = elements.len() > 1 && elements.iter().all(is_line);
    let place = |element: &&Element| match (&element.file, element.line) {
        (None, Some(line)) if are_lines => line.to_string(),
        (None, Some(line)) => format!("line {line}"),
        (Some(file), Some(line)) => format!("{file}:{line}"),
        (_, None) => (element.name.clone()).unwrap_or_else(|| format!("element {}", element.id)),
    };
    let mut places: Vec<String> = elements.iter().take(MOST_NAMED + 1).map(place).collect();
    if elements.len() > MOST_NAMED + 1 {
        places[MOST_NAMED] = format!("{} more", count - MOST_NAMED);
    }
    let last = places.pop().unwrap_or_default();
    match (places.is_empty(), are_lines) {
        (true, _) => last,
        (false, true) => format!("lines {} and {last}", places.join(", ")),
        (false, false) => format!("{} and {last}", places.join(", ")),
    }
}
