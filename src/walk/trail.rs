//! Remembers a walk of few picks, pick by pick.
//!
//! Each step of the next walk lands between two of the old picks. Often it lands on one, which the
//! marks alone can prove; otherwise they say where to look, and what to fetch ahead of time.

use super::Tally;
use super::step::Step;
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::memory;
use crate::platform::simd::{self, prefetch};

/// A pick, with copies of its point and of the one before.
#[derive(Clone, Copy)]
struct Mark<T> {
    at: usize,
    point: T,
    before: T,
}

impl<T: Point> Mark<T> {
    #[inline(always)]
    fn new(points: &[T], at: usize) -> Self {
        Self { at, point: points[at], before: points[at.saturating_sub(1)] }
    }
}

pub(super) struct Trail<T> {
    marks: Vec<Mark<T>>,
    older: Vec<Mark<T>>,
}

impl<T: Point> Trail<T> {
    /// Starts from the `picks` of any walk over all the `points`.
    pub(super) fn new(points: &[T], picks: &[usize]) -> Result<Self> {
        let mut marks = memory::with_capacity(2 * picks.len())?;
        marks.extend(picks.iter().map(|&at| Mark::new(points, at)));
        Ok(Self { older: memory::with_capacity(marks.capacity())?, marks })
    }

    /// The picks of the latest walk.
    pub(super) fn picks(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.marks.iter().map(|mark| mark.at)
    }

    /// Walks all the `points`, for up to `limit` picks.
    pub(super) fn walk(&mut self, points: &[T], gap: Distance, limit: usize) -> Result<Tally> {
        std::mem::swap(&mut self.marks, &mut self.older);
        let Self { marks, older } = self;
        memory::push(older, Mark::new(points, points.len() - 1))?;
        marks.clear();
        marks.push(older[0]);
        simd::vectorized(
            #[inline(always)]
            |simd| {
                let (older, mut tally, mut pick, mut ahead) = (&older[..], Tally::EMPTY, older[0], 1);
                while marks.len() < limit {
                    let is_near = |point: T| pick.point.is_near(point, gap);
                    while older.get(ahead).is_some_and(|mark| mark.at <= pick.at || is_near(mark.point)) {
                        ahead += 1;
                    }
                    let Some(&(mut next)) = older.get(ahead) else {
                        tally.refused = tally.refused.max(pick.point.distance_to(older[ahead - 1].point));
                        break;
                    };
                    if !is_near(next.before) {
                        let behind = if older[ahead - 1].at > pick.at { older[ahead - 1] } else { pick };
                        let step = Step { points, at: pick.at, from: pick.point, gap };
                        let found = between(simd, step, behind, next).min(next.at);
                        // This walk will probably pass later marks at about the same offset.
                        if let Some(later) = older.get(ahead + 4) {
                            let offset =
                                if found - pick.at > (next.at - found) * 2 { next.at } else { behind.at };
                            let spot = later.at.wrapping_add(found).wrapping_sub(offset);
                            prefetch(points, spot.wrapping_sub(12), 32);
                        }
                        next = Mark::new(points, found);
                    }
                    tally.refused = tally.refused.max(pick.point.distance_to(next.before));
                    tally.smallest = tally.smallest.min(pick.point.distance_to(next.point));
                    memory::push(marks, next)?;
                    pick = next;
                }
                Ok(Tally { count: marks.len(), ..tally })
            },
        )
    }
}

/// Finds a step that lands after `near` and before `far`.
#[inline(always)]
fn between<T: Point>(simd: simd::Simd, step: Step<T>, near: Mark<T>, far: Mark<T>) -> usize {
    let (width, gap) = (far.at - near.at, T::length(step.gap));
    let short = gap - T::length(step.from.distance_to(near.point));
    let over = T::length(step.from.distance_to(far.point)) - gap;
    let (nearer, miss, beside) =
        if short < over { (near, short, near.at + 12) } else { (far, over, far.at.saturating_sub(12)) };
    // Late in a search a step lands beside a mark, where the look need not wait for a division.
    if miss * width as f64 <= 16.0 * (short + over)
        && let Some(found) = step.look::<24>(simd, beside)
    {
        return found;
    }
    let guess = near.at + ((width as f64 * short / (short + over)) as usize).min(width - 1);
    step.interpolate(simd, (nearer.at, nearer.point), guess.max(near.at + 1))
}
