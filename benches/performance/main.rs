//! The figures of docs/performance.md. It prints each table, in milliseconds, and draws the chart.
//!
//! `cargo bench --bench performance -- NAME` runs one table.

mod baselines;
mod chart;
#[path = "../../tests/support/heap.rs"]
mod heap;
mod inputs;
mod table;

use std::hint::black_box;

use dispersion::{Algorithm, Problem};
use inputs::{draw, sorted, uniform};
use table::Table;

#[global_allocator]
static ALLOCATOR: heap::Watched = heap::Watched;

const N: usize = 10_000_000;

/// Such as 10M or 100k.
fn short(count: usize) -> String {
    match count {
        1_000_000.. => format!("{}M", count / 1_000_000),
        1_000.. => format!("{}k", count / 1_000),
        _ => count.to_string(),
    }
}

fn methods(table: &mut Table) {
    let (shuffled, small) = (uniform(N), uniform(300_000));
    let ascending = sorted(&shuffled);
    for (order, points, n, p) in [
        ("sorted", &ascending, N, 100),
        ("assumed sorted", &ascending, N, 1_000),
        ("sorted", &ascending, N, 1_000_000),
        ("shuffled", &shuffled, N, 20),
        ("shuffled", &shuffled, N, 100_000),
        ("shuffled", &small, 1_000, 10),
    ] {
        let (row, is_sorted) = (format!("{order}, n = {}, p = {}", short(n), short(p)), order != "shuffled");
        // Small inputs take turns, so that the branch predictor cannot learn one.
        let mut inputs = points.chunks(n).cycle();
        let mut next = || black_box(inputs.next().unwrap());
        let solve = |points: &[f64], algorithm| {
            Problem::new(points)
                .assume_sorted(order == "assumed sorted")
                .algorithm(algorithm)
                .solve(p)
                .unwrap()
        };
        assert_eq!(
            solve(&points[..n], Algorithm::Auto).gap,
            baselines::sort_and_gallop(&points[..n], p, is_sorted)
        );
        table.time(&row, "dispersion", || solve(next(), Algorithm::Auto));
        table.time(&row, "sort and gallop", || baselines::sort_and_gallop(next(), p, is_sorted));
        table.time(&row, "textbook", || baselines::textbook(next(), p, is_sorted));
        table.time(&row, "matrix search", || solve(next(), Algorithm::MatrixSearch));
        table.time(&row, "fast matrix search", || solve(next(), Algorithm::FastMatrixSearch));
        table.time(&row, "bare read", || baselines::bare_read(next()));
    }
}

fn shapes(table: &mut Table) {
    for (shape, points) in inputs::shapes(1_000_000) {
        let ascending = sorted(&points);
        for (order, points, p) in
            [("sorted", &ascending, 100_000), ("unsorted", &points, 10), ("unsorted", &points, 10_000)]
        {
            let (column, is_sorted) = (format!("{order}, p = {}", short(p)), order == "sorted");
            let solve = || Problem::new(points).solve(p).unwrap();
            assert_eq!(solve().gap, baselines::textbook(points, p, is_sorted));
            table.time(shape, &column, solve);
            table.time(shape, &format!("textbook, {column}"), || baselines::textbook(points, p, is_sorted));
        }
    }
}

fn orders(table: &mut Table) {
    for (order, points) in inputs::orders(&uniform(N)) {
        for p in [10, 1_000, 1_000_000] {
            table.time(order, &format!("p = {}", short(p)), || Problem::new(&points).solve(p).unwrap());
        }
    }
}

fn questions(table: &mut Table) {
    let shuffled = uniform(N);
    let weights = draw(N + 1, fastrand::Rng::f64);
    for (order, points) in [("sorted", &sorted(&shuffled)), ("shuffled", &shuffled)] {
        let integers: Vec<i64> = points.iter().map(|point| (point * 2f64.powi(53)) as i64).collect();
        for p in [10, 1_000, 1_000_000] {
            let (line, column) = (Problem::new(points), format!("{order}, p = {}", short(p)));
            let gap = line.solve(p).unwrap().gap;
            let ps: Vec<usize> = (1..=100).map(|k| p * k / 100).collect();
            table.time("solve", &column, || line.solve(p).unwrap());
            table.time("solve, `int64_t`", &column, || Problem::new(&integers).solve(p).unwrap());
            table.time("decide", &column, || line.decide(p, gap).unwrap());
            table.time("thin", &column, || line.thin(gap).unwrap());
            table.time("thin by weight", &column, || line.weights(&weights[1..]).thin(gap).unwrap());
            table.time("curve, 100 values up to p", &column, || line.curve(&ps).unwrap());
        }
    }
}

fn threads(table: &mut Table) {
    let points = uniform(N);
    for threads in [1, 2] {
        for p in [1_000, 100_000, 2_000_000] {
            let solve = || Problem::new(&points).threads(threads).solve(p).unwrap();
            table.time(&threads.to_string(), &format!("p = {}", short(p)), solve);
        }
    }
}

/// For a run at each SIMD level.
fn level(table: &mut Table) {
    let shuffled = uniform(N);
    for (order, points, ps) in
        [("sorted", &sorted(&shuffled), [100, 100_000, N / 2]), ("shuffled", &shuffled, [20, 1_000, N / 2])]
    {
        for p in ps {
            let column = format!("{order}, p = {}", short(p));
            table.time(dispersion::simd_level(), &column, || Problem::new(points).solve(p).unwrap());
        }
    }
}

fn constraints(table: &mut Table) {
    for n in [100_000, 1_000_000, N] {
        let (points, column) = (uniform(n), format!("n = {}", short(n)));
        let line = Problem::new(&points);
        let labels = |count: usize| draw(n + 1, |rng| rng.i32(0..count as i32)).split_off(1);
        let (few, many, half): (_, _, Vec<usize>) = (labels(24), labels(n / 10), (0..n).step_by(2).collect());
        for (row, problem, p) in [
            ("line, p = 3", line, 3),
            ("circle, p = 3", line.period(1.0), 3),
            ("line, p = 1k", line, 1_000),
            ("circle, p = 1k", line.period(1.0), 1_000),
            ("24 groups, p = 1k", line.groups(&few), 1_000),
            ("line, p = n/2", line, n / 2),
            ("circle, p = n/2", line.period(1.0), n / 2),
            ("n/10 groups, p = n/2", line.groups(&many), n / 2),
            ("line, p = 3n/4", line, n / 4 * 3),
            ("half required, p = 3n/4", line.required(&half), n / 4 * 3),
            ("all three, p = 3n/4", line.required(&half).groups(&many).period(1.0), n / 4 * 3),
        ] {
            table.time_and_memory(row, &column, n, || problem.solve(p).unwrap());
        }
    }
}

fn scale(table: &mut Table) {
    for n in [N, 10 * N] {
        let (shuffled, column) = (uniform(n), format!("n = {}", short(n)));
        for (order, points) in [("sorted", &sorted(&shuffled)), ("shuffled", &shuffled)] {
            for (picks, p) in [("10", 10), ("1k", 1_000), ("n/10", n / 10), ("n", n)] {
                let row = format!("{order}, p = {picks}");
                table.time_and_memory(&row, &column, n, || Problem::new(points).solve(p).unwrap());
            }
        }
    }
}

fn main() {
    type Fill = fn(&mut Table);
    let tables: [(&str, Fill); 8] = [
        ("methods", methods),
        ("shapes", shapes),
        ("orders", orders),
        ("questions", questions),
        ("threads", threads),
        ("level", level),
        ("constraints", constraints),
        ("scale", scale),
    ];
    // Criterion filters the cases too, but only after their inputs have been made.
    let is_named = |name: &str| std::env::args().skip(1).any(|argument| argument.starts_with(name));
    let run_all = !tables.iter().any(|table| is_named(table.0));
    for (name, fill) in tables.into_iter().filter(|table| run_all || is_named(table.0)) {
        let mut table = Table::new(name);
        fill(&mut table);
        println!("Milliseconds, at SIMD level {}:\n\n{}", dispersion::simd_level(), table.markdown());
        if name == "methods" {
            let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/performance.svg");
            std::fs::write(path, chart::svg(&table)).unwrap();
            println!("Chart: {path}\n");
        }
    }
}
