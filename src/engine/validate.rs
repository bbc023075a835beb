//! The checks on a problem. That the points are finite is checked as they are ordered.

use super::input::Input;
use crate::coordinate::Point;
use crate::error::{Cause, Result};
use crate::platform::simd::Simd;
use crate::solver::{Algorithm, Instance, Keep, Question, Weights};

/// What can be checked before the points are ordered.
pub(super) fn arguments<T>(input: &Input<T>, question: Question) -> Result<()> {
    combination(input, question)?;
    let n = input.points.len();
    if let Question::Solve { .. } | Question::Curve { .. } = question {
        let p = question.ps().iter().copied().max().unwrap_or(0);
        if p > n {
            return Cause::TooFewPoints { p, n }.fail();
        }
    }
    let lengths = [("groups", input.groups.map(<[_]>::len)), ("weights", input.weights.map(<[_]>::len))];
    for (array, length) in lengths {
        if let Some(length) = length.filter(|&length| length != n) {
            return Cause::WrongLength { array, length, n }.fail();
        }
    }
    match input.required.iter().position(|&index| index >= n) {
        Some(at) => Cause::RequiredOutOfRange { at, index: input.required[at], n }.fail(),
        None => Ok(()),
    }
}

/// Whether the options can be used together, and for this question.
fn combination<T>(input: &Input<T>, question: Question) -> Result<()> {
    let has_weights = input.weights.is_some();
    let is_ranked = input.keep != Keep::Heaviest;
    let refusal = if input.algorithm != Algorithm::Auto && !input.is_plain() {
        "the matrix searches take no period, required points, groups or weights; use the default algorithm"
    } else if is_ranked && !matches!(question, Question::Thin { .. }) {
        "strongest first and local maxima are for thin alone; for exactly p points, keep the heaviest"
    } else if has_weights && matches!(question, Question::Curve { .. }) {
        "curve takes no weights; leave them out, as they do not change the best gap"
    } else if has_weights && !is_ranked && input.period.is_some() {
        "weights cannot be summed with a period; thin by strongest first or local maxima instead"
    } else if is_ranked && !has_weights && !input.points.is_empty() {
        // In C, an empty array of weights may be NULL.
        return Cause::RankWithoutWeights.fail();
    } else {
        return Ok(());
    };
    Cause::Unsupported(refusal).fail()
}

/// Checks the weights, and measures their range in the same read.
pub(super) fn weights(values: &[f64], keep: Keep) -> Result<Weights<'_>> {
    let range = Simd::detect().float_range(values);
    let is_summed = keep == Keep::Heaviest;
    if range.has_nan || is_summed && (range.low < 0.0 || range.high == f64::INFINITY) {
        for (index, &value) in values.iter().enumerate() {
            if value.is_nan() || is_summed && value.is_infinite() {
                return Cause::NotFinite { array: "weights", index, is_nan: value.is_nan() }.fail();
            } else if is_summed && value < 0.0 {
                return Cause::NegativeWeight { index, value }.fail();
            }
        }
    }
    let largest = range.high.max(0.0).abs();
    Ok(Weights { values, smallest: range.least_magnitude.min(largest), largest })
}

/// Names the first point that is not finite.
pub(super) fn finite_points<T: Point>(points: &[T]) -> Result<()> {
    let Some(index) = points.iter().position(|point| !point.is_finite()) else { return Ok(()) };
    let is_nan = points[index].partial_cmp(&points[index]).is_none();
    Cause::NotFinite { array: "points", index, is_nan }.fail()
}

/// What needs the points in order. `label_at` gives the group label at a position.
pub(super) fn instance<T: Point>(
    instance: &Instance<T>,
    question: Question,
    label_at: impl Fn(usize) -> Option<i32>,
) -> Result<()> {
    let required = instance.required.len();
    if let Some(&p) = question.ps().iter().find(|&&p| p < required) {
        return Cause::TooManyRequired { p, required }.fail();
    }
    let Some(period) = instance.period else { return Ok(()) };
    match instance.groups.iter().find(|group| instance.span(group) > period) {
        Some(group) => Cause::PeriodBelowSpan {
            period: T::length(period),
            span: T::length(instance.span(group)),
            group: label_at(group.start),
        }
        .fail(),
        None => Ok(()),
    }
}
