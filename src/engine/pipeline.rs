//! The stages of each call. Indices in and out are the caller's.

use super::few_values;
use super::input::Input;
use super::ordered::{Layout, Ordered, naming_the_point};
use super::prefilter::{self, Budget, Source};
use super::reply::Reply;
use super::rules::{Call, Clock, Row, WeightUse};
use super::validate;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::intervals::{self, Intervals, Rule};
use crate::platform::buffer::Buffer;
use crate::platform::output::Output;
use crate::solver::{Algorithm, Question, Settings};
use crate::split::Cuts;
use crate::table::{Listing, Table};

/// What `thin` keeps.
pub(crate) enum Thinned<'a> {
    InOnePass(Listing<'a>),
    InGeneral(Reply),
}

impl Thinned<'_> {
    pub(crate) fn count(&self) -> usize {
        match self {
            Self::InOnePass(listing) => listing.count(),
            Self::InGeneral(reply) => reply.count,
        }
    }

    /// Writes as many of the indices as fit, where they were wanted.
    pub(crate) fn write(self, indices: &mut Output) {
        match self {
            Self::InOnePass(listing) => listing.write(indices),
            Self::InGeneral(reply) => indices.copy_from(&reply.indices),
        }
    }
}

/// For `solve`, `decide` and `curve`.
pub(crate) fn answer<T: Point>(input: &Input<T>, question: Question, wants_picks: bool) -> Result<Reply> {
    let (input, row) = admitted(input, Call::of(question))?;
    let (input, settings) = validated(&input, row, question, wants_picks)?;
    answer_in_general(&input, row, question, settings)
}

pub(crate) fn thin<'a, T: Point>(
    input: &Input<'a, T>,
    gap: Distance,
    wants_picks: bool,
) -> Result<Thinned<'a>> {
    let question = Question::Thin { gap };
    let (input, row) = admitted(input, Call::Thin)?;
    let (input, settings) = validated(&input, row, question, wants_picks)?;
    match as_table(&input, row, gap).map_or(Ok(None), |table| table.thin(wants_picks))? {
        Some(listing) => Ok(Thinned::InOnePass(listing)),
        None => answer_in_general(&input, row, question, settings).map(Thinned::InGeneral),
    }
}

/// `owners` has a slot for each point.
pub(crate) fn assign<T: Point>(input: &Input<T>, gap: Distance, owners: &mut Output) -> Result<()> {
    let question = Question::Thin { gap };
    let wants_picks = true;
    let (input, row) = admitted(input, Call::Assign)?;
    let (input, settings) = validated(&input, row, question, wants_picks)?;
    if as_table(&input, row, gap).map_or(Ok(false), |table| table.assign(owners))? {
        return Ok(());
    }

    let layout = Layout::of(&input)?;
    if layout.is_unordered() && few_values::assign(&input, gap, settings, owners)? {
        return Ok(());
    }
    Ordered::new(&input, layout, &[])?.assign(gap, settings, owners)
}

/// The points of the `input` are the starts.
pub(crate) fn thin_intervals<T: Point>(input: &Input<T>, ends: &[T], gap: Distance) -> Result<Buffer<usize>> {
    let (input, row) = admitted(input, Call::ThinIntervals)?;
    validate::intervals(&input, ends)?;
    let checked = |weights| validate::weights(weights, row, "strongest first");
    let rule = match input.weights.map(checked).transpose()? {
        None => Rule::Most,
        Some(weights) if matches!(row.weights, WeightUse::Ranked) => {
            Rule::StrongestFirst { weights: weights.values }
        }
        Some(weights) => Rule::Heaviest { weights: weights.values },
    };
    let all = Intervals { starts: input.points, ends, labels: input.groups, required: input.required };
    intervals::thin(all, gap, rule, input.threads)
}

/// The longest piece, and the indices of the cuts.
pub(crate) fn split<T: Point>(input: &Input<T>, limit: Distance) -> Result<(Distance, Buffer<usize>)> {
    let (input, _) = admitted(input, Call::Split)?;
    validate::arrays(&input)?;
    let layout = Layout::of(&input)?;
    let without_repeats = if layout.is_unordered() { few_values::split(&input, limit)? } else { None };
    let Cuts { longest, picks } = match without_repeats {
        Some(cuts) => cuts,
        None => Ordered::new(&input, layout, &[])?.split(limit)?,
    };
    Ok((longest, picks))
}

/// Checks the call's rule and options, and leaves out a promise of order that it does not trust.
fn admitted<'a, T: Point>(input: &Input<'a, T>, call: Call) -> Result<(Input<'a, T>, Row)> {
    let row = validate::options(input, call)?;
    Ok((Input { assume_sorted: input.assume_sorted && row.trusts_promise, ..*input }, row))
}

/// Checks what else needs no order, and leaves out weights that cannot change the answer.
fn validated<'a, T: Point>(
    input: &Input<'a, T>,
    row: Row,
    question: Question,
    wants_picks: bool,
) -> Result<(Input<'a, T>, Settings<'a>)> {
    validate::question(input, question)?;
    let checked = |weights| validate::weights(weights, row, "strongest first or local maxima");
    let weights = input.weights.map(checked).transpose()?;
    let weights = weights.filter(|_| question.depends_on_weights(wants_picks));
    let settings = Settings { algorithm: input.algorithm, weights, keep: input.keep, wants_picks };
    Ok((Input { weights: weights.map(|weights| weights.values), ..*input }, settings))
}

/// `None` where one clock for each group is not enough to thin by.
fn as_table<'a, T>(input: &Input<'a, T>, row: Row, gap: Distance) -> Option<Table<'a, T>> {
    let Input { points, groups: labels, assume_sorted, .. } = *input;
    let needs_sorted_points = input.weights.is_some() || !input.required.is_empty() || input.period.is_some();
    let restarts_clock = matches!(row.one_pass?, Clock::LastRow);
    (!needs_sorted_points).then_some(Table { points, labels, gap, restarts_clock, assume_sorted })
}

fn answer_in_general<T: Point>(
    input: &Input<T>,
    row: Row,
    question: Question,
    settings: Settings,
) -> Result<Reply> {
    let layout = Layout::of(input)?;
    let source = match layout {
        _ if input.has_constraint_or_weights() => None,
        _ if !row.may_prefilter || input.algorithm != Algorithm::Auto => None,
        Layout::InPlace(_) => None,
        Layout::Descending(_) => Some(Source::Descending(input.points)),
        Layout::Unordered => Some(Source::Unordered(input.points)),
    };
    let budget = source.and_then(|source| Budget::of(source, question));
    if layout.is_unordered() {
        let max_values = budget.as_ref().map_or(usize::MAX, Budget::min_distinct_values);
        if let Some(reply) = few_values::answer(input, question, settings, max_values)? {
            return Ok(reply);
        }
    }
    let prefiltered = source
        .zip(budget)
        .map_or(Ok(None), |(source, budget)| prefilter::answer(source, budget, question, settings));
    if let Some(reply) = prefiltered.map_err(naming_the_point(input.points))? {
        return Ok(reply);
    }
    Ordered::new(input, layout, question.ps())?.answer(question, settings)
}
