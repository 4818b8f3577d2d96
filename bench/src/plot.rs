//! Draws how many modules each side solves within a time. The picture has no background, and its
//! colours are mid-tones, so that it can be read on light and dark pages.

use plotters::prelude::*;
use spectra_cores_api::Analysis;

use crate::Fallible;
use crate::column::Column;
use crate::row::Row;

const INK: RGBColor = RGBColor(0x76, 0x7d, 0x87);
const SPECTRA: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
const OURS: [RGBColor; 6] = [
    RGBColor(0x2f, 0x81, 0xf7),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xc0, 0x62, 0xc8),
    RGBColor(0xb0, 0x8c, 0x00),
    RGBColor(0x1a, 0xa6, 0xc4),
    RGBColor(0xe5, 0x48, 0x6e),
];
/// Where the time axis starts, in seconds; quicker answers are drawn there.
const SHORTEST: f64 = 0.001;
const WIDTH: u32 = 760;
const CHART_HEIGHT: u32 = 400;
const LEGEND_ROW: u32 = 22;

pub fn svg(columns: &[Column]) -> Fallible<String> {
    let Column { request, rows, .. } = &columns[0];
    let times = |rows: &[Row], time: fn(&Row) -> Option<f64>| -> Vec<f64> {
        rows.iter().filter_map(time).collect()
    };
    let mut curves = Vec::new();
    for (column, &colour) in columns.iter().zip(OURS.iter().cycle()) {
        let ours = times(&column.rows, Row::finished_in);
        curves.push((column.label.as_str(), colour, ours));
    }
    // Timed on a sample only, it would seem to solve fewer than it does.
    if !rows.is_empty() && rows.iter().all(|row| row.spectra_seconds.is_some()) {
        let theirs = |row: &Row| row.spectra_seconds.filter(|_| row.spectra_finished);
        curves.push(("Spectra", SPECTRA, times(rows, theirs)));
    }
    let limit = request.timeout_seconds.unwrap_or_default();
    let end = curves
        .iter()
        .flat_map(|curve| &curve.2)
        .fold(limit.max(1.0), |end, &time| end.max(time));
    let question = match request.analysis {
        Analysis::Core => "one core",
        Analysis::All => "all cores",
        other => other.name(),
    };

    let mut text = String::new();
    let height = CHART_HEIGHT + LEGEND_ROW * (curves.len() as u32).div_ceil(2) + 8;
    {
        let picture = SVGBackend::with_string(&mut text, (WIDTH, height)).into_drawing_area();
        let (top, legend) = picture.split_vertically(CHART_HEIGHT);
        let font = ("sans-serif", 18).into_font().color(&INK);
        let mut chart = ChartBuilder::on(&top)
            .margin(16)
            .x_label_area_size(46)
            .y_label_area_size(56)
            .build_cartesian_2d((SHORTEST..end).log_scale(), 0..rows.len().max(1))?;
        chart
            .configure_mesh()
            .x_desc(format!("seconds for {question}"))
            .y_desc(format!("modules solved, of {}", rows.len()))
            .x_label_formatter(&|seconds| format!("{}", (seconds * 1e3).round() / 1e3))
            .label_style(font.clone())
            .axis_style(INK)
            .bold_line_style(INK.mix(0.25))
            // Asking for no light lines overflows in plotters.
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .draw()?;
        for ((label, colour, times), index) in curves.into_iter().zip(0..) {
            let stroke = colour.stroke_width(2);
            chart.draw_series(LineSeries::new(staircase(times, end), stroke))?;
            let (x, y) = (72 + index % 2 * 340, 4 + index / 2 * LEGEND_ROW as i32);
            legend.draw(&PathElement::new([(x, y + 6), (x + 24, y + 6)], stroke))?;
            legend.draw_text(label, &font, (x + 32, y))?;
        }
        picture.present()?;
    }
    Ok(text)
}

fn staircase(mut times: Vec<f64>, end: f64) -> Vec<(f64, usize)> {
    times.sort_by(f64::total_cmp);
    let mut corners = vec![(SHORTEST, 0)];
    for (before, time) in times.iter().enumerate() {
        corners.extend([before, before + 1].map(|solved| (time.max(SHORTEST), solved)));
    }
    corners.push((end, times.len()));
    corners
}

#[cfg(test)]
mod tests {
    use spectra_cores_api::Request;

    use super::*;

    #[test]
    fn spectra_is_drawn_once_it_has_a_time() {
        let mut columns = Column::combinations(&Request::new(Analysis::Core), &[], &[], &[2], &[]);
        let empty = svg(&columns).unwrap();
        assert!(empty.contains("spectra-cores, 2 threads") && !empty.contains("Spectra"));
        columns[0].rows.push(Row {
            spectra_seconds: Some(120.0),
            ..Row::default()
        });
        assert!(svg(&columns).unwrap().contains("Spectra"));
    }

    #[test]
    fn each_answer_is_a_step() {
        let corners = [
            (SHORTEST, 0),
            (SHORTEST, 0),
            (SHORTEST, 1),
            (2.0, 1),
            (2.0, 2),
            (60.0, 2),
        ];
        assert_eq!(staircase(vec![2.0, 0.0], 60.0), corners);
    }
}
