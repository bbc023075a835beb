//! The search for the best gap: bisection over the greedy test.
//!
//! ```text
//!   low = 0, high = unlimited
//!   while low < high:
//!       gap = any gap in (low, high]
//!       if the greedy count at gap is enough:  low  = the smallest distance that it accepted
//!       else:                                  high = the largest distance that it rejected
//! ```
//!
//! `bracket.rs` holds the two bounds, on which alone the answer rests. `estimate.rs` and
//! `warm_start.rs` only choose gaps that make the loop short.

mod bracket;
mod estimate;
mod warm_start;

use bracket::GapBracket;
use estimate::{CountModel, Estimator};
use warm_start::WarmStart;

use super::greedy::search_limit;
use super::instance::Counter;
use crate::base::fast_path::FastPath;
use crate::coordinate::{Distance, Point};
use crate::error::Result;

/// With many chunks, a search of one chunk in this many comes first, to give a close first guess.
/// The number is prime, so that periodic data does not fool it.
const SAMPLE_CHUNK_STEP: usize = 23;
/// A smaller sample says too little.
const MIN_SAMPLED_CHUNKS: usize = 32;
/// After this many tests, the sample's own error is the larger one.
const SAMPLE_TESTS: usize = 8;
/// An infeasible test that tried more starts than this for each circle was a costly one.
const MAX_CHEAP_STARTS: usize = 16;

/// Finds best gaps on one instance, for one value of p or for several in turn.
pub(super) struct GapSearch {
    /// As the last search left it.
    model: CountModel,
}

impl GapSearch {
    pub(super) fn new<T: Point>(counter: &Counter<T>) -> Self {
        Self { model: CountModel::of(&counter.instance()) }
    }

    /// The largest gap with room for `wanted` picks besides the required ones.
    pub(super) fn best_gap<T: Point>(&mut self, counter: &mut Counter<T>, wanted: usize) -> Result<Distance> {
        if wanted <= self.model.min_count() {
            return Ok(T::UNLIMITED);
        }
        counter.segmenter.greedy.plan_many_passes(wanted);
        let instance = counter.instance();
        let mut guesses = WarmStart::default();
        if instance.is_plain() {
            guesses = warm_start::for_steady_points(instance.points, wanted)?;
        } else if counter.chunk_count()? >= MIN_SAMPLED_CHUNKS * SAMPLE_CHUNK_STEP
            && FastPath::ChunkWarmStart.is_enabled()
        {
            FastPath::ChunkWarmStart.record();
            self.bisect(counter, wanted, guesses, SAMPLE_CHUNK_STEP, SAMPLE_TESTS)?;
        }
        self.bisect(counter, wanted, guesses, 1, usize::MAX)
    }

    /// The largest gap shown to be feasible in up to `max_tests` tests, in which every `chunk_step`th
    /// chunk stands for as many.
    fn bisect<T: Point>(
        &mut self,
        counter: &mut Counter<T>,
        wanted: usize,
        guesses: WarmStart,
        chunk_step: usize,
        max_tests: usize,
    ) -> Result<Distance> {
        let limit = search_limit(wanted);
        let mut bracket = GapBracket::new(T::UNLIMITED);
        let mut estimator = Estimator::new(self.model, wanted);
        let WarmStart { first: mut guess, mut fallback } = guesses;
        while bracket.is_open() && bracket.tests() < max_tests {
            let gap = bracket.gap_near(guess.take().or_else(|| estimator.estimate::<T>()));
            let starts_before = counter.starts_tried();
            let mut total = counter.count_sample(chunk_step, gap, limit)?;
            total.count = total.count.saturating_mul(chunk_step);
            let is_feasible = total.count >= wanted;
            let bound = bracket.record(gap, is_feasible, total);

            let count = fractional_count(counter, gap, total.count, limit);
            estimator.record(is_feasible, T::length(gap), T::length(bound), count);

            // To reject a gap just above a circle's best takes a lap from nearly every start, where
            // to accept one takes only the first that fits. So it is better to creep up from below.
            let was_costly =
                counter.starts_tried() - starts_before > MAX_CHEAP_STARTS * counter.instance().groups.len();
            if !is_feasible && was_costly && bracket.low() > 0 && FastPath::ConfirmLow.is_enabled() {
                FastPath::ConfirmLow.record();
                guess = Some(bracket.low() + 1);
            } else if !is_feasible {
                guess = fallback.take();
            }
        }
        self.model = estimator.model();
        Ok(bracket.low())
    }
}

/// The latest count, with a fraction for the length that was left after the last pick. That makes
/// it nearly continuous in the gap, as a secant step needs.
fn fractional_count<T: Point>(counter: &Counter<T>, gap: Distance, count: usize, limit: usize) -> f64 {
    const UNKNOWN_FRACTION: f64 = 0.5;
    const MAX_FRACTION: f64 = 0.999;
    let instance = counter.instance();
    if !instance.is_plain() {
        return count as f64 + UNKNOWN_FRACTION;
    }
    let n = instance.points.len();
    let last_pick = counter.segmenter.greedy.last_pick();
    if count >= limit {
        return count as f64 * n as f64 / (last_pick + 1) as f64;
    }
    // A pass that ends on the last point has usually overshot to get there, by an unknown amount.
    let left_over = T::length(instance.span(&(last_pick..n))) / T::length(gap);
    count as f64 + if left_over > 0.0 { left_over.min(MAX_FRACTION) } else { UNKNOWN_FRACTION }
}
