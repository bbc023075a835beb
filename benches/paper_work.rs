//! Counts the work of the paper's two searches, for the tables in `docs/algorithms.md`.
//!
//! `cargo bench --bench paper_work` covers n = 2^10 to 2^24; sizes after `--` replace those.
//! Every answer is checked against the tuned engine's.

#[path = "../tests/paper/support/mod.rs"]
mod support;

use dispersion::Problem;
use support::counter::Counter;
use support::inputs::Shape;
use support::paper::meter::Work;
use support::{Algorithm, SEARCHES, coordinate, error, heap, paper, platform};

#[global_allocator]
static HEAP: heap::Watched = heap::Watched;

fn main() {
    let mut sizes: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    if sizes.is_empty() {
        // `cargo test --benches` passes no `--bench`, and only wants to see that this runs.
        let largest = if std::env::args().any(|argument| argument == "--bench") { 24 } else { 12 };
        sizes.extend((10..=largest).map(|log_n| 1 << log_n));
    }
    for algorithm in SEARCHES {
        print_table(algorithm, &sizes, "n / 10", |n| n / 10);
        print_table(algorithm, &sizes, "10", |_| 10);
    }
}

fn print_table(algorithm: Algorithm, sizes: &[usize], p_label: &str, p_for: fn(usize) -> usize) {
    println!("\n{algorithm:?}: uniform random points, p = {p_label}; steps and bytes are per point\n");
    println!(
        "| n | Algorithm 1 runs | Algorithm 3 runs | tests | matrix | selection | tables | all steps | bytes |"
    );
    println!("|---|{}", "--:|".repeat(8));
    for n in sizes.iter().map(|&n| n.max(2)) {
        print_row(algorithm, n, p_for(n).clamp(2, n));
    }
}

fn print_row(algorithm: Algorithm, n: usize, p: usize) {
    let points = Shape::Random.points(n);
    let (gap, counter) = Counter::solve(algorithm, &points, p);
    assert_eq!(f64::from_bits(gap), Problem::new(&points).curve(&[p]).unwrap()[0]);
    let bytes = heap::peak_bytes(|| paper::best_gap(algorithm, &points, p));

    let size = if n.is_power_of_two() { format!("2^{}", n.ilog2()) } else { n.to_string() };
    print!("| {size} | {} | {} |", counter.greedy_tests.get(), counter.faster_tests.get());
    let steps = [Work::Tests, Work::Matrix, Work::Selection, Work::Tables].map(|work| counter.steps(work));
    for amount in steps.into_iter().chain([counter.total(), bytes]) {
        print!(" {:.1} |", amount as f64 / n as f64);
    }
    println!();
}
