//! What each fast path gains: the time of a call without it, over the time with it.
//!
//! `cargo bench --bench fast_paths --features fast-paths`; names after `--` choose paths.

// The unit tests compile this against the inside of the library, so no crate can serve both.
#[path = "../src/tests/scenarios.rs"]
mod scenarios;

use std::hint::black_box;
use std::time::{Duration, Instant};

use dispersion::{FastPath, Problem};
use scenarios::Scenario;
use support::inputs::Shape;

const N: usize = 4_000_000;
/// Each path is also tried on its scenario's own shape.
const SHAPES: [Shape; 5] =
    [Shape::Uniform, Shape::Lognormal, Shape::Clusters, Shape::WholeNumbers, Shape::Clock];
/// Paths that could stand in for each other, and so are also switched off together.
const CLUSTERS: [(&str, &[FastPath]); 7] = {
    use FastPath::*;
    [
        ("reuse", &[PickCache, SharedPick, BlockMemo, LaneScan, ChunkCache]),
        ("even", &[SteadyStride, SteadyWarmStart]),
        ("next", &[Window, TargetBatch]),
        ("prefilter", &[Prefilter, PrefilterBySearch]),
        ("sort", &[Reversed, SortingNetwork]),
        ("circles", &[LongLaps, RuledOutStarts, EvenDivisionBound]),
        ("heaviest", &[FixedPointWeights, SkipLightItems, DropLightPoints]),
    ]
};
/// The two calls take turns for this long, and at least this often. Each keeps its best time.
const DURATION: Duration = Duration::from_millis(120);
const MIN_TURNS: usize = 3;

fn seconds<R>(call: impl Fn() -> R) -> f64 {
    let start = Instant::now();
    black_box(call());
    start.elapsed().as_secs_f64()
}

fn seconds_without<R>(paths: &[FastPath], call: &impl Fn() -> R) -> f64 {
    match paths {
        [] => seconds(call),
        [first, rest @ ..] => first.without(|| seconds_without(rest, call)),
    }
}

fn gain<R>(paths: &[FastPath], call: impl Fn() -> R) -> f64 {
    let start = Instant::now();
    let mut with = f64::INFINITY;
    let mut without = f64::INFINITY;
    let mut turns = 0;
    while turns < MIN_TURNS || start.elapsed() < DURATION {
        with = with.min(seconds(&call));
        without = without.min(seconds_without(paths, &call));
        turns += 1;
    }
    without / with
}

/// Prints the gain of the `paths` together, on the call of the `scenario`.
fn print_row(name: &str, paths: &[FastPath], scenario: &Scenario, common: &[Vec<f64>]) {
    print!("| {name} | {:?}, {:?}, {:?} |", scenario.call, scenario.order, scenario.picks);
    for points in common {
        print!(" {:.1} |", gain(paths, scenario.prepare(points)));
    }
    if !SHAPES.contains(&scenario.shape) {
        print!(" {:?}: {:.1}", scenario.shape, gain(paths, scenario.prepare(&scenario.shape.ascending(N))));
    }
    println!(" |");
}

fn main() {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let is_wanted = |name: &str| names.is_empty() || names.iter().any(|wanted| wanted == name);
    let common = SHAPES.map(|shape| shape.ascending(N));
    println!("| path | call | {} | own shape |", SHAPES.map(|shape| format!("{shape:?}")).join(" | "));
    println!("|---|---|{}", "--:|".repeat(SHAPES.len() + 1));
    let scenarios = scenarios::scenarios();
    for scenario in &scenarios {
        let name = format!("{:?}", scenario.path);
        if is_wanted(&name) {
            print_row(&name, &[scenario.path], scenario, &common);
        }
    }
    for (name, paths) in CLUSTERS.into_iter().filter(|(name, _)| is_wanted(name)) {
        for scenario in scenarios.iter().filter(|scenario| paths.contains(&scenario.path)) {
            print_row(name, paths, scenario, &common);
        }
    }
}
