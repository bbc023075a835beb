//! Times the paper's two searches beside the two earlier methods, on sorted uniform points.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion};
use dispersion::{Algorithm, Problem};
use support::earlier_methods::{dynamic_program, sort_all_distances};
use support::inputs::{Shape, sorted};

/// Returns the bits of the best gap.
type Method = fn(&[f64], usize) -> u64;

const METHODS: [(&str, Method); 4] = [
    ("sort_all_distances", |points, p| sort_all_distances(points.len(), p, distances(points))),
    ("dynamic_program", |points, p| dynamic_program(points.len(), p, distances(points))),
    ("matrix_search", |points, p| best_gap(Algorithm::MatrixSearch, points, p)),
    ("fast_matrix_search", |points, p| best_gap(Algorithm::FastMatrixSearch, points, p)),
];

fn distances(points: &[f64]) -> impl Fn(usize, usize) -> u64 {
    |i, j| (points[j] - points[i]).to_bits()
}

fn best_gap(algorithm: Algorithm, points: &[f64], p: usize) -> u64 {
    Problem::new(points).algorithm(algorithm).curve(&[p]).unwrap()[0].to_bits()
}

fn baselines(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("paper");
    group.sample_size(10);
    for n in [256, 1024, 4096] {
        let points = sorted(&Shape::Uniform.points(&mut fastrand::Rng::with_seed(1), n));
        for (name, method) in METHODS {
            group.bench_function(BenchmarkId::new(name, n), |timer| {
                timer.iter(|| method(black_box(&points), black_box(n / 10)));
            });
        }
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    baselines(&mut criterion);
    criterion.final_summary();
}
