//! Section 4: the tables of Algorithm 2, and Algorithm 3, the faster test that reads them.

use super::bracket::Bracket;
use super::greedy::Chosen;
use super::meter::{Meter, Work};
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::memory;

/// The points, cut into subpaths. A subpath is *active* where one of its own distances is open.
/// In any other, every open gap chooses the same locations, so they can be tabulated.
pub(crate) struct Subpaths<'a, T> {
    points: &'a [T],
    /// The points in each subpath but the last. At most 64, so a table entry fits in a byte.
    pub(crate) length: usize,
    /// For each point, how many are chosen from it to the end of its subpath, itself included.
    /// An active subpath has no table, which its first entry shows by being zero.
    ncount: Vec<u8>,
    /// For each point, the last of those, as an index into the subpath.
    remainder: Vec<u8>,
}

impl<'a, T: Point> Subpaths<'a, T> {
    /// Algorithm 2, lines 9 to 16, for one or more points.
    pub(super) fn tabulate(
        points: &'a [T],
        length: usize,
        bracket: Bracket,
        meter: impl Meter,
    ) -> Result<Self> {
        let (mut ncount, mut remainder) = (memory::zeroed(points.len())?, memory::zeroed(points.len())?);
        let tables = ncount.chunks_mut(length).zip(remainder.chunks_mut(length));
        for (subpath, (ncount, remainder)) in points.chunks(length).zip(tables) {
            fill_unless_active(subpath, bracket, ncount, remainder, meter);
        }
        Ok(Self { points, length, ncount, remainder })
    }

    /// Whether the subpath that begins at `start` is active.
    pub(crate) fn is_active(&self, start: usize) -> bool {
        self.ncount[start] == 0
    }

    /// Algorithm 3: whether `p` of the points can be `k` apart, for a `k` that was open in the bracket.
    pub(crate) fn test(&self, k: Distance, p: usize, meter: impl Meter) -> bool {
        meter.faster_test();
        // Since k > 0, the first subpath does not choose its first point again.
        let mut chosen = Chosen::starting_at(self.points[0]);
        for (t, subpath) in self.points.chunks(self.length).enumerate() {
            let start = t * self.length;
            meter.spend(Work::Tests, 1);
            if self.is_active(start) {
                chosen.scan(subpath, k, meter);
                continue;
            }
            let first = subpath.partition_point(|&point| {
                meter.spend(Work::Tests, 1);
                chosen.last.distance_to(point) < k
            });
            if first < subpath.len() {
                meter.spend(Work::Tests, 2);
                chosen.count += usize::from(self.ncount[start + first]);
                chosen.last = subpath[usize::from(self.remainder[start + first])];
            }
        }
        chosen.count >= p
    }
}

/// The dynamic program, from right to left. It stops at an open distance, leaving `ncount[0]` zero.
fn fill_unless_active<T: Point>(
    subpath: &[T],
    bracket: Bracket,
    ncount: &mut [u8],
    remainder: &mut [u8],
    meter: impl Meter,
) {
    let distance = |i: usize, j: usize| {
        meter.spend(Work::Tables, 1);
        subpath[i].distance_to(subpath[j])
    };
    // The first location more than `k_low` past location i. If any distance from i is open, that one is.
    let mut next = subpath.len();
    for i in (0..subpath.len()).rev() {
        while next > i + 1 && distance(i, next - 1) > bracket.low {
            next -= 1;
        }
        (ncount[i], remainder[i]) = if next == subpath.len() {
            (1, i as u8)
        } else if bracket.is_open(distance(i, next)) {
            return;
        } else {
            (ncount[next] + 1, remainder[next])
        };
        meter.spend(Work::Tables, 2);
    }
}
