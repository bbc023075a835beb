//! The search for the best gap. It is the same for every course.

mod bracket;

use bracket::{Bracket, Model};

use crate::coordinate::{Distance, Point};
use crate::course::{Course, Section, Workspace};
use crate::error::Result;
use crate::gallop;
use crate::walk::Tally;

/// Where sections are many, a rehearsal on a few of them gives the search a close first guess.
const REHEARSAL_STEP: usize = 23;
const REHEARSAL_WALKS: usize = 8;

/// Finds best gaps on one course, for one value of p or for several in turn.
pub(crate) struct Search<'a, T> {
    course: Course<'a, T>,
    pub(crate) work: Workspace<'a, T>,
    /// Each with its latest count, which often still holds at the next gap.
    sections: Vec<(Section, Tally)>,
    model: Model,
}

impl<'a, T: Point> Search<'a, T> {
    pub(crate) fn new(course: Course<'a, T>) -> Result<Self> {
        let (mut free_groups, mut extent, mut later) = (0, 0.0, course.required);
        for group in course.groups() {
            let required = gallop::forward(0..later.len(), |i| later[i] < group.end);
            later = &later[required..];
            free_groups += usize::from(required == 0);
            extent += T::length(course.span(group));
        }
        let model = Model::new(free_groups, course.points.len() - course.required.len(), extent);
        Ok(Self { course, work: course.workspace(), sections: course.sections()?, model })
    }

    /// The largest gap with room for `picks` points besides the required ones.
    pub(crate) fn best_gap(&mut self, picks: usize) -> Result<Distance> {
        if picks <= self.model.fewest() {
            return Ok(T::UNLIMITED);
        }
        self.work.walker.expect(picks);
        if self.sections.len() >= 32 * REHEARSAL_STEP {
            self.model = self.narrow(picks, REHEARSAL_STEP, REHEARSAL_WALKS)?.model();
        }
        let bracket = self.narrow(picks, 1, usize::MAX)?;
        self.model = bracket.model();
        Ok(bracket.best())
    }

    /// Searches for up to `walks` walks, letting each `step`th section stand for as many.
    fn narrow(&mut self, picks: usize, step: usize, walks: usize) -> Result<Bracket<T>> {
        // Counting on past `picks` shows how far off a gap is; stopping soon after keeps a walk O(p).
        let limit = picks.saturating_mul(2).saturating_add(2);
        let mut bracket = Bracket::new(self.model, picks);
        for _ in 0..walks {
            let Some(gap) = bracket.next_gap() else { break };
            let laps_before = self.work.laps();
            let mut tally = self.count_every(step, gap, limit)?;
            tally.count = tally.count.saturating_mul(step);
            bracket.record(gap, tally, self.smooth_count(gap, tally.count, limit));
            // Refusing a gap just above a circle's best takes a lap from nearly every start.
            if tally.count < picks && self.work.laps() - laps_before > 16 * self.course.group_ends.len() {
                bracket.try_to_confirm();
            }
        }
        Ok(bracket)
    }

    /// The most free picks at `gap > 0`. A count of `limit` or more may fall short of that.
    pub(crate) fn count(&mut self, gap: Distance, limit: usize) -> Result<Tally> {
        self.count_every(1, gap, limit)
    }

    fn count_every(&mut self, step: usize, gap: Distance, limit: usize) -> Result<Tally> {
        let mut total = Tally::EMPTY;
        for (section, known) in self.sections.iter_mut().step_by(step) {
            // A plain line is always walked, for `smooth_count`; its walker does the remembering.
            if known.holds_at(gap) && !self.course.is_plain() {
                total.add(*known);
            } else {
                let tally = self.course.count(section, gap, limit, &mut self.work)?;
                *known = if tally.count < limit { tally } else { Tally::UNKNOWN };
                total.add(tally);
            }
        }
        Ok(total)
    }

    /// The latest count with a fraction, for what was left after the last pick.
    fn smooth_count(&self, gap: Distance, count: usize, limit: usize) -> f64 {
        let (last, n) = (self.work.walker.last_pick(), self.course.points.len());
        if !self.course.is_plain() {
            count as f64 + 0.5
        } else if count >= limit {
            count as f64 * n as f64 / (last + 1) as f64
        } else {
            // A walk that ends on the last point has usually overshot to get there.
            let left_over = T::length(self.course.span(last..n)) / T::length(gap);
            count as f64 + if left_over > 0.0 { left_over.min(0.999) } else { 0.5 }
        }
    }
}
