//! Where something stands in the source, in the units that editors count in.

use serde::Serialize;
use spectra_cores_module::Position;

use crate::source::{Source, Span};

/// A stretch of text in a file. Offsets count from 0 in the text as it was given, without its
/// byte-order mark, and a CRLF is two.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Location {
    /// The file's path, or the name that the text was given.
    pub file: String,
    /// Whether that is an imported file.
    pub imported: bool,
    /// The line that it starts on, counted from 1.
    pub line: u32,
    /// The column that it starts in, in characters, counted from 1.
    pub column: u32,
    /// The characters before it.
    pub start: u32,
    /// The characters before its end.
    pub end: u32,
    /// `start` in units of UTF-16, as Java and Eclipse count.
    pub utf16_start: u32,
    /// `end` in the same.
    pub utf16_end: u32,
}

impl Location {
    pub(crate) fn of(span: Span, source: &Source) -> Self {
        let Position { line, column } = source.position(span.start);
        let [start, end] = [span.start, span.end].map(|byte| source.offset(byte));
        Self {
            file: source.name.clone(),
            imported: span.file != 0,
            line,
            column,
            start: start.characters,
            end: end.characters,
            utf16_start: start.utf16,
            utf16_end: end.utf16,
        }
    }
}
