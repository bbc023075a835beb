//! Bad input is refused with its cause, on every path.

use dispersion::ErrorKind::{self, InvalidArgument, NotFinite, TooFewPoints, Unsupported};
use dispersion::{Algorithm, Error, Keep, Problem};
use fastrand::Rng;
use support::inputs::{Order, Shape, draw};

use crate::check::RULES_BY_RANK;

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(outcome: Result<T, Error>, kind: ErrorKind, message: &str) {
    let error = outcome.unwrap_err();
    assert_eq!((error.kind(), error.to_string().as_str()), (kind, message));
}

fn check_points_that_are_not_finite(n: usize, orders: &[Order]) {
    const BAD_POINTS: [(f64, &str); 4] =
        [(f64::NAN, "NaN"), (-f64::NAN, "NaN"), (f64::INFINITY, "infinite"), (-f64::INFINITY, "infinite")];
    let mut rng = Rng::with_seed(1);
    let ascending = Shape::Uniform.ascending(n);
    let labels = draw(n, |i| (i * 3 / n) as i32);
    for order in orders {
        let finite = order.arrange(&mut rng, &ascending);
        for (bad, name) in BAD_POINTS {
            for index in [0, rng.usize(..n), n - 1] {
                let mut points = finite.clone();
                points[index] = bad;
                let problem = Problem::new(&points);
                let message = format!("points[{index}] is {name}");
                assert_refused(problem.solve(0), NotFinite, &message);
                assert_refused(problem.solve(n / 2), NotFinite, &message);
                assert_refused(problem.solve(n / 200), NotFinite, &message);
                assert_refused(problem.period(1.0).solve(3), NotFinite, &message);
                assert_refused(problem.thin(0.4), NotFinite, &message);
                assert_refused(problem.groups(&labels).decide(2, 0.1), NotFinite, &message);
            }
        }
    }
}

#[test]
fn a_point_that_is_not_finite_is_named() {
    check_points_that_are_not_finite(50, &Order::ALL);
    check_points_that_are_not_finite(1_000, &Order::ALL);
    check_points_that_are_not_finite(100_000, &[Order::Descending, Order::Shuffled]);
    assert_refused(Problem::new(&[f64::NAN]).solve(1), NotFinite, "points[0] is NaN");
    assert_refused(Problem::new(&vec![f64::NAN; 100_000]).solve(3), NotFinite, "points[0] is NaN");
}

#[test]
fn one_point_beyond_the_period_is_noticed_among_many() {
    let mut rng = Rng::with_seed(2);
    let mut points = draw(100_000, |_| rng.i64(0..1 << 40));
    points[7] = 0;
    points[8] = (1 << 40) + 1;
    let message = "period is 1099511627776.0, but the points span more: 1099511627777.0";
    assert_refused(Problem::new(&points).period(1 << 40).solve(3), InvalidArgument, message);
}

#[test]
fn bad_arguments_are_named() {
    let line = Problem::new(&[3.0, 1.0, 9.0]);
    assert_refused(line.solve(4), TooFewPoints, "p is 4, but the number of points is 3");
    assert_refused(line.curve(&[2, 7]), TooFewPoints, "p is 7, but the number of points is 3");
    assert_refused(line.thin(-1.0), InvalidArgument, "gap is -1.0; it must be zero or more");
    assert_refused(line.decide(2, f64::NAN), InvalidArgument, "gap is NaN; it must be zero or more");
    assert_refused(
        line.period(f64::INFINITY).solve(2),
        InvalidArgument,
        "period is inf; it must be finite and not negative",
    );
    assert_refused(
        line.period(7.0).solve(2),
        InvalidArgument,
        "period is 7.0, but the points span more: 8.0",
    );
    let ring = line.period(5.0).groups(&[4, 2, 4]);
    assert_refused(ring.solve(2), InvalidArgument, "period is 5.0, but the points of group 4 span more: 6.0");
    assert_refused(
        line.groups(&[1]).solve(2),
        InvalidArgument,
        "groups has length 1, but the number of points is 3",
    );
    assert_refused(
        line.required(&[0, 3]).solve(2),
        InvalidArgument,
        "required[1] is 3, but the number of points is 3",
    );
    assert_refused(
        line.required(&[0, 1, 0]).solve(1),
        InvalidArgument,
        "p is 1, but the number of required points is 2",
    );
}

#[test]
fn a_bad_tolerance_is_named() {
    for (bad, text) in [(-1.0, "-1.0"), (f64::INFINITY, "inf"), (f64::NAN, "NaN")] {
        let problem = Problem::new(&[3.0, 1.0, 9.0]).tolerance(bad);
        let message = format!("tolerance is {text}; it must be finite and not negative");
        assert_refused(problem.solve(2), InvalidArgument, &message);
        assert_refused(problem.decide(2, 1.0), InvalidArgument, &message);
        assert_refused(problem.thin(1.0), InvalidArgument, &message);
        assert_refused(problem.curve(&[2]), InvalidArgument, &message);
    }
    // A tolerance shortens only a valid gap.
    let tolerant = Problem::new(&[3.0, 1.0, 9.0]).tolerance(5.0);
    assert_refused(tolerant.thin(-1.0), InvalidArgument, "gap is -1.0; it must be zero or more");
}

/// Each is named by the caller's index, and even where the answer would not need the weights.
#[test]
fn a_bad_weight_is_named() {
    const ADVICE: &str = "to rank by weight, keep strongest first or local maxima";
    let mut rng = Rng::with_seed(3);
    for n in [3, 1_000] {
        let points = Shape::Uniform.points(&mut rng, n);
        for index in [0, n / 2, n - 1] {
            for (bad, kind, text) in [
                (-2.0, InvalidArgument, format!("negative: -2.0; {ADVICE}")),
                (-5e-324, InvalidArgument, format!("negative: -5e-324; {ADVICE}")),
                (f64::INFINITY, NotFinite, "infinite".into()),
                (f64::NAN, NotFinite, "NaN".into()),
                (-f64::NAN, NotFinite, "NaN".into()),
            ] {
                let mut weights = vec![1.0; n];
                weights[index] = bad;
                let problem = Problem::new(&points).weights(&weights);
                let message = format!("weights[{index}] is {text}");
                assert_refused(problem.solve(0), kind, &message);
                assert_refused(problem.solve(2), kind, &message);
                assert_refused(problem.decide(n + 1, 0.1), kind, &message);
                assert_refused(problem.thin(0.0), kind, &message);
                assert_refused(problem.thin(0.1), kind, &message);
                for keep in RULES_BY_RANK {
                    let ranked = problem.keep(keep).thin(0.0);
                    if bad.is_nan() {
                        assert_refused(ranked, kind, &message);
                    } else {
                        assert_eq!(ranked.unwrap().len(), n);
                    }
                }
            }
        }
    }
    let message = "weights has length 1, but the number of points is 2";
    assert_refused(Problem::new(&[0, 1]).weights(&[1.0]).solve(2), InvalidArgument, message);
}

#[test]
fn settings_that_do_not_combine_say_what_to_do_instead() {
    let line = Problem::new(&[3.0, 1.0, 9.0]);
    let weighted = line.weights(&[1.0; 3]);

    let message = "curve takes no weights; leave them out, as they do not change the best gap";
    assert_refused(weighted.curve(&[2]), Unsupported, message);

    let message = "weights cannot be summed with a period; thin by strongest first or local maxima instead";
    assert_refused(weighted.period(10.0).solve(2), Unsupported, message);
    assert_refused(weighted.period(10.0).decide(2, 1.0), Unsupported, message);
    assert_refused(weighted.period(10.0).thin(1.0), Unsupported, message);

    for keep in RULES_BY_RANK {
        let message = "strongest first and local maxima are for thin and assign; for exactly p points, keep the heaviest";
        assert_refused(weighted.keep(keep).solve(2), Unsupported, message);
        assert_refused(weighted.keep(keep).decide(2, 1.0), Unsupported, message);
        assert_refused(weighted.keep(keep).curve(&[2]), Unsupported, message);
        let message = "strongest first and local maxima rank the points by weight, so give weights";
        assert_refused(line.keep(keep).thin(1.0), InvalidArgument, message);
    }

    let message =
        "the matrix searches take no period, required points, groups or weights; use the default algorithm";
    let ranked = weighted.keep(Keep::LocalMaxima);
    for problem in [weighted, ranked, line.period(10.0), line.required(&[0]), line.groups(&[0; 3])] {
        for algorithm in [Algorithm::MatrixSearch, Algorithm::FastMatrixSearch] {
            assert_refused(problem.algorithm(algorithm).thin(1.0), Unsupported, message);
        }
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn a_point_that_is_not_finite_is_named_among_many_in_every_order() {
        check_points_that_are_not_finite(100_000, &Order::ALL);
    }
}

/// `_problem.py`, `problem.R` and `request.inc` each search for some of these, to put them in their language's terms.
#[test]
fn the_phrases_that_bindings_rewrite_are_pinned() {
    let line = Problem::new(&[0.0, 5.0]);
    let negative = line.weights(&[1.0, -1.0]);
    let messages = [
        (Problem::new(&[0.0, f64::NAN]).thin(1.0), "points[1] is NaN"),
        (
            line.groups(&[-7, -7]).period(2.0).thin(1.0),
            "period is 2.0, but the points of group -7 span more: 5.0",
        ),
        (
            negative.thin(1.0),
            "weights[1] is negative: -1.0; to rank by weight, keep strongest first or local maxima",
        ),
        (
            negative.thin_intervals(&[1.0, 6.0], 0.0),
            "weights[1] is negative: -1.0; to rank by weight, keep strongest first",
        ),
        (
            negative.period(9.0).thin(1.0),
            "weights cannot be summed with a period; thin by strongest first or local maxima instead",
        ),
        (
            line.keep(Keep::LocalMaxima).thin(1.0),
            "strongest first and local maxima rank the points by weight, so give weights",
        ),
        (
            negative.keep(Keep::AfterPause).thin(1.0),
            "after pause takes no weights, required points or period",
        ),
        (line.keep(Keep::MostEven).thin(1.0), "most even is for solve and decide"),
    ];
    for (outcome, expected) in messages {
        assert_eq!(outcome.unwrap_err().to_string(), expected);
    }
}
