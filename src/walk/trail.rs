//! Remembers a walk of few picks, pick by pick.
//!
//! Each step of the next walk lands between two of the old picks. Often it lands on one, which the
//! marks alone can prove; otherwise they say where to look, and what to fetch ahead of time.

use super::Tally;
use super::step::{CLOSE, Step};
use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::gallop;
use crate::platform::memory;
use crate::platform::simd::prefetch;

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

    #[inline(always)]
    fn step_from(&self, last: &Self) -> Tally {
        Tally {
            count: 1,
            smallest: last.point.distance_to(self.point),
            refused: last.point.distance_to(self.before),
        }
    }
}

pub(super) struct Trail<T> {
    marks: Vec<Mark<T>>,
    older: Vec<Mark<T>>,
    /// Of the walk that left the marks, where that reached the end.
    tally: Tally,
}

impl<T: Point> Trail<T> {
    /// Starts from the `picks` of any walk over all the `points`.
    pub(super) fn new(points: &[T], picks: &[usize]) -> Result<Self> {
        let mut marks = memory::with_capacity(2 * picks.len())?;
        marks.extend(picks.iter().map(|&at| Mark::new(points, at)));
        Ok(Self { older: memory::with_capacity(marks.capacity())?, marks, tally: Tally::UNKNOWN })
    }

    /// The picks of the latest walk.
    pub(super) fn picks(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.marks.iter().map(|mark| mark.at)
    }

    /// Walks all the `points`, for up to `limit` picks.
    pub(super) fn walk(&mut self, points: &[T], gap: Distance, limit: usize) -> Result<Tally> {
        if self.tally.holds_at(gap) && self.tally.count <= limit {
            return Ok(self.tally);
        }
        let tally = self.follow(points, gap, limit)?;
        self.tally = if tally.count < limit { tally } else { Tally::UNKNOWN };
        Ok(tally)
    }

    fn follow(&mut self, points: &[T], gap: Distance, limit: usize) -> Result<Tally> {
        std::mem::swap(&mut self.marks, &mut self.older);
        let Self { marks, older, .. } = self;
        memory::push(older, Mark::new(points, points.len() - 1))?;
        marks.clear();
        marks.push(older[0]);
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
                let found = between(Step { points, at: pick.at, from: pick.point, gap }, behind, next);
                // This walk will probably pass later marks at about the same offset.
                if let Some(later) = older.get(ahead + 4) {
                    let passed = if found - pick.at > (next.at - found) * 2 { next.at } else { behind.at };
                    prefetch(points, (later.at + found - passed).wrapping_sub(12), 32);
                }
                next = Mark::new(points, found);
            }
            tally.add(next.step_from(&pick));
            memory::push(marks, next)?;
            pick = next;
        }
        Ok(Tally { count: marks.len(), ..tally })
    }
}

/// Finds a step that lands after `near`, and at `far` at the latest.
#[inline(always)]
fn between<T: Point>(step: Step<T>, near: Mark<T>, far: Mark<T>) -> usize {
    let (width, gap) = ((far.at - near.at) as isize as f64, T::length(step.gap));
    let (short, over) = (gap - step.from.length_to(near.point), step.from.length_to(far.point) - gap);
    let (nearer, miss) = if short < over { (near, short) } else { (far, over) };
    if miss * width <= CLOSE as f64 * (short + over) {
        let (range, is_near) = (near.at + 1..far.at, |i| step.is_near(i));
        return if short < over { gallop::forward(range, is_near) } else { gallop::backward(range, is_near) };
    }
    let guess = near.at.saturating_add_signed((width * short / (short + over)) as isize);
    step.interpolate((near.at, far.at), (nearer.at, nearer.point), guess)
}
