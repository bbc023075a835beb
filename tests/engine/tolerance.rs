//! A tolerance: decimals behave as people expect, and `solve` trades spacing for weight.

use dispersion::{Algorithm, Problem};
use fastrand::Rng;
use oracle::{Case, Number};
use support::inputs::{Generate, Order, Shape, Weights, draw};

use crate::check::{Constraints, check_against_sorted, spread_of_p};

/// From far below a best gap to above it.
const FRACTIONS_OF_GAP: [f64; 5] = [1e-9, 0.01, 0.5, 1.0, 3.0];

fn with_tolerance<T: Number>(rng: &mut Rng, case: Case<T>, p: usize) -> Case<T> {
    let best = case.problem().solve(p).unwrap().gap;
    Case { tolerance: T::scaled(best, FRACTIONS_OF_GAP[rng.usize(..FRACTIONS_OF_GAP.len())]), ..case }
}

fn check_combinations<T: Number + Generate>(seed: u64, n: usize) {
    let mut rng = Rng::with_seed(seed);
    for shape in 0..T::SHAPES {
        for constraints in Constraints::all() {
            let line = Case::line(T::shape(shape, &mut rng, n));
            let case = constraints.apply(&mut rng, line);
            let ps = spread_of_p(&mut rng, &case);
            let case = with_tolerance(&mut rng, case, ps[0]);
            let verified = check_against_sorted(&case, &ps);
            if case.is_plain() {
                for algorithm in [Algorithm::MatrixSearch, Algorithm::FastMatrixSearch] {
                    verified.assert_same_for(&Case { algorithm, ..case.clone() });
                }
            }
            if !case.is_circle() {
                let pattern = Weights::any_summable(&mut rng);
                check_against_sorted(&case.weighted(&mut rng, pattern), &ps);
            }
        }
    }
}

/// The prefilter must keep the points for the shortened gap, and not only those for the best one.
fn check_few_picks(shapes: &[Shape]) {
    let mut rng = Rng::with_seed(3);
    for shape in shapes {
        let points = shape.points(&mut rng, 60_000);
        let shuffled = Order::Shuffled.arrange(&mut rng, &points);
        for p in [3, 9, 60] {
            check_against_sorted(&with_tolerance(&mut rng, Case::line(shuffled.clone()), p), &[p]);
        }
    }
}

#[test]
fn a_tolerance_combines_with_every_setting() {
    check_combinations::<f64>(1, 150);
    check_combinations::<i64>(2, 150);
}

#[test]
fn few_picks_among_many_points_honour_a_tolerance() {
    check_few_picks(&[Shape::Uniform, Shape::Tenths]);
}

#[test]
fn decimal_steps_are_thinned_as_written() {
    let tenths = draw(100, |i| i as f64 / 10.0);
    assert_eq!(Problem::new(&tenths).thin(0.1).unwrap().len(), 63);
    assert_eq!(Problem::new(&tenths).tolerance(1e-9).thin(0.1).unwrap().len(), 100);

    let frames = draw(300, |i| i as f64 / 30.0);
    assert_eq!(Problem::new(&frames).tolerance(1e-9).thin(0.1).unwrap(), draw(100, |k| 3 * k));
}

#[test]
fn solve_reports_the_best_gap_and_trades_it_for_weight() {
    let problem = Problem::new(&[0, 1, 9, 10]).weights(&[1.0, 5.0, 4.0, 1.0]);
    for (tolerance, indices) in [(0, [0, 3]), (1, [1, 3]), (2, [1, 2]), (u64::MAX, [1, 2])] {
        let solution = problem.tolerance(tolerance).solve(2).unwrap();
        assert_eq!(solution.gap, 10);
        assert_eq!(solution.indices, indices, "tolerance {tolerance}");
    }
}

#[test]
fn a_gap_with_no_limit_stays_so() {
    // The two heaviest points share a group, and only a limited gap would allow both.
    let problem = Problem::new(&[0, 100, 0]).groups(&[1, 1, 2]).weights(&[5.0, 6.0, 1.0]);
    let solution = problem.tolerance(u64::MAX - 10).solve(2).unwrap();
    assert_eq!(solution.gap, u64::MAX);
    assert_eq!(solution.indices, [1, 2]);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn a_tolerance_holds_on_more_inputs() {
        check_combinations::<f64>(4, 1_200);
        check_combinations::<i64>(5, 1_200);
        check_few_picks(&Shape::ALL);
    }
}
