//! Section 3: the sorted-matrix search, in O(n log n). Section 4 runs it twice more.

use super::bracket::Bracket;
use super::meter::{Meter, Work};
use super::submatrices::{SMALLEST_SIDE, Submatrices};
use super::{greedy, median};
use crate::coordinate::{Distance, Point};
use crate::error::Result;

/// Theorem 3.1: searches all of `M`, testing with Algorithm 1.
pub(super) fn best_gap<T: Point>(points: &[T], p: usize, meter: impl Meter) -> Result<Distance> {
    let test = |k| greedy::test(points, k, p, meter);
    Search { points, bracket: Bracket::WIDEST, test: &test, meter }.finish()
}

/// A matrix search over two or more sorted points. Apart from its tests, it takes O(n) time.
pub(super) struct Search<'a, T, M> {
    pub(super) points: &'a [T],
    pub(super) bracket: Bracket,
    /// Whether an open gap is feasible.
    pub(super) test: &'a dyn Fn(Distance) -> bool,
    pub(super) meter: M,
}

impl<T: Point, M: Meter> Search<'_, T, M> {
    /// Searches all of `M` until nothing is open, and returns `k*`.
    pub(super) fn finish(self) -> Result<Distance> {
        let side = self.points.len().next_power_of_two();
        Ok(self.run(side, usize::MAX)?.low)
    }

    /// Searches the distance matrices of each `side` consecutive points: all `log side` stages, and then
    /// at most `rounds` halving rounds.
    pub(super) fn run(mut self, side: usize, rounds: usize) -> Result<Bracket> {
        let mut submatrices = Submatrices::along_diagonal(self.points, side, self.meter)?;
        self.meter.search(submatrices.len(), side);
        while submatrices.side() > SMALLEST_SIDE {
            self.stage(&mut submatrices)?;
            self.meter.stage(submatrices.len(), submatrices.side());
        }
        // In the last stage each submatrix is one distance, so its two tests are two halving rounds.
        self.halve(submatrices, rounds.saturating_add(2))?;
        Ok(self.bracket)
    }

    /// Stage `s`, which leaves at most `2 D_s = 2^(s + 2)` submatrices for each matrix of `L_0`.
    fn stage(&mut self, submatrices: &mut Submatrices<T, M>) -> Result<()> {
        submatrices.quarter(self.bracket);
        let count = submatrices.len();
        if count > 0 {
            // The bound needs both medians to be of the same set, so nothing is removed between them.
            let k_min = median::of_stream(submatrices.lower_left_corners(), count, self.room(), self.meter)?;
            let k_max = median::of_stream(submatrices.upper_right_corners(), count, self.room(), self.meter)?;
            self.bracket.narrow(k_min, self.test);
            self.bracket.narrow(k_max, self.test);
            submatrices.prune(self.bracket);
        }
        Ok(())
    }

    /// The binary search of what is left: each round tests the median, which closes at least half.
    fn halve(&mut self, mut submatrices: Submatrices<T, M>, mut rounds: usize) -> Result<()> {
        // At most about 8n distances remain, so after a constant number of rounds they can be stored.
        let mut remaining = loop {
            let distances = submatrices.open_distances(self.bracket);
            let count = distances.clone().count();
            self.meter.remaining(count);
            if rounds == 0 || count == 0 {
                return Ok(());
            } else if count <= self.room() {
                break median::gather(distances, count)?;
            }
            let k = median::of_stream(distances, count, self.room(), self.meter)?;
            self.bracket.narrow(k, self.test);
            submatrices.prune(self.bracket);
            rounds -= 1;
        };
        while rounds > 0 && !remaining.is_empty() {
            self.bracket.narrow(median::in_place(&mut remaining, self.meter), self.test);
            self.meter.spend(Work::Matrix, remaining.len());
            remaining.retain(|&distance| self.bracket.is_open(distance));
            self.meter.remaining(remaining.len());
            rounds -= 1;
        }
        Ok(())
    }

    /// How many distances may be stored at once: two bytes a point.
    fn room(&self) -> usize {
        self.points.len().div_ceil(4)
    }
}
