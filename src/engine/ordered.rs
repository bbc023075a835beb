//! Chooses how the points are put in order, and answers a call on them in the caller's indices.

use super::input::Input;
use super::reply::Reply;
use super::validate;
use crate::base::fast_path::FastPath;
use crate::coordinate::{Distance, Point};
use crate::error::{Cause, Error, Result};
use crate::order::reversed::Descending;
use crate::order::{Sorted, runs, unordered};
use crate::platform::buffer::Buffer;
use crate::platform::output::Output;
use crate::solver::{self, Certificate, Instance, Question, Settings, Weights};
use crate::split::{self, Cuts};

/// What a check of the order found. Each check stops at the first point that is out of order.
pub(super) enum Layout<'a, T: Point> {
    /// In order, or promised to be.
    InPlace(Sorted<'a, T>),
    Descending(Descending<'a, T>),
    Unordered,
}

impl<'a, T: Point> Layout<'a, T> {
    pub(super) fn of(input: &Input<'a, T>) -> Result<Self> {
        if let Some(sorted) = in_place(input)? {
            return Ok(Self::InPlace(sorted));
        }
        let may_reverse = input.groups.is_none() && FastPath::Reversed.is_enabled();
        let descending = if may_reverse { Descending::check(input.points) } else { None };
        Ok(descending.map_or(Self::Unordered, Self::Descending))
    }

    pub(super) fn is_unordered(&self) -> bool {
        matches!(self, Self::Unordered)
    }
}

fn in_place<'a, T: Point>(input: &Input<'a, T>) -> Result<Option<Sorted<'a, T>>> {
    let Input { points, groups, assume_sorted, period, .. } = *input;
    // Laps of a circle take linear time only on sorted points, so there the promise is checked.
    if assume_sorted && period.is_none() {
        return runs::trusted(points, groups).map(Some);
    }
    let sorted = if FastPath::AlreadySorted.is_enabled() { runs::checked(points, groups)? } else { None };
    let keeps_promise = |sorted: &Sorted<T>| sorted.groups.is_sorted_by_key(|group| group.start);
    if assume_sorted && !sorted.as_ref().is_some_and(keeps_promise) {
        return Err(naming_the_point(points)(Cause::NotSorted.error()));
    }
    Ok(sorted.inspect(|_| FastPath::AlreadySorted.record()))
}

/// The ways of ordering only notice that some point is not finite. This finds the first.
pub(super) fn naming_the_point<T: Point>(points: &[T]) -> impl FnOnce(Error) -> Error {
    move |error| validate::finite("points", points).err().unwrap_or(error)
}

/// A valid input with its points in order, and its required points and weights by position.
pub(super) struct Ordered<'a, T: Point> {
    input: Input<'a, T>,
    sorted: Sorted<'a, T>,
    required: Buffer<usize>,
    /// Empty where there are none, or where the caller's own are in order.
    weights: Buffer<f64>,
}

impl<'a, T: Point> Ordered<'a, T> {
    /// `ps` are the values of p that the call names.
    pub(super) fn new(input: &Input<'a, T>, layout: Layout<'a, T>, ps: &[usize]) -> Result<Self> {
        let sorted = match layout {
            Layout::InPlace(sorted) => sorted,
            Layout::Descending(descending) => descending.reversed()?,
            Layout::Unordered => unordered::sorted(input.points, input.groups, input.threads)
                .map_err(naming_the_point(input.points))?,
        };
        let required = sorted.positions_of(input.required)?;
        let mut ordered = Self { input: *input, sorted, required, weights: Buffer::new() };
        validate::instance(&ordered.instance(), ps, |position| {
            Some(input.groups?[ordered.sorted.index_finder().index_at(position)])
        })?;
        if let Some(weights) = input.weights.filter(|_| !ordered.sorted.is_in_place()) {
            ordered.weights = ordered.sorted.arrange(weights)?;
        }
        Ok(ordered)
    }

    pub(super) fn answer(&self, question: Question, settings: Settings) -> Result<Reply> {
        let answer =
            solver::answer(self.instance(), question, self.settings(settings), &mut Certificate::unwanted())?;
        Reply::of(answer, |positions| self.to_indices(positions))
    }

    pub(super) fn assign(&self, gap: Distance, settings: Settings, owners: &mut Output) -> Result<()> {
        let settings = self.settings(settings);
        let question = Question::Thin { gap };
        let kept = solver::answer(self.instance(), question, settings, &mut Certificate::unwanted())?.picks;
        let mut finder = self.sorted.index_finder();
        let mut owner_finder = self.sorted.index_finder();
        solver::for_each_owner(&self.instance(), gap, settings, &kept, &mut |positions, owner| {
            let owner = owner_finder.index_at(owner);
            positions.for_each(|position| owners.set(finder.index_at(position), owner));
        })
    }

    /// The picks of the cuts are indices.
    pub(super) fn split(&self, limit: Distance) -> Result<Cuts> {
        let mut cuts = split::split(&self.instance(), limit)?;
        self.to_indices(&mut cuts.picks)?;
        Ok(cuts)
    }

    fn instance(&self) -> Instance<'_, T> {
        Instance {
            points: self.sorted.points(),
            groups: &self.sorted.groups,
            required: &self.required,
            period: self.input.period,
        }
    }

    /// The caller's `settings`, with the weights by position.
    fn settings<'b>(&'b self, settings: Settings<'b>) -> Settings<'b> {
        if self.weights.is_empty() {
            return settings;
        }
        Settings {
            weights: settings.weights.map(|weights| Weights { values: &self.weights, ..weights }),
            ..settings
        }
    }

    /// Replaces each position with the caller's index.
    fn to_indices(&self, positions: &mut [usize]) -> Result<()> {
        self.sorted.to_indices(positions, self.input.threads)
    }
}
