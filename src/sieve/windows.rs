//! Which parts of the line to collect.

use crate::coordinate::{Distance, Point};
use crate::error::Result;
use crate::platform::memory;

/// How many sampled points at each end are taken to be the sparse tails.
pub(super) const TAIL: usize = 32;

/// The keys from the first to the second, both included.
pub(super) type Window = (i64, i64);

/// Ascending, disjoint windows.
#[derive(Default)]
pub(super) struct Windows(Vec<Window>);

impl Windows {
    pub(super) fn as_slice(&self) -> &[Window] {
        &self.0
    }

    /// Adds a window, joining it with those that it overlaps.
    pub(super) fn add(&mut self, (low, high): Window) -> Result<()> {
        let first = self.0.partition_point(|window| window.1 < low);
        let past = self.0.partition_point(|window| window.0 <= high);
        let joined =
            self.0.drain(first..past).fold((low, high), |all, one| (all.0.min(one.0), all.1.max(one.1)));
        memory::reserve(&mut self.0, 1)?;
        self.0.insert(first, joined);
        Ok(())
    }

    pub(super) fn covers(&self, (low, high): Window) -> bool {
        self.0.get(self.0.partition_point(|window| window.1 < high)).is_some_and(|window| window.0 <= low)
    }
}

/// Sizes windows by the sample, so that each holds about as many points whatever the density.
pub(super) struct Planner<T> {
    /// Ascending, distinct and not empty.
    sample: Vec<T>,
    tail: usize,
    /// A space between sampled points is wide where it is many times the mean.
    wide: f64,
    /// The least margin of a window, in sampled points.
    radius: usize,
}

impl<T: Point> Planner<T> {
    pub(super) fn new(sample: &[T], radius: usize) -> Result<Self> {
        let tail = TAIL.min((sample.len() - 1) / 2);
        let body = sample[tail].length_to(sample[sample.len() - 1 - tail]);
        let wide = body / (sample.len() - 2 * tail) as f64 * 24.0;
        Ok(Self { sample: memory::collect(sample.iter().copied())?, tail, wide, radius })
    }

    pub(super) fn is_wide(&self, (low, high): (T, T)) -> bool {
        low.length_to(high) > self.wide
    }

    /// Where the sample is a poor guide, and points are few: its two tails, and its wide spaces.
    pub(super) fn sparse_parts(&self) -> Result<Windows> {
        let (body, mut windows) =
            (&self.sample[self.tail..self.sample.len() - self.tail], Windows::default());
        windows.add((i64::MIN, body[0].key()))?;
        for pair in body.windows(2).filter(|pair| self.is_wide((pair[0], pair[1]))) {
            windows.add((pair[0].key(), pair[1].key()))?;
        }
        windows.add((body[body.len() - 1].key(), i64::MAX))?;
        Ok(windows)
    }

    /// Adds the `needs`, with margins for how far the picks may yet move. Each call's are wider.
    pub(super) fn surround(&mut self, needs: &[(T, T)], windows: &mut Windows) -> Result<()> {
        // Each unproven step may be off by its own width, and the errors add as a random walk's do.
        let widths = needs.iter().map(|&(low, high)| low.length_to(high) / self.wide);
        let drift =
            T::distance_within(0.6 * self.wide * widths.map(|width| width * width).sum::<f64>().sqrt());
        needs.iter().try_for_each(|&need| windows.add(self.widen(need, drift)))?;
        self.radius += self.radius / 2;
        Ok(())
    }

    fn widen(&self, (low, high): (T, T), drift: Distance) -> Window {
        let below = &self.sample[..self.sample.partition_point(|&point| point < low)];
        let above = &self.sample[self.sample.partition_point(|&point| point <= high)..];
        // The cap keeps a window from swallowing a dense cluster.
        let most = 6 * self.radius;
        let down = below.iter().rev().take(most).take_while(|point| point.is_near(low, drift)).count();
        let up = above.iter().take(most).take_while(|&&point| high.is_near(point, drift)).count();
        let start = below.iter().nth_back(down.max(self.radius)).map_or(i64::MIN, |point| point.key());
        (start, above.get(up.max(self.radius)).map_or(i64::MAX, |point| point.key()))
    }
}
