//! The checks on a problem. That the points are finite is checked as they are ordered.

use super::{Input, Question};
use crate::Algorithm;
use crate::coordinate::Point;
use crate::course::Course;
use crate::error::{Cause, Result};

/// What can be checked before the points are ordered.
pub(super) fn arguments<T>(input: &Input<T>, question: Question) -> Result<()> {
    supported(input, question)?;
    let n = input.points.len();
    if let (Question::Solve(_) | Question::Curve(_), Some(&p)) = (question, question.ps().iter().max())
        && p > n
    {
        return Cause::TooFewPoints { p, n }.fail();
    }
    for (array, length) in
        [("groups", input.groups.map(<[_]>::len)), ("weights", input.weights.map(<[_]>::len))]
    {
        if let Some(length) = length.filter(|&length| length != n) {
            return Cause::WrongLength { array, length, n }.fail();
        }
    }
    if let Some(at) = input.required.iter().position(|&index| index >= n) {
        return Cause::RequiredOutOfRange { at, index: input.required[at], n }.fail();
    }
    for (index, &value) in input.weights.unwrap_or_default().iter().enumerate() {
        if !value.is_finite() {
            return Cause::NotFinite { array: "weights", index, is_nan: value.is_nan() }.fail();
        } else if value < 0.0 {
            return Cause::NegativeWeight { index, value }.fail();
        }
    }
    Ok(())
}

fn supported<T>(input: &Input<T>, question: Question) -> Result<()> {
    let weighted = input.weights.is_some();
    let constrained = input.period.is_some() || input.groups.is_some() || !input.required.is_empty();
    if input.algorithm != Algorithm::Auto && (constrained || weighted) {
        Cause::Unsupported("the matrix searches take no period, required points, groups or weights").fail()
    } else if weighted && !matches!(question, Question::Thin(_)) {
        Cause::Unsupported("weights are for thin alone").fail()
    } else if weighted && input.period.is_some() {
        Cause::Unsupported("weights cannot be used with a period").fail()
    } else {
        Ok(())
    }
}

/// What needs the points in order. `label_at` gives the group label at a position.
pub(super) fn course<T: Point>(
    course: &Course<T>,
    question: Question,
    label_at: impl Fn(usize) -> Option<i32>,
) -> Result<()> {
    let required = course.required.len();
    if let Some(&p) = question.ps().iter().find(|&&p| p < required) {
        return Cause::TooManyRequired { p, required }.fail();
    }
    if let Some(period) = course.period
        && let Some(group) = course.groups().find(|group| course.span(group.clone()) > period)
    {
        let (label, span) = (label_at(group.start), T::length(course.span(group)));
        return Cause::PeriodBelowSpan { period: T::length(period), span, group: label }.fail();
    }
    Ok(())
}
