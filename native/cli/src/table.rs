//! The table of guarantees against cores. While the cores fit beside the text, it is one grid.
//! Past that, the text stands once, with the number of cores that hold each guarantee, and the
//! grid follows in bands of one character a core, without the rows that would say nothing.

use std::collections::BTreeSet;
use std::ops::Range;

use spectra_cores_api::ElementId;
use unicode_width::UnicodeWidthStr;

use crate::listing::{Entry, Listing, place_width};
use crate::output;
use crate::text::{CAUTION, FAINT, HEADING, PLACE, fit};

/// Text cut shorter than this no longer tells guarantees apart.
const MIN_TEXT_WIDTH: usize = 20;
/// Cores in a band stand in groups of this size, each under the number of its first.
const GROUP: usize = 10;
/// More bands would scroll the counts away, and nobody reads patterns across them.
const MAX_BANDS: usize = 5;
const HELD: char = 'x';

struct Table<'a> {
    rows: Vec<Entry<'a>>,
    cores: &'a [Vec<ElementId>],
    intersection: &'a [ElementId],
    /// The columns left of the text: the intersection's mark, the place and a gap.
    margin: usize,
    /// The columns right of the margin.
    room: usize,
}

/// Draws `cores` under a heading that calls the rows `members`.
/// Sets are ascending; `intersection` is empty if unknown.
pub fn render(
    listing: &Listing,
    members: &str,
    cores: &[Vec<ElementId>],
    intersection: &[ElementId],
) -> String {
    let rows = listing.entries(cores.iter().flatten().copied().collect::<BTreeSet<_>>());
    let margin = place_width(&rows) + 4;
    let legend = match intersection {
        [] => "",
        _ => " (* is in every core)",
    };
    let table = Table {
        rows,
        cores,
        intersection,
        margin,
        room: output::width().saturating_sub(margin),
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
            let marks = self.marks(row, 0..self.cores.len());
            marks.map(|mark| format!("{mark:>cell$}")).collect()
        }))
    }

    fn counts(&self) -> String {
        let header = format!(" in how many of {}", self.cores.len());
        self.beside_text(&header, |row| {
            let holders = self
                .marks(row, 0..self.cores.len())
                .filter(|&it| it == HELD);
            format!("{:1$}", holders.count(), header.len())
        })
    }

    /// Every row with its text, and to the right its `cells`, which are as wide as `header`.
    fn beside_text(&self, header: &str, cells: impl Fn(&Entry) -> String) -> String {
        let room = self.room.saturating_sub(header.len() + 1);
        let text_width = self.text_width().min(room);
        let indent = " ".repeat(self.margin + text_width);
        let mut drawn = format!("{indent} {FAINT}{header}{FAINT:#}\n");
        for row in &self.rows {
            let text = fit(&one_line(row), text_width);
            drawn += &format!("{}{text} {}\n", self.label(row), cells(row));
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
        let starts = cores.clone().step_by(GROUP);
        let groups = Vec::from_iter(starts.map(|start| start..cores.end.min(start + GROUP)));
        let numbers = groups.iter().map(|it| format!("{:<GROUP$} ", it.start + 1));
        let ruler = fit("  core", self.margin) + &String::from_iter(numbers);
        let mut drawn = format!("\n{FAINT}{}{FAINT:#}\n", ruler.trim_end());
        for row in self.rows.iter().filter(|row| !self.is_in_every_core(row)) {
            let group = |it: &Range<usize>| String::from_iter(self.marks(row, it.clone()));
            let marks = Vec::from_iter(groups.iter().map(group)).join(" ");
            if marks.contains(HELD) {
                drawn += &format!("{}{marks}\n", self.label(row));
            }
        }
        drawn
    }

    /// Fills the margin.
    fn label(&self, row: &Entry) -> String {
        let place = fit(&row.place, self.margin - 2);
        match self.is_in_every_core(row) {
            true => format!("{CAUTION}* {place}{CAUTION:#}"),
            false => format!("{PLACE}  {place}{PLACE:#}"),
        }
    }

    fn text_width(&self) -> usize {
        let widths = self.rows.iter().map(|row| one_line(row).width());
        widths.max().unwrap_or(0)
    }

    /// Whether each of `cores` holds the row.
    fn marks(&self, row: &Entry, cores: Range<usize>) -> impl Iterator<Item = char> {
        let id = row.element.id;
        let found = self.cores[cores]
            .iter()
            .map(move |it| it.binary_search(&id));
        found.map(|it| if it.is_ok() { HELD } else { '.' })
    }

    fn is_in_every_core(&self, row: &Entry) -> bool {
        self.intersection.binary_search(&row.element.id).is_ok()
    }
}

fn one_line(row: &Entry) -> String {
    let words = row.lines.iter().flat_map(|line| line.split_whitespace());
    Vec::from_iter(words).join(" ")
}
