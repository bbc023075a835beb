//! Solves a well-filled circle for a very few picks without sorting all the points.
//!
//! There the best gap is almost `period / p`, so the picks almost form a regular polygon. Cut the
//! circle into p arcs and lay them over each other: a point can be a pick only where every arc has
//! a point close by. If the points that pass reach the gap that was assumed, they include every
//! best choice. If not, the sieve gives up.

use super::Subset;
use super::overlay::{ARC_BITS, Overlay};
use crate::coordinate::{Distance, Point};
use crate::course::Course;
use crate::error::Result;
use crate::platform::simd;

/// With more picks, the best polygon is too irregular to rule any point out.
const MOST_PICKS: usize = 3;
const FEWEST_POINTS: usize = 1 << 15;

/// A subset on which `solve` has the same answer as on all the `points`, which are then known to
/// be finite and within one period. `None` where sorting is the better way.
pub(crate) fn sieve_ring<T: Point>(points: &[T], period: Distance, p: usize) -> Result<Option<Subset<T>>> {
    let n = points.len();
    if !(2..=MOST_PICKS).contains(&p) || n < FEWEST_POINTS || u32::try_from(n).is_err() {
        return Ok(None);
    }
    let side = T::length(period) / p as f64;
    let glance = Subset::sample(points, 512)?;
    let scale = (1u64 << ARC_BITS) as f64 / side;
    let is_promising = scale.is_normal()
        && lowest_within(&glance.values, period).is_some()
        && fits(&glance.values, period, p, side * 0.99)?;
    let Some(origin) = is_promising.then(|| lowest_within(points, period)).flatten() else { return Ok(None) };
    // Where the points are uniform, some tens of polygons have no side shorter by more than this.
    let shortfall = 2.0 * side / n as f64 * (50.0 / n as f64).powf(1.0 / (p - 1) as f64);
    // No pick strays further than this from the regular polygon through another. The 4 covers rounding.
    let margin = ((p - 1) as f64 * shortfall * scale) as u64 + 4;
    let overlay = Overlay { origin, arcs: p, scale, margin };

    // First, cells of which a quarter or so are filled; then, for the few points left, the finest that will do.
    let finest = (2 * margin).ilog2() + 1;
    let coarse = (ARC_BITS - (3 * n / p).next_power_of_two().ilog2()).max(finest);
    let Some(some) = overlay.filter(points, coarse, n / 3)? else { return Ok(None) };
    let Some(mut few) = overlay.filter(&some.values, finest, n / 6)? else { return Ok(None) };
    few.origins.iter_mut().for_each(|origin| *origin = some.origins[*origin as usize]);
    let few = Subset::EMPTY.merged(few)?;
    Ok(fits(&few.values, period, p, side - shortfall)?.then_some(few))
}

/// Whether `p` of the `sorted` points are more than `length` apart.
fn fits<T: Point>(sorted: &[T], period: Distance, p: usize, length: f64) -> Result<bool> {
    let circle = Course {
        points: sorted,
        group_ends: &[sorted.len()],
        required: &[],
        period: Some(period),
        threads: 1,
    };
    let gap = T::distance_within(length) + 1;
    Ok(sorted.len() >= p && circle.count(&circle.whole(), gap, p, &mut circle.workspace())?.count >= p)
}

/// The lowest point, where all are finite and span at most `period`.
fn lowest_within<T: Point>(points: &[T], period: Distance) -> Option<T> {
    let (low, high, finite) = simd::vectorized(
        #[inline(always)]
        |_| {
            let keys = points.iter().map(|point| (point.key(), point.is_finite()));
            keys.fold((i64::MAX, i64::MIN, true), |all, (key, finite)| {
                (all.0.min(key), all.1.max(key), all.2 & finite)
            })
        },
    );
    let (low, high) = (T::from_key(low), T::from_key(high));
    (finite && low.distance_to(high) <= period).then_some(low)
}
