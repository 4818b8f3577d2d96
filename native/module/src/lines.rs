//! From a line and a column to an offset, in constant time however long the line is.

use crate::Position;

/// Characters from one mark to the next.
const STRIDE: usize = 64;

/// Flat tables and no tree: an allocator keeps freed small blocks, which an IDE would pay for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Lines {
    /// The characters before each line.
    starts: Vec<u32>,
    marks: Vec<Offset>,
}

/// The length of the text before a position.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Offset {
    pub bytes: usize,
    pub characters: usize,
    pub utf16: usize,
}

impl Offset {
    fn advance(&mut self, character: char) {
        self.bytes += character.len_utf8();
        self.characters += 1;
        self.utf16 += character.len_utf16();
    }
}

impl Lines {
    /// Lines end in LF, CRLF or CR.
    pub fn of(text: &str) -> Self {
        let mut offset = Offset::default();
        let (mut starts, mut marks) = (vec![0], vec![offset]);
        for character in text.chars() {
            offset.advance(character);
            if character == '\n' || character == '\r' && !text[offset.bytes..].starts_with('\n') {
                starts.push(offset.characters as u32);
            }
            if offset.characters.is_multiple_of(STRIDE) {
                marks.push(offset);
            }
        }
        Self { starts, marks }
    }

    /// `None` if `position` lies outside `text`, or past the end of its line.
    pub fn offset(&self, text: &str, position: Position) -> Option<Offset> {
        let line = position.line.checked_sub(1)? as usize;
        let column = position.column.checked_sub(1)?;
        let characters = self.starts.get(line)?.checked_add(column)?;
        let mut offset = *self.marks.get(characters as usize / STRIDE)?;
        let mut rest = text.get(offset.bytes..)?.chars();
        while offset.characters < characters as usize {
            offset.advance(rest.next()?);
        }
        let is_past_end = (self.starts.get(line + 1)).is_some_and(|&next| next <= characters);
        let splits_crlf = column > 0 && text[..offset.bytes].ends_with('\r');
        (!is_past_end && !splits_crlf).then_some(offset)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_is_counted_in_every_unit_up_to_its_end() {
        let text = format!("a\r\n{}", "\u{1F682}".repeat(3 * STRIDE - 3));
        let lines = Lines::of(&text);
        for before in 0..3 * STRIDE {
            let column = before as u32 + 1;
            let expected = Offset {
                bytes: 3 + 4 * before,
                characters: 3 + before,
                utf16: 3 + 2 * before,
            };
            assert_eq!(
                lines.offset(&text, Position { line: 2, column }),
                (expected.bytes <= text.len()).then_some(expected)
            );
        }
    }
}
