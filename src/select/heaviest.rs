//! Thinning by weight: the heaviest set that keeps the gap, in one pass over each stretch.

use std::collections::VecDeque;

use crate::coordinate::{Distance, Point};
use crate::course::Course;
use crate::error::{Result, out_of_memory};
use crate::platform::memory;

/// The required points, and the free ones of greatest total weight at `gap > 0`. Of equally heavy
/// choices it takes the earliest, so equal weights give the same as none.
pub(crate) fn heaviest<T: Point>(
    course: &Course<T>,
    gap: Distance,
    weight_at: impl Fn(usize) -> f64,
    largest_weight: f64,
) -> Result<Vec<usize>> {
    let points = course.points;
    // A power of two, so that scaling is exact.
    let scale = if (largest_weight * points.len() as f64 * 2.0).is_finite() { 1.0 } else { 2f64.powi(-64) };
    let mut worth_taking = memory::zeroed::<u8>(points.len())?;
    let mut picks = Vec::new();
    // The best total from a position on, for the nearby positions where it grows.
    let mut nearby = VecDeque::<(usize, Total)>::new();

    course.for_each_stretch(&course.whole(), gap, usize::MAX, &mut course.workspace(), |_, stretch| {
        // The best totals from the point after this one, and from the first that is far enough.
        let (mut skipping, mut beyond) = (Total::ZERO, Total::ZERO);
        nearby.clear();
        for at in stretch.range.clone().rev() {
            while let Some(&(later, total)) = nearby.front()
                && points[at].distance_to(points[later]) >= gap
            {
                beyond = total;
                nearby.pop_front();
            }
            if nearby.is_empty() {
                // Every choice from here shares what lies beyond, so its size need not cost precision.
                (skipping, beyond) = (Total::ZERO, Total::ZERO);
            }
            let taking = beyond.plus(weight_at(at) * scale);
            worth_taking[at] = u8::from(taking >= skipping);
            if taking > skipping {
                skipping = taking;
                nearby.try_reserve(1).map_err(out_of_memory)?;
                nearby.push_back((at, taking));
            }
        }

        let mut last = None::<T>;
        for at in stretch.range {
            if worth_taking[at] != 0 && last.is_none_or(|last| last.distance_to(points[at]) >= gap) {
                memory::reserve_within(&mut picks, 1, points.len())?;
                picks.push(at);
                last = Some(points[at]);
            }
        }
        Ok(())
    })?;
    super::merge_in(picks, course.required)
}

/// A sum with its rounding error beside it, so that small weights still count after large ones.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Total {
    rounded: f64,
    error: f64,
}

impl Total {
    const ZERO: Self = Self { rounded: 0.0, error: 0.0 };

    /// Knuth's error-free sum, then a renormalisation that makes the derived order the true one.
    fn plus(self, weight: f64) -> Self {
        let sum = self.rounded + weight;
        let added = sum - self.rounded;
        let error = (self.rounded - (sum - added)) + (weight - added) + self.error;
        let rounded = sum + error;
        Self { rounded, error: error - (rounded - sum) }
    }
}
