//! `assign`, and `thin` beside it, by every rule and with every constraint.

use std::ops::Range;

use dispersion::{Algorithm, Keep, Problem};
use fastrand::Rng;
use oracle::{Case, Number, Oracle, Question};
use support::inputs::{Generate, Weights, draw};

use crate::check::{
    Constraints, RULES_BY_RANK, check_thin_and_assign, critical_lengths, for_each_case, sometimes_tolerant,
    spread_of_p,
};

/// The case under each rule, less the constraints that the rule does not take.
fn with_each_rule<T: Number>(rng: &mut Rng, case: Case<T>) -> Vec<Case<T>> {
    let line = Case { period: T::ZERO, ..case.clone() };
    let summable = Weights::any_summable(rng);
    let any = if rng.bool() { Weights::Signed } else { summable };
    let mut cases = vec![
        line.clone().weighted(rng, summable),
        Case { keep: Keep::AfterPause, required: Vec::new(), ..line },
    ];
    cases.extend(RULES_BY_RANK.map(|keep| Case { keep, ..case.clone().weighted(rng, any) }));
    cases.push(case);
    cases
}

fn check_small<T: Number>(rng: &mut Rng, case: Case<T>) {
    let mut case = sometimes_tolerant(rng, case);
    if rng.u8(..4) == 0 {
        case = Case { assume_sorted: true, ..case.rearranged(&case.order()) };
    }
    for mut case in with_each_rule(rng, case) {
        if case.is_plain() {
            case.algorithm =
                [Algorithm::Auto, Algorithm::MatrixSearch, Algorithm::FastMatrixSearch][rng.usize(..3)];
        }
        let oracle = Oracle::new(&case);
        for gap in critical_lengths(rng, &case, &case.points) {
            let kept = check_thin_and_assign(&oracle, gap).indices;
            // The oracle's method for large inputs must agree with the definition.
            let gap = case.shortened(gap);
            assert_eq!(oracle.owners_of_many(gap, &kept), oracle.owners(gap, &kept), "{gap:?} on {case:?}");
        }
    }
}

fn check_shapes<T: Number + Generate>(seeds: Range<usize>, n: usize) {
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed as u64);
        let points = T::shape(seed % T::SHAPES, rng, n);
        let case = Constraints::nth(rng.usize(..)).apply(rng, Case::line(points));
        let gaps = case.best_gaps(&spread_of_p(rng, &case)[..2]);
        for case in with_each_rule(rng, case) {
            let oracle = Oracle::new(&case);
            for &gap in &gaps {
                check_thin_and_assign(&oracle, gap);
            }
        }
    }
}

const QUICK_SEEDS: usize = 1_440;

/// Their difference is -0.0, whose bits exceed those of any gap. The log is long enough for both of its loops.
#[test]
fn a_negative_zero_belongs_to_the_zero_before_it() {
    let points: Vec<f64> = (0..5_000).map(|row| if row < 2 { 0.0 } else { -0.0 }).collect();
    let labels: Vec<i32> = (0..5_000).map(|row| row % 2).collect();
    let owners = Problem::new(&points).groups(&labels).assign(1.0).unwrap();
    assert!(owners.iter().enumerate().all(|(row, &owner)| owner == row % 2));
}

#[test]
fn owners_match_their_definition() {
    for_each_case::<f64>(0..QUICK_SEEDS, check_small);
    for_each_case::<i64>(0..QUICK_SEEDS, check_small);
}

#[test]
fn owners_match_plain_methods_on_every_shape() {
    check_shapes::<f64>(0..40, 400);
    check_shapes::<i64>(0..20, 400);
}

#[test]
fn the_rules_give_different_owners() {
    let line = Problem::new(&[0, 4, 8, 12, 20]);
    let scored = line.weights(&[1.0, 2.0, 3.0, 4.0, 0.0]);
    assert_eq!(line.assign(5).unwrap(), [0, 0, 2, 2, 4]);
    assert_eq!(line.required(&[1]).assign(5).unwrap(), [1, 1, 1, 3, 4]);
    assert_eq!(line.keep(Keep::AfterPause).assign(5).unwrap(), [0, 0, 0, 0, 4]);
    assert_eq!(scored.keep(Keep::StrongestFirst).assign(5).unwrap(), [1, 1, 3, 3, 4]);
    assert_eq!(scored.keep(Keep::LocalMaxima).assign(5).unwrap(), [3, 3, 3, 3, 4]);
}

#[test]
fn the_oracle_rejects_an_owner_that_is_a_kept_neighbour_of_lower_rank() {
    let case = Case::line(vec![0, 4, 8]);
    let question = Question::Assign { gap: 5 };
    let mut answer = case.ask(&question).unwrap();
    answer.indices[1] = 2;
    assert!(Oracle::new(&case).judge(&question, &answer).is_err());
}

/// Each point finds its owner through a chain of all the stronger ones, which would overflow a
/// recursion. With the wider gap, a scan of each point's neighbours would take 10^10 steps.
#[test]
fn a_long_slope_of_weights_belongs_to_its_top() {
    let n = 300_000;
    let points = draw(n, |i| i as i64);
    for (pattern, top) in [(Weights::Rising, n - 1), (Weights::Falling, 0), (Weights::Equal, 0)] {
        let weights = pattern.draw(&mut Rng::with_seed(1), n);
        for (gap, period) in [(2, 0), (n / 6, 0), (n / 6, n)] {
            let problem = Problem::new(&points).weights(&weights).period(period as u64);
            let owners = problem.keep(Keep::LocalMaxima).assign(gap as u64).unwrap();
            assert!(owners == vec![top; n], "{pattern:?}, gap {gap}, period {period}");
        }
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn owners_match_on_more_inputs() {
        for_each_case::<f64>(QUICK_SEEDS..10_000, check_small);
        for_each_case::<i64>(QUICK_SEEDS..10_000, check_small);
        check_shapes::<f64>(40..80, 5_000);
        check_shapes::<i64>(40..60, 5_000);
    }
}
