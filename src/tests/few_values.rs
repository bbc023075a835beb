//! Every call gives the same indices with the repeats left out as with all the points sorted.

use fastrand::Rng;
use support::inputs::{Generate, Order, Shape, draw, draw_from, log_uniform};

use super::{FastPath, Problem};
use crate::{Coordinate, Keep};

/// Returns whether the repeats were left out.
#[track_caller]
fn assert_same<R: PartialEq>(context: &str, ask: impl Fn() -> Result<R, crate::Error>) -> bool {
    let ask = || ask().map_err(|error| error.to_string());
    let (answer, is_taken) = FastPath::FewValues.watch(ask);
    assert!(answer == FastPath::FewValues.without(ask), "{context}");
    is_taken
}

/// Returns how many of the calls left out the repeats.
fn check_calls<T: Coordinate>(rng: &mut Rng, problem: Problem<T>, most_picks: usize, context: &str) -> usize {
    let p = log_uniform(rng, most_picks) + rng.usize(..4);
    let context = &format!("{context}, p = {p}");
    let mut taken = vec![assert_same(context, || problem.curve(&[p, p + 1]))];
    let Ok(gaps) = problem.curve(&[p, p / 2 + 4, most_picks + 4]) else { return 0 };
    let problem = if rng.u8(..4) == 0 { problem.tolerance(gaps[0]) } else { problem };
    for rule in [Keep::Heaviest, Keep::MostEven] {
        taken.push(assert_same(context, || problem.keep(rule).solve(p)));
        for &gap in &gaps {
            taken.push(assert_same(context, || problem.keep(rule).decide(p, gap)));
        }
    }
    let gap = gaps[rng.usize(..2)];
    for rule in [Keep::Heaviest, Keep::AfterPause] {
        taken.push(assert_same(context, || problem.keep(rule).thin(gap)));
        taken.push(assert_same(context, || problem.keep(rule).assign(gap)));
    }
    taken.push(assert_same(context, || problem.split(gap)));
    taken.into_iter().filter(|&is_taken| is_taken).count()
}

fn check_seed<T: Coordinate + Generate>(seed: u64) -> usize {
    let rng = &mut Rng::with_seed(seed);
    let n = 9_000 + rng.usize(..9_000);
    let distinct = log_uniform(rng, 40);
    let values = match rng.u8(..3) {
        0 => T::awkward(rng, distinct),
        1 => T::shape(rng.usize(..T::SHAPES), rng, distinct + 10),
        _ => T::from_ticks(rng, &draw(distinct, |tick| tick as i64)),
    };
    let mut points = draw_from(rng, n, &values[..values.len().div_ceil(2)]);
    // The other values are rare, so some come just once.
    for &value in &values[values.len() / 2..] {
        (0..rng.usize(1..4)).for_each(|_| points[rng.usize(..n)] = value);
    }
    let labels = draw_from(rng, n, &[0, -1, i32::MAX]);
    // Some are the first rows of their values, and some are equal.
    let required = draw(rng.usize(1..4), |_| if rng.bool() { rng.usize(..5) } else { rng.usize(..n) });

    let mut problem = Problem::new(&points);
    if seed & 1 != 0 {
        problem = problem.required(&required);
    }
    if seed & 2 != 0 {
        problem = problem.groups(&labels);
    }
    if seed & 4 != 0 {
        // The span, so that the two ends are one place. If that is infinite, each call is refused.
        problem = problem.period(Problem::new(&points).solve(2).unwrap().gap);
    }
    check_calls(rng, problem, 2 * values.len(), &format!("seed {seed}"))
}

fn check_seeds(seeds: std::ops::Range<u64>) {
    let mut taken_by_constraints = [0; 8];
    for seed in seeds.clone() {
        taken_by_constraints[seed as usize % 8] += check_seed::<f64>(seed) + check_seed::<i64>(seed);
    }
    assert!(
        taken_by_constraints.iter().all(|&taken| taken > seeds.clone().count() / 4),
        "{taken_by_constraints:?}"
    );
}

#[test]
fn it_changes_no_answer_under_any_constraints() {
    check_seeds(0..96);
}

#[test]
fn the_table_grows_if_the_sample_misses_rare_values() {
    let rng = &mut Rng::with_seed(1);
    let points = draw(400_000, |row| if row % 100 == 7 { row as i64 } else { rng.i64(..0) % 10 });
    let line = Problem::new(&points);
    assert!(assert_same("solve", || line.solve(50)));
    assert!(assert_same("assign", || line.assign(250)));
}

#[test]
fn it_gives_up_on_many_values_that_the_sample_missed() {
    let rng = &mut Rng::with_seed(2);
    let points = draw(100_000, |row| if row % 25 == 7 { row as i64 } else { rng.i64(..0) % 10 });
    assert!(!assert_same("solve", || Problem::new(&points).solve(5)));
}

#[test]
fn a_point_that_is_not_finite_is_named_by_its_own_index() {
    let rng = &mut Rng::with_seed(3);
    let values = Shape::FewValues.points(rng, 20_000);
    let mut points = Order::Shuffled.arrange(rng, &values);
    points[19_000] = f64::NAN;
    assert_eq!(Problem::new(&points).solve(3).unwrap_err().to_string(), "points[19000] is NaN");
}

mod long {
    #[test]
    #[ignore = "make test-long runs this"]
    fn it_changes_no_answer_on_more_inputs() {
        super::check_seeds(96..2_000);
    }
}
