//! Periods, required points and groups, on inputs too large for brute force.

use fastrand::Rng;
use oracle::{Case, Number, Oracle, Question};
use support::inputs::{Generate, Labels, draw};

use crate::check::{Constraints, check, check_against_sorted, spread_of_p};

fn check_combinations<T: Number + Generate>(rng: &mut Rng, n: usize) {
    for constraints in Constraints::all().skip(1) {
        let mut inputs = draw(T::SHAPES, |shape| T::shape(shape, rng, n));
        inputs.push(T::awkward(rng, 200));
        for points in inputs {
            let case = constraints.apply(rng, Case::line(points));
            check_against_sorted(&case, &spread_of_p(rng, &case));
        }
    }
}

fn check_interleaved_groups(n: usize, group_counts: &[usize]) {
    let mut rng = Rng::with_seed(2);
    for &groups in group_counts {
        let mut case = Case::line(draw(n, |_| rng.i64(0..1_000_000)));
        case.groups = Some(Labels::Interleaved.draw(&mut rng, n, groups));
        case.threads = 2;
        let oracle = Oracle::new(&case);
        check(&oracle, &Question::Thin { gap: 0 });
        check(&oracle, &Question::Solve { p: n / 8 });
        check(&oracle, &Question::Solve { p: n / 2 });
    }
}

#[test]
fn each_combination_of_constraints_is_exact() {
    let mut rng = Rng::with_seed(1);
    check_combinations::<f64>(&mut rng, 300);
    check_combinations::<i64>(&mut rng, 700);
}

#[test]
fn many_points_in_groups_are_ordered_and_exact() {
    check_interleaved_groups(70_000, &[2, 7_000]);
}

#[test]
fn many_required_points_leave_an_exact_gap() {
    let mut rng = Rng::with_seed(3);
    let n = 100_000;
    let mut case = Case::line(draw(n, |i| 1_000 * i as i64 + rng.i64(0..1_000)));
    case.required = (0..n).filter(|_| rng.bool()).collect();
    let oracle = Oracle::new(&case);
    for p in [case.required.len() + 100, n / 4 * 3] {
        check(&oracle, &Question::Solve { p });
    }
}

/// A block of points just after the start of a group is compared with the end of the group before.
#[test]
fn steady_groups_that_start_just_before_a_block_are_exact() {
    const GROUP: usize = 1_023;
    let mut rng = Rng::with_seed(5);
    for round in 0..20 {
        let n = 20 * GROUP;
        let mut case = Case::line(draw(n, |i| (i % GROUP) as f64 + 0.01 * rng.f64()));
        case.groups = Some(draw(n, |i| (i / GROUP) as i32));
        check(&Oracle::new(&case), &Question::Solve { p: 3_521 + round });
    }
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn each_combination_of_constraints_is_exact_on_more_points() {
        let mut rng = Rng::with_seed(4);
        check_combinations::<f64>(&mut rng, 6_000);
        check_combinations::<i64>(&mut rng, 6_000);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn more_points_in_groups_are_ordered_and_exact() {
        check_interleaved_groups(200_000, &[1, 2, 25, 20_000]);
    }
}
