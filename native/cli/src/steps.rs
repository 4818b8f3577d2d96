//! A play as a table. Steps that look alike share a row, and columns that do not fit go on in another band.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use spectra_cores_api::{Play, Step};
use unicode_width::UnicodeWidthStr;

use crate::output;
use crate::text::{CAUTION, FAINT, HEADING, neutralise};

const GAP: usize = 2;
const FOLD: &str = "...";

struct Column {
    /// The head, then one for each step.
    cells: Vec<String>,
    width: usize,
    /// Inputs, outputs or defines.
    group: usize,
}

impl Column {
    fn new(name: &String, head: &str, group: usize, steps: &[Step]) -> Self {
        let value = |step: &Step| step.get(name).map_or("?".into(), ToString::to_string);
        let mut cells = vec![neutralise(head)];
        cells.extend(steps.iter().map(|step| neutralise(&value(step))));
        Self {
            width: cells.iter().map(|it| it.width()).max().unwrap_or(0),
            cells,
            group,
        }
    }
}

struct Row {
    steps: RangeInclusive<usize>,
    /// What stands for its values, if it looks like an earlier step or is a fold.
    stand_in: Option<String>,
    note: String,
}

impl Row {
    fn new(step: usize, stand_in: Option<String>, note: &str) -> Self {
        let (steps, note) = (step..=step, note.into());
        Self {
            steps,
            stand_in,
            note,
        }
    }

    /// Its steps, marked if they are in the loop.
    fn number(&self, loop_start: Option<usize>) -> String {
        let (first, last) = (*self.steps.start(), *self.steps.end());
        let repeats = loop_start.is_some_and(|start| first >= start);
        let mark = if repeats { "> " } else { "" };
        match first == last {
            true => format!("{mark}{first}"),
            false => format!("{mark}{first}-{last}"),
        }
    }
}

/// The play so far, with a row for each step and no word of what is to come.
pub fn so_far(play: &Play, steps: &[Step]) -> String {
    let rows = Vec::from_iter((0..steps.len()).map(|step| Row::new(step, None, "")));
    render(&variables(play, steps), &rows, None)
}

/// The whole play and its sentence, and then the other ways to try.
pub fn with_sentence(play: &Play) -> String {
    let count = play.missed.map_or(play.steps.len(), |it| it + 1);
    let loop_start = play.loop_start.filter(|_| play.missed.is_none());
    let mut columns = variables(play, &play.steps[..count]);
    for define in BTreeSet::from_iter(play.defines.iter().flat_map(Step::keys)) {
        columns.push(Column::new(define, define, 2, &play.defines[..count]));
    }

    let (mut rows, mut first_like) = (Vec::<Row>::new(), HashMap::new());
    let look = |step: usize| Vec::from_iter(columns.iter().map(|it| &it.cells[step + 1]));
    let mut steps = 0..count;
    while let Some(step) = steps.next() {
        let note = play.notes.get(step).map_or("", String::as_str);
        let is_like =
            |row: &&mut Row| row.stand_in.as_deref() != Some(FOLD) && look(step) == look(step - 1);
        let fold = play
            .folds
            .get(play.folds.partition_point(|it| it.last < step));
        match (rows.last_mut().filter(is_like), fold) {
            (Some(row), _) if loop_start != Some(step) => {
                row.steps = *row.steps.start()..=step;
                if !note.is_empty() {
                    let separator = if row.note.is_empty() { "" } else { "; " };
                    row.note += &format!("{separator}step {step}: {note}");
                }
            }
            (_, Some(fold)) if fold.first <= step => {
                let row = Row::new(step, Some(FOLD.into()), &fold.note);
                rows.push(Row {
                    steps: step..=fold.last,
                    ..row
                });
                steps.start = fold.last + 1;
            }
            _ => {
                let first = *first_like.entry(look(step)).or_insert(step);
                let twin = (first != step).then(|| format!("as step {first}"));
                rows.push(Row::new(step, twin, note));
            }
        }
    }
    let mut words = match columns.is_empty() || rows.is_empty() {
        true => "\n".into(),
        false => render(&columns, &rows, loop_start),
    };
    words += &format!("{}\n", neutralise(&play.sentence));
    for other in &play.alternatives {
        words += &format!("\n{HEADING}Another way to try{HEADING:#}:");
        words += &with_sentence(other);
    }
    words
}

fn variables(play: &Play, steps: &[Step]) -> Vec<Column> {
    let column = |name| {
        let head = play.labels.get(name).unwrap_or(name);
        Column::new(name, head, play.outputs.contains_key(name).into(), steps)
    };
    play.shown.iter().map(column).collect()
}

/// The rows from `loop_start` on repeat.
fn render(columns: &[Column], rows: &[Row], loop_start: Option<usize>) -> String {
    let numbers = rows.iter().map(|it| it.number(loop_start).len());
    let margin = numbers.fold("step".len(), usize::max) + GAP;
    let width = output::width();
    let (mut rest, mut table) = (columns, String::new());
    let note = |row: &Row| format!("  {CAUTION}<- {}{CAUTION:#}\n", neutralise(&row.note));
    loop {
        let mut used = margin + 2 * "| ".len();
        let fit = rest.iter().take_while(|it| {
            used += GAP + it.width;
            used <= width
        });
        let band;
        (band, rest) = rest.split_at(fit.count().max(1).min(rest.len()));
        let is_whole = band.len() == columns.len();
        let head = cells(band, 0, None);
        let heading = format!("{:>margin$}{}", "step", head.trim_end());
        table += &format!("\n{HEADING}{heading}{HEADING:#}\n");
        for (position, row) in rows.iter().enumerate() {
            let above = position.checked_sub(1).map(|it| rows[it].steps.end() + 1);
            let line = match &row.stand_in {
                Some(words) => format!("{:1$}", format!("  {words}"), head.width()),
                None => cells(band, row.steps.start() + 1, above),
            };
            let number = row.number(loop_start);
            table += &match row.note.is_empty() || !is_whole {
                true => format!("{number:>margin$}{}\n", line.trim_end()),
                false => format!("{number:>margin$}{line}{}", note(row)),
            };
        }
        if is_whole {
            return table;
        } else if rest.is_empty() {
            break;
        }
    }
    // A note may be about the columns of any band, so the notes have a band of their own.
    let noted = rows.iter().filter(|it| !it.note.is_empty());
    let notes = String::from_iter(
        noted.map(|it| format!("{:>margin$}{}", it.number(loop_start), note(it))),
    );
    match notes.is_empty() {
        true => table,
        false => format!("{table}\n{HEADING}{:>margin$}{HEADING:#}\n{notes}", "step"),
    }
}

/// A bar parts the inputs, the outputs and the defines. A value that is as in the row `above` is faint.
fn cells(band: &[Column], index: usize, above: Option<usize>) -> String {
    let (mut row, mut group) = (String::new(), 0);
    for column in band {
        row += if column.group == group { "  " } else { "  | " };
        group = column.group;
        let cell = &column.cells[index];
        row += &match above.is_some_and(|it| column.cells[it] == *cell) {
            true => format!("{FAINT}{cell}{FAINT:#}"),
            false => cell.clone(),
        };
        row += &" ".repeat(column.width - cell.width());
    }
    row
}
