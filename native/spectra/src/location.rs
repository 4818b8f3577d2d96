//! Where something stands in the source, in the units that editors count in.

use serde::Serialize;
use spectra_cores_module::Position;

use crate::load::Project;
use crate::source::Span;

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

impl Project {
    pub fn location(&self, span: Span) -> Location {
        let source = self.source(span);
        let Position { line, column } = source.position(span.start);
        // Where each stood before the line ends were made alike.
        let [start, end] = [span.start, span.end].map(|byte| {
            let before = source.original.characters_before(source.position(byte));
            before.expect("both texts have the same lines and columns")
        });
        Location {
            file: source.name.clone(),
            imported: span.file != 0,
            line,
            column,
            start: start.0 as u32,
            end: end.0 as u32,
            utf16_start: start.1 as u32,
            utf16_end: end.1 as u32,
        }
    }
}
