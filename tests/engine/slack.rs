//! Among the choices that reach the best gap, the one a person would make.

use dispersion::Problem;
use oracle::Number;
use support::inputs::draw;

/// How far the worst of the picks from a grid of `n` points is from where `linspace` would put it.
fn max_steps_from_linspace(indices: &[usize], n: usize) -> f64 {
    // The products are exact as doubles, and would overflow a 32-bit `usize`.
    let steps = (n - 1) as f64;
    let intervals = (indices.len() - 1) as f64;
    let error = |(rank, &index): (usize, &usize)| (index as f64 * intervals - rank as f64 * steps).abs();
    indices.iter().enumerate().map(error).fold(0.0, f64::max) / intervals
}

fn check_grid<T: Number>(grid: &[T]) {
    let n = grid.len();
    for p in (2..=n).step_by(1 + n / 130 * 7).chain([n.min(11), n / 2 + 1]) {
        let indices = Problem::new(grid).solve(p).unwrap().indices;
        assert!(max_steps_from_linspace(&indices, n) < 1.0, "{:?}, n = {n}, p = {p}", &grid[..2]);
    }
}

fn check_everyday_grids(n: usize) {
    check_grid(&draw(n, |i| i as f64 * 0.75 - 30.0));
    check_grid(&draw(n, |i| i as i64));
}

/// Over all the integers, of subnormal steps, and so wide that the span overflows.
fn check_extreme_grids(n: usize) {
    check_grid(&draw(n, |i| i64::MIN.wrapping_add_unsigned(i as u64 * (u64::MAX / n as u64))));
    check_grid(&draw(n, |i| i as f64 * 3.0 * 5e-324));
    let step = 2f64.powi(1023 - n.ilog2() as i32) * 1.5;
    check_grid(&draw(n, |i| (i as f64 - (n / 2) as f64) * step));
}

#[test]
fn a_grid_is_divided_evenly() {
    for n in (2..130).chain([1_000, 10_007]) {
        check_everyday_grids(n);
        check_extreme_grids(n);
    }
}

#[test]
fn a_grid_with_rounded_steps_is_divided_by_length() {
    let tenths = draw(11, |i| i as f64 * 0.1);
    assert_eq!(Problem::new(&tenths).solve(5).unwrap().indices, [0, 2, 5, 7, 10]);
}

#[test]
fn a_tolerance_divides_a_grid_of_decimals_evenly() {
    for n in (2..100).chain([1_000]) {
        for grid in [
            draw(n, |i| i as f64 * 0.1),
            draw(n, |i| i as f64 / 30.0 - 1.0),
            draw(n, |i| 1e3 + i as f64 / 100.0),
        ] {
            for p in (2..=n).step_by(1 + n / 100) {
                let indices = Problem::new(&grid).tolerance(1e-9).solve(p).unwrap().indices;
                assert!(max_steps_from_linspace(&indices, n) <= 1.0, "{:?}, n = {n}, p = {p}", &grid[..2]);
            }
        }
    }
}

#[test]
fn both_ends_of_a_period_are_chosen_before_a_repeat() {
    assert_eq!(Problem::new(&[0, 0, 0, 0, 360]).period(360).solve(3).unwrap().indices, [0, 1, 4]);
}

#[test]
fn groups_share_the_picks_by_their_room() {
    // At the best gap, 1, the groups have room for 100, 200 and 300.
    let points: Vec<i64> = (0..100).chain(0..200).chain(0..300).collect();
    let groups = [vec![1; 100], vec![2; 200], vec![3; 300]].concat();
    let chosen = Problem::new(&points).groups(&groups).solve(360).unwrap().indices;
    let shares = [1, 2, 3].map(|label| chosen.iter().filter(|&&index| groups[index] == label).count());
    assert_eq!(shares, [60, 120, 180]);
}

#[test]
fn picks_keep_away_from_required_points() {
    let grid = draw(31, |i| i as i64);
    assert_eq!(Problem::new(&grid).required(&[0, 30]).solve(6).unwrap().indices, [0, 6, 12, 18, 24, 30]);
    let chosen = Problem::new(&grid).required(&[0, 10, 30]).solve(20).unwrap().indices;
    assert_eq!(chosen.iter().filter(|index| (1..10).contains(*index)).count(), 5);
    assert!(chosen.windows(2).all(|pair| pair[1] - pair[0] <= 2), "{chosen:?}");
}

#[test]
fn a_circle_spreads_its_slack_across_the_seam() {
    let degrees = draw(360, |i| i as i64);
    let chosen = Problem::new(&degrees).period(360).solve(100).unwrap().indices;
    assert_eq!(chosen, draw(100, |rank| rank * 360 / 100));
}

#[test]
fn repeats_are_shared_among_equal_points() {
    let points = draw(30, |i| i as i64 % 3);
    assert_eq!(Problem::new(&points).solve(6).unwrap().indices, [0, 3, 1, 4, 2, 5]);
}

mod long {
    #[test]
    #[ignore = "make test-long runs this"]
    fn a_large_grid_is_divided_evenly() {
        super::check_everyday_grids(300_001);
    }
}
