//! Changes to the text of a source file.

use std::ops::Range;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::lines::Lines;
use crate::{Position, SourceFile, Span};

/// Text to put in the place of a span.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edit {
    /// What it replaces. An empty one is a place to insert at.
    #[serde(flatten)]
    pub span: Span,
    /// With the file's own line ends.
    pub text: String,
}

impl Edit {
    /// An edit from its two fields.
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { span, text }
    }
}

impl SourceFile {
    /// A file without imports.
    pub fn new(path: impl Into<PathBuf>, text: String) -> Self {
        Self {
            path: path.into(),
            lines: Lines::of(&text),
            text,
            imports: Default::default(),
        }
    }

    /// The characters before a position, and the same in units of UTF-16, if it lies within the file.
    pub fn characters_before(&self, position: Position) -> Option<(usize, usize)> {
        let offset = self.lines.offset(&self.text, position)?;
        Some((offset.characters, offset.utf16))
    }

    /// What ends its first line.
    pub fn line_end(&self) -> &'static str {
        let rest = self
            .text
            .find(['\r', '\n'])
            .map(|at| &self.text.as_bytes()[at..]);
        match rest {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }

    /// The bytes of [`text`](Self::text) that a span of this file covers, if it lies within it.
    pub fn range(&self, span: &Span) -> Option<Range<usize>> {
        Some(self.offset(span.start)?..self.offset(span.end)?).filter(|it| it.start <= it.end)
    }

    /// The text after `edits` of this file, unless they overlap or lie outside it. Insertions at one
    /// place keep their order.
    pub fn edited<'e>(&self, edits: impl IntoIterator<Item = &'e Edit>) -> Option<String> {
        let locate = |edit: &'e Edit| Some((self.range(&edit.span)?, &edit.text));
        let mut edits = edits.into_iter().map(locate).collect::<Option<Vec<_>>>()?;
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut text, mut copied) = (String::new(), 0);
        for (range, new) in edits {
            text += self.text.get(copied..range.start)?;
            text += new;
            copied = range.end;
        }
        Some(text + &self.text[copied..])
    }

    fn offset(&self, position: Position) -> Option<usize> {
        Some(self.lines.offset(&self.text, position)?.bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edit([line, column, end_line, end_column]: [u32; 4], text: &str) -> Edit {
        let end = Position {
            line: end_line,
            column: end_column,
        };
        Edit::new(
            Span {
                start: Position { line, column },
                end,
                file: None,
            },
            text,
        )
    }

    #[test]
    fn edits_count_characters_and_keep_every_line_end() {
        let file = SourceFile::new("a", "é=1\r\nb\rc\n".into());
        let edits = [
            edit([3, 1, 4, 1], ""),
            edit([1, 3, 1, 4], "2"),
            edit([2, 2, 2, 2], "!"),
        ];
        assert_eq!(file.edited(&edits).as_deref(), Some("é=2\r\nb!\r"));
        assert_eq!(file.line_end(), "\r\n");
        for wrong in [[1, 2, 2, 1], [1, 5, 1, 5], [5, 1, 5, 1], [2, 2, 2, 1]] {
            assert_eq!(
                file.edited([&edits[1], &edit(wrong, "")]),
                None,
                "{wrong:?}"
            );
        }
    }
}
