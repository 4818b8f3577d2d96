//! A fix for a person: its title, and the lines that it changes as they are and as they will be.

use std::ops::Range;

use anstyle::{AnsiColor, Style};
use spectra_cores_api::module::{Edit, SourceFile};
use spectra_cores_api::{Fix, Module};
use spectra_cores_spectra::edits_by_file;

use crate::text::{HEADING, PLACE, neutralise};

const REMOVED: Style = AnsiColor::Red.on_default();
const ADDED: Style = AnsiColor::Green.on_default();

/// Characters, each with whether an edit touches it.
type Marked = Vec<(char, bool)>;

struct Row {
    number: usize,
    is_added: bool,
    line: Marked,
}

pub fn render(module: &Module, heading: &str, fix: &Fix) -> String {
    let mut shown = format!(
        "{HEADING}{heading}{HEADING:#}: {}\n",
        neutralise(&fix.title)
    );
    for (file, edits) in edits_by_file(module.sources(), &fix.edits) {
        let import = edits.first().and_then(|it| it.span.file.as_deref());
        let label = import.map_or("line ".into(), |path| neutralise(path) + ":");
        let rows = rows(file, &edits);
        let width = rows.iter().map(|it| it.number.to_string().len()).max();
        for Row {
            number,
            is_added,
            line,
        } in rows
        {
            let (sign, style) = if is_added {
                ('+', ADDED)
            } else {
                ('-', REMOVED)
            };
            let (width, line) = (width.unwrap_or_default(), paint(&line, style));
            shown += &format!(
                "  {PLACE}{label}{number:<width$}{PLACE:#} {style}{sign}{style:#} {line}\n"
            );
        }
    }
    shown
}

fn paint(line: &Marked, style: Style) -> String {
    let stretch = |stretch: &[(char, bool)]| {
        let text = String::from_iter(stretch.iter().map(|it| it.0));
        let style = if stretch[0].1 {
            style.bold().underline()
        } else {
            style
        };
        format!(
            "{style}{}{style:#}",
            neutralise(&text.replace('\t', "    "))
        )
    };
    line.chunk_by(|a, b| a.1 == b.1).map(stretch).collect()
}

/// A removed line has its old number, and an added one its new number.
fn rows(file: &SourceFile, edits: &[&Edit]) -> Vec<Row> {
    let located = edits
        .iter()
        .filter_map(|&it| Some((file.range(&it.span)?, it)));
    let mut located = Vec::from_iter(located);
    located.sort_by_key(|(range, _)| (range.start, range.end));
    let (mut rows, mut gained) = (Vec::new(), 0);
    for hunk in located.chunk_by(|a, b| a.1.span.end.line == b.1.span.start.line) {
        let [old, new] = versions(&file.text, hunk).map(|it| lines(&it));
        let is_same =
            |(a, b): &(&Marked, &Marked)| a.iter().map(|it| it.0).eq(b.iter().map(|it| it.0));
        let head = old.iter().zip(&new).take_while(is_same).count();
        let tail = old[head..].iter().rev().zip(new[head..].iter().rev());
        let tail = tail.take_while(is_same).count();
        let first = hunk[0].1.span.start.line as usize + head;
        let starts = [first, first.saturating_add_signed(gained)];
        gained += new.len() as isize - old.len() as isize;
        for (lines, start, is_added) in [(old, starts[0], false), (new, starts[1], true)] {
            let changed = lines[head..lines.len() - tail].iter().cloned().zip(start..);
            rows.extend(changed.map(|(line, number)| Row {
                number,
                is_added,
                line,
            }));
        }
    }
    rows
}

/// The whole lines around some edits, before and after them.
fn versions(text: &str, hunk: &[(Range<usize>, &Edit)]) -> [Marked; 2] {
    let (mut old, mut new) = (Marked::new(), Marked::new());
    let mut add = |before: &str, after: &str, is_touched| {
        old.extend(before.chars().map(|it| (it, is_touched)));
        new.extend(after.chars().map(|it| (it, is_touched)));
    };
    let line_end = ['\r', '\n'];
    let mut done = text[..hunk[0].0.start]
        .rfind(line_end)
        .map_or(0, |at| at + 1);
    for (range, edit) in hunk {
        let between = text.get(done..range.start).unwrap_or_default();
        add(between, between, false);
        add(&text[range.clone()], &edit.text, true);
        done = range.end;
    }
    let rest = text[done..].split(line_end).next().unwrap_or_default();
    add(rest, rest, false);
    [old, new]
}

fn lines(text: &Marked) -> Vec<Marked> {
    let mut text = text.clone();
    let mut previous = ' ';
    text.retain(|it| (std::mem::replace(&mut previous, it.0), it.0) != ('\r', '\n'));
    Vec::from_iter(
        text.split(|it| matches!(it.0, '\r' | '\n'))
            .map(Marked::from),
    )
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
  line 3 + env boolean a;
  line 4 + asm a;
  line 3 -     gar b & b; // \u{1b}[2J
  line 5 +     gar a | b; // \u{1b}[2J
  line 4 - gar !b;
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
