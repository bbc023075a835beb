//! What one would write instead of calling the library. Each is told the order of the points, checks
//! nothing, needs `p >= 2`, and returns the gap alone.

use std::borrow::Cow;

use support::inputs::Order;

use crate::sorts::vqsort;

fn ascending(points: &[f64], order: Order, sort: fn(&mut [f64])) -> Cow<'_, [f64]> {
    match order {
        Order::Ascending => Cow::Borrowed(points),
        Order::Descending => points.iter().rev().copied().collect(),
        _ => {
            let mut copy = points.to_vec();
            sort(&mut copy);
            Cow::Owned(copy)
        }
    }
}

/// Sort, then bisect the gap's bits with a scan of the points.
pub fn textbook(points: &[f64], p: usize, order: Order) -> f64 {
    let points = ascending(points, order, |values| values.sort_unstable_by(f64::total_cmp));
    let is_feasible = |gap: f64| {
        let mut last = points[0];
        let mut later_picks = points[1..].iter().filter(|&&point| {
            let is_picked = point - last >= gap;
            last = if is_picked { point } else { last };
            is_picked
        });
        later_picks.nth(p - 2).is_some()
    };
    let mut low = 0;
    let mut high = (points[points.len() - 1] - points[0]).to_bits();
    while low < high {
        let middle = high - (high - low) / 2;
        if is_feasible(f64::from_bits(middle)) { low = middle } else { high = middle - 1 }
    }
    f64::from_bits(low)
}

/// VQSort, then bisect with galloping passes, snapping both bounds to real distances.
pub fn expert(points: &[f64], p: usize, order: Order) -> f64 {
    const ROUNDING_MARGIN: f64 = 1.000_001;
    let points = ascending(points, order, vqsort);
    let mut low = 0.0;
    let mut high = (points[points.len() - 1] - points[0]) / (p - 1) as f64 * ROUNDING_MARGIN;
    while low < high {
        match galloping_test(&points, p, f64::midpoint(low, high).max(low.next_up())) {
            Ok(min_accepted) => low = min_accepted,
            Err(max_rejected) => high = max_rejected,
        }
    }
    low
}

/// The smallest distance accepted where `gap` is feasible, and otherwise the largest rejected.
fn galloping_test(mut rest: &[f64], p: usize, gap: f64) -> Result<f64, f64> {
    let mut min_accepted = f64::INFINITY;
    let mut max_rejected = 0.0f64;
    for _ in 1..p {
        let is_near = |point: &f64| point - rest[0] < gap;
        let mut step = 1;
        while rest.get(step).is_some_and(is_near) {
            step *= 2;
        }
        let near = step / 2 + rest[step / 2..step.min(rest.len())].partition_point(is_near);
        max_rejected = max_rejected.max(rest[near - 1] - rest[0]);
        min_accepted = min_accepted.min(rest.get(near).ok_or(max_rejected)? - rest[0]);
        rest = &rest[near..];
    }
    Ok(min_accepted)
}
