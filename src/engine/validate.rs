//! The checks on a problem. That the points are finite is checked as they are ordered.

use super::input::Input;
use crate::coordinate::Point;
use crate::error::{Cause, Result};
use crate::platform::simd::Simd;
use crate::solver::{Algorithm, Instance, Keep, Question, Weights};

/// What can be checked of a question before the points are ordered.
pub(super) fn question<T>(input: &Input<T>, question: Question) -> Result<()> {
    let has_weights = input.weights.is_some();
    let is_thinning = matches!(question, Question::Thin { .. });
    let after_pause = input.keep == Keep::AfterPause;
    refuse_any(&[
        (
            input.algorithm != Algorithm::Auto && input.has_constraint_or_weights(),
            "the matrix searches take no period, required points, groups or weights; use the default algorithm",
        ),
        (
            is_by_rank(input.keep) && !is_thinning,
            "strongest first and local maxima are for thin and assign; for exactly p points, keep the heaviest",
        ),
        (after_pause && !is_thinning, "after pause is for thin and assign; leave keep at its default"),
        (
            after_pause && (has_weights || !input.required.is_empty() || input.period.is_some()),
            "after pause takes no weights, required points or period",
        ),
        (
            has_weights && matches!(question, Question::Curve { .. }),
            "curve takes no weights; leave them out, as they do not change the best gap",
        ),
        (
            has_weights && input.keep == Keep::Heaviest && input.period.is_some(),
            "weights cannot be summed with a period; thin by strongest first or local maxima instead",
        ),
    ])?;
    has_weights_to_rank(input)?;
    if let Question::Solve { .. } | Question::Curve { .. } = question {
        let n = input.points.len();
        let p = question.ps().iter().copied().max().unwrap_or(0);
        if p > n {
            return Cause::TooFewPoints { p, n }.fail();
        }
    }
    arrays(input)
}

/// All but the values of the weights. The points of the `input` are the starts.
pub(super) fn intervals<T: Point>(input: &Input<T>, ends: &[T]) -> Result<()> {
    let starts = input.points;
    refuse_any(&[
        (
            input.algorithm != Algorithm::Auto,
            "the matrix searches take no intervals; use the default algorithm",
        ),
        (input.period.is_some(), "intervals lie on a line, and take no period"),
        (
            !matches!(input.keep, Keep::Heaviest | Keep::StrongestFirst),
            "of intervals, keep can choose only the heaviest or the strongest first",
        ),
        (u32::try_from(starts.len()).is_err(), "there must be fewer than 2^32 intervals"),
    ])?;
    has_weights_to_rank(input)?;
    if ends.len() != starts.len() {
        return Cause::WrongLength { array: "ends", length: ends.len(), n: starts.len() }.fail();
    }
    arrays(input)?;

    let is_valid = |(start, end): (&T, &T)| start.is_finite() & end.is_finite() & (start <= end);
    let Some(index) = starts.iter().zip(ends).position(|interval| !is_valid(interval)) else { return Ok(()) };
    finite("starts", starts)?;
    finite("ends", ends)?;
    Cause::EndBeforeStart { index }.fail()
}

/// What can be checked of a split before the points are ordered.
pub(super) fn split<T>(input: &Input<T>) -> Result<()> {
    refuse_any(&[
        (input.algorithm != Algorithm::Auto, "the matrix searches cannot split; use the default algorithm"),
        (input.period.is_some(), "split cuts a line, and takes no period"),
        (input.weights.is_some(), "split takes no weights"),
        (input.keep != Keep::Heaviest, "split has no rule to choose; leave keep at its default"),
    ])?;
    arrays(input)
}

/// Fails with the text of the first refusal that applies.
fn refuse_any(refusals: &[(bool, &'static str)]) -> Result<()> {
    match refusals.iter().find(|(applies, _)| *applies) {
        Some((_, text)) => Cause::Unsupported(text).fail(),
        None => Ok(()),
    }
}

fn is_by_rank(keep: Keep) -> bool {
    matches!(keep, Keep::StrongestFirst | Keep::LocalMaxima)
}

fn has_weights_to_rank<T>(input: &Input<T>) -> Result<()> {
    // In C, an empty array of weights may be NULL.
    if is_by_rank(input.keep) && input.weights.is_none() && !input.points.is_empty() {
        return Cause::RankWithoutWeights.fail();
    }
    Ok(())
}

/// Whether the labels, the weights and the required indices fit the points.
fn arrays<T>(input: &Input<T>) -> Result<()> {
    let n = input.points.len();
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

/// Checks the weights, and measures their range in the same read. `rules` names those that would take a
/// negative one.
pub(super) fn weights<'a>(values: &'a [f64], keep: Keep, rules: &'static str) -> Result<Weights<'a>> {
    let range = Simd::detect().float_range(values);
    let is_summed = keep == Keep::Heaviest;
    if range.has_nan || is_summed && (range.low < 0.0 || range.high == f64::INFINITY) {
        for (index, &value) in values.iter().enumerate() {
            if value.is_nan() || is_summed && value.is_infinite() {
                return Cause::NotFinite { array: "weights", index, is_nan: value.is_nan() }.fail();
            } else if is_summed && value < 0.0 {
                return Cause::NegativeWeight { index, value, rules }.fail();
            }
        }
    }
    let largest = range.high.max(0.0).abs();
    Ok(Weights { values, smallest: range.least_magnitude.min(largest), largest })
}

/// Names the first point that is not finite.
pub(super) fn finite<T: Point>(array: &'static str, points: &[T]) -> Result<()> {
    let Some(index) = points.iter().position(|point| !point.is_finite()) else { return Ok(()) };
    let is_nan = points[index].partial_cmp(&points[index]).is_none();
    Cause::NotFinite { array, index, is_nan }.fail()
}

/// What needs the points in order. `label_at` gives the group label at a position.
pub(super) fn instance<T: Point>(
    instance: &Instance<T>,
    ps: &[usize],
    label_at: impl Fn(usize) -> Option<i32>,
) -> Result<()> {
    let required = instance.required.len();
    if let Some(&p) = ps.iter().find(|&&p| p < required) {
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
