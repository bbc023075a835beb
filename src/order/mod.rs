//! Puts the points in order of group label, then position, then index, and remembers where each
//! came from. Every strategy but [`trusted`] also checks that the points are finite.

mod nearly;
pub(crate) mod sort;

use std::borrow::Cow;

use crate::coordinate::{Keyed, Point};
use crate::error::{Cause, Result};
use crate::gallop;
use crate::platform::{memory, simd, threads};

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
            sort_by_key(&mut positions, &|_| (0, 0));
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
    sort_by_key(&mut origins, &|index| (labels.map_or(0, |labels| labels[index]), points[index].key()));
    let labels =
        labels.map(|labels| memory::collect(origins.iter().map(|&index| labels[index]))).transpose()?;
    let values = memory::collect(origins.iter().map(|&index| points[index]))?;
    let group_ends = group_ends(points.len(), labels.as_deref())?;
    Ok(Ordered { points: Cow::Owned(values), group_ends, origins: Origins::Wide(origins) })
}

/// Sorts indices by `key`, then by themselves. The key is dynamic so that every use, none of them
/// hot, shares one copy of the sort's code.
pub(crate) fn sort_by_key(indices: &mut [usize], key: &dyn Fn(usize) -> (i32, i64)) {
    indices.sort_unstable_by_key(|&index| (key(index), index));
}

/// Infinities and NaNs sort to the ends of their groups, so only those need a look.
fn finite<'a, T: Point>(ordered: Ordered<'a, T>, original: &[T]) -> Result<Ordered<'a, T>> {
    let is_finite = |at: usize| ordered.points[at].is_finite();
    if !runs(&ordered.group_ends).all(|group| is_finite(group.start) && is_finite(group.end - 1))
        && let Some(index) = original.iter().position(|point| !point.is_finite())
    {
        return Cause::NotFinite { array: "points", index, value: original[index].approximate() }.fail();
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

/// The consecutive ranges from 0 that have these `ends`.
pub(crate) fn runs(ends: &[usize]) -> impl Iterator<Item = std::ops::Range<usize>> {
    ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end))
}

/// False where a NaN has a neighbour.
fn is_ascending<T: Keyed>(values: &[T]) -> bool {
    const BLOCK: usize = 64;
    simd::vectorized(
        #[inline(always)]
        |_| {
            let later = values.get(1..).unwrap_or_default();
            // No early exit within a block, so that the compiler can widen the loop.
            values.chunks(BLOCK).zip(later.chunks(BLOCK)).all(
                #[inline(always)]
                |(these, next)| {
                    simd::prefetch(these, 16 * BLOCK, BLOCK);
                    these.iter().zip(next).fold(true, |ascending, (a, b)| ascending & (a <= b))
                },
            )
        },
    )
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
