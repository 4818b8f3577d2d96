//! Finds statements again after edits elsewhere have moved them. Their text would not do: a fix may add
//! the very assumption that was left out.

use rustc_hash::FxHashSet;
use spectra_cores_minimize::Set;
use spectra_cores_module::{Edit, Module, Position, Span};

/// The elements of `version` that stood at `spans` before the `edits`. `None` if an edit lies in one.
pub(super) fn statements<'s>(
    spans: impl Iterator<Item = &'s Span>,
    edits: &[Edit],
    version: &Module,
) -> Option<Set> {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|it| (it.span.start, it.span.end));
    let mut starts = FxHashSet::default();
    for span in spans {
        let mut start = span.start;
        // From the last, so that the places of the others still hold.
        for edit in edits.iter().rev().filter(|it| it.span.file == span.file) {
            if edit.span.end <= span.start {
                start = moved(start, edit);
            } else if edit.span.start < span.end {
                return None;
            }
        }
        starts.insert((&span.file, start));
    }
    let is_one = |span: &Span| starts.contains(&(&span.file, span.start));
    let elements = version.elements();
    Some(Set::from_iter((0..elements.len()).filter(|&it| {
        elements[it].span.as_ref().is_some_and(is_one)
    })))
}

/// Where `position` is after an `edit` before it.
fn moved(position: Position, edit: &Edit) -> Position {
    let mut end = edit.span.start;
    for character in edit.text.replace("\r\n", "\n").chars() {
        (end.line, end.column) = match character {
            '\r' | '\n' => (end.line + 1, 1),
            _ => (end.line, end.column + 1),
        };
    }
    Position {
        line: position.line - edit.span.end.line + end.line,
        column: match position.line == edit.span.end.line {
            true => position.column - edit.span.end.column + end.column,
            false => position.column,
        },
    }
}
