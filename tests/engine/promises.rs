//! An untrue `assume_sorted` gives a meaningless answer or an error: never a panic, a hang or an index
//! out of range. The tests are built with debug assertions, so it may trip none of those either.
//! `assign` and the most even rule make no use of the promise, so their answers stay right.

use dispersion::{ErrorKind, Keep, Problem};
use fastrand::Rng;
use oracle::{Case, Number, Question};
use support::inputs::{Generate, Weights, arbitrary_permutation, log_uniform};

use crate::check::{Constraints, RULES_BY_RANK, spread_of_p};

/// `spoil` may make a point worse than misplaced.
fn check_broken_promise<T: Number + Generate>(seed: usize, max_n: usize, spoil: fn(&mut Rng, &mut T)) {
    let mut rng = Rng::with_seed(seed as u64);
    let n = 2 + log_uniform(&mut rng, max_n);
    let points = T::arbitrary(&mut rng, n);
    let honest = Constraints::nth(seed).apply(&mut rng, Case::line(points));
    let sorted = honest.rearranged(&honest.order());
    let mut case = sorted.rearranged(&arbitrary_permutation(&mut rng, n));
    if rng.u8(..4) == 0 {
        let index = rng.usize(..n);
        spoil(&mut rng, &mut case.points[index]);
    }
    case.assume_sorted = true;
    case.threads = rng.usize(1..=3);

    let ps = spread_of_p(&mut rng, &honest);
    let gaps = sorted.best_gaps(&ps);
    if rng.u8(..4) == 0 {
        case.tolerance = T::scaled(gaps[0], rng.f64());
    }
    assert_harmless(&case, &Question::Curve { ps: ps.clone() });
    let pausing = Case { keep: Keep::AfterPause, period: T::ZERO, required: Vec::new(), ..case.clone() };
    let even = Case { keep: Keep::MostEven, period: T::ZERO, ..case.clone() };
    assert_promise_is_unused(&even, &Question::Solve { p: ps[0] });
    assert_promise_is_unused(&even, &Question::Decide { p: ps[0], gap: T::ZERO });
    if rng.bool() {
        case.weights = Some(Weights::any_summable(&mut rng).draw(&mut rng, n));
        if case.is_circle() || rng.u8(..3) == 0 {
            case.keep = RULES_BY_RANK[rng.usize(..2)];
        }
    }
    for (p, gap) in ps.into_iter().zip(gaps) {
        assert_harmless(&case, &Question::Solve { p });
        assert_harmless(&case, &Question::Decide { p, gap });
        assert_harmless(&case, &Question::Thin { gap });
        assert_promise_is_unused(&case, &Question::Assign { gap });
        assert_harmless(&pausing, &Question::Thin { gap });
        assert_promise_is_unused(&pausing, &Question::Assign { gap });
    }
}

fn assert_harmless<T: Number>(case: &Case<T>, question: &Question<T::Gap>) {
    match case.ask(question) {
        Ok(answer) => assert!(answer.is_in_range(question, case.points.len()), "{question:?} on {case:?}"),
        Err(error) => {
            let blames_caller = !matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::Internal);
            assert!(blames_caller, "{error}: {question:?} on {case:?}");
        }
    }
}

fn assert_promise_is_unused<T: Number>(case: &Case<T>, question: &Question<T::Gap>) {
    let outcome = |case: &Case<T>| case.ask(question).map_err(|error| error.to_string());
    let unpromised = Case { assume_sorted: false, ..case.clone() };
    assert_eq!(outcome(case), outcome(&unpromised), "{question:?} on {case:?}");
}

fn check_broken_promises(seeds: std::ops::Range<usize>, max_n: usize) {
    for seed in seeds {
        check_broken_promise::<f64>(seed, max_n, |rng, point| {
            *point = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][rng.usize(..3)];
        });
        check_broken_promise::<i64>(seed, max_n, |rng, point| *point = [i64::MIN, i64::MAX][rng.usize(..2)]);
    }
}

#[test]
fn a_broken_promise_of_order_is_harmless() {
    check_broken_promises(0..280, 3_000);
    // Enough points for the lanes.
    check_broken_promises(280..300, 30_000);
}

#[test]
fn assign_finds_the_sessions_of_a_log_in_time_order() {
    let log = Problem::new(&[0_i64, 1, 2, 3, 100, 101]).groups(&[0, 1, 0, 1, 0, 1]).assume_sorted(true);
    assert_eq!(log.assign(10).unwrap(), [0, 1, 0, 1, 4, 5]);
}

mod long {
    #[test]
    #[ignore = "make test-long runs this"]
    fn a_broken_promise_of_order_is_harmless_on_more_points() {
        super::check_broken_promises(300..600, 200_000);
    }
}
