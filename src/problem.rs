//! The public Rust API. It converts types and documents meaning; `engine` does the work.

use crate::coordinate::{Coordinate, Distance};
use crate::engine::{self, Input};
use crate::error::{Cause, Error};
use crate::platform::memory;
use crate::solver::{Algorithm, Answer, Keep, Question};

/// The answer of [`Problem::solve`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution<Gap> {
    /// The best gap: infinity, or `u64::MAX`, where no pair counts. Without a tolerance, it is the
    /// smallest distance between two chosen points.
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
    tolerance: Option<T::Gap>,
}

impl<'a, T: Coordinate> Problem<'a, T> {
    /// Points on a plain line.
    pub fn new(points: &'a [T]) -> Self {
        Self { input: Input::new(points), period: None, tolerance: None }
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

    /// Allows at most this many threads, to sort unsorted points. They end within each call. The default
    /// is the caller's alone.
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

    /// A score for each point. By default the choice of greatest total weight wins, which needs
    /// finite weights that are not negative, and no period. See [`keep`](Self::keep) for other rules.
    ///
    /// For [`solve`](Self::solve) and [`decide`](Self::decide), the total is within `1e-12 * p` times
    /// the largest weight of the best, so small whole numbers are exact. [`curve`](Self::curve) refuses
    /// weights.
    pub fn weights(mut self, weights: &'a [f64]) -> Self {
        self.input.weights = Some(weights);
        self
    }

    /// Chooses how [`thin`](Self::thin) uses the weights. The default is [`Keep::Heaviest`].
    ///
    /// ```
    /// use dispersion::{Keep, Problem};
    ///
    /// let peaks = Problem::new(&[100.0, 500.0, 900.0]).weights(&[9.0, 12.0, 8.0]);
    /// assert_eq!(peaks.thin(500.0)?, [0, 2]);
    /// assert_eq!(peaks.keep(Keep::StrongestFirst).thin(500.0)?, [1]);
    /// # Ok::<(), dispersion::Error>(())
    /// ```
    pub fn keep(mut self, rule: Keep) -> Self {
        self.input.keep = rule;
        self
    }

    /// How far a distance may fall short of the gap: a finite length, zero by default.
    ///
    /// [`decide`](Self::decide) and [`thin`](Self::thin) answer as for `max(gap - tolerance, 0)`.
    /// [`solve`](Self::solve) still reports the best gap, but its picks need keep only that much of
    /// it, which it spends on weight or on even spacing. [`curve`](Self::curve) is not affected.
    ///
    /// ```
    /// use dispersion::Problem;
    ///
    /// // As doubles, 0.3 - 0.2 is a little less than 0.1.
    /// let seconds = Problem::new(&[0.1, 0.2, 0.3]);
    /// assert_eq!(seconds.thin(0.1)?, [0, 1]);
    /// assert_eq!(seconds.tolerance(1e-9).thin(0.1)?, [0, 1, 2]);
    /// # Ok::<(), dispersion::Error>(())
    /// ```
    pub fn tolerance(mut self, length: T::Gap) -> Self {
        self.tolerance = Some(length);
        self
    }

    /// Chooses `p` points so that the smallest gap is as large as possible.
    ///
    /// Of the choices that reach that gap, it takes the heaviest. Without weights it takes one that
    /// spreads the slack, and on a plain line includes both extremes.
    pub fn solve(&self, p: usize) -> Result<Solution<T::Gap>, Error> {
        let answer = self.answer_solve(p, true)?;
        Ok(Solution { gap: T::decode(answer.gaps[0]), indices: indices_of(&answer)? })
    }

    /// Finds `p` points with every two at least `gap` apart, or `None` where there are none. With
    /// weights, it finds the heaviest such points.
    pub fn decide(&self, p: usize, gap: T::Gap) -> Result<Option<Vec<usize>>, Error> {
        let answer = self.answer_decide(p, gap, true)?;
        (answer.count == p).then(|| indices_of(&answer)).transpose()
    }

    /// Keeps points with every two at least `gap` apart: as many as possible, or with weights as
    /// [`keep`](Self::keep) says. On a line without weights, it keeps the earliest point that it can each time.
    pub fn thin(&self, gap: T::Gap) -> Result<Vec<usize>, Error> {
        indices_of(&self.answer_thin(gap, true)?)
    }

    /// The best gap for each of `ps`, in their order, for the price of one sort.
    pub fn curve(&self, ps: &[usize]) -> Result<Vec<T::Gap>, Error> {
        // It has no effect here, but a bad one is still a mistake.
        self.checked_tolerance()?;
        memory::collect(self.answer(Question::Curve { ps }, false)?.gaps.into_iter().map(T::decode))
    }

    // The C functions use these, to skip the indices where the caller gave no array for them.

    pub(crate) fn answer_solve(&self, p: usize, wants_picks: bool) -> Result<Answer, Error> {
        self.answer(Question::Solve { p, tolerance: self.checked_tolerance()? }, wants_picks)
    }

    pub(crate) fn answer_decide(&self, p: usize, gap: T::Gap, wants_picks: bool) -> Result<Answer, Error> {
        self.answer(Question::Decide { p, gap: self.least_distance(gap)? }, wants_picks)
    }

    pub(crate) fn answer_thin(&self, gap: T::Gap, wants_picks: bool) -> Result<Answer, Error> {
        self.answer(Question::Thin { gap: self.least_distance(gap)? }, wants_picks)
    }

    fn answer(&self, question: Question, wants_picks: bool) -> Result<Answer, Error> {
        let period = Some(Self::checked_length("period", self.period)?).filter(|&period| period > 0);
        engine::answer(&Input { period, ..self.input }, question, wants_picks)
    }

    /// The smallest distance that counts as keeping `gap`.
    fn least_distance(&self, gap: T::Gap) -> Result<Distance, Error> {
        let gap = T::encode(gap).map_err(|gap| Cause::BadGap(gap).error())?;
        Ok(T::shortened(gap, self.checked_tolerance()?))
    }

    fn checked_tolerance(&self) -> Result<Distance, Error> {
        Self::checked_length("tolerance", self.tolerance)
    }

    /// An option that must be finite and not negative; zero where it was not given.
    fn checked_length(option: &'static str, length: Option<T::Gap>) -> Result<Distance, Error> {
        match length.map_or(Ok(0), T::encode) {
            Ok(distance) if T::length(distance).is_finite() => Ok(distance),
            Ok(distance) => Cause::BadLength { option, value: T::length(distance) }.fail(),
            Err(value) => Cause::BadLength { option, value }.fail(),
        }
    }
}

fn indices_of(answer: &Answer) -> Result<Vec<usize>, Error> {
    memory::collect(answer.picks.iter().copied())
}
