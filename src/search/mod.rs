//! The search for the best gap. It is the same for every course.

mod bracket;

use bracket::{Bracket, Model};

use crate::coordinate::{Distance, Point};
use crate::course::{Course, Section, Workspace};
use crate::error::Result;
use crate::gallop;
use crate::walk::Tally;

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
        self.work.walker.prepare(picks)?;
        // Counting on past `picks` shows how far off a gap is; stopping soon after keeps a walk O(p).
        let limit = picks.saturating_mul(2).saturating_add(2);
        let mut bracket = Bracket::<T>::new(self.model, picks);
        while let Some(gap) = bracket.next_gap() {
            let tally = self.count(gap, limit)?;
            bracket.record(gap, tally, self.smooth_count(gap, tally.count, limit));
        }
        self.model = bracket.model();
        Ok(bracket.best())
    }

    /// The most free picks at `gap > 0`. A count of `limit` or more may fall short of that.
    pub(crate) fn count(&mut self, gap: Distance, limit: usize) -> Result<Tally> {
        let mut total = Tally::EMPTY;
        for (section, known) in &mut self.sections {
            // A plain line is always walked, for `smooth_count`; its legs do the remembering.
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
            count as f64 + (T::length(self.course.span(last..n)) / T::length(gap)).min(0.999)
        }
    }
}
