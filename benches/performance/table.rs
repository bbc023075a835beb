//! Times cases under criterion, and keeps the best sample of each for a Markdown table. On a shared
//! machine that varies far less than the median.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

const SAMPLES: usize = 10;

struct Cell {
    row: String,
    column: String,
    text: String,
}

pub struct Table {
    name: &'static str,
    criterion: Criterion,
    cells: Vec<Cell>,
    note: Option<&'static str>,
}

impl Table {
    pub fn new(name: &'static str) -> Self {
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .nresamples(2_000)
            .warm_up_time(Duration::from_millis(50))
            .measurement_time(Duration::from_millis(200))
            .configure_from_args();
        Self { name, criterion, cells: Vec::new(), note: None }
    }

    /// What a reader needs to know of the figures. It is printed below them.
    pub fn note(&mut self, note: &'static str) {
        self.note = Some(note);
    }

    /// A cell that is not a time.
    pub fn text(&mut self, row: &str, column: &str, text: String) {
        self.cells.push(Cell { row: row.into(), column: column.into(), text });
    }

    pub fn time<R>(&mut self, row: &str, column: &str, call: impl FnMut() -> R) {
        self.measure(row, column, None, call);
    }

    /// Also measures the peak memory, for each of `n` points.
    pub fn time_and_memory<R>(&mut self, row: &str, column: &str, n: usize, call: impl FnMut() -> R) {
        self.measure(row, column, Some(n), call);
    }

    fn measure<R>(&mut self, row: &str, column: &str, points: Option<usize>, mut call: impl FnMut() -> R) {
        let mut means = Vec::new();
        let mut group = self.criterion.benchmark_group(self.name);
        group.sampling_mode(SamplingMode::Flat).bench_function(format!("{row}/{column}"), |bencher| {
            bencher.iter_custom(|calls| {
                let start = Instant::now();
                (0..calls).for_each(|_| drop(black_box(call())));
                let elapsed = start.elapsed();
                means.push(elapsed.as_secs_f64() / calls as f64);
                elapsed
            })
        });
        group.finish();
        // A filter may have left the case out; otherwise the samples follow the warm-up.
        let Some(samples) = means.last_chunk_mut::<SAMPLES>() else { return };
        samples.sort_by(f64::total_cmp);
        let mut text = two_digits(samples[0] * 1e3);
        if let Some(n) = points {
            let bytes = support::heap::peak_bytes(call) as f64 / n as f64;
            let decimals = usize::from(bytes < 9.95);
            text += &format!(" ({bytes:.decimals$} B)");
        }
        self.text(row, column, text);
    }

    /// The distinct values of one field of the cells, in order.
    fn headings(&self, field: impl Fn(&Cell) -> &str) -> Vec<&str> {
        let mut headings = Vec::new();
        for heading in self.cells.iter().map(field) {
            if !headings.contains(&heading) {
                headings.push(heading);
            }
        }
        headings
    }

    pub fn markdown(&self) -> String {
        let columns = self.headings(|cell| &cell.column);
        let mut text =
            format!("| {} | {} |\n|---|{}\n", self.name, columns.join(" | "), "--:|".repeat(columns.len()));
        for row in self.headings(|cell| &cell.row) {
            let entry = |column: &&str| {
                let cell = self.cells.iter().find(|cell| cell.row == row && cell.column == *column);
                cell.map_or("", |cell| &cell.text)
            };
            text += &format!("| {row} | {} |\n", columns.iter().map(entry).collect::<Vec<_>>().join(" | "));
        }
        if let Some(note) = self.note {
            text += &format!("\n{note}\n");
        }
        text
    }
}

/// Rounds to two significant digits, such as 0.0071, 5.0 or 1800. A third does not repeat from run to run.
pub fn two_digits(value: f64) -> String {
    let scientific = format!("{value:.1e}");
    let (_, exponent) = scientific.split_once('e').unwrap();
    let decimals = (1 - exponent.parse::<i32>().unwrap()).max(0) as usize;
    format!("{:.decimals$}", scientific.parse::<f64>().unwrap())
}

/// Such as 10M or 100k.
pub fn short(count: usize) -> String {
    match count {
        1_000_000.. => format!("{}M", count / 1_000_000),
        1_000.. => format!("{}k", count / 1_000),
        _ => count.to_string(),
    }
}
