//! What one would write instead of calling the library. Each needs `p >= 2`, and returns the gap alone.

use std::borrow::Cow;

fn ordered(points: &[f64], is_sorted: bool) -> Cow<'_, [f64]> {
    let mut points = Cow::Borrowed(points);
    if !is_sorted {
        points.to_mut().sort_unstable_by(f64::total_cmp);
    }
    points
}

/// Sort, then bisect the gap's bits with a scan of the points.
pub fn textbook(points: &[f64], p: usize, is_sorted: bool) -> f64 {
    let x = ordered(points, is_sorted);
    let fits = |gap: f64| {
        let mut last = x[0];
        let mut further = x[1..].iter().filter(|&&point| {
            let picked = point - last >= gap;
            last = if picked { point } else { last };
            picked
        });
        further.nth(p - 2).is_some()
    };
    let (mut low, mut high) = (0, (x[x.len() - 1] - x[0]).to_bits());
    while low < high {
        let middle = high - (high - low) / 2;
        if fits(f64::from_bits(middle)) { low = middle } else { high = middle - 1 }
    }
    f64::from_bits(low)
}

/// Sort, then bisect with galloping walks, snapping both bounds to real distances.
pub fn sort_and_gallop(points: &[f64], p: usize, is_sorted: bool) -> f64 {
    let x = ordered(points, is_sorted);
    let (mut low, mut high) = (0.0, (x[x.len() - 1] - x[0]) / (p - 1) as f64 * 1.000_001);
    'search: while low < high {
        let gap = f64::midpoint(low, high).max(low.next_up());
        let (mut rest, mut smallest, mut refused) = (&x[..], f64::INFINITY, 0.0f64);
        for _ in 1..p {
            let is_near = |point: &f64| point - rest[0] < gap;
            let mut reach = 1;
            while rest.get(reach).is_some_and(is_near) {
                reach *= 2;
            }
            let near = reach / 2 + rest[reach / 2..reach.min(rest.len())].partition_point(is_near);
            refused = refused.max(rest[near - 1] - rest[0]);
            if near == rest.len() {
                high = refused;
                continue 'search;
            }
            smallest = smallest.min(rest[near] - rest[0]);
            rest = &rest[near..];
        }
        low = smallest;
    }
    low
}

/// The floor for any call that checks its input.
pub fn bare_read(points: &[f64]) -> u64 {
    points.iter().fold(0, |sum, point| sum.wrapping_add(point.to_bits()))
}
