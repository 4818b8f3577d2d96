//! The table of guarantees against cores. While the cores fit beside the text, it is one grid.
//! Past that, the text stands once, with the number of cores that hold each guarantee, and the
//! grid follows in bands of one character a core, without the rows that would say nothing.

use std::collections::BTreeSet;
use std::ops::Range;

use spectra_cores_api::ElementId;
use unicode_width::UnicodeWidthStr;

use crate::listing::{Entry, Listing, place_width};
use crate::text::{CAUTION, FAINT, HEADING, PLACE, fit};

/// Text cut shorter than this no longer tells guarantees apart.
const MIN_TEXT_WIDTH: usize = 20;
/// Cores in a band stand in groups of this size, each under the number of its first.
const GROUP: usize = 10;
/// More bands would scroll the counts away, and nobody reads patterns across them.
const MAX_BANDS: usize = 5;

struct Table<'a> {
    rows: Vec<Entry>,
    cores: &'a [Vec<ElementId>],
    intersection: &'a [ElementId],
    /// The columns left of the text: the intersection's mark, the place and a gap.
    margin: usize,
    /// The columns right of the margin.
    room: usize,
}

/// Draws `cores` in `width` columns, under a heading that calls the rows `members`.
/// Sets are ascending; `intersection` is absent if unknown.
pub fn render(
    listing: &Listing,
    members: &str,
    cores: &[Vec<ElementId>],
    intersection: Option<&[ElementId]>,
    width: usize,
) -> String {
    let rows = listing.entries(cores.iter().flatten().copied().collect::<BTreeSet<_>>());
    let margin = place_width(&rows) + 4;
    let legend = match intersection {
        Some([_, ..]) => " (* is in every core)",
        _ => "",
    };
    let table = Table {
        rows,
        cores,
        intersection: intersection.unwrap_or_default(),
        margin,
        room: width.saturating_sub(margin),
    };
    let body = table
        .grid()
        .unwrap_or_else(|| table.counts() + &table.bands());
    format!("\n{HEADING}{members} against cores{HEADING:#}{legend}:\n{body}")
}

impl Table<'_> {
    /// The whole table in one piece, if it fits.
    fn grid(&self) -> Option<String> {
        let cell = self.cores.len().to_string().len() + 1;
        let text_room = self.room.checked_sub(cell * self.cores.len() + 1)?;
        if text_room < self.text_width().min(MIN_TEXT_WIDTH) {
            return None;
        }
        let numbers: String = (1..=self.cores.len())
            .map(|core| format!("{core:cell$}"))
            .collect();
        Some(self.beside_text(&numbers, |row| {
            (0..self.cores.len())
                .map(|core| format!("{:>cell$}", self.mark(row, core)))
                .collect()
        }))
    }

    fn counts(&self) -> String {
        let header = format!(" in how many of {}", self.cores.len());
        self.beside_text(&header, |row| {
            let holders = (0..self.cores.len())
                .filter(|&core| self.holds(core, row))
                .count();
            format!("{holders:0$}", header.len())
        })
    }

    /// Every row with its text, and to the right its `cells`, which are as wide as `header`.
    fn beside_text(&self, header: &str, cells: impl Fn(&Entry) -> String) -> String {
        let text_width = self
            .text_width()
            .min(self.room.saturating_sub(header.len() + 1));
        let mut drawn = format!(
            "{} {FAINT}{header}{FAINT:#}\n",
            " ".repeat(self.margin + text_width)
        );
        for row in &self.rows {
            drawn += &format!(
                "{}{} {}\n",
                self.label(row),
                fit(&one_line(row), text_width),
                cells(row)
            );
        }
        drawn
    }

    fn bands(&self) -> String {
        let per_band = ((self.room + 1) / (GROUP + 1)).max(1) * GROUP;
        let shown = self.cores.len().min(per_band * MAX_BANDS);
        let starts = (0..shown).step_by(per_band);
        let mut drawn: String = starts
            .map(|start| self.band(start..shown.min(start + per_band)))
            .collect();
        if shown < self.cores.len() {
            drawn += &format!("\nThe grid ends at core {shown}; the counts cover all.\n");
        }
        drawn
    }

    fn band(&self, cores: Range<usize>) -> String {
        let groups = || {
            cores
                .clone()
                .step_by(GROUP)
                .map(|start| start..cores.end.min(start + GROUP))
        };
        let ruler: String = groups()
            .map(|group| format!("{:<GROUP$} ", group.start + 1))
            .collect();
        let mut drawn = format!(
            "\n{FAINT}{}{}{FAINT:#}\n",
            fit("  core", self.margin),
            ruler.trim_end()
        );
        for row in &self.rows {
            if !self.is_in_every_core(row) && cores.clone().any(|core| self.holds(core, row)) {
                let marks = groups().map(|group| group.map(|core| self.mark(row, core)).collect());
                drawn += &format!(
                    "{}{}\n",
                    self.label(row),
                    marks.collect::<Vec<String>>().join(" ")
                );
            }
        }
        drawn
    }

    /// Fills the margin.
    fn label(&self, row: &Entry) -> String {
        let (star, style) = if self.is_in_every_core(row) {
            ('*', CAUTION)
        } else {
            (' ', PLACE)
        };
        format!(
            "{style}{star} {}{style:#}",
            fit(&row.place, self.margin - 2)
        )
    }

    fn text_width(&self) -> usize {
        self.rows
            .iter()
            .map(|row| one_line(row).width())
            .max()
            .unwrap_or(0)
    }

    fn mark(&self, row: &Entry, core: usize) -> char {
        if self.holds(core, row) { 'x' } else { '.' }
    }

    fn holds(&self, core: usize, row: &Entry) -> bool {
        self.cores[core].binary_search(&row.id).is_ok()
    }

    fn is_in_every_core(&self, row: &Entry) -> bool {
        self.intersection.binary_search(&row.id).is_ok()
    }
}

fn one_line(row: &Entry) -> String {
    row.lines
        .iter()
        .flat_map(|line| line.split_whitespace())
        .collect::<Vec<_>>()
        .join(" ")
}
