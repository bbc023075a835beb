//! The four questions, each as a path through the same stages: validate, order, search, select.

mod strategy;
mod validate;

pub(crate) use strategy::Question;

use crate::coordinate::{Distance, Point, SMALLEST_POSITIVE};
use crate::course::Course;
use crate::error::{Cause, Result};
use crate::order::Ordered;
use crate::platform::{memory, simd};
use crate::search::Search;
use crate::slices::sort_indices;
use crate::{Algorithm, paper, select};

/// A problem as the caller gave it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input<'a, T> {
    pub(crate) points: &'a [T],
    pub(crate) algorithm: Algorithm,
    pub(crate) assume_sorted: bool,
    pub(crate) threads: usize,
    pub(crate) period: Option<Distance>,
    pub(crate) required: &'a [usize],
    pub(crate) groups: Option<&'a [i32]>,
    pub(crate) weights: Option<&'a [f64]>,
}

impl<'a, T> Input<'a, T> {
    pub(crate) fn new(points: &'a [T]) -> Self {
        Self {
            points,
            algorithm: Algorithm::Auto,
            assume_sorted: false,
            threads: 1,
            period: None,
            required: &[],
            groups: None,
            weights: None,
        }
    }
}

/// A valid problem in sorted form.
struct Prepared<'a, T: Point> {
    ordered: Ordered<'a, T>,
    required: Vec<usize>,
    period: Option<Distance>,
    threads: usize,
}

impl<'a, T: Point> Prepared<'a, T> {
    fn new(input: &Input<'a, T>, question: Question) -> Result<Self> {
        validate::arguments(input, question)?;
        let ordered = strategy::order(input, question)?;
        let required = ordered.positions_of(input.required)?;
        let prepared = Self { ordered, required, period: input.period, threads: input.threads };
        validate::course(&prepared.course(), question, |at| {
            Some(input.groups?[prepared.ordered.origin(at)])
        })?;
        Ok(prepared)
    }

    fn course(&self) -> Course<'_, T> {
        let Ordered { points, group_ends, .. } = &self.ordered;
        Course { points, group_ends, required: &self.required, period: self.period, threads: self.threads }
    }

    /// Turns `p` chosen positions into the caller's indices.
    fn indices(&self, positions: Vec<usize>, p: usize) -> Result<Vec<usize>> {
        // Walks over sorted points agree on how many picks there are.
        if positions.len() == p {
            self.ordered.origins_of(positions, self.threads)
        } else {
            Cause::NotSorted.fail()
        }
    }
}

pub(crate) fn solve<T: Point>(input: &Input<T>, p: usize, list: bool) -> Result<(Distance, Vec<usize>)> {
    let prepared = Prepared::new(input, Question::Solve(p))?;
    let (course, mut search) = (prepared.course(), Search::new(prepared.course())?);
    let gap = best_gap(input.algorithm, &course, &mut search, p)?;
    Ok((gap, if list { prepared.indices(choose(&course, &mut search, gap, p)?, p)? } else { Vec::new() }))
}

pub(crate) fn decide<T: Point>(
    input: &Input<T>,
    p: usize,
    gap: Distance,
    list: bool,
) -> Result<Option<Vec<usize>>> {
    let prepared = Prepared::new(input, Question::Decide(p, gap))?;
    let (course, mut search) = (prepared.course(), Search::new(prepared.course())?);
    let (picks, n) = (p - course.required.len(), course.points.len());
    let is_feasible = match input.algorithm {
        _ if p > n => false,
        _ if gap == 0 || picks == 0 => true,
        // Listing the witness, below, gives the answer with the same walk.
        Algorithm::Auto if list && course.is_plain() => true,
        Algorithm::Auto => search.count(gap, picks)?.count >= picks,
        _ => paper::is_feasible(course.points, p, gap)?,
    };
    if !is_feasible || !list {
        return Ok(is_feasible.then(Vec::new));
    }
    let witness = if !course.is_plain() {
        choose(&course, &mut search, gap, p)?
    } else if gap == 0 || p == 0 {
        memory::collect(0..p)?
    } else {
        select::earliest(&course, gap, p, &mut search.work)?
    };
    (witness.len() == p).then(|| prepared.indices(witness, p)).transpose()
}

/// How many points are kept, and which.
pub(crate) fn thin<T: Point>(input: &Input<T>, gap: Distance, list: bool) -> Result<(usize, Vec<usize>)> {
    let prepared = Prepared::new(input, Question::Thin(gap))?;
    let course = prepared.course();
    let n = course.points.len();
    let kept = match input.weights {
        _ if gap == 0 && !list => return Ok((n, Vec::new())),
        _ if gap == 0 => memory::collect(0..n)?,
        Some(weights) => {
            let largest = weights.iter().copied().fold(0.0, f64::max);
            let weight_at = |at: usize| {
                // The weights are in the caller's order, and are asked for from the back.
                simd::prefetch(weights, prepared.ordered.origin(at.saturating_sub(32)), 1);
                weights[prepared.ordered.origin(at)]
            };
            select::heaviest(&course, gap, weight_at, largest)?
        }
        None if list => select::earliest(&course, gap, usize::MAX, &mut course.workspace())?,
        None => {
            let free = course.count(&course.whole(), gap, usize::MAX, &mut course.workspace())?.count;
            return Ok((free + course.required.len(), Vec::new()));
        }
    };
    Ok((kept.len(), if list { prepared.ordered.origins_of(kept, input.threads)? } else { Vec::new() }))
}

pub(crate) fn curve<T: Point>(input: &Input<T>, ps: &[usize]) -> Result<Vec<Distance>> {
    let prepared = Prepared::new(input, Question::Curve(ps))?;
    let (course, mut search) = (prepared.course(), Search::new(prepared.course())?);
    // In ascending order, each search starts from what the last one learnt.
    let mut ascending = memory::collect(0..ps.len())?;
    sort_indices(&mut ascending, &|i| ps[i] as i128);
    let mut gaps = memory::zeroed(ps.len())?;
    for same in ascending.chunk_by(|&i, &j| ps[i] == ps[j]) {
        let gap = best_gap(input.algorithm, &course, &mut search, ps[same[0]])?;
        same.iter().for_each(|&i| gaps[i] = gap);
    }
    Ok(gaps)
}

fn best_gap<T: Point>(
    algorithm: Algorithm,
    course: &Course<T>,
    search: &mut Search<T>,
    p: usize,
) -> Result<Distance> {
    match algorithm {
        Algorithm::Auto => search.best_gap(p - course.required.len()),
        _ if p < 2 => Ok(T::UNLIMITED),
        Algorithm::MatrixSearch => paper::best_gap(paper::Method::MatrixSearch, course.points, p),
        Algorithm::FastMatrixSearch => paper::best_gap(paper::Method::FastMatrixSearch, course.points, p),
    }
}

/// `p` positions that keep `gap`, which is feasible.
fn choose<T: Point>(
    course: &Course<T>,
    search: &mut Search<T>,
    gap: Distance,
    p: usize,
) -> Result<Vec<usize>> {
    let picks = p - course.required.len();
    if picks == 0 {
        return memory::collect(course.required.iter().copied());
    }
    // Even at a gap of zero, as many picks as possible should differ.
    let gap = gap.max(SMALLEST_POSITIVE);
    let room = search.count(gap, usize::MAX)?.count;
    let chosen = select::shared(course, gap, picks, room, &mut search.work)?;
    if room < picks { select::with_repeats(course, chosen, p) } else { Ok(chosen) }
}
