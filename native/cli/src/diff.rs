//! A fix for a person: its title, and the lines that it changes as they are and as they will be.

use anstyle::{AnsiColor, Style};
use similar::{ChangeTag, InlineChange, TextDiff};
use spectra_cores_api::{Fix, Module};
use spectra_cores_spectra::edits_by_file;

use crate::text::{HEADING, PLACE, neutralise, place};

const REMOVED: Style = AnsiColor::Red.on_default();
const ADDED: Style = AnsiColor::Green.on_default();

pub fn render(module: &Module, heading: &str, fix: &Fix) -> String {
    let title = neutralise(&fix.title);
    let mut shown = format!("{HEADING}{heading}{HEADING:#}: {title}\n");
    for (file, edits) in edits_by_file(module.sources(), &fix.edits) {
        let import = edits.first().and_then(|it| it.span.file.as_deref());
        let edited = file.edited(edits).unwrap_or_else(|| file.text.clone());
        let texts = [&file.text, &edited].map(|it| it.replace("\r\n", "\n").replace('\r', "\n"));
        let [old, new] = texts.each_ref().map(|it| Vec::from_iter(it.lines()));
        let diff = TextDiff::from_slices(&old, &new);
        let changes = diff
            .ops()
            .iter()
            .flat_map(|it| diff.iter_inline_changes(it));
        let rows = Vec::from_iter(changes.filter_map(|it| row(&it)));
        let width = rows.iter().map(|it| it.0.to_string().len()).max();
        let width = width.unwrap_or_default();
        for (number, line) in rows {
            let place = place(import, format_args!("{number:<width$}"));
            shown += &format!("  {PLACE}{place}{PLACE:#} {line}\n");
        }
    }
    shown
}

/// A removed line with its old number, or an added one with its new number.
fn row(change: &InlineChange<str>) -> Option<(usize, String)> {
    let (sign, style, index) = match change.tag() {
        ChangeTag::Equal => return None,
        ChangeTag::Delete => ('-', REMOVED, change.old_index()?),
        ChangeTag::Insert => ('+', ADDED, change.new_index()?),
    };
    let mut line = format!("{style}{sign}{style:#} ");
    for &(is_changed, text) in change.values() {
        let style = match is_changed {
            true => style.bold().underline(),
            false => style,
        };
        let text = neutralise(&text.replace('\t', "    "));
        line += &format!("{style}{text}{style:#}");
    }
    Some((index + 1, line))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    const SOURCE: &str =
        "spec A\r\nsys boolean b;\r\n\tgar b & b; // \x1b[2J\r\ngar !b;\r\ngar GF b;";

    fn diff(edits: &[([u32; 4], &str)]) -> String {
        let edit = |&([line, column, end_line, end_column], text): &([u32; 4], &str)| {
            let end = json!({"line": end_line, "column": end_column});
            json!({"start": {"line": line, "column": column}, "end": end, "text": text})
        };
        let edits = Vec::from_iter(edits.iter().map(edit));
        let fix = json!({"kind": "change", "title": "Why\x07", "edits": edits});
        let read = spectra_cores_spectra::read_bytes("a", SOURCE.as_bytes()).unwrap();
        render(read.module(), "Fix", &serde_json::from_value(fix).unwrap())
    }

    #[test]
    fn only_changed_lines_are_shown_and_added_ones_have_their_new_numbers() {
        let shown = diff(&[
            ([2, 15, 2, 15], "\r\nenv boolean a;\r\nasm a;"),
            ([3, 6, 3, 7], "a"),
            ([3, 8, 3, 9], "|"),
            ([4, 1, 5, 1], ""),
        ]);
        let expected = r"Fix: Why\u{7}
  line 3 -     gar b & b; // \u{1b}[2J
  line 4 - gar !b;
  line 3 + env boolean a;
  line 4 + asm a;
  line 5 +     gar a | b; // \u{1b}[2J
";
        assert_eq!(anstream::adapter::strip_str(&shown).to_string(), expected);
    }

    #[test]
    fn the_changed_part_alone_is_highlighted() {
        let shown = diff(&[([5, 5, 5, 7], "G")]);
        let (old, new) = (REMOVED.bold().underline(), ADDED.bold().underline());
        assert!(shown.contains(&format!("{old}GF{old:#}{REMOVED} b;")));
        assert!(shown.contains(&format!("{ADDED}gar {ADDED:#}{new}G{new:#}")));
    }
}
