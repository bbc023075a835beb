//! The figures of docs/performance.md. It prints each table, in milliseconds.
//!
//! `cargo bench --bench performance --features peers -- NAME` runs one table.

mod baselines;
mod sorts;
mod table;

use std::hint::black_box;

use dispersion::{Algorithm, Keep, Problem};
use fastrand::Rng;
use support::inputs::{Labels, Order, Shape, Weights};
use table::Table;

#[global_allocator]
static ALLOCATOR: support::heap::Watched = support::heap::Watched;

const LARGE: usize = 10_000_000;
const MEDIUM: usize = 1_000_000;
/// Small inputs are cut from this many points and take turns, so that the branch predictor cannot learn one.
const SMALL_POOL: usize = 300_000;

/// Such as 10M or 100k.
fn short(count: usize) -> String {
    match count {
        1_000_000.. => format!("{}M", count / 1_000_000),
        1_000.. => format!("{}k", count / 1_000),
        _ => count.to_string(),
    }
}

fn points(shape: Shape, order: Order, n: usize) -> Vec<f64> {
    let rng = &mut Rng::with_seed(1);
    let drawn = shape.points(rng, n);
    order.arrange(rng, &drawn)
}

fn methods(table: &mut Table) {
    use Order::{Ascending, Descending, Shuffled};
    use Shape::{Clock, Grid, Lognormal, Uniform};
    for (input, shape, order, n, p) in [
        ("sorted", Uniform, Ascending, LARGE, 100),
        ("assumed sorted", Uniform, Ascending, LARGE, 1_000),
        ("assumed sorted, lognormal", Lognormal, Ascending, LARGE, 100),
        ("sorted", Uniform, Ascending, LARGE, 1_000_000),
        ("sorted, steady clock", Clock, Ascending, LARGE, 1_000_000),
        ("sorted, exact grid", Grid, Ascending, LARGE, 1_000_000),
        ("descending", Uniform, Descending, LARGE, 1_000),
        ("shuffled", Uniform, Shuffled, LARGE, 20),
        ("shuffled", Uniform, Shuffled, LARGE, 1_000),
        ("shuffled", Uniform, Shuffled, LARGE, 100_000),
        ("shuffled", Uniform, Shuffled, 1_000, 10),
    ] {
        let row = format!("{input}, n = {}, p = {}", short(n), short(p));
        let pool = points(shape, order, n.max(SMALL_POOL));
        let mut inputs = pool.chunks(n).cycle();
        let mut next = || black_box(inputs.next().unwrap());
        let solve = |points: &[f64]| {
            Problem::new(points).assume_sorted(input.starts_with("assumed")).solve(p).unwrap()
        };
        assert_eq!(solve(&pool[..n]).gap, baselines::expert(&pool[..n], p, order));
        table.time(&row, "dispersion", || solve(next()));
        table.time(&row, "expert", || baselines::expert(next(), p, order));
        table.time(&row, "textbook", || baselines::textbook(next(), p, order));
    }
}

fn shapes(table: &mut Table) {
    for (row, shape) in [
        ("uniform", Shape::Uniform),
        ("lognormal", Shape::Lognormal),
        ("100 clusters", Shape::Clusters),
        ("whole numbers", Shape::WholeNumbers),
        ("steady clock", Shape::Clock),
        ("bursts", Shape::Bursts),
        ("one far outlier", Shape::Outlier),
        ("made to mislead a sample", Shape::MisleadsSampling),
    ] {
        let unsorted = match shape {
            Shape::MisleadsSampling => shape.points(&mut Rng::with_seed(1), MEDIUM),
            _ => points(shape, Order::Shuffled, MEDIUM),
        };
        let sorted = support::inputs::sorted(&unsorted);
        for (input, points, p) in
            [("sorted", &sorted, 100_000), ("shuffled", &unsorted, 10), ("shuffled", &unsorted, 10_000)]
        {
            let solve = || Problem::new(points).solve(p).unwrap();
            assert_eq!(solve().gap, baselines::expert(&sorted, p, Order::Ascending));
            table.time(row, &format!("{input}, p = {}", short(p)), solve);
        }
    }
}

fn calls(table: &mut Table) {
    let n = MEDIUM;
    let rng = &mut Rng::with_seed(2);
    let weights = Weights::Uniform.draw(rng, n);
    let labels = Labels::ShuffledBlocks.draw(rng, n, 24);
    let required: Vec<usize> = (0..n).step_by(100).collect();
    for (input, order) in [("sorted", Order::Ascending), ("shuffled", Order::Shuffled)] {
        let points = points(Shape::Uniform, order, n);
        let integers: Vec<i64> = points.iter().map(|point| (point * 2f64.powi(53)) as i64).collect();
        let line = Problem::new(&points);
        let weighted = line.weights(&weights);
        for p in [100, 100_000] {
            let column = format!("{input}, p = {}", short(p));
            let gap = line.solve(p).unwrap().gap;
            let ps: Vec<usize> = (1..=10).map(|tenth| p * tenth / 10).collect();
            let mut time = |row: &str, call: &dyn Fn() -> usize| table.time_and_memory(row, &column, n, call);
            let solve = |problem: Problem<f64>, p| problem.solve(p).unwrap().indices.len();
            let thin = |problem: Problem<f64>| problem.thin(gap).unwrap().len();
            time("solve", &|| solve(line, p));
            time("solve, `int64_t`", &|| Problem::new(&integers).solve(p).unwrap().indices.len());
            time("solve, 24 groups", &|| solve(line.groups(&labels), p));
            time("solve, 1% also required", &|| solve(line.required(&required), required.len() + p));
            time("solve, circle", &|| solve(line.period(1.0), p));
            time("curve, 10 values up to p", &|| line.curve(&ps).unwrap().len());
            time("thin", &|| thin(line));
            time("thin, heaviest", &|| thin(weighted));
            time("thin, strongest first", &|| thin(weighted.keep(Keep::StrongestFirst)));
            time("thin, local maxima", &|| thin(weighted.keep(Keep::LocalMaxima)));
            time("decide, heaviest p / 3", &|| weighted.decide(p / 3, gap).unwrap().unwrap().len());
        }
    }
}

fn paper(table: &mut Table) {
    let points = points(Shape::Uniform, Order::Ascending, MEDIUM);
    for p in [100, 100_000] {
        let row = format!("p = {}", short(p));
        let solve = |algorithm| Problem::new(&points).algorithm(algorithm).solve(p).unwrap();
        table.time(&row, "default", || solve(Algorithm::Auto));
        table.time(&row, "section 4", || solve(Algorithm::FastMatrixSearch));
        table.time(&row, "section 3", || solve(Algorithm::MatrixSearch));
        table.time(&row, "textbook", || baselines::textbook(&points, p, Order::Ascending));
    }
}

/// For a run at each SIMD level.
fn machine(table: &mut Table) {
    for (input, order, p) in [
        ("sorted", Order::Ascending, 1_000_000),
        ("shuffled", Order::Shuffled, 20),
        ("shuffled", Order::Shuffled, 100_000),
    ] {
        let points = points(Shape::Uniform, order, LARGE);
        for (threads, noun) in [(1, "thread"), (2, "threads")] {
            let row = format!("{}, {threads} {noun}", dispersion::simd_level());
            let solve = || Problem::new(&points).threads(threads).solve(p).unwrap();
            table.time(&row, &format!("{input}, p = {}", short(p)), solve);
        }
    }
}

fn sorts(table: &mut Table) {
    for n in [1_000, 100_000, LARGE] {
        let column = format!("n = {}", short(n));
        let pool = points(Shape::Uniform, Order::Shuffled, n.max(SMALL_POOL));
        let mut inputs = pool.chunks(n).cycle();
        let mut next = || black_box(inputs.next().unwrap());
        // At a gap of zero, thinning lists every index in order.
        let order_of = |points: &[f64]| Problem::new(points).thin(0.0).unwrap();
        table.time("dispersion", &column, || order_of(next()));
        for (name, sort) in sorts::SORTS {
            let sample = &pool[..n.min(SMALL_POOL)];
            assert!(
                sorts::sorted(sample, sort).iter().map(|entry| entry.index as usize).eq(order_of(sample))
            );
            table.time(name, &column, || sorts::sorted(next(), sort));
        }
        table.time("VQSort, without indices", &column, || baselines::vqsort(&mut next().to_vec()));
    }
}

fn main() {
    type Fill = fn(&mut Table);
    let tables: [(&str, Fill); 6] = [
        ("methods", methods),
        ("shapes", shapes),
        ("calls", calls),
        ("paper", paper),
        ("machine", machine),
        ("sorts", sorts),
    ];
    // Criterion filters the cases too, but only after their inputs have been made.
    let is_named = |name: &str| std::env::args().skip(1).any(|argument| argument.starts_with(name));
    let run_all = !tables.iter().any(|table| is_named(table.0));
    for (name, fill) in tables.into_iter().filter(|table| run_all || is_named(table.0)) {
        let mut table = Table::new(name);
        fill(&mut table);
        println!("Milliseconds, at SIMD level {}:\n\n{}", dispersion::simd_level(), table.markdown());
    }
}
