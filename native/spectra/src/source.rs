//! The text of one file, however it was saved, and positions in it.

use std::path::Path;

use line_index::{LineIndex, WideEncoding};
use spectra_cores_context::checkpoint;
use spectra_cores_module::{Position, SourceFile, decode_text};

/// A range of bytes in the decoded text of a file. File 0 is the main one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        self.until(last.end.max(self.start))
    }

    /// The same with another end.
    pub fn until(self, end: u32) -> Self {
        Self { end, ..self }
    }

    /// The empty span at its start.
    pub fn before(self) -> Self {
        self.until(self.start)
    }

    /// The empty span at its end.
    pub fn after(self) -> Self {
        let start = self.end;
        Self { start, ..self }
    }

    pub fn contains(self, other: Self) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }
}

pub(crate) struct Source {
    pub name: String,
    pub original: SourceFile,
    /// Every line ends in a line feed alone.
    pub text: String,
    lines: LineIndex,
}

impl Source {
    pub fn decode(path: impl AsRef<Path>, bytes: &[u8]) -> Result<Self, String> {
        let decoded = decode_text(bytes).map_err(|error| error.to_string())?;
        Ok(Self::of(SourceFile::new(path.as_ref(), decoded.into())))
    }

    pub fn of(original: SourceFile) -> Self {
        let text = original.text.replace("\r\n", "\n").replace('\r', "\n");
        Self {
            name: original.path.to_string_lossy().into(),
            original,
            lines: LineIndex::new(&text),
            text,
        }
    }

    pub fn position(&self, byte: u32) -> Position {
        let in_bytes = self.lines.line_col(byte.into());
        let place = self.lines.to_wide(WideEncoding::Utf32, in_bytes);
        Position {
            line: in_bytes.line + 1,
            column: place.map_or(in_bytes.col, |it| it.col) + 1,
        }
    }

    /// The line of a byte, counted from 1.
    pub fn line(&self, offset: u32) -> u32 {
        self.lines.line_col(offset.into()).line + 1
    }

    pub fn slice(&self, span: Span) -> &str {
        checkpoint();
        &self.text[span.start as usize..span.end as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::Source;

    #[test]
    fn every_line_end_counts_once() {
        let source = Source::decode("", b"a\r\nb\rc\n// caf\xE9").unwrap();
        assert_eq!(source.text, "a\nb\nc\n// caf\u{E9}");
        assert_eq!([0, 1, 2, 4, 6].map(|at| source.line(at)), [1, 1, 2, 3, 4]);
    }
}
