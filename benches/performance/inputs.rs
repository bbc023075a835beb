//! The sizes and the seeded inputs that several tables share.

use fastrand::Rng;
use support::inputs::{Order, Shape, draw};

pub const LARGE: usize = 10_000_000;
pub const MEDIUM: usize = 1_000_000;
/// Small inputs are cut from this many points and take turns, so that the branch predictor cannot learn one.
pub const SMALL_POOL: usize = 300_000;

pub fn points(shape: Shape, order: Order, n: usize) -> Vec<f64> {
    let rng = &mut Rng::with_seed(1);
    let drawn = shape.points(rng, n);
    order.arrange(rng, &drawn)
}

/// The ascending times of `n` random arrivals, whose mean step is 1.
pub fn arrivals(n: usize) -> Vec<f64> {
    let rng = &mut Rng::with_seed(3);
    let mut time = 0.0;
    draw(n, |_| {
        time -= (1.0 - rng.f64()).ln();
        time
    })
}

/// `n` labels, each drawn from `0..groups`.
pub fn labels_in_turns(n: usize, groups: usize) -> Vec<i32> {
    let rng = &mut Rng::with_seed(4);
    draw(n, |_| rng.i32(0..groups as i32))
}

/// The same labels in ascending order, so in runs of random lengths.
pub fn labels_in_runs(n: usize, groups: usize) -> Vec<i32> {
    let mut labels = labels_in_turns(n, groups);
    labels.sort_unstable();
    labels
}
