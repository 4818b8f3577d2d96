//! A play as a table, with a row for each step. Columns that do not fit go on in another band.

use spectra_cores_api::{Play, Step};
use unicode_width::UnicodeWidthStr;

use crate::text::{self, FAINT, HEADING};

const GAP: usize = 2;

struct Column {
    /// The head, then one for each step.
    cells: Vec<String>,
    width: usize,
    is_output: bool,
}

/// The `steps` of `play`, of which those from `loop_start` on repeat.
pub fn render(play: &Play, steps: &[Step], loop_start: Option<usize>, width: usize) -> String {
    let column = |name: &String| {
        let head = play.labels.get(name).unwrap_or(name).clone();
        let values = steps
            .iter()
            .map(|it| it.get(name).map_or("?".into(), ToString::to_string));
        let cells = Vec::from_iter(
            [head]
                .into_iter()
                .chain(values)
                .map(|it| text::neutralise(&it)),
        );
        Column {
            width: cells.iter().map(|it| it.width()).max().unwrap_or(0),
            is_output: play.outputs.contains_key(name),
            cells,
        }
    };
    let columns = Vec::from_iter(play.shown.iter().map(column));
    let margin = "step".len().max(steps.len().to_string().len() + 2) + GAP;

    let (mut rest, mut table) = (&columns[..], String::new());
    loop {
        let mut used = margin + "| ".len();
        let fit = rest.iter().take_while(|it| {
            used += GAP + it.width;
            used <= width
        });
        let band;
        (band, rest) = rest.split_at(fit.count().max(1).min(rest.len()));
        table += &format!(
            "\n{HEADING}{:>margin$}{}{HEADING:#}\n",
            "step",
            row(band, 0)
        );
        for step in 0..steps.len() {
            let mark = if loop_start.is_some_and(|start| step >= start) {
                "> "
            } else {
                ""
            };
            table += &format!(
                "{:>margin$}{}\n",
                format!("{mark}{step}"),
                row(band, step + 1)
            );
        }
        if rest.is_empty() {
            return table;
        }
    }
}

/// A bar parts the inputs from the outputs, and a value that has not changed is faint.
fn row(band: &[Column], index: usize) -> String {
    let mut row = String::new();
    for (position, column) in band.iter().enumerate() {
        let opens_outputs = column.is_output && (position == 0 || !band[position - 1].is_output);
        row += if opens_outputs { "  | " } else { "  " };
        let cell = &column.cells[index];
        row += &match index > 1 && column.cells[index - 1] == *cell {
            true => format!("{FAINT}{cell}{FAINT:#}"),
            false => cell.clone(),
        };
        if position + 1 < band.len() {
            row += &" ".repeat(column.width - cell.width());
        }
    }
    row
}

/// The whole play, and its sentence.
pub fn with_sentence(play: &Play, width: usize) -> String {
    let table = render(play, &play.steps, play.loop_start, width);
    format!("{table}{}\n", text::neutralise(&play.sentence))
}
