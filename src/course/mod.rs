//! Sorted points with their constraints.
//!
//! One idea serves every constraint: at a given gap, the problem falls apart into independent
//! stretches of plain line. Groups and required points cut the stretches, a required point trims
//! its neighbours, and a circle trims the two ends that meet. A plain line is one stretch.

mod circle;

use std::ops::Range;

use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::gallop;
use crate::platform::memory;
use crate::walk::{Tally, Walker};

/// Small stretches are counted, and their counts remembered, in sections of at least this many points.
const SECTION_POINTS: usize = 64;

/// Positions that may be picked freely, so long as they keep the gap among themselves.
pub(crate) struct Stretch {
    /// Never empty.
    pub(crate) range: Range<usize>,
    /// Whether another chosen point waits just before, and just after.
    pub(crate) neighbours: [bool; 2],
}

#[derive(Clone, Copy)]
pub(crate) struct Course<'a, T> {
    /// Ascending within each group.
    pub(crate) points: &'a [T],
    /// Where each group ends; no group is empty.
    pub(crate) group_ends: &'a [usize],
    /// Ascending, distinct positions.
    pub(crate) required: &'a [usize],
    pub(crate) period: Option<Distance>,
    /// The most threads that walks may use.
    pub(crate) threads: usize,
}

/// A part of a course that is independent of the rest. Two sections share the required point, if
/// any, that divides them.
pub(crate) struct Section {
    range: Range<usize>,
    first_group: usize,
    first_required: usize,
}

/// The working memory of walks over a course.
pub(crate) struct Workspace<'a, T> {
    pub(crate) walker: Walker<'a, T>,
    laps: circle::Laps,
}

impl<T> Workspace<'_, T> {
    /// How many short laps of circles it has seen.
    pub(crate) fn laps(&self) -> usize {
        self.laps.made
    }
}

impl<'a, T: Point> Course<'a, T> {
    pub(crate) fn is_plain(&self) -> bool {
        self.group_ends.len() == 1 && self.required.is_empty() && self.period.is_none()
    }

    pub(crate) fn workspace(&self) -> Workspace<'a, T> {
        Workspace { walker: Walker::new(self.points, self.threads), laps: circle::Laps::default() }
    }

    pub(crate) fn groups(&self) -> impl Iterator<Item = Range<usize>> {
        crate::slices::runs(self.group_ends)
    }

    /// The distance from the first point of `group` to its last.
    pub(crate) fn span(&self, group: Range<usize>) -> Distance {
        self.distance(group.start, group.end - 1)
    }

    #[inline(always)]
    fn distance(&self, lower: usize, higher: usize) -> Distance {
        self.points[lower].distance_to(self.points[higher])
    }

    pub(crate) fn whole(&self) -> Section {
        Section { range: 0..self.points.len(), first_group: 0, first_required: 0 }
    }

    /// Cuts the course into sections, each with a place to remember its count.
    pub(crate) fn sections(&self) -> Result<Vec<(Section, Tally)>> {
        let mut sections = Vec::new();
        let (mut start, mut first_group, mut first_required) = (0, 0, 0);
        while start < self.points.len() {
            let earliest = (start + SECTION_POINTS).min(self.points.len());
            let group =
                gallop::forward(first_group..self.group_ends.len(), |i| self.group_ends[i] < earliest);
            // The stretches of a circle depend on each other, so it is never cut inside.
            let cut = if self.period.is_some() { self.group_ends[group] } else { earliest };
            let required = gallop::forward(first_required..self.required.len(), |i| self.required[i] < cut);
            let (end, next_start, next_group) = match self.required.get(required) {
                Some(&at) if at < self.group_ends[group] => (at + 1, at, group),
                _ => (self.group_ends[group], self.group_ends[group], group + 1),
            };
            let section = Section { range: start..end, first_group, first_required };
            memory::push(&mut sections, (section, Tally::UNKNOWN))?;
            (start, first_group, first_required) = (next_start, next_group, required);
        }
        Ok(sections)
    }

    /// The most free picks that `section` has room for at `gap > 0`. A count of `limit` or more
    /// may fall short of that.
    pub(crate) fn count(
        &self,
        section: &Section,
        gap: Distance,
        limit: usize,
        work: &mut Workspace<T>,
    ) -> Result<Tally> {
        let mut total = Tally::EMPTY;
        let trims = self.for_each_stretch(section, gap, limit, work, |walker, stretch| {
            total.add(walker.count(stretch.range, gap, limit)?);
            Ok(())
        })?;
        total.add(trims);
        Ok(total)
    }

    /// Visits, in order, the stretches that `section` leaves at `gap > 0`. Together they hold as
    /// many picks as the section does, or at least `limit`. The tally notes what trimmed them.
    #[inline]
    pub(crate) fn for_each_stretch<'w>(
        &self,
        section: &Section,
        gap: Distance,
        limit: usize,
        work: &mut Workspace<'w, T>,
        mut visit: impl FnMut(&mut Walker<'w, T>, Stretch) -> Result<()>,
    ) -> Result<Tally> {
        let mut trims = Tally::EMPTY;
        let (mut start, mut later) = (section.range.start, &self.required[section.first_required..]);
        for &group_end in &self.group_ends[section.first_group..] {
            let group = start..group_end.min(section.range.end);
            let required;
            (required, later) = later.split_at(gallop::forward(0..later.len(), |i| later[i] < group.end));
            let usable = match self.period {
                None => group.clone(),
                Some(period) => circle::Circle { course: self, period, gap, limit }.arc(
                    group.clone(),
                    required,
                    work,
                    &mut trims,
                )?,
            };
            let mut before = None;
            for after in required.iter().copied().map(Some).chain([None]) {
                let range = self.between(before, after, usable.clone(), gap, &mut trims);
                if !range.is_empty() {
                    let round = self.period.is_some();
                    let neighbours = [before.is_some() || round && after.is_some(), after.is_some() || round];
                    visit(&mut work.walker, Stretch { range, neighbours })?;
                }
                before = after;
            }
            start = group.end;
            if start == section.range.end {
                break;
            }
        }
        Ok(trims)
    }

    /// The part of `usable` that lies between two required points, and clear of both.
    #[inline(always)]
    fn between(
        &self,
        before: Option<usize>,
        after: Option<usize>,
        usable: Range<usize>,
        gap: Distance,
        trims: &mut Tally,
    ) -> Range<usize> {
        let mut start = before.map_or(usable.start, |before| usable.start.max(before + 1));
        let mut end = after.map_or(usable.end, |after| usable.end.min(after));
        if let Some(before) = before {
            start = gallop::forward(start..end, |i| !trims.clears(self.distance(before, i), gap));
        }
        if let Some(after) = after {
            end = gallop::backward(start..end, |i| trims.clears(self.distance(i, after), gap));
        }
        start..end
    }
}
