//! Chooses how the points are put in order, and answers a call on them in the caller's indices.

use super::input::Input;
use super::reply::Reply;
use super::validate;
use crate::base::fast_path::FastPath;
use crate::coordinate::{Distance, Point};
use crate::error::{Cause, Error, ErrorKind, Result};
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

/// Laps of a circle take linear time only on sorted points, so there the promise is checked.
fn is_trusted<T>(input: &Input<T>) -> bool {
    input.assume_sorted && input.period.is_none()
}

fn in_place<'a, T: Point>(input: &Input<'a, T>) -> Result<Option<Sorted<'a, T>>> {
    let Input { points, groups, assume_sorted, .. } = *input;
    if is_trusted(input) {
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
        let outcome =
            solver::answer(self.instance(), question, self.settings(settings), &mut Certificate::unwanted());
        let answer = outcome.map_err(|error| self.blaming_the_promise(error))?;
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

    /// A contradiction is the caller's fault only if a promise of order went unchecked.
    fn blaming_the_promise(&self, error: Error) -> Error {
        let may_be_broken = is_trusted(&self.input) && error.kind() == ErrorKind::Internal;
        if may_be_broken { Cause::NotSorted.error() } else { error }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::{Algorithm, Keep};

    /// Hands the solver unsorted points as if they had been sorted, which only a bug could do without a promise.
    fn error_on_unsorted(points: &[i64], assume_sorted: bool) -> Option<ErrorKind> {
        let input = Input { assume_sorted, ..Input::new(points) };
        let layout = Layout::InPlace(runs::trusted(points, None).unwrap());
        let weights = Weights { values: &[1.0; 12], smallest: 1.0, largest: 1.0 };
        let settings = Settings {
            algorithm: Algorithm::Auto,
            weights: Some(weights),
            keep: Keep::Heaviest,
            wants_picks: true,
        };
        let question = Question::Solve { p: 4, tolerance: 0 };
        Ordered::new(&input, layout, &[]).unwrap().answer(question, settings).err().map(|error| error.kind())
    }

    #[test]
    fn a_contradiction_is_blamed_on_a_promise_only_if_one_was_made() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut inputs = (0..10_000).map(|_| [(); 12].map(|()| rng.i64(0..100)));
        let points =
            inputs.find(|points| error_on_unsorted(points, true).is_some()).expect("some input contradicts");
        assert_eq!(error_on_unsorted(&points, true), Some(ErrorKind::InvalidArgument));
        assert_eq!(error_on_unsorted(&points, false), Some(ErrorKind::Internal));
    }
}
