//! Text for terminals: the palette, column arithmetic, and making the user's text harmless.
//! Characters that a terminal would obey rather than show are spelled out, never dropped.

use std::fmt::Display;

use anstyle::{AnsiColor, Style};
use spectra_cores_api::Severity;
pub use spectra_cores_api::{count, plural};
use unicode_width::UnicodeWidthStr;

pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const PLACE: Style = AnsiColor::Cyan.on_default();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const CAUTION: Style = AnsiColor::Yellow.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

pub fn style_of(severity: Severity) -> Style {
    match severity {
        Severity::Error => BAD,
        Severity::Warning => CAUTION,
        _ => GOOD,
    }
}

/// Controls, line separators, and the marks that reorder a line.
fn is_active(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn spell_out(text: &str, spelling: impl Fn(char) -> String) -> String {
    let mut harmless = String::with_capacity(text.len());
    for character in text.chars() {
        if is_active(character) {
            harmless += &spelling(character);
        } else {
            harmless.push(character);
        }
    }
    harmless
}

/// `text` as one line that a terminal only displays.
pub fn neutralise(text: &str) -> String {
    spell_out(text, |character| character.escape_default().to_string())
}

/// Such as `line 12` or `door.spectra:12`.
pub fn place(file: Option<&str>, line: impl Display) -> String {
    match file {
        Some(file) => format!("{}:{line}", neutralise(file)),
        None => format!("line {line}"),
    }
}

/// `value` as one line of JSON, which by itself lets strings hold some active characters unescaped.
pub fn json_line(value: &impl serde::Serialize) -> String {
    let json = serde_json::to_string(value).expect("all keys are text or numbers");
    neutralise_json(&json) + "\n"
}

pub fn neutralise_json(compact_json: &str) -> String {
    spell_out(compact_json, |it| format!("\\u{:04x}", u32::from(it)))
}

/// The neutralised lines of a piece of source, without the blank ones.
pub fn source_lines(source: &str) -> impl Iterator<Item = String> {
    let lines = source
        .trim()
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty());
    lines.map(|line| neutralise(&line.replace('\t', "    ")))
}

/// `text` in exactly `columns` columns: padded, or cut with an ellipsis.
pub fn fit(text: &str, columns: usize) -> String {
    let mut fitted = text.to_owned();
    if text.width() > columns {
        let ellipsis = &"..."[..columns.min(3)];
        let ends = text.char_indices().map(|(end, _)| end);
        let end = ends
            .take_while(|&end| text[..end].width() + ellipsis.len() <= columns)
            .last();
        fitted = format!("{}{ellipsis}", &text[..end.unwrap_or(0)]);
    }
    let padding = " ".repeat(columns.saturating_sub(fitted.width()));
    fitted + &padding
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn active_characters_are_spelled_out() {
        assert_eq!(
            neutralise("é\x1b[2J\r\n\u{9b}\u{202e}門"),
            r"é\u{1b}[2J\r\n\u{9b}\u{202e}門"
        );
    }

    #[test]
    fn fitting_counts_columns_not_characters() {
        assert_eq!(fit("門門", 5), "門門 ");
        assert_eq!(fit("門門門門", 6), "門... ");
        assert_eq!(fit("abcdefgh", 7), "abcd...");
        assert_eq!(fit("abcdefgh", 2), "..");
        assert_eq!(fit("abcdefgh", 0), "");
    }
}
