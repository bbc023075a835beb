//! The heaviest choice of `thin`, `decide` and `solve`, on inputs too large for brute force.

use dispersion::Problem;
use fastrand::Rng;
use oracle::{Case, Number, Oracle, Question};
use support::inputs::{Generate, Shape, Weights, draw};

use crate::check::{Constraints, RULES_BY_RANK, check, check_against_sorted, spread_of_p};

/// Each pattern of weights, with and without required points and groups, on a random shape.
fn check_patterns<T: Number + Generate>(seed: u64, n: usize) {
    let mut rng = Rng::with_seed(seed);
    for pattern in Weights::SUMMABLE {
        for constraints in Constraints::all().filter(|constraints| !constraints.period) {
            let points = T::shape(rng.usize(..T::SHAPES), &mut rng, n);
            let case = constraints.apply(&mut rng, Case::line(points)).weighted(&mut rng, pattern);
            check_against_sorted(&case, &spread_of_p(&mut rng, &case));
        }
    }
}

/// The best gap leaves little to choose. These gaps leave room for up to a hundred times p points.
fn check_room_to_spare(shape: Shape, n: usize, ps: &[usize], patterns: &[Weights]) {
    let mut rng = Rng::with_seed(n as u64);
    let line = Case::line(shape.ascending(n));
    for &p in ps {
        let best = line.problem().solve(p).unwrap().gap.min(f64::MAX);
        for &pattern in patterns {
            let case = Case { weights: Some(pattern.draw(&mut rng, n)), threads: 2, ..line.clone() };
            let gap = best * [0.0, 0.01, 0.3, 0.7, 0.95][rng.usize(..5)];
            check(&Oracle::new(&case), &Question::Decide { p, gap });
        }
    }
}

#[test]
fn weighted_thinning_matches_the_dynamic_program() {
    let mut rng = Rng::with_seed(1);
    let n = 2_000;
    for pattern in Weights::SUMMABLE {
        let case = Case::line(draw(n, |_| rng.i64(0..10_000))).weighted(&mut rng, pattern);
        let oracle = Oracle::new(&case);
        for gap in [1, 7, 100, 3_000] {
            check(&oracle, &Question::Thin { gap });
        }
    }
}

#[test]
fn the_heaviest_p_points_match_the_dynamic_program() {
    for (seed, n) in [(2, 40), (3, 300)] {
        check_patterns::<f64>(seed, n);
        check_patterns::<i64>(seed, n);
    }
}

#[test]
fn the_heaviest_p_points_are_found_where_many_more_fit() {
    for shape in [Shape::Uniform, Shape::Grid, Shape::Tenths] {
        check_room_to_spare(shape, 1_000, &[1, 2, 9, 100, 333, 700], &Weights::SUMMABLE);
    }
    check_room_to_spare(
        Shape::Clock,
        30_000,
        &[3_000],
        &[Weights::Uniform, Weights::Rising, Weights::FewClasses],
    );
}

/// Without weights, a call like these would look at only a few of the points.
#[test]
fn few_picks_among_many_unsorted_points_go_by_weight() {
    let mut rng = Rng::with_seed(5);
    let line = Case::line(Shape::Uniform.points(&mut rng, 40_000));
    let mut case = Case { tolerance: 0.05, ..line.weighted(&mut rng, Weights::Uniform) };
    check_against_sorted(&case, &[2, 5]);
    for keep in RULES_BY_RANK {
        case.keep = keep;
        check_against_sorted(&case, &[2, 5]);
    }
}

/// With ties, most counts are the most profitable at no price, and must be pieced together.
#[test]
fn every_count_is_reached_where_weights_tie() {
    let mut rng = Rng::with_seed(4);
    for pattern in [Weights::Equal, Weights::AllZero, Weights::FewClasses, Weights::Sawtooth] {
        for constraints in Constraints::all().filter(|constraints| !constraints.period) {
            let line = Case::line(draw(150, |_| rng.i64(0..200)));
            let case = constraints.apply(&mut rng, line).weighted(&mut rng, pattern);
            let oracle = Oracle::new(&case);
            let gap = rng.u64(1..6);
            for p in oracle.required_count..=oracle.max_count(gap) + 1 {
                check(&oracle, &Question::Decide { p, gap });
            }
        }
    }
}

/// Heavy points lie between light ones, and only the light ones make up p. So the last pick costs all
/// the heavy points at once: its price is far below minus the largest weight.
#[test]
fn one_more_pick_may_cost_all_the_heavy_points() {
    let n = 2_001;
    let points = draw(n, |i| i as i64);
    for heavy in [1.0, f64::MAX] {
        let weights = draw(n, |i| if i % 2 == 1 { heavy } else { 0.0 });
        let problem = Problem::new(&points).weights(&weights);
        assert_eq!(problem.decide(n / 2, 2).unwrap(), Some(draw(n / 2, |k| 2 * k + 1)));
        assert_eq!(problem.decide(n / 2 + 1, 2).unwrap(), Some(draw(n / 2 + 1, |k| 2 * k)));
    }
}

#[test]
fn groups_compete_for_the_picks_by_weight() {
    let points = [0, 10, 20, 0, 10, 20];
    let problem = Problem::new(&points).groups(&[1, 1, 1, 2, 2, 2]).weights(&[1.0, 2.0, 1.0, 7.0, 8.0, 9.0]);
    assert_eq!(problem.decide(3, 10).unwrap(), Some(vec![3, 4, 5]));
    assert_eq!(problem.decide(4, 10).unwrap(), Some(vec![1, 3, 4, 5]));
    // Two picks have no limit on their gap only where each is in a group of its own.
    assert_eq!(problem.solve(2).unwrap().indices, [1, 5]);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn the_heaviest_p_points_match_on_more_inputs() {
        for (seed, n) in (10..30).map(|seed| (seed, 60)).chain([(30, 3_000)]) {
            check_patterns::<f64>(seed, n);
            check_patterns::<i64>(seed, n);
        }
    }

    /// The O(pn) program would take 10^10 steps for each of the last.
    #[test]
    #[ignore = "make test-long runs this"]
    fn the_heaviest_p_points_are_found_among_very_many() {
        check_room_to_spare(Shape::Uniform, 50_000, &[20, 500, 20_000], &Weights::SUMMABLE);
        check_room_to_spare(Shape::Uniform, 400_000, &[40_000], &[Weights::HeavyTailed, Weights::Falling]);
    }
}
