//! The public Rust API. It converts types and documents meaning; `engine` does the work.

use crate::coordinate::{Coordinate, Distance};
use crate::engine::{self, Input};
use crate::error::{Cause, Error};
use crate::platform::memory;

/// The method that finds the best gap. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The tuned engine: the fastest, and the only one that takes constraints or weights.
    #[default]
    Auto,
    /// Akagi and Nakano's sorted-matrix search, O(n log n).
    MatrixSearch,
    /// Akagi and Nakano's faster matrix search, O(n log log n) once sorted.
    FastMatrixSearch,
}

/// The answer of [`Problem::solve`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution<Gap> {
    /// The smallest distance between two chosen points: infinity, or `u64::MAX`, where no pair counts.
    pub gap: Gap,
    /// The chosen points.
    pub indices: Vec<usize>,
}

/// Points, with any constraints on choosing among them, and the questions that can be asked.
///
/// The points may come in any order and may repeat. Indices refer to the caller's slice, and are
/// listed by group label, then position, then index. Of equal points, the lower index is chosen
/// first. Answers do not depend on the algorithm, the thread count or the CPU.
///
/// Nothing is checked until a question is asked. No question panics or aborts: bad input and a
/// failed allocation are both an [`Error`].
///
/// ```
/// use dispersion::Problem;
///
/// // Hours on a clock, of which 23:00 is already taken.
/// let hours: [i64; 6] = [1, 6, 7, 12, 15, 23];
/// let day = Problem::new(&hours).period(24).required(&[5]);
/// assert_eq!(day.solve(3)?.indices, [2, 4, 5]);
/// assert_eq!(day.curve(&[2, 3])?, [11, 8]);
/// assert_eq!(day.decide(3, 9)?, None);
/// # Ok::<(), dispersion::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Problem<'a, T: Coordinate> {
    input: Input<'a, T>,
    period: Option<T::Gap>,
}

impl<'a, T: Coordinate> Problem<'a, T> {
    /// Points on a plain line.
    pub fn new(points: &'a [T]) -> Self {
        Self { input: Input::new(points), period: None }
    }

    /// Chooses the method. The default is [`Algorithm::Auto`].
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.input.algorithm = algorithm;
        self
    }

    /// Promises finite points in ascending order (by group, then position), so that the default
    /// algorithm reads only O(p log n) points of a plain line. A broken promise gives a meaningless
    /// answer or an error, never a panic.
    pub fn assume_sorted(mut self, promised: bool) -> Self {
        self.input.assume_sorted = promised;
        self
    }

    /// Allows at most this many threads, which end within each call. The default is the caller's alone.
    pub fn threads(mut self, at_most: usize) -> Self {
        self.input.threads = at_most;
        self
    }

    /// Puts the points on a circle of this length; zero means a line. The distance of `a <= b` is
    /// the smaller of `b - a` and `period - (b - a)`. Each group must span at most one period.
    pub fn period(mut self, length: T::Gap) -> Self {
        self.period = Some(length);
        self
    }

    /// Indices that must be chosen. They count toward `p`, once each, and the distance between
    /// two of them is ignored.
    pub fn required(mut self, indices: &'a [usize]) -> Self {
        self.input.required = indices;
        self
    }

    /// A label for each point. Points of different groups never conflict, and `p` is the total.
    pub fn groups(mut self, labels: &'a [i32]) -> Self {
        self.input.groups = Some(labels);
        self
    }

    /// A finite, non-negative weight for each point, which makes [`thin`](Self::thin) keep the
    /// greatest total weight. The other questions, and a period, refuse weights.
    pub fn weights(mut self, weights: &'a [f64]) -> Self {
        self.input.weights = Some(weights);
        self
    }

    /// Chooses `p` points so that the smallest gap is as large as possible.
    ///
    /// Of the choices that reach that gap, it takes one that spreads the slack; on a plain line it
    /// includes both extremes.
    pub fn solve(&self, p: usize) -> Result<Solution<T::Gap>, Error> {
        self.solve_listing(p, true)
    }

    /// Finds `p` points with every two at least `gap` apart, or `None` where there are none.
    pub fn decide(&self, p: usize, gap: T::Gap) -> Result<Option<Vec<usize>>, Error> {
        self.decide_listing(p, gap, true)
    }

    /// Keeps as many points as possible, or the greatest weight, with every two at least `gap`
    /// apart. On a line without weights, it keeps the earliest point that it can each time.
    pub fn thin(&self, gap: T::Gap) -> Result<Vec<usize>, Error> {
        Ok(self.thin_listing(gap, true)?.1)
    }

    /// The best gap for each of `ps`, in their order, for the price of one sort.
    pub fn curve(&self, ps: &[usize]) -> Result<Vec<T::Gap>, Error> {
        memory::collect(engine::curve(&self.input()?, ps)?.into_iter().map(T::decode))
    }

    // The C functions skip the indices where the caller gave no array for them: `list` is false.

    pub(crate) fn solve_listing(&self, p: usize, list: bool) -> Result<Solution<T::Gap>, Error> {
        let (gap, indices) = engine::solve(&self.input()?, p, list)?;
        Ok(Solution { gap: T::decode(gap), indices })
    }

    pub(crate) fn decide_listing(
        &self,
        p: usize,
        gap: T::Gap,
        list: bool,
    ) -> Result<Option<Vec<usize>>, Error> {
        engine::decide(&self.input()?, p, Self::distance(gap)?, list)
    }

    pub(crate) fn thin_listing(&self, gap: T::Gap, list: bool) -> Result<(usize, Vec<usize>), Error> {
        engine::thin(&self.input()?, Self::distance(gap)?, list)
    }

    fn distance(gap: T::Gap) -> Result<Distance, Error> {
        T::encode(gap).map_err(|gap| Cause::BadGap(gap).error())
    }

    fn input(&self) -> Result<Input<'a, T>, Error> {
        let period = match self.period.map(T::encode) {
            None | Some(Ok(0)) => None,
            Some(Ok(period)) if T::length(period).is_finite() => Some(period),
            Some(Ok(period)) => return Cause::BadPeriod(T::length(period)).fail(),
            Some(Err(period)) => return Cause::BadPeriod(period).fail(),
        };
        Ok(Input { period, ..self.input })
    }
}
