//! The steps that the tests share: add constraints, ask the oracle, and ask again in another order.

use std::ops::Range;

use dispersion::Keep;
use fastrand::Rng;
use oracle::{Answer, BRUTE_FORCE_LIMIT, Case, Number, Oracle, Question};
use support::inputs::{Generate, draw, draw_from};

pub const RULES_BY_RANK: [Keep; 2] = [Keep::StrongestFirst, Keep::LocalMaxima];

#[derive(Clone, Copy)]
pub struct Constraints {
    pub period: bool,
    pub required: bool,
    pub groups: bool,
}

impl Constraints {
    pub const COMBINATIONS: usize = 8;
    pub const CIRCLE: Self = Self { period: true, required: false, groups: false };
    pub const REQUIRED: Self = Self { period: false, required: true, groups: false };

    /// Counts through the combinations, again and again. The first has no constraint.
    pub fn nth(number: usize) -> Self {
        Self { period: number & 1 != 0, required: number & 2 != 0, groups: number & 4 != 0 }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COMBINATIONS).map(Self::nth)
    }

    /// A period is the span, or just above it, or wider. Points that have no valid one stay on a line.
    pub fn apply<T: Number>(self, rng: &mut Rng, mut case: Case<T>) -> Case<T> {
        let n = case.points.len();
        if self.required {
            let max_count = if rng.bool() { 3 } else { n.div_ceil(2) };
            case.required = draw(rng.usize(1..=max_count), |_| rng.usize(..n));
        }
        if self.groups {
            let count = if rng.bool() { 3 } else { n.div_ceil(4) };
            let labels = draw(count, |k| [i32::MAX, i32::MIN, 0][k % 3] ^ k as i32);
            case.groups = Some(draw_from(rng, n, &labels));
        }
        if self.period {
            let span = case.span();
            let factor = [1.000_01, 1.01, 1.1, 1.33][rng.usize(..4)];
            let period = [span, T::above(span), T::scaled(span, factor)][rng.usize(..3)];
            if period >= span && T::to_double(period).is_finite() {
                case.period = period;
            }
        }
        case
    }
}

/// Calls `test` with one small case for each seed. The seeds count through sizes and constraints.
pub fn for_each_case<T: Number + Generate>(seeds: Range<usize>, test: fn(&mut Rng, Case<T>)) {
    for seed in seeds {
        let mut rng = Rng::with_seed(seed as u64);
        let points = T::awkward(&mut rng, 1 + seed / Constraints::COMBINATIONS % (BRUTE_FORCE_LIMIT - 1));
        let case = Constraints::nth(seed).apply(&mut rng, Case::line(points));
        test(&mut rng, case);
    }
}

/// Asks a valid question, and has the oracle verify the answer.
#[track_caller]
pub fn check<T: Number>(oracle: &Oracle<T>, question: &Question<T::Gap>) -> Answer<T::Gap> {
    let answer = ask(oracle.case, question);
    oracle.verify(question, &answer);
    answer
}

#[track_caller]
pub fn ask<T: Number>(case: &Case<T>, question: &Question<T::Gap>) -> Answer<T::Gap> {
    case.ask(question).unwrap_or_else(|error| panic!("{error:?}: {question:?} on {case:?}"))
}

/// Checks `assign`, and that `thin` keeps the same points. Returns the answer of `thin`.
#[track_caller]
pub fn check_thin_and_assign<T: Number>(oracle: &Oracle<T>, gap: T::Gap) -> Answer<T::Gap> {
    let owners = check(oracle, &Question::Assign { gap }).indices;
    let thinned = ask(oracle.case, &Question::Thin { gap });
    assert!(
        thinned.indices == oracle.kept_of(&owners),
        "thin differs from assign: {gap:?} on {:?}",
        oracle.case
    );
    thinned
}

/// Lengths at which an answer about a small case changes: the distance from a point to one of `others`,
/// and the next lengths on either side of it. Then the two extremes.
pub fn critical_lengths<T: Number>(rng: &mut Rng, case: &Case<T>, others: &[T]) -> [T::Gap; 5] {
    let distance = case.points[rng.usize(..others.len())].apart(others[rng.usize(..others.len())]);
    let below = T::minus(distance, T::minus(T::above(distance), distance));
    [distance, T::above(distance), below, T::ZERO, T::UNLIMITED]
}

/// The same case, in one of three with a tolerance that is one of its distances.
pub fn sometimes_tolerant<T: Number>(rng: &mut Rng, mut case: Case<T>) -> Case<T> {
    if rng.u8(..3) == 0 {
        let n = case.points.len();
        case.tolerance = T::scaled(case.direct_distance(rng.usize(..n), rng.usize(..n)), 1.0);
    }
    case
}

type Exchange<Gap> = (Question<Gap>, Answer<Gap>);

/// Questions about one case, with their verified answers.
pub struct Verified<T: Number> {
    pub answers: Vec<Exchange<T::Gap>>,
}

impl<T: Number> Verified<T> {
    /// For each p: `solve`, `decide` on both sides of the best gap, and `thin` at it. Then `curve`.
    /// It leaves out the questions that the case's weights rule out.
    pub fn around_best_gaps(oracle: &Oracle<T>, ps: &[usize]) -> Self {
        let mut verified = Self { answers: Vec::new() };
        if oracle.case.is_ranked() {
            for gap in oracle.case.best_gaps(ps) {
                verified.add(oracle, Question::Thin { gap });
            }
            return verified;
        }
        let mut gaps = Vec::new();
        for &p in ps {
            let gap = verified.add(oracle, Question::Solve { p }).gaps[0];
            verified.add(oracle, Question::Decide { p, gap });
            verified.add(oracle, Question::Decide { p, gap: T::above(gap) });
            verified.add(oracle, Question::Thin { gap });
            gaps.push(gap);
        }
        if oracle.case.weights.is_some() {
            return verified;
        }
        // A short curve may take a fast path that a long one does not.
        for length in [ps.len().min(2), ps.len()] {
            let question = Question::Curve { ps: ps[..length].to_vec() };
            let answer = ask(oracle.case, &question);
            assert_eq!(answer.gaps, gaps[..length], "{question:?} on {:?}", oracle.case);
            verified.answers.push((question, answer));
        }
        verified
    }

    pub fn add(&mut self, oracle: &Oracle<T>, question: Question<T::Gap>) -> &Answer<T::Gap> {
        let answer = check(oracle, &question);
        self.answers.push((question, answer));
        &self.answers[self.answers.len() - 1].1
    }

    /// Where these are the answers for the sorted form of `case`: it must choose the same positions.
    pub fn assert_same_for(&self, case: &Case<T>) {
        let order = case.order();
        for (question, sorted) in &self.answers {
            let indices = sorted.indices.iter().map(|&position| order[position]).collect();
            let expected = Answer { gaps: sorted.gaps.clone(), count: sorted.count, indices };
            assert_eq!(ask(case, question), expected, "{question:?} on {case:?}");
        }
    }
}

/// Verifies the answers for the sorted form of `case`. They must not change where that order is
/// promised, nor for `case` itself, which is to say on any path through the library.
pub fn check_against_sorted<T: Number>(case: &Case<T>, ps: &[usize]) -> Verified<T> {
    let mut sorted = case.rearranged(&case.order());
    sorted.threads = 1;
    let verified = Verified::around_best_gaps(&Oracle::new(&sorted), ps);
    sorted.assume_sorted = true;
    verified.assert_same_for(&sorted);
    verified.assert_same_for(case);
    verified
}

/// Values of p from just above the required points to all the points, in no order.
pub fn spread_of_p<T: Number>(rng: &mut Rng, case: &Case<T>) -> Vec<usize> {
    let required = Oracle::new(case).required_count;
    let free = case.points.len() - required;
    let mut ps = [3, free / 40, free / 6, free / 2, free].map(|picks| required + picks.min(free));
    rng.shuffle(&mut ps);
    ps.to_vec()
}
