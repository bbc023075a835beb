//! Plain lines of every shape in every order, which is to say on every fast path.

use fastrand::Rng;
use oracle::{Case, Number};
use support::inputs::{Generate, Order, sorted};

use crate::check::check_against_sorted;

/// Takes one shape in `stride`, starting at one that the seed decides.
fn check_shapes<T: Number + Generate>(seed: u64, n: usize, ps: &[usize], stride: usize) {
    let mut rng = Rng::with_seed(seed);
    for shape in (seed as usize % stride..T::SHAPES).step_by(stride) {
        let points = T::shape(shape, &mut rng, n);
        let ascending = sorted(&points);
        let verified = check_against_sorted(&Case::line(points), ps);
        for order in Order::ALL {
            let mut case = Case::line(order.arrange(&mut rng, &ascending));
            case.threads = rng.usize(1..=3);
            verified.assert_same_for(&case);
        }
    }
}

fn check_lines(seed: u64, n: usize, ps: &[usize], stride: usize) {
    check_shapes::<f64>(seed, n, ps, stride);
    check_shapes::<i64>(seed, n, ps, stride);
}

fn check_short_lines(seed: u64, n: usize, stride: usize) {
    check_lines(seed, n, &[2, 3, 11, n / 20 + 2, n / 5, n / 2, n - 1, n], stride);
}

/// Few picks among many points are where the prefilter spares the sort.
fn check_few_picks(seed: u64, stride: usize) {
    check_lines(seed, 30_000, &[2, 3, 4, 5, 6], stride);
}

/// Enough points for threads to share the work.
const LARGE: usize = 150_001;

#[test]
fn lines_that_fit_in_cache_are_exact() {
    check_short_lines(1, 60, 1);
    check_short_lines(2, 333, 1);
    check_short_lines(3, 1_024, 2);
    check_short_lines(4, 5_000, 6);
}

#[test]
fn few_picks_among_many_points_are_exact() {
    check_few_picks(0, 7);
}

#[test]
fn large_lines_are_exact() {
    check_lines(0, LARGE, &[19, LARGE / 50, LARGE / 2], f64::SHAPES);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn lines_that_fit_in_cache_are_exact_on_every_shape() {
        check_short_lines(3, 1_024, 1);
        check_short_lines(4, 5_000, 1);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn few_picks_are_exact_on_every_shape() {
        for seed in 6..10 {
            check_few_picks(seed, 1);
        }
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn large_lines_are_exact_on_every_shape() {
        check_lines(5, LARGE, &[2, 7, 19, 300, LARGE / 50, LARGE / 9, LARGE / 2], 1);
    }
}
