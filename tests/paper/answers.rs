//! Every method gives the same, exact answer.

use std::fmt::Debug;

use dispersion::Problem;

use crate::coordinate::Point;
use crate::error::ErrorKind;
use crate::for_each_case;
use crate::support::SEARCHES;
use crate::support::baselines::{dynamic_program, sort_all_distances};
use crate::support::inputs::Shape;
use crate::support::paper::meter::Unmetered;
use crate::support::paper::{best_gap, is_feasible, median};

fn assert_all_agree<T: Point + Debug>(points: &[T], p: usize) -> u64 {
    let expected = dynamic_program(points, p);
    assert_eq!(sort_all_distances(points, p), expected, "p = {p} of {points:?}");
    for algorithm in SEARCHES {
        assert_eq!(best_gap(algorithm, points, p).unwrap(), expected, "{algorithm:?}, p = {p} of {points:?}");
    }
    expected
}

/// Checks every p on small random multisets of `pool`, which is sorted.
fn assert_all_agree_on_draws_from<T: Point + Debug>(pool: &[T]) {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let mut draws: Vec<_> = (0..rng.usize(2..20)).map(|_| rng.usize(..pool.len())).collect();
        draws.sort_unstable();
        let points: Vec<_> = draws.into_iter().map(|at| pool[at]).collect();
        for p in 2..=points.len() {
            assert_all_agree(&points, p);
        }
    }
}

#[test]
fn algorithm_1_counts_points_and_ends_at_a_gap_of_zero() {
    assert!(is_feasible(&[0, 1], 2, 1).unwrap());
    assert!(!is_feasible(&[0, 1], 2, 2).unwrap());
    assert!(is_feasible(&[5, 5, 5], 3, 0).unwrap());
    assert!(!is_feasible(&[5, 5, 5], 4, 0).unwrap());
    assert!(is_feasible::<i64>(&[], 0, 1).unwrap());
    assert!(!is_feasible::<i64>(&[], 1, 0).unwrap());
}

#[test]
fn all_methods_match_trying_every_subset() {
    let mut rng = fastrand::Rng::with_seed(2);
    for n in (2..=10).cycle().take(200) {
        let mut points: Vec<_> = (0..n).map(|_| rng.i64(-20..20)).collect();
        points.sort_unstable();
        let mut best = vec![0; n + 1];
        for subset in 0..1 << n {
            let chosen: Vec<_> = (0..n).filter(|i| subset >> i & 1 == 1).map(|i| points[i]).collect();
            let gap = chosen.windows(2).map(|pair| pair[1].abs_diff(pair[0])).min();
            best[chosen.len()] = best[chosen.len()].max(gap.unwrap_or(0));
        }
        for (p, &gap) in best.iter().enumerate().skip(2) {
            assert_eq!(assert_all_agree(&points, p), gap, "p = {p} of {points:?}");
        }
    }
}

#[test]
fn the_searches_match_the_earlier_methods() {
    for_each_case((2..=70).chain([127, 128, 129, 255, 256, 257, 600]), |points, p, _| {
        assert_all_agree(points, p);
    });
}

#[test]
fn subnormals_rounding_and_overflow_are_exact() {
    let (tiny, huge) = (f64::from_bits(1), f64::MAX);
    assert_all_agree_on_draws_from(&[-3.0 * tiny, -tiny, -0.0, 0.0, tiny, 2.0 * tiny, f64::MIN_POSITIVE]);
    assert_all_agree_on_draws_from(&[-huge, -1e308, -1e16, -0.1, tiny, 0.3, 1.0, 1e16, 1e308, huge]);
    assert_eq!(assert_all_agree(&[-huge, 0.0, huge], 2), f64::INFINITY.to_bits());
}

#[test]
fn the_extreme_integers_are_exact() {
    assert_all_agree_on_draws_from(&[i64::MIN, i64::MIN + 1, -1, 0, 1, 1 << 53, i64::MAX - 1, i64::MAX]);
    assert_eq!(assert_all_agree(&[i64::MIN, 0, i64::MAX], 2), u64::MAX);
}

#[test]
fn the_library_chooses_the_same_points_with_any_algorithm() {
    for_each_case([2, 9, 1000, 20_001], |points, p, case| {
        let mut shuffled = points.to_vec();
        fastrand::Rng::with_seed(3).shuffle(&mut shuffled);
        let expected = Problem::new(&shuffled).solve(p).unwrap();
        for algorithm in [dispersion::Algorithm::MatrixSearch, dispersion::Algorithm::FastMatrixSearch] {
            let problem = Problem::new(&shuffled).algorithm(algorithm);
            assert_eq!(problem.solve(p).unwrap(), expected, "{algorithm:?}, {case}");
            assert!(problem.decide(p, expected.gap).unwrap().is_some(), "{algorithm:?}, {case}");
            assert!(problem.decide(p, expected.gap.next_up()).unwrap().is_none(), "{algorithm:?}, {case}");
        }
    });
}

#[test]
fn a_broken_promise_of_order_is_refused() {
    let n = 1000;
    let faults = [
        (0, f64::NAN),
        (500, f64::NAN),
        (n - 1, f64::NAN),
        (0, f64::NEG_INFINITY),
        (n - 1, f64::INFINITY),
        (7, 2.0),
    ];
    for (at, value) in faults {
        let mut points = Shape::Random.points(n);
        points[at] = value;
        for algorithm in SEARCHES {
            let error = best_gap(algorithm, &points, 10).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::InvalidArgument);
            assert!(error.to_string().contains("sorted"), "{error}");
        }
        assert!(is_feasible(&points, n, 0).unwrap());
    }
}

#[test]
fn the_median_of_a_stream_is_exact_in_any_room() {
    let mut rng = fastrand::Rng::with_seed(4);
    for count in (1..200).chain([1000, 4097]) {
        for (least, most) in [(0, 0), (0, 3), (0, 100), (0, u64::MAX), (u64::MAX - 1, u64::MAX)] {
            let values: Vec<_> = (0..count).map(|_| rng.u64(least..=most)).collect();
            let mut sorted = values.clone();
            sorted.sort_unstable();
            for room in [1, 2, count / 32 + 1, count / 5 + 1, count / 2 + 1, count] {
                for order in [&values, &sorted] {
                    let found = median::of_stream(order.iter().copied(), count, room, Unmetered).unwrap();
                    assert_eq!(found, sorted[(count - 1) / 2], "room {room} for {order:?}");
                }
            }
        }
    }
}
