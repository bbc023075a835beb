//! Times the paper's two searches beside the two earlier methods, on sorted uniform points.

#[path = "../tests/paper/support/mod.rs"]
mod support;

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion};
use support::baselines::{dynamic_program, sort_all_distances};
use support::inputs::Shape;
use support::paper::best_gap;
use support::{Algorithm, coordinate, error, platform};

type Method = fn(&[f64], usize) -> coordinate::Distance;

const METHODS: [(&str, Method); 4] = [
    ("sort_all_distances", sort_all_distances),
    ("dynamic_program", dynamic_program),
    ("matrix_search", |points, p| best_gap(Algorithm::MatrixSearch, points, p).unwrap()),
    ("fast_matrix_search", |points, p| best_gap(Algorithm::FastMatrixSearch, points, p).unwrap()),
];

fn baselines(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("paper");
    group.sample_size(10);
    for n in [256, 1024, 4096] {
        let points = Shape::Random.points(n);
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
