//! The algorithms of Akagi and Nakano, "Dispersion on the Line", IPSJ SIG Technical Report
//! 2016-AL-158 No. 4. `docs/algorithms.md` maps the paper to these files and lists its errors.
//!
//! Names follow the paper: `k` is a gap, `k*` the best one, and `M` the matrix of all distances.

pub(crate) mod bracket;
pub(crate) mod fast_search;
pub(crate) mod greedy;
pub(crate) mod matrix_search;
pub(crate) mod median;
pub(crate) mod meter;
mod submatrices;
pub(crate) mod subpaths;

use meter::{Meter, Unmetered, Work};

use crate::Algorithm;
use crate::coordinate::{Distance, Point};
use crate::error::{Cause, Result};

/// The best gap for `2 <= p <= sorted.len()`.
pub(crate) fn best_gap<T: Point>(algorithm: Algorithm, sorted: &[T], p: usize) -> Result<Distance> {
    metered_best_gap(algorithm, sorted, p, Unmetered)
}

/// Whether `p` of the points can be `gap` apart.
pub(crate) fn is_feasible<T: Point>(sorted: &[T], p: usize, gap: Distance) -> Result<bool> {
    Ok(greedy::test(sorted, gap, p, Unmetered))
}

/// [`best_gap`], reporting its work to `meter`.
pub(crate) fn metered_best_gap<T: Point>(
    algorithm: Algorithm,
    sorted: &[T],
    p: usize,
    meter: impl Meter,
) -> Result<Distance> {
    // Every bound on time and memory rests on M being sorted, and a caller may only have promised that.
    meter.spend(Work::Matrix, sorted.len());
    if !(sorted.is_sorted() && sorted.first().into_iter().chain(sorted.last()).all(|end| end.is_finite())) {
        return Cause::BrokenPromise.fail();
    }
    match algorithm {
        Algorithm::FastMatrixSearch => fast_search::best_gap(sorted, p, meter),
        _ => matrix_search::best_gap(sorted, p, meter),
    }
}
