//! Orders that spare the library a sort, and inputs that only just fail to be in them.

use fastrand::Rng;
use oracle::{Case, Number};
use support::inputs::{Generate, IntegerShape, Labels, Order, Shape, Weights};

use crate::check::{Constraints, RULES_BY_RANK, check_against_sorted, spread_of_p};

/// A fast path must carry required points and weights along with the points. Where points tie, these
/// show whether it has their indices right.
fn check_with_each_option<T: Number>(rng: &mut Rng, case: &Case<T>) {
    let required = Constraints::REQUIRED.apply(rng, case.clone());
    let circle = Constraints::CIRCLE.apply(rng, case.clone());
    let ranked =
        Case { keep: RULES_BY_RANK[rng.usize(..2)], ..required.clone().weighted(rng, Weights::FewClasses) };
    for case in [case, &required, &circle, &ranked] {
        check_against_sorted(case, &spread_of_p(rng, case));
    }
    check_against_sorted(&case.clone().weighted(rng, Weights::FewClasses), &[case.points.len().min(12)]);
}

/// Exchanges two neighbours at the front, at the back, or anywhere, one pair at a time.
fn check_one_pair_out_of_order<T: Number>(rng: &mut Rng, case: &Case<T>) {
    let n = case.points.len();
    for index in [0, n - 2, rng.usize(..n - 1)] {
        let mut case = case.clone();
        case.points.swap(index, index + 1);
        check_against_sorted(&case, &[n.min(3), n]);
    }
}

fn check_descending<T: Number>(rng: &mut Rng, points: &[T]) {
    let mut case = Case::line(Order::Descending.arrange(rng, points));
    case.threads = rng.usize(1..=3);
    check_with_each_option(rng, &case);
    check_one_pair_out_of_order(rng, &case);
}

/// From no ties to nothing else.
fn check_descending_shapes(n: usize) {
    let mut rng = Rng::with_seed(n as u64);
    let shapes = [
        Shape::Clock,
        Shape::WholeNumbers,
        Shape::Tenths,
        Shape::FewValues,
        Shape::NearlyAllEqual,
        Shape::AllEqual,
    ];
    for shape in shapes {
        let points = shape.points(&mut rng, n);
        check_descending(&mut rng, &points);
    }
    let timestamps = IntegerShape::Timestamps.points(&mut rng, n);
    check_descending(&mut rng, &timestamps);
}

fn check_blocks<T: Number + Generate>(rng: &mut Rng, n: usize, layout: Labels, groups: usize, order: Order) {
    let labels = layout.draw(rng, n, groups);
    let mut points = T::shape(rng.usize(..T::SHAPES), rng, n);
    // So that the blocks overlap in their coordinates.
    rng.shuffle(&mut points);
    let mut case = Case::line(order.arrange_blocks(rng, &points, &labels));
    case.groups = Some(labels);
    case.threads = rng.usize(1..=3);
    check_with_each_option(rng, &case);
    check_one_pair_out_of_order(rng, &case);
}

fn check_layouts(n: usize, orders: &[Order]) {
    let mut rng = Rng::with_seed(n as u64);
    for layout in
        [Labels::AscendingBlocks, Labels::DescendingBlocks, Labels::ShuffledBlocks, Labels::ReturningLabel]
    {
        for &order in orders {
            check_blocks::<f64>(&mut rng, n, layout, 2, order);
            check_blocks::<i64>(&mut rng, n, layout, 24, order);
            check_blocks::<f64>(&mut rng, n, layout, n / 5, order);
        }
    }
}

fn check_shuffled<T: Number>(rng: &mut Rng, points: &[T], ps: &[usize]) {
    let mut case = Case::line(Order::Shuffled.arrange(rng, points));
    case.threads = rng.usize(1..=2);
    check_against_sorted(&case, ps);
}

#[test]
fn descending_points_give_the_lower_index_of_equal_ones() {
    for n in [2, 3, 17, 64, 1_000] {
        check_descending_shapes(n);
    }
    let mut rng = Rng::with_seed(1);
    let points = Shape::Tenths.points(&mut rng, 20_000);
    check_descending(&mut rng, &points);
}

#[test]
fn blocks_of_labels_may_come_in_any_order_or_come_back() {
    check_layouts(30, &Order::ALL);
    check_layouts(600, &[Order::Ascending]);
    check_blocks::<i64>(&mut Rng::with_seed(2), 20_000, Labels::ShuffledBlocks, 24, Order::Ascending);
}

#[test]
fn hundreds_of_picks_among_unsorted_points_are_exact() {
    let mut rng = Rng::with_seed(3);
    let points = Shape::Normal.points(&mut rng, 300_000);
    check_shuffled(&mut rng, &points, &[100, 500]);
}

mod long {
    use super::*;

    #[test]
    #[ignore = "make test-long runs this"]
    fn many_descending_points_are_exact() {
        check_descending_shapes(50_001);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn many_points_in_blocks_are_exact() {
        check_layouts(2_000, &Order::ALL);
        check_layouts(35_001, &[Order::Ascending]);
    }

    #[test]
    #[ignore = "make test-long runs this"]
    fn thousands_of_picks_among_unsorted_points_are_exact() {
        let mut rng = Rng::with_seed(4);
        for shape in Shape::ALL {
            let points = shape.points(&mut rng, 300_000);
            check_shuffled(&mut rng, &points, &[150, 1_000]);
        }
        let doubles = Shape::Uniform.points(&mut rng, 2_000_000);
        check_shuffled(&mut rng, &doubles, &[1_000, 4_000]);
        let integers = IntegerShape::Clock.points(&mut rng, 2_000_000);
        check_shuffled(&mut rng, &integers, &[2_000]);
    }
}
