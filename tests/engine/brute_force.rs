//! Every question, for every p and every combination of constraints, against every subset.

use std::ops::Range;

use dispersion::{Algorithm, Problem};
use fastrand::Rng;

use crate::check::{Constraints, Verified, ask, check};
use crate::inputs::{Generate, Weights, draw};
use crate::oracle::{BRUTE_FORCE_LIMIT, Candidates, Case, Number, Oracle, Question, to_units};

/// Calls `test` with one small case for each seed. The seeds count through sizes and constraints.
fn for_each_case<T: Number + Generate>(seeds: Range<usize>, test: fn(&mut Rng, Case<T>)) {
    for seed in seeds {
        let mut rng = Rng::with_seed(seed as u64);
        let points = T::awkward(&mut rng, 1 + seed / Constraints::COMBINATIONS % (BRUTE_FORCE_LIMIT - 1));
        let case = Constraints::nth(seed).apply(&mut rng, points);
        test(&mut rng, case);
    }
}

fn every_p<T: Number>(oracle: &Oracle<T>) -> Vec<usize> {
    (oracle.required_count..=oracle.order.len()).rev().collect()
}

fn check_unweighted<T: Number>(_: &mut Rng, case: Case<T>) {
    let oracle = Oracle::new(&case);
    let verified = Verified::around_best_gaps(&oracle, &every_p(&oracle));
    check(&oracle, &Question::Decide { p: case.points.len() + 1, gap: T::ZERO });
    if !case.is_plain() {
        return;
    }
    for algorithm in [Algorithm::MatrixSearch, Algorithm::FastMatrixSearch] {
        let case = Case { algorithm, ..case.clone() };
        for (question, answer) in &verified.answers {
            assert_eq!(ask(&case, question), *answer, "{question:?} on {case:?}");
        }
    }
}

fn check_weighted<T: Number>(rng: &mut Rng, mut case: Case<T>) {
    case.period = T::ZERO;
    let n = case.points.len();
    // Sums of these are exact as integers, but not as doubles; the second scale overflows doubles.
    let scale = [1.0, 2f64.powi(962)][rng.usize(..2)];
    let far_apart = draw(n, |_| [0u64, 1, 2, 3, 1 << 60, 3 << 60][rng.usize(..6)] as f64 * scale);
    let pattern = Weights::SUMMABLE[rng.usize(..Weights::SUMMABLE.len())];
    let weighted =
        [far_apart, pattern.draw(rng, n)].map(|weights| Case { weights: Some(weights), ..case.clone() });
    let oracles = weighted.each_ref().map(Oracle::new);
    let equal = Case { weights: Some(Weights::Equal.draw(rng, n)), ..case.clone() };

    for gap in case.problem().curve(&every_p(&oracles[0])).unwrap() {
        let thin = Question::Thin { gap };
        assert_eq!(ask(&equal, &thin), ask(&case, &thin), "equal weights: {thin:?} on {case:?}");
        for oracle in &oracles {
            check(oracle, &thin);
        }
    }
}

/// The oracle's methods for large inputs must agree with its brute force.
fn check_the_oracle<T: Number>(rng: &mut Rng, case: Case<T>) {
    let n = case.points.len();
    let oracle = Oracle::new(&case);
    let subsets = oracle.subsets().unwrap();
    let chosen: Vec<usize> = oracle.order.iter().copied().filter(|_| rng.bool()).collect();
    assert_eq!(oracle.gap_of_neighbours(&chosen), oracle.gap_of(&chosen), "{chosen:?} of {case:?}");

    let distance = oracle.pair_gap(rng.usize(..n), rng.usize(..n));
    for gap in [T::ZERO, distance, T::above(distance)] {
        let candidates = Candidates::new(&oracle, gap);
        assert_eq!(candidates.max_count(), subsets.max_count(gap), "{gap:?} on {case:?}");
        if case.is_circle() {
            continue;
        }
        let units = to_units(&Weights::SUMMABLE[rng.usize(..Weights::SUMMABLE.len())].draw(rng, n));
        assert_eq!(candidates.max_total(&units, None), subsets.max_total(&units, gap, None), "{case:?}");
        let p = rng.usize(oracle.required_count..=candidates.max_count());
        let totals = [candidates.max_total_by_program(&units, p), candidates.max_total_by_duality(&units, p)];
        assert_eq!(totals, [subsets.max_total(&units, gap, Some(p)); 2], "p = {p}, {gap:?} on {case:?}");
    }
}

/// `make test` takes the seeds below this, and `make test-long` the rest.
const QUICK_SEEDS: usize = 2_000;

#[test]
fn doubles_match_every_subset() {
    for_each_case::<f64>(0..QUICK_SEEDS, check_unweighted);
}

#[test]
fn integers_match_every_subset() {
    for_each_case::<i64>(0..QUICK_SEEDS, check_unweighted);
}

#[test]
fn the_heaviest_choice_matches_every_subset() {
    for_each_case::<f64>(0..QUICK_SEEDS, check_weighted);
    for_each_case::<i64>(0..QUICK_SEEDS, check_weighted);
}

#[test]
fn the_plain_methods_of_the_oracle_match_every_subset() {
    for_each_case::<f64>(0..QUICK_SEEDS, check_the_oracle);
    for_each_case::<i64>(0..QUICK_SEEDS, check_the_oracle);
}

#[test]
fn no_points_is_a_valid_problem() {
    let mut rng = Rng::with_seed(1);
    check_unweighted(&mut rng, Case::<f64>::line(Vec::new()));
    check_weighted(&mut rng, Case::<f64>::line(Vec::new()));
}

#[test]
fn a_distance_is_a_difference_and_not_a_sum() {
    // The first pair passes `b >= a + gap` alone, and the second `b - a >= gap` alone.
    for (a, b, gap, feasible) in [(0.4, 0.5, 0.1, false), (0.3, 0.9, 0.9 - 0.3, true)] {
        assert_eq!(Problem::new(&[a, b]).decide(2, gap).unwrap().is_some(), feasible, "{a} {b} {gap}");
    }
}

mod long {
    use super::*;

    const SEEDS: Range<usize> = QUICK_SEEDS..20_000;

    #[test]
    #[ignore = "make test-long runs this"]
    fn more_cases_match_every_subset() {
        for_each_case::<f64>(SEEDS, check_unweighted);
        for_each_case::<i64>(SEEDS, check_unweighted);
        for_each_case::<f64>(SEEDS, check_weighted);
        for_each_case::<i64>(SEEDS, check_weighted);
        for_each_case::<f64>(SEEDS, check_the_oracle);
        for_each_case::<i64>(SEEDS, check_the_oracle);
    }
}
