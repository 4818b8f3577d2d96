//! A play as a table. Steps that look alike share a row, and columns that do not fit go on in another band.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use spectra_cores_api::{Play, Step};
use unicode_width::UnicodeWidthStr;

use crate::text::{self, CAUTION, FAINT, HEADING};

const GAP: usize = 2;

struct Column {
    /// The head, then one for each step.
    cells: Vec<String>,
    width: usize,
    /// Inputs, outputs or defines.
    group: usize,
}

impl Column {
    fn new(name: &String, head: &str, group: usize, steps: &[Step]) -> Self {
        let values = steps
            .iter()
            .map(|it| it.get(name).map_or("?".into(), ToString::to_string));
        let cells = Vec::from_iter(
            [head.into()]
                .into_iter()
                .chain(values)
                .map(|it| text::neutralise(&it)),
        );
        Self {
            width: cells.iter().map(|it| it.width()).max().unwrap_or(0),
            cells,
            group,
        }
    }
}

struct Row {
    steps: RangeInclusive<usize>,
    /// The earlier step that it looks like.
    twin: Option<usize>,
    note: String,
}

/// The play so far, with a row for each step and no word of what is to come.
pub fn so_far(play: &Play, steps: &[Step], width: usize) -> String {
    let row = |step| Row {
        steps: step..=step,
        twin: None,
        note: String::new(),
    };
    render(
        &variables(play, steps),
        &Vec::from_iter((0..steps.len()).map(row)),
        None,
        width,
    )
}

/// The whole play and its sentence, and then the other ways to try.
pub fn with_sentence(play: &Play, width: usize) -> String {
    let count = play.missed.map_or(play.steps.len(), |it| it + 1);
    let loop_start = play.loop_start.filter(|_| play.missed.is_none());
    let mut columns = variables(play, &play.steps[..count]);
    let defines = BTreeSet::from_iter(play.defines.iter().flat_map(Step::keys));
    columns.extend(
        defines
            .into_iter()
            .map(|it| Column::new(it, it, 2, &play.defines[..count])),
    );

    let (mut rows, mut first_like) = (Vec::<Row>::new(), HashMap::new());
    let look = |step: usize| Vec::from_iter(columns.iter().map(|it| &it.cells[step + 1]));
    for step in 0..count {
        let note = play.notes.get(step).map_or("", String::as_str);
        let first = *first_like.entry(look(step)).or_insert(step);
        match rows.last_mut() {
            Some(row) if look(step) == look(step - 1) && loop_start != Some(step) => {
                row.steps = *row.steps.start()..=step;
                if !note.is_empty() {
                    row.note += &format!(
                        "{}step {step}: {note}",
                        if row.note.is_empty() { "" } else { "; " }
                    );
                }
            }
            _ => rows.push(Row {
                steps: step..=step,
                twin: (first != step).then_some(first),
                note: note.into(),
            }),
        }
    }
    let mut words = match columns.is_empty() || rows.is_empty() {
        true => "\n".into(),
        false => render(&columns, &rows, loop_start, width),
    };
    words += &format!("{}\n", text::neutralise(&play.sentence));
    for other in &play.alternatives {
        words += &format!(
            "\n{HEADING}Another way to try{HEADING:#}:{}",
            with_sentence(other, width)
        );
    }
    words
}

fn variables(play: &Play, steps: &[Step]) -> Vec<Column> {
    let column = |name| {
        Column::new(
            name,
            play.labels.get(name).unwrap_or(name),
            play.outputs.contains_key(name).into(),
            steps,
        )
    };
    play.shown.iter().map(column).collect()
}

/// The rows from `loop_start` on repeat.
fn render(columns: &[Column], rows: &[Row], loop_start: Option<usize>, width: usize) -> String {
    let number = |row: &Row| {
        let (first, last) = (*row.steps.start(), *row.steps.end());
        let mark = if loop_start.is_some_and(|start| first >= start) {
            "> "
        } else {
            ""
        };
        if first == last {
            format!("{mark}{first}")
        } else {
            format!("{mark}{first}-{last}")
        }
    };
    let margin = rows
        .iter()
        .map(|it| number(it).len())
        .fold("step".len(), usize::max)
        + GAP;
    let (mut rest, mut table) = (columns, String::new());
    loop {
        let mut used = margin + 2 * "| ".len();
        let fit = rest.iter().take_while(|it| {
            used += GAP + it.width;
            used <= width
        });
        let band;
        (band, rest) = rest.split_at(fit.count().max(1).min(rest.len()));
        let head = cells(band, 0, None);
        table += &format!(
            "\n{HEADING}{:>margin$}{}{HEADING:#}\n",
            "step",
            head.trim_end()
        );
        for (position, row) in rows.iter().enumerate() {
            let above = position.checked_sub(1).map(|it| rows[it].steps.start() + 1);
            let line = match row.twin {
                Some(twin) => format!("{:1$}", format!("  as step {twin}"), head.width()),
                None => cells(band, row.steps.start() + 1, above),
            };
            table += &match &row.note {
                note if note.is_empty() || !rest.is_empty() => {
                    format!("{:>margin$}{}\n", number(row), line.trim_end())
                }
                note => format!(
                    "{:>margin$}{line}  {CAUTION}<- {}{CAUTION:#}\n",
                    number(row),
                    text::neutralise(note)
                ),
            };
        }
        if rest.is_empty() {
            return table;
        }
    }
}

/// A bar parts the inputs, the outputs and the defines. A value that is as in the row `above` is faint.
fn cells(band: &[Column], index: usize, above: Option<usize>) -> String {
    let (mut row, mut group) = (String::new(), 0);
    for column in band {
        row += if std::mem::replace(&mut group, column.group) == column.group {
            "  "
        } else {
            "  | "
        };
        let cell = &column.cells[index];
        row += &match above.is_some_and(|it| column.cells[it] == *cell) {
            true => format!("{FAINT}{cell}{FAINT:#}"),
            false => cell.clone(),
        };
        row += &" ".repeat(column.width - cell.width());
    }
    row
}
