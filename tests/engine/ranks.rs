//! `thin` by the two rules by rank, on inputs too large for brute force.

use dispersion::{Keep, Problem};
use fastrand::Rng;
use oracle::{Case, Number};
use support::inputs::{Generate, Weights, draw};

use crate::check::{Constraints, RULES_BY_RANK, check_against_sorted, spread_of_p};

/// Each pattern of weights, with each combination of constraints, on a random shape.
fn check_patterns<T: Number + Generate>(seed: u64, n: usize) {
    let mut rng = Rng::with_seed(seed);
    for pattern in Weights::all() {
        for constraints in Constraints::all() {
            let points = T::shape(rng.usize(..T::SHAPES), &mut rng, n);
            let mut case = constraints.apply(&mut rng, Case::line(points)).weighted(&mut rng, pattern);
            let ps = spread_of_p(&mut rng, &case);
            for keep in RULES_BY_RANK {
                case.keep = keep;
                check_against_sorted(&case, &ps);
            }
        }
    }
}

#[test]
fn both_rules_match_their_definitions() {
    check_patterns::<f64>(1, 200);
    check_patterns::<i64>(2, 200);
}

#[test]
fn the_three_rules_differ() {
    let problem = Problem::new(&[0, 4, 8, 20, 24, 28]).weights(&[6.0, 9.0, 5.0, 9.0, 3.0, 2.0]);
    assert_eq!(problem.keep(Keep::Heaviest).thin(5).unwrap(), [0, 2, 3, 5]);
    assert_eq!(problem.keep(Keep::StrongestFirst).thin(5).unwrap(), [1, 3, 5]);
    assert_eq!(problem.keep(Keep::LocalMaxima).thin(5).unwrap(), [1, 3]);
}

/// Each point's fate hangs on all the stronger ones, in a chain that would overflow a recursion. With
/// the wider gap, a scan of each point's neighbours would take 10^10 steps.
#[test]
fn a_long_slope_of_weights_is_settled_from_its_top() {
    let n = 300_000;
    let points = draw(n, |i| i as i64);
    let mut rng = Rng::with_seed(3);
    for pattern in [Weights::Rising, Weights::Falling, Weights::Equal] {
        let weights = pattern.draw(&mut rng, n);
        let is_rising = pattern == Weights::Rising;
        for gap in [2, n / 6] {
            // The gap divides n, so the same points fit on a circle.
            let first = if is_rising { gap - 1 } else { 0 };
            let strongest: Vec<usize> = (first..n).step_by(gap).collect();
            let top = if is_rising { n - 1 } else { 0 };
            for period in [0, n as u64] {
                let problem = Problem::new(&points).weights(&weights).period(period);
                let thin = |keep| problem.keep(keep).thin(gap as u64).unwrap();
                assert!(thin(Keep::StrongestFirst) == strongest, "{pattern:?}, gap {gap}, period {period}");
                assert!(thin(Keep::LocalMaxima) == [top], "{pattern:?}, gap {gap}, period {period}");
            }
        }
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn both_rules_match_their_definitions_on_more_inputs() {
        for (seed, n) in (10..20).map(|seed| (seed, 30)).chain([(20, 5_000)]) {
            check_patterns::<f64>(seed, n);
            check_patterns::<i64>(seed, n);
        }
    }
}
