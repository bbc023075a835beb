//! Puts the points in order of group label, then position, then index, and remembers where each
//! came from. Every strategy but [`trusted`] also checks that the points are finite.

mod nearly;
pub(crate) mod sort;

use std::borrow::Cow;

use crate::coordinate::Point;
use crate::error::{Cause, Result};
use crate::gallop;
use crate::platform::{memory, threads};
use crate::slices::{is_ascending, runs, sort_indices};

pub(crate) struct Ordered<'a, T: Point> {
    pub(crate) points: Cow<'a, [T]>,
    /// Where each group ends; no group is empty.
    pub(crate) group_ends: Vec<usize>,
    origins: Origins,
}

/// The caller's index of each ordered point.
enum Origins {
    Same,
    Narrow(Vec<u32>),
    Wide(Vec<usize>),
}

impl<T: Point> Ordered<'_, T> {
    /// Ascending `values`, as one group.
    pub(crate) fn ungrouped(values: Vec<T>, origins: Vec<u32>) -> Result<Self> {
        let group_ends = group_ends(values.len(), None)?;
        Ok(Self { points: Cow::Owned(values), group_ends, origins: Origins::Narrow(origins) })
    }

    #[inline]
    pub(crate) fn origin(&self, at: usize) -> usize {
        match &self.origins {
            Origins::Same => at,
            Origins::Narrow(origins) => origins[at] as usize,
            Origins::Wide(origins) => origins[at],
        }
    }

    pub(crate) fn origins_of(&self, mut positions: Vec<usize>, threads: usize) -> Result<Vec<usize>> {
        if !matches!(self.origins, Origins::Same) {
            threads::for_each_part(&mut positions, threads, &|part| {
                part.iter_mut().for_each(|at| *at = self.origin(*at))
            })?;
        }
        Ok(positions)
    }

    /// Where the caller's `indices` are now: ascending, and each once.
    pub(crate) fn positions_of(&self, indices: &[usize]) -> Result<Vec<usize>> {
        let n = self.points.len();
        if indices.is_empty() || matches!(self.origins, Origins::Same) && indices.len() < n / 64 {
            let mut positions = memory::collect(indices.iter().copied())?;
            sort_indices(&mut positions, &|at| at as i128);
            positions.dedup();
            return Ok(positions);
        }
        let mut listed = memory::zeroed::<u64>(n.div_ceil(64))?;
        indices.iter().for_each(|index| listed[index / 64] |= 1 << (index % 64));
        // Writing every position, and keeping only some, avoids an unpredictable branch.
        let (mut positions, mut found) = (memory::zeroed(indices.len().min(n) + 1)?, 0);
        for at in 0..n {
            let index = self.origin(at);
            positions[found] = at;
            found += (listed[index / 64] >> (index % 64) & 1) as usize;
        }
        positions.truncate(found);
        Ok(positions)
    }
}

/// Takes the caller's word that the points are in order.
pub(crate) fn trusted<'a, T: Point>(points: &'a [T], labels: Option<&[i32]>) -> Result<Ordered<'a, T>> {
    Ok(Ordered {
        points: Cow::Borrowed(points),
        group_ends: group_ends(points.len(), labels)?,
        origins: Origins::Same,
    })
}

/// Borrows the points where one pass finds them in order.
pub(crate) fn already_sorted<'a, T: Point>(
    points: &'a [T],
    labels: Option<&[i32]>,
) -> Result<Option<Ordered<'a, T>>> {
    if !labels.is_none_or(is_ascending) {
        return Ok(None);
    }
    let ordered = trusted(points, labels)?;
    if !runs(&ordered.group_ends).all(|group| is_ascending(&points[group])) {
        return Ok(None);
    }
    finite(ordered, points).map(Some)
}

/// Repairs points that are nearly ascending or nearly descending, or gives up early.
pub(crate) fn nearly_sorted<'a, T: Point>(points: &[T]) -> Result<Option<Ordered<'a, T>>> {
    let Some((values, origins)) = nearly::repair(points)? else { return Ok(None) };
    finite(Ordered::ungrouped(values, origins)?, points).map(Some)
}

/// Sorts the points, whatever their order.
pub(crate) fn sorted<'a, T: Point>(
    points: &[T],
    labels: Option<&[i32]>,
    threads: usize,
) -> Result<Ordered<'a, T>> {
    if u32::try_from(points.len()).is_err() {
        return finite(sorted_by_comparison(points, labels)?, points);
    }
    let (values, origins, group_ends) = if let Some(labels) = labels {
        let (labels, mut origins) = sort::sorted(labels, threads)?;
        let group_ends = group_ends(labels.len(), Some(&labels))?;
        drop(labels);
        let mut values = memory::collect(origins.iter().map(|&index| points[index as usize]))?;
        sort::sort_runs(&mut values, &mut origins, &group_ends, threads)?;
        (values, origins, group_ends)
    } else {
        let (values, origins) = sort::sorted(points, threads)?;
        (values, origins, group_ends(points.len(), None)?)
    };
    finite(Ordered { points: Cow::Owned(values), group_ends, origins: Origins::Narrow(origins) }, points)
}

/// The plain sort, for more points than the radix sort's 32-bit origins can number.
fn sorted_by_comparison<'a, T: Point>(points: &[T], labels: Option<&[i32]>) -> Result<Ordered<'a, T>> {
    let mut origins = memory::collect(0..points.len())?;
    let label = |index: usize| i128::from(labels.map_or(0, |labels| labels[index]));
    sort_indices(&mut origins, &|index| (label(index) << 64) + i128::from(points[index].key()));
    let labels =
        labels.map(|labels| memory::collect(origins.iter().map(|&index| labels[index]))).transpose()?;
    let values = memory::collect(origins.iter().map(|&index| points[index]))?;
    let group_ends = group_ends(points.len(), labels.as_deref())?;
    Ok(Ordered { points: Cow::Owned(values), group_ends, origins: Origins::Wide(origins) })
}

/// Infinities and NaNs sort to the ends of their groups, so only those need a look.
fn finite<'a, T: Point>(ordered: Ordered<'a, T>, original: &[T]) -> Result<Ordered<'a, T>> {
    let is_finite = |at: usize| ordered.points[at].is_finite();
    if !runs(&ordered.group_ends).all(|group| is_finite(group.start) && is_finite(group.end - 1))
        && let Some(index) = original.iter().position(|point| !point.is_finite())
    {
        let is_nan = original[index].partial_cmp(&original[index]).is_none();
        return Cause::NotFinite { array: "points", index, is_nan }.fail();
    }
    Ok(ordered)
}

fn group_ends(n: usize, sorted_labels: Option<&[i32]>) -> Result<Vec<usize>> {
    let (mut ends, mut start) = (Vec::new(), 0);
    while start < n {
        start = sorted_labels.map_or(n, |labels| gallop::past_equal(labels, start));
        memory::push(&mut ends, start)?;
    }
    Ok(ends)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No test has 2^32 points, so this is the only one to reach the comparison sort.
    #[test]
    fn both_sorts_agree() {
        let mut rng = fastrand::Rng::with_seed(1);
        let points: Vec<f64> =
            (0..100_000).map(|_| f64::from(rng.i32(-500..500)) * [0.5, -0.5][rng.usize(..2)]).collect();
        let labels: Vec<i32> = points.iter().map(|_| rng.i32(-2..2)).collect();
        for labels in [None, Some(&labels[..])] {
            let (radix, plain) =
                (sorted(&points, labels, 2).unwrap(), sorted_by_comparison(&points, labels).unwrap());
            assert!(radix.points == plain.points && radix.group_ends == plain.group_ends);
            assert!((0..points.len()).all(|at| radix.origin(at) == plain.origin(at)));
        }
    }
}
