//! Section 4: the faster matrix search, in O(n log log n).

use super::bracket::Bracket;
use super::greedy;
use super::matrix_search::Search;
use super::meter::Meter;
use super::submatrices::SMALLEST_SIDE;
use super::subpaths::Subpaths;
use crate::coordinate::{Distance, Point};
use crate::error::Result;

/// Theorem 4.1: the main algorithm searches all of `M`, testing with Algorithm 3.
pub(super) fn best_gap<T: Point>(points: &[T], p: usize, meter: impl Meter) -> Result<Distance> {
    let (subpaths, bracket) = preprocess(points, p, meter)?;
    let test = |k| subpaths.test(k, p, meter);
    Search { points, bracket, test: &test, meter }.finish()
}

/// Algorithm 2: narrows the bracket until at most `n / log² n` subpaths are active, and tabulates the rest.
pub(crate) fn preprocess<T: Point>(
    points: &[T],
    p: usize,
    meter: impl Meter,
) -> Result<(Subpaths<'_, T>, Bracket)> {
    // Lines 2 and 3. A subpath has `c log n` points, where `1 <= c < 2` makes that a power of two.
    let log_n = ceil_log2(points.len());
    let length = log_n.next_power_of_two().max(SMALLEST_SIDE);
    // Lines 4 to 8: the matrix search for N, and `2 + 2 log log n` halving rounds.
    let test = |k| greedy::test(points, k, p, meter);
    let search = Search { points, bracket: Bracket::WIDEST, test: &test, meter };
    let bracket = search.run(length, 2 + ceil_log2(log_n * log_n))?;
    // Lines 9 to 16.
    Ok((Subpaths::tabulate(points, length, bracket, meter)?, bracket))
}

fn ceil_log2(n: usize) -> usize {
    n.next_power_of_two().ilog2() as usize
}
