//! Chooses the intervals to read. Each holds about as many points as any other, whatever its width.

use super::forecast::Forecast;
use crate::base::gallop;
use crate::error::Result;
use crate::platform::buffer::Buffer;

/// This many intervals at each end are the tails. They are read in the first round, which proves the
/// extremes, and they are left out of the mean width.
const TAIL_INTERVALS: usize = 32;
/// An interval of more than this many mean widths is sparse. At most one in as many can be, and on
/// evenly spread points fewer than one in a million is.
const SPARSE_WIDTHS: f64 = 16.0;
/// The intervals on each side of a pick's own that are always read.
const MIN_MARGIN: usize = 1;

/// A mark for each interval of `sample`: 1 where it is to be read.
pub(super) struct Plan<'a> {
    sample: &'a [f64],
    is_read: &'a [u8],
    pub(super) marks: Buffer<u8>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(sample: &'a [f64], is_read: &'a [u8]) -> Result<Self> {
        debug_assert!(is_read.len() == sample.len() + 1);
        Ok(Self { sample, is_read, marks: Buffer::zeroed(is_read.len())? })
    }

    pub(super) fn marked(&self) -> usize {
        self.marks.iter().map(|&mark| usize::from(mark)).sum()
    }

    /// Marks the intervals where points are few and far apart, and so a forecast is poor.
    pub(super) fn mark_sparse(&mut self) {
        let sample = self.sample;
        let tail = TAIL_INTERVALS.min((sample.len() - 1) / 2);
        let body = &sample[tail..sample.len() - tail];
        let max_width = SPARSE_WIDTHS * (body[body.len() - 1] - body[0]) / body.len() as f64;
        self.marks[..=tail].fill(1);
        self.marks[sample.len() - tail..].fill(1);
        for (mark, ends) in self.marks[tail + 1..].iter_mut().zip(body.windows(2)) {
            *mark |= u8::from(ends[1] - ends[0] > max_width);
        }
    }

    /// Marks the unread intervals within `margin` of each pick, but at most `max_margin` of them on
    /// each side, so that no margin swallows a dense cluster.
    pub(super) fn mark_around(&mut self, forecast: &Forecast, margin: f64, max_margin: usize) {
        let sample = self.sample;
        for pick in &forecast.picks {
            let own = pick.interval;
            let lowest = own.saturating_sub(max_margin);
            let highest = (own + max_margin).min(sample.len());
            let first = gallop::backward(lowest..own, |i| sample[i] < pick.coordinate - margin);
            let last = gallop::forward(own..highest, |i| sample[i] < pick.coordinate + margin);
            for interval in first.saturating_sub(MIN_MARGIN)..=(last + MIN_MARGIN).min(sample.len()) {
                self.marks[interval] |= 1 - self.is_read[interval];
            }
        }
    }
}
