//! Every question, for every p and every combination of constraints, against every subset.

use std::ops::Range;

use dispersion::{Algorithm, Problem};
use fastrand::Rng;
use oracle::{Candidates, Case, Number, Oracle, Question, to_units};
use support::inputs::{Weights, draw};

use crate::check::{RULES_BY_RANK, Verified, ask, check, for_each_case};

fn every_p<T: Number>(oracle: &Oracle<T>) -> Vec<usize> {
    (oracle.required_count..=oracle.order.len()).rev().collect()
}

/// Checks every p without a tolerance, and with one that makes some distance just enough.
fn check_every_p<T: Number>(rng: &mut Rng, case: &Case<T>) {
    let oracle = Oracle::new(case);
    let ps = every_p(&oracle);
    let verified = Verified::around_best_gaps(&oracle, &ps);
    assert_same_with_each_algorithm(case, &verified);

    let gaps = case.best_gaps(&ps);
    let difference = T::minus(gaps[rng.usize(..gaps.len())], gaps[rng.usize(..gaps.len())]);
    let tolerance = T::scaled(if difference == T::ZERO { gaps[0] } else { difference }, 1.0);
    let tolerant = Case { tolerance, ..case.clone() };
    let verified = Verified::around_best_gaps(&Oracle::new(&tolerant), &ps);
    assert_same_with_each_algorithm(&tolerant, &verified);
    for (question, answer) in &verified.answers {
        let shortened = match *question {
            Question::Decide { p, gap } => Question::Decide { p, gap: tolerant.shortened(gap) },
            Question::Thin { gap } => Question::Thin { gap: tolerant.shortened(gap) },
            _ => continue,
        };
        assert_eq!(ask(case, &shortened), *answer, "{question:?} on {tolerant:?}");
    }
}

fn assert_same_with_each_algorithm<T: Number>(case: &Case<T>, verified: &Verified<T>) {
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

fn check_unweighted<T: Number>(rng: &mut Rng, case: Case<T>) {
    check_every_p(rng, &case);
    check(&Oracle::new(&case), &Question::Decide { p: case.points.len() + 1, gap: T::ZERO });
}

fn check_weighted<T: Number>(rng: &mut Rng, mut case: Case<T>) {
    case.period = T::ZERO;
    let n = case.points.len();
    let pattern = Weights::any_summable(rng);
    let weighted = case.clone().weighted(rng, pattern);
    check_every_p(rng, &weighted);

    let equal = case.clone().weighted(rng, Weights::Equal);
    // Sums of these are exact as integers, but not as doubles; the second scale overflows doubles.
    let scale = [1.0, 2f64.powi(962)][rng.usize(..2)];
    let weights = draw(n, |_| [0u64, 1, 2, 3, 1 << 60, 3 << 60][rng.usize(..6)] as f64 * scale);
    let far_apart = Case { weights: Some(weights), ..case.clone() };
    let oracle = Oracle::new(&far_apart);
    for gap in case.best_gaps(&every_p(&oracle)) {
        let thin = Question::Thin { gap };
        assert_eq!(ask(&equal, &thin), ask(&case, &thin), "equal weights: {thin:?} on {case:?}");
        check(&oracle, &thin);
    }
    check(&oracle, &Question::Decide { p: n + 1, gap: T::ZERO });
}

fn check_ranked<T: Number>(rng: &mut Rng, case: Case<T>) {
    let pattern = if rng.bool() { Weights::Signed } else { Weights::any_summable(rng) };
    let mut case = case.weighted(rng, pattern);
    for keep in RULES_BY_RANK {
        case.keep = keep;
        check_every_p(rng, &case);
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
        let ranked =
            Case { keep: RULES_BY_RANK[rng.usize(..2)], ..case.clone().weighted(rng, Weights::Signed) };
        let by_rank = Oracle::new(&ranked);
        assert_eq!(
            by_rank.kept_by_rank_of_neighbours(gap),
            by_rank.kept_by_rank(gap),
            "{gap:?} on {ranked:?}"
        );
        if case.is_circle() {
            continue;
        }
        let units = to_units(&Weights::any_summable(rng).draw(rng, n));
        assert_eq!(candidates.max_total(&units, None), subsets.max_total(&units, gap, None), "{case:?}");
        let p = rng.usize(oracle.required_count..=candidates.max_count());
        let totals = [candidates.max_total_by_program(&units, p), candidates.max_total_by_duality(&units, p)];
        assert_eq!(totals, [subsets.max_total(&units, gap, Some(p)); 2], "p = {p}, {gap:?} on {case:?}");
    }
}

/// `make test` takes the seeds below this, and `make test-long` the rest.
const QUICK_SEEDS: usize = 720;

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
fn the_rules_by_rank_match_their_definitions() {
    for_each_case::<f64>(0..QUICK_SEEDS, check_ranked);
    for_each_case::<i64>(0..QUICK_SEEDS, check_ranked);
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
    check_ranked(&mut rng, Case::<f64>::line(Vec::new()));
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

    const SEEDS: Range<usize> = QUICK_SEEDS..12_000;

    #[test]
    #[ignore = "make test-long runs this"]
    fn more_cases_match_every_subset() {
        for_each_case::<f64>(SEEDS, check_unweighted);
        for_each_case::<i64>(SEEDS, check_unweighted);
        for_each_case::<f64>(SEEDS, check_weighted);
        for_each_case::<i64>(SEEDS, check_weighted);
        for_each_case::<f64>(SEEDS, check_ranked);
        for_each_case::<i64>(SEEDS, check_ranked);
        for_each_case::<f64>(SEEDS, check_the_oracle);
        for_each_case::<i64>(SEEDS, check_the_oracle);
    }
}
