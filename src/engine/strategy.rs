//! The one place that chooses how the points are put in order.

use super::Input;
use crate::coordinate::{Distance, Point};
use crate::error::{Cause, Result};
use crate::order::{self, Ordered};
use crate::{Algorithm, sieve};

/// What is being asked. It decides which points can matter.
#[derive(Clone, Copy)]
pub(crate) enum Question<'a> {
    Solve(usize),
    Decide(usize, Distance),
    Thin(Distance),
    Curve(&'a [usize]),
}

impl Question<'_> {
    /// The values of p that it names.
    pub(crate) fn ps(&self) -> &[usize] {
        match self {
            Self::Solve(p) | Self::Decide(p, _) => std::slice::from_ref(p),
            Self::Thin(_) => &[],
            Self::Curve(ps) => ps,
        }
    }
}

/// Takes the cheapest strategy that applies.
pub(super) fn order<'a, T: Point>(input: &Input<'a, T>, question: Question) -> Result<Ordered<'a, T>> {
    let Input { points, groups, threads, .. } = *input;
    // Laps of a circle are linear only on sorted points, so there the promise is not trusted.
    if input.assume_sorted && input.period.is_none() {
        return order::trusted(points, groups);
    }
    if let Some(ordered) = order::already_sorted(points, groups)? {
        return Ok(ordered);
    } else if input.assume_sorted {
        return Cause::NotSorted.fail();
    }
    let can_sieve = groups.is_none()
        && input.required.is_empty()
        && input.weights.is_none()
        && input.algorithm == Algorithm::Auto;
    let subset = match (input.period, question) {
        (None, _) if can_sieve => sieve::sieve(points, question)?,
        (Some(period), Question::Solve(p)) if can_sieve => sieve::sieve_ring(points, period, p)?,
        _ => None,
    };
    if let Some(subset) = subset {
        return Ordered::ungrouped(subset.values, subset.origins);
    }
    if groups.is_none()
        && let Some(ordered) = order::nearly_sorted(points)?
    {
        return Ok(ordered);
    }
    order::sorted(points, groups, threads)
}
