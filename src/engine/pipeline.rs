//! The stages of a call, and the one place that chooses how the points are put in order.

use super::input::Input;
use super::prefilter::{self, Source};
use super::validate;
use crate::base::fast_path::FastPath;
use crate::coordinate::Point;
use crate::error::{Cause, Error, Result};
use crate::order::reversed::Descending;
use crate::order::{Sorted, nearly, runs, unordered};
use crate::platform::buffer::Buffer;
use crate::solver::{self, Algorithm, Answer, Certificate, Instance, Question, Settings, Weights};

/// The picks of the answer are the caller's indices.
pub(crate) fn answer<T: Point>(input: &Input<T>, question: Question, wants_picks: bool) -> Result<Answer> {
    validate::arguments(input, question)?;
    let weights = input.weights.map(|weights| validate::weights(weights, input.keep)).transpose()?;
    let weights = weights.filter(|_| question.depends_on_weights(wants_picks));
    let input = &Input { weights: weights.map(|weights| weights.values), ..*input };
    let settings = Settings { algorithm: input.algorithm, weights, keep: input.keep, wants_picks };

    // The cheapest way that applies. Each check stops at the first point that is out of order.
    let Input { points, groups, threads, .. } = *input;
    if let Some(sorted) = in_place(input)? {
        return solve_sorted(input, &sorted, question, settings);
    }
    let may_reverse = groups.is_none() && FastPath::Reversed.is_enabled();
    let descending = if may_reverse { Descending::check(points) } else { None };
    if input.is_plain() && input.algorithm == Algorithm::Auto {
        let source =
            if descending.is_some() { Source::Descending(points) } else { Source::Unordered(points) };
        if let Some(answer) =
            prefilter::answer(source, question, settings).map_err(naming_the_point(points))?
        {
            return Ok(answer);
        }
    }
    let sorted = match descending {
        Some(descending) => descending.reversed()?,
        None => sort(points, groups, threads).map_err(naming_the_point(points))?,
    };
    solve_sorted(input, &sorted, question, settings)
}

/// The points where they lie, if they are in order or are promised to be.
fn in_place<'a, T: Point>(input: &Input<'a, T>) -> Result<Option<Sorted<'a, T>>> {
    let Input { points, groups, assume_sorted, period, .. } = *input;
    // Laps of a circle take linear time only on sorted points, so there the promise is checked.
    if assume_sorted && period.is_none() {
        return runs::trusted(points, groups).map(Some);
    }
    let sorted = runs::checked(points, groups)?.filter(|_| FastPath::AlreadySorted.is_enabled());
    let keeps_promise = |sorted: &Sorted<T>| sorted.groups.is_sorted_by_key(|group| group.start);
    if assume_sorted && !sorted.as_ref().is_some_and(keeps_promise) {
        return Err(naming_the_point(points)(Cause::NotSorted.error()));
    }
    Ok(sorted.inspect(|_| FastPath::AlreadySorted.record()))
}

fn sort<'a, T: Point>(points: &[T], groups: Option<&[i32]>, threads: usize) -> Result<Sorted<'a, T>> {
    let repaired = if groups.is_none() { nearly::repaired(points)? } else { None };
    repaired.map_or_else(|| unordered::sorted(points, groups, threads), Ok)
}

/// The ways of ordering only notice that some point is not finite. This finds the first.
fn naming_the_point<T: Point>(points: &[T]) -> impl FnOnce(Error) -> Error {
    move |error| validate::finite_points(points).err().unwrap_or(error)
}

fn solve_sorted<T: Point>(
    input: &Input<T>,
    sorted: &Sorted<T>,
    question: Question,
    settings: Settings,
) -> Result<Answer> {
    let required = sorted.positions_of(input.required)?;
    let instance = Instance {
        points: sorted.points(),
        groups: &sorted.groups,
        required: &required,
        period: input.period,
    };
    validate::instance(&instance, question, |position| {
        Some(input.groups?[sorted.index_finder().index_at(position)])
    })?;

    let gathered;
    let mut settings = settings;
    if let Some(weights) = settings.weights.filter(|_| !sorted.is_in_place()) {
        let mut finder = sorted.index_finder();
        gathered = Buffer::collect(
            (0..input.points.len()).map(|position| weights.values[finder.index_at(position)]),
        )?;
        settings.weights = Some(Weights { values: &gathered, ..weights });
    }

    let mut certificate = Certificate::UNWANTED;
    let mut answer = solver::answer(instance, question, settings, &mut certificate)?;
    sorted.to_indices(&mut answer.picks, input.threads)?;
    Ok(answer)
}
