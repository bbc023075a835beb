//! The tables of `solve` and its relatives, through the Rust API.
//!
//! Several of them solve the same uniform points, each for its own values of p, so that no workload
//! has two figures.

mod baselines;

use std::hint::black_box;

use dispersion::{Algorithm, Keep, Problem};
use fastrand::Rng;
use support::inputs::{Labels, Order, Shape, Weights};

use crate::inputs::{LARGE, MEDIUM, SMALL_POOL, points};
use crate::table::{Table, short};

pub fn methods(table: &mut Table) {
    use Order::{Ascending, Descending, Shuffled};
    use Shape::{Bursts, Clock, Grid, Lognormal, Repeated, Uniform};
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
        ("shuffled, 3k distinct values", Repeated, Shuffled, LARGE, 500),
        ("shuffled bursts", Bursts, Shuffled, LARGE, 1_000),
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

pub fn shapes(table: &mut Table) {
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
            [("sorted", &sorted, 200_000), ("shuffled", &unsorted, 10), ("shuffled", &unsorted, 10_000)]
        {
            let solve = || Problem::new(points).solve(p).unwrap();
            assert_eq!(solve().gap, baselines::expert(&sorted, p, Order::Ascending));
            table.time(row, &format!("{input}, p = {}", short(p)), solve);
        }
    }
}

pub fn calls(table: &mut Table) {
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

pub fn paper(table: &mut Table) {
    let points = points(Shape::Uniform, Order::Ascending, MEDIUM);
    for p in [1_000, 300_000] {
        let row = format!("p = {}", short(p));
        let solve = |algorithm| Problem::new(&points).algorithm(algorithm).solve(p).unwrap();
        table.time(&row, "default", || solve(Algorithm::Auto));
        table.time(&row, "section 4", || solve(Algorithm::FastMatrixSearch));
        table.time(&row, "section 3", || solve(Algorithm::MatrixSearch));
        table.time(&row, "textbook", || baselines::textbook(&points, p, Order::Ascending));
    }
}

/// For a run at each SIMD level.
pub fn machine(table: &mut Table) {
    for (input, order, p) in [
        ("sorted", Order::Ascending, 2_000_000),
        ("shuffled", Order::Shuffled, 100),
        ("shuffled", Order::Shuffled, 500_000),
    ] {
        let points = points(Shape::Uniform, order, LARGE);
        for (threads, noun) in [(1, "thread"), (2, "threads")] {
            let row = format!("{}, {threads} {noun}", dispersion::simd_level());
            let solve = || Problem::new(&points).threads(threads).solve(p).unwrap();
            table.time(&row, &format!("{input}, p = {}", short(p)), solve);
        }
    }
}
