//! `thin_intervals` by its three rules.

use std::ops::Range;

use dispersion::{Keep, Problem};
use fastrand::Rng;
use oracle::{Answer, Case, Intervals, Number, Oracle, Question, to_units};
use support::inputs::{Generate, Weights, draw};

use crate::check::{Constraints, check, critical_lengths, for_each_case, sometimes_tolerant, spread_of_p};

fn with_each_rule<T: Number>(rng: &mut Rng, mut case: Case<T>) -> [Case<T>; 3] {
    case.period = T::ZERO;
    // It is accepted, true or not.
    case.assume_sorted = rng.bool();
    let summable = Weights::any_summable(rng);
    let any = if rng.bool() { Weights::Signed } else { summable };
    let strongest = Case { keep: Keep::StrongestFirst, ..case.clone().weighted(rng, any) };
    [case.clone().weighted(rng, summable), strongest, case]
}

/// Each interval joins two of the awkward points, so that many touch, nest, coincide or are empty.
fn check_small<T: Number>(rng: &mut Rng, mut case: Case<T>) {
    let values = case.points.clone();
    for start in &mut case.points {
        let other = values[rng.usize(..values.len())];
        case.ends.push(if other < *start { std::mem::replace(start, other) } else { other });
    }
    let case = sometimes_tolerant(rng, case);
    for case in with_each_rule(rng, case) {
        let oracle = Oracle::new(&case);
        for gap in critical_lengths(rng, &case, &case.ends) {
            check(&oracle, &Question::ThinIntervals { gap });
            check_the_oracle(rng, &oracle, gap);
        }
    }
}

/// The oracle's methods for large inputs must agree with its brute force.
fn check_the_oracle<T: Number>(rng: &mut Rng, oracle: &Oracle<T>, gap: T::Gap) {
    let case = oracle.case;
    let intervals = Intervals::new(oracle, gap);
    for turns in [intervals.by_end(), intervals.by_weight()] {
        assert_eq!(
            intervals.keep_in_turn(&turns),
            intervals.keep_in_turn_by_pairs(&turns),
            "{gap:?} on {case:?}"
        );
    }
    let units = to_units(&Weights::WholeNumbers.draw(rng, case.points.len()));
    assert_eq!(intervals.max_total(&units), intervals.max_total_of_subsets(&units), "{gap:?} on {case:?}");
}

fn check_shapes<T: Number + Generate>(seeds: Range<usize>, n: usize) {
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed as u64);
        let points = T::shape(seed % T::SHAPES, rng, n);
        let mut case = Constraints::nth(rng.usize(..)).apply(rng, Case::line(points));
        case.threads = rng.usize(1..=3);
        let lengths = case.best_gaps(&spread_of_p(rng, &case)[..2]);
        let case = case.with_ends(rng, lengths[0]);
        for case in with_each_rule(rng, case) {
            let oracle = Oracle::new(&case);
            check(&oracle, &Question::ThinIntervals { gap: T::ZERO });
            check(&oracle, &Question::ThinIntervals { gap: lengths[1] });
        }
    }
}

/// Comparing each of these intervals with its neighbours, or with the kept ones, takes n^2 / 2 steps.
fn check_crowds(n: usize) {
    let rising = draw(n, |i| i as f64);
    let all = draw(n, |i| i);
    let every_other = |first: usize| (first..n).step_by(2).collect::<Vec<_>>();
    let check =
        |name: &str, interval: &dyn Fn(i64) -> (i64, i64), gap: u64, most: &[usize], best: &[usize]| {
            let (starts, ends): (Vec<i64>, Vec<i64>) = (0..n as i64).map(interval).unzip();
            let thin = |problem: Problem<i64>| problem.thin_intervals(&ends, gap).unwrap();
            let problem = Problem::new(&starts);
            assert!(thin(problem) == most, "the most that {name}");
            assert!(thin(problem.weights(&rising)) == best, "the heaviest that {name}");
            assert!(
                thin(problem.weights(&rising).keep(Keep::StrongestFirst)) == best,
                "the strongest that {name}"
            );
            assert_eq!(thin(problem.required(&all)).len(), n, "all are required, and {name}");
        };
    check("nest", &|i| (-i, i), 0, &[0], &[n - 1]);
    check("coincide", &|_| (i64::MIN, i64::MAX), 0, &[0], &[n - 1]);
    check("coincide, and are empty", &|_| (7, 7), 0, &all, &all);
    check("touch", &|i| (i, i + 1), 0, &all, &all);
    check("touch, and may not", &|i| (i, i + 1), 1, &every_other(0), &every_other(1));
}

const QUICK_SEEDS: usize = 1_440;

#[test]
fn intervals_match_every_subset() {
    for_each_case::<f64>(0..QUICK_SEEDS, check_small);
    for_each_case::<i64>(0..QUICK_SEEDS, check_small);
}

#[test]
fn intervals_match_plain_methods_on_every_shape() {
    check_shapes::<f64>(0..40, 600);
    check_shapes::<i64>(0..20, 600);
}

#[test]
fn many_intervals_may_nest_coincide_or_touch() {
    check_crowds(100_000);
}

#[test]
fn a_light_interval_counts_beside_one_that_is_2_to_the_90_times_heavier() {
    for scale in [5e-324, 1.0, 2f64.powi(933)] {
        let weights = [2f64.powi(90), 3.0, 2.0, 2.0].map(|weight| weight * scale);
        let problem = Problem::new(&[0, 10, 10, 15]).weights(&weights);
        assert_eq!(problem.thin_intervals(&[10, 20, 15, 20], 0).unwrap(), [0, 2, 3], "{scale}");
    }
}

#[test]
fn tiny_weights_count_beside_a_huge_one_that_is_clear_of_them() {
    let problem = Problem::new(&[0.0, 0.0, 9.0]).weights(&[1e-306, 2e-306, 1e308]);
    assert_eq!(problem.thin_intervals(&[1.0, 2.0, 10.0], 0.0).unwrap(), [1, 2]);
}

#[test]
fn the_oracle_accepts_just_one_choice_for_each_rule() {
    let most = Case { ends: vec![10, 3, 6, 10, 20], ..Case::line(vec![0, 0, 3, 5, 20]) };
    let heaviest = Case { weights: Some(vec![5.0, 3.0, 1.0, 3.0, 0.0]), ..most.clone() };
    let strongest = Case { keep: Keep::StrongestFirst, ..heaviest.clone() };
    for (case, expected) in [(most, &[1, 2, 4][..]), (heaviest, &[1, 3, 4]), (strongest, &[0, 4])] {
        let oracle = Oracle::new(&case);
        for mask in 0..1 << 5 {
            let indices: Vec<usize> =
                [1, 0, 2, 3, 4].into_iter().filter(|index| mask >> index & 1 == 1).collect();
            let answer = Answer { gaps: Vec::new(), count: Some(indices.len()), indices };
            let verdict = oracle.judge(&Question::ThinIntervals { gap: 0 }, &answer);
            assert_eq!(verdict.is_ok(), answer.indices == expected, "{answer:?} on {case:?}");
        }
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn intervals_match_on_more_inputs() {
        for_each_case::<f64>(QUICK_SEEDS..10_000, check_small);
        for_each_case::<i64>(QUICK_SEEDS..10_000, check_small);
        check_shapes::<f64>(40..80, 5_000);
        check_shapes::<i64>(40..45, 100_000);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn a_million_intervals_may_nest_coincide_or_touch() {
        check_crowds(1_000_000);
    }
}
