//! Circles of many points.

use fastrand::Rng;
use oracle::{Case, Number, Oracle, Question};
use support::inputs::{Shape, draw};

use crate::check::{Constraints, Verified, ask, check};

fn check_shapes(shapes: &[Shape]) {
    let mut rng = Rng::with_seed(1);
    let n = 30_000;
    for shape in shapes {
        let points = shape.points(&mut rng, n);
        let case = Constraints::CIRCLE.apply(&mut rng, Case::line(points));
        let oracle = Oracle::new(&case);
        for p in [3, 40, n / 5, n / 2] {
            let solution = check(&oracle, &Question::Solve { p });
            if case.is_circle() {
                // `decide` has no search to learn from, and must still choose the same.
                let witness = ask(&case, &Question::Decide { p, gap: solution.gaps[0] });
                assert!(witness.indices == solution.indices, "{shape:?}, p = {p}");
            }
        }
    }
}

fn check_two_and_three_picks<T: Number>(points: Vec<T>, period: T::Gap) {
    let case = Case { period, ..Case::line(points) };
    let sorted = case.rearranged(&case.order());
    let oracle = Oracle::new(&sorted);
    let mut verified = Verified { answers: Vec::new() };
    verified.add(&oracle, Question::Solve { p: 2 });
    verified.add(&oracle, Question::Solve { p: 3 });
    verified.assert_same_for(&case);
}

/// Circles so full that very many pairs and triangles are nearly the best.
fn check_well_filled_circles(round: usize) {
    let mut rng = Rng::with_seed(round as u64);
    let n = 33_000 + 2_000 * round;
    check_two_and_three_picks(draw(n, |_| rng.f64() * 360.0 - 180.0), 360.0);
    check_two_and_three_picks(draw(n, |_| 1e9 + rng.f64().powf(1.2)), 1.001);
    check_two_and_three_picks(draw(n, |_| rng.i64(..)), u64::MAX);
    // From many ties in the first round to hardly any in the last.
    let period = 3_000 << round;
    check_two_and_three_picks(draw(n, |_| rng.i64(0..=period)), period as u64);

    // The best triangle has a corner just before the seam, or just after it, or on both.
    let third = 1_000_000_000_000;
    let mut points = draw(n, |_| rng.i64(10..3 * third - 10));
    points[..4].copy_from_slice(&[0, 3 * third - rng.i64(0..3), third - 2, 2 * third - 1]);
    check_two_and_three_picks(points, 3 * third as u64);
}

#[test]
fn circles_of_many_points_are_exact() {
    check_shapes(&[Shape::Uniform, Shape::Clusters, Shape::Tenths, Shape::Grid]);
}

#[test]
fn two_or_three_picks_on_a_well_filled_circle_are_exact() {
    check_well_filled_circles(0);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn circles_of_every_shape_are_exact() {
        check_shapes(&Shape::ALL);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn two_or_three_picks_are_exact_with_fewer_ties() {
        (1..20).for_each(check_well_filled_circles);
    }
}
