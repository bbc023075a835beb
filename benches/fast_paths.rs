//! What each fast path gains: the time of a call without it, over the time with it.
//!
//! `cargo bench --bench fast_paths --features fast-paths`; names after `--` choose paths.

#[path = "../tests/support/scenarios.rs"]
mod scenarios;

use std::hint::black_box;
use std::time::{Duration, Instant};

use dispersion::{FastPath, Problem};
use support::inputs::Shape;

const N: usize = 4_000_000;
/// Each path is also tried on its scenario's own shape.
const SHAPES: [Shape; 5] =
    [Shape::Uniform, Shape::Lognormal, Shape::Clusters, Shape::WholeNumbers, Shape::Clock];
/// The two calls take turns for this long, and at least this often. Each keeps its best time.
const DURATION: Duration = Duration::from_millis(120);
const MIN_TURNS: usize = 3;

fn seconds<R>(call: impl Fn() -> R) -> f64 {
    let start = Instant::now();
    black_box(call());
    start.elapsed().as_secs_f64()
}

fn gain<R>(path: FastPath, call: impl Fn() -> R) -> f64 {
    let start = Instant::now();
    let mut with = f64::INFINITY;
    let mut without = f64::INFINITY;
    let mut turns = 0;
    while turns < MIN_TURNS || start.elapsed() < DURATION {
        with = with.min(seconds(&call));
        without = without.min(path.without(|| seconds(&call)));
        turns += 1;
    }
    without / with
}

fn main() {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let common = SHAPES.map(|shape| shape.ascending(N));
    println!("| path | call | {} | own shape |", SHAPES.map(|shape| format!("{shape:?}")).join(" | "));
    println!("|---|---|{}", "--:|".repeat(SHAPES.len() + 1));
    for scenario in scenarios::scenarios() {
        let path = scenario.path;
        if !names.is_empty() && !names.contains(&format!("{path:?}")) {
            continue;
        }
        print!("| {path:?} | {:?}, {:?}, {:?} |", scenario.call, scenario.order, scenario.picks);
        for points in &common {
            print!(" {:.2} |", gain(path, scenario.prepare(points)));
        }
        if !SHAPES.contains(&scenario.shape) {
            print!(
                " {:?}: {:.2}",
                scenario.shape,
                gain(path, scenario.prepare(&scenario.shape.ascending(N)))
            );
        }
        println!(" |");
    }
}
