//! The text of one file, however it was saved, and positions in it.

use std::path::Path;

use spectra_cores_context::checkpoint;
use spectra_cores_module::{self as module, Position, SourceFile};

use crate::encoding;

/// A range of bytes in the decoded text of a file. File 0 is the main one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        let end = last.end.max(self.start);
        Self { end, ..self }
    }

    /// The empty span at its start.
    pub fn before(self) -> Self {
        let end = self.start;
        Self { end, ..self }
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
    line_starts: Vec<u32>,
    /// After each character that is not ASCII and each CRLF: the byte, and its offset in the original.
    shifts: Vec<(u32, Offset)>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Offset {
    pub characters: u32,
    pub utf16: u32,
}

impl Source {
    pub fn decode(path: impl AsRef<Path>, bytes: &[u8]) -> Result<Self, String> {
        let path = path.as_ref();
        let text = encoding::decode(bytes)?;
        let shifts = shifts(&text);
        let original = SourceFile {
            path: path.into(),
            text: text.into_owned(),
            imports: Default::default(),
        };
        let text = original.text.replace("\r\n", "\n").replace('\r', "\n");
        let later_starts = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        Ok(Self {
            name: path.to_string_lossy().into(),
            original,
            line_starts: std::iter::once(0).chain(later_starts).collect(),
            text,
            shifts,
        })
    }

    /// Where a byte stood before the line ends were made alike.
    pub fn offset(&self, byte: u32) -> Offset {
        let before = &self.shifts[..self.shifts.partition_point(|shift| shift.0 <= byte)];
        let (known, offset) = before.last().copied().unwrap_or_default();
        Offset {
            characters: offset.characters + byte - known,
            utf16: offset.utf16 + byte - known,
        }
    }

    pub fn position(&self, byte: u32) -> Position {
        let line = self.line(byte);
        let column =
            self.offset(byte).characters - self.offset(self.line_start(line)).characters + 1;
        Position { line, column }
    }

    /// A span of this file, in lines and columns.
    pub fn locate(&self, span: Span) -> module::Span {
        module::Span {
            start: self.position(span.start),
            end: self.position(span.end),
            file: (span.file != 0).then(|| self.name.clone()),
        }
    }

    fn line_start(&self, line: u32) -> u32 {
        self.line_starts[line as usize - 1]
    }

    /// The line of a byte, counted from 1.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The first line of a span in three parts: before it, in it and after it.
    pub fn split_line(&self, span: Span) -> [&str; 3] {
        let line_start = self.line_start(self.line(span.start)) as usize;
        let (before, rest) = self.text[line_start..].split_at(span.start as usize - line_start);
        let rest = rest.split('\n').next().unwrap_or_default();
        let (inside, after) = rest.split_at(rest.len().min((span.end - span.start) as usize));
        [before, inside, after]
    }

    pub fn slice(&self, span: Span) -> &str {
        checkpoint();
        &self.text[span.start as usize..span.end as usize]
    }
}

fn shifts(original: &str) -> Vec<(u32, Offset)> {
    let (mut shifts, mut byte, mut offset) = (Vec::new(), 0, Offset::default());
    let mut previous = ' ';
    for character in original.chars() {
        let ends_crlf = (previous, character) == ('\r', '\n');
        byte += if ends_crlf {
            0
        } else {
            character.len_utf8() as u32
        };
        offset.characters += 1;
        offset.utf16 += character.len_utf16() as u32;
        if ends_crlf || !character.is_ascii() {
            shifts.push((byte, offset));
        }
        previous = character;
    }
    shifts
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
