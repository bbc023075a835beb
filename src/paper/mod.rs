//! The algorithms of Akagi and Nakano, "Dispersion on the Line".

use crate::Algorithm;
use crate::coordinate::{Distance, Point};
use crate::error::{Cause, Result};

/// The best gap for `2 <= p <= sorted.len()`.
pub(crate) fn best_gap<T: Point>(_algorithm: Algorithm, _sorted: &[T], _p: usize) -> Result<Distance> {
    Cause::Unsupported("the matrix searches are not built yet").fail()
}

/// Whether `p` of the points can be `gap` apart.
pub(crate) fn is_feasible<T: Point>(_sorted: &[T], _p: usize, _gap: Distance) -> Result<bool> {
    Cause::Unsupported("the matrix searches are not built yet").fail()
}
