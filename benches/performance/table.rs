//! Times cases under criterion, and keeps the best sample of each for a Markdown table. On a shared
//! machine that varies far less than the median.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

const SAMPLES: usize = 10;

struct Cell {
    row: String,
    column: String,
    seconds: f64,
    bytes_per_point: Option<f64>,
}

pub struct Table {
    name: &'static str,
    criterion: Criterion,
    cells: Vec<Cell>,
}

impl Table {
    pub fn new(name: &'static str) -> Self {
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .nresamples(2_000)
            .warm_up_time(Duration::from_millis(50))
            .measurement_time(Duration::from_millis(200))
            .configure_from_args();
        Self { name, criterion, cells: Vec::new() }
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
        let bytes_per_point = points.map(|n| support::heap::peak_bytes(call) as f64 / n as f64);
        self.cells.push(Cell {
            row: row.into(),
            column: column.into(),
            seconds: samples[0],
            bytes_per_point,
        });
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
            let entry = |column: &&str| match self
                .cells
                .iter()
                .find(|cell| cell.row == row && cell.column == *column)
            {
                Some(Cell { seconds, bytes_per_point: Some(bytes), .. }) => {
                    format!("{} ({bytes:.1} B)", millis(*seconds))
                }
                Some(cell) => millis(cell.seconds),
                None => String::new(),
            };
            text += &format!("| {row} | {} |\n", columns.iter().map(entry).collect::<Vec<_>>().join(" | "));
        }
        text
    }
}

/// Milliseconds, to three significant digits or more.
fn millis(seconds: f64) -> String {
    let decimals = (2.0 - (seconds * 1e3).log10().floor()).max(0.0) as usize;
    format!("{:.decimals$}", seconds * 1e3)
}
