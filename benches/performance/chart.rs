//! Draws a table as an SVG dot chart with a logarithmic time axis.

use crate::table::Table;

const COLOURS: [&str; 6] = ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#777777"];
const LEFT: f64 = 270.0;
const DECADE: f64 = 72.0;
const ROW: f64 = 40.0;
const TICKS: [&str; 9] = ["100 ns", "1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s"];

pub fn svg(table: &Table) -> String {
    let (rows, columns) = (table.headings(|cell| &cell.row), table.headings(|cell| &cell.column));
    let (width, bottom) = (LEFT + DECADE * TICKS.len() as f64 - 20.0, 50.0 + ROW * rows.len() as f64);
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{words}</text>"#)
    };
    let dot = |x: f64, y: f64, series: usize| {
        format!(r#"<circle cx="{x:.1}" cy="{y:.0}" r="5" fill="{}"/>"#, COLOURS[series % COLOURS.len()])
    };
    let line =
        |x1: f64, y1: f64, x2: f64, y2: f64| format!(r##"<path d="M{x1} {y1}L{x2} {y2}" stroke="#ddd"/>"##);

    let height = bottom + 30.0;
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
        ),
        format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
    ];
    for (k, tick) in TICKS.into_iter().enumerate() {
        let x = LEFT + DECADE * k as f64;
        parts.extend([line(x, 50.0, x, bottom), text(x, bottom + 18.0, "middle", tick)]);
    }
    for (series, column) in columns.iter().enumerate() {
        let x = 25.0 + 145.0 * series as f64;
        parts.extend([dot(x, 22.0, series), text(x + 10.0, 27.0, "start", column)]);
    }
    for (k, row) in rows.into_iter().enumerate() {
        let top = 50.0 + ROW * k as f64;
        parts.extend([line(10.0, top, width - 10.0, top), text(LEFT - 12.0, top + 25.0, "end", row)]);
        for cell in table.cells.iter().filter(|cell| cell.row == row) {
            let series = columns.iter().take_while(|&&column| column != cell.column).count();
            // Each series has its own height, so that equal times stay visible.
            parts.push(dot(
                LEFT + DECADE * (cell.seconds.log10() + 7.0),
                top + 10.0 + 4.0 * series as f64,
                series,
            ));
        }
    }
    parts.join("\n") + "\n</svg>\n"
}
