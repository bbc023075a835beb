//! The heaviest set of a given size, by Lagrangian relaxation.
//!
//! The best total weight is concave in the number of picks. So charge a price for each pick, and
//! the set of greatest profit is the heaviest of its own size. Keep one such set with too few picks
//! and one with too many, and set the next price to the slope between them:
//!
//! ```text
//!   total |          C . . . B        C lies furthest above the chord from A to B,
//!         |      .      __--          and replaces the one on its own side
//!         |    .  __--
//!         |   A--
//!         +------------|------- picks
//!                    wanted
//! ```
//!
//! Where nothing lies above the chord, A and B are both best at that price, and so is a splice of
//! them that has the wanted size.
//!
//! Each pass at least halves the area between the curve and the chord. Weights are rounded to whole
//! numbers, so that area is a multiple of 1/2, and the passes are bounded whatever the weights.

use std::cmp::Ordering;

use super::program::Program;
use super::reach;
use crate::base::fast_path::FastPath;
use crate::coordinate::{Distance, Point};
use crate::error::{Cause, Result};
use crate::platform::buffer::Buffer;
use crate::solver::instance::Instance;
use crate::solver::question::Weights;
use crate::solver::select::required::with_required;

/// The largest weight is scaled to between `2^44` and `2^45` by a power of two, so whole numbers up
/// to that stay exact, and rounding costs a set under `1e-13` of the largest for each pick. A profit
/// is then at most `2^45 * 2^32 * 2^32`, times 2, which an `i128` holds.
const WEIGHT_BITS: i32 = 45;
/// The first area is below `2^32 * 2^32 * 2^45`. Only a broken promise of order can reach this bound.
const MAX_PASSES: usize = 112;
/// Dropping the light points costs about a pass, so it is done where at most this share would stay.
const MAX_KEPT_SHARE: f64 = 0.6;

/// The required points, and the heaviest `wanted > 0` free ones that keep `gap`, which is feasible.
pub(crate) fn heaviest_of_count<T: Point>(
    instance: &Instance<T>,
    gap: Distance,
    wanted: usize,
    weights: Weights,
) -> Result<Buffer<usize>> {
    if u32::try_from(instance.points.len()).is_err() {
        return Cause::Unsupported("solve and decide take weights for fewer than 2^32 points").fail();
    }
    let mut candidates = Candidates::new(instance, gap, weights)?;
    let items = candidates.heaviest(wanted)?;
    drop(candidates);

    // Items number the positions of the segments in turn.
    let mut picks = Buffer::with_capacity(items.len() + instance.required.len())?;
    let mut items = items.iter().map(|&item| item as usize).peekable();
    let mut first_item = 0;
    instance.for_each_line_segment(gap, |range| {
        while let Some(item) = items.next_if(|&item| item < first_item + range.len()) {
            picks.push(range.start + item.saturating_sub(first_item))?;
        }
        first_item += range.len();
        Ok(())
    })?;
    with_required(instance, picks)
}

/// The price of a pick, as a fraction.
#[derive(Clone, Copy)]
struct Price {
    numerator: i128,
    denominator: u32,
}

/// A set that is the heaviest of its size.
#[derive(Default)]
struct Selection {
    items: Buffer<u32>,
    weight: i128,
}

impl Selection {
    /// In units of `1 / price.denominator`.
    fn profit(&self, price: Price) -> i128 {
        self.weight * i128::from(price.denominator) - self.items.len() as i128 * price.numerator
    }
}

/// The free points that may still be picked, from all segments in turn.
struct Candidates {
    weights: Buffer<i64>,
    reaches: Buffer<u32>,
    /// The number that each had before any was dropped; empty until then.
    items: Buffer<u32>,
    program: Program,
}

impl Candidates {
    fn new<T: Point>(instance: &Instance<T>, gap: Distance, weights: Weights) -> Result<Self> {
        let mut candidates = Self {
            weights: Buffer::with_capacity(instance.points.len())?,
            reaches: Buffer::with_capacity(instance.points.len())?,
            items: Buffer::new(),
            program: Program::default(),
        };
        let round = rounding_for(weights.largest);
        instance.for_each_line_segment(gap, |range| {
            reach::fill(&instance.points[range.clone()], gap, candidates.reaches.grow_by(range.len())?);
            candidates.weights.extend(weights.values[range].iter().map(|&weight| round(weight)))
        })?;
        Ok(candidates)
    }

    fn heaviest(&mut self, wanted: usize) -> Result<Buffer<u32>> {
        // A reward above the weight of all points gives the heaviest of the largest sets.
        let reward = (self.weights.len() as i128) << WEIGHT_BITS;
        let mut too_few = Selection::default();
        let mut too_many = self.best_at(Price { numerator: -reward, denominator: 1 })?;
        if too_many.items.len() <= wanted {
            return Ok(too_many.items);
        }

        for _ in 0..MAX_PASSES {
            let price = Price {
                numerator: too_many.weight - too_few.weight,
                denominator: (too_many.items.len() - too_few.items.len()) as u32,
            };
            let found = self.best_at(price)?;
            if found.profit(price) <= too_few.profit(price) {
                return splice(&too_few.items, &too_many.items, wanted);
            }
            match found.items.len().cmp(&wanted) {
                Ordering::Equal => return Ok(found.items),
                Ordering::Less => too_few = found,
                Ordering::Greater => {
                    too_many = found;
                    // Prices only rise from here, and no best set has a point that makes a loss.
                    self.drop_lighter_than(price)?;
                }
            }
        }
        Cause::NotSorted.fail()
    }

    fn best_at(&mut self, price: Price) -> Result<Selection> {
        let Self { weights, reaches, items, program } = self;
        let mut best = Selection::default();
        let profit_of = |weight: i64| {
            let profit = i128::from(weight) * i128::from(price.denominator) - price.numerator;
            [profit as u64, (profit >> u64::BITS) as u64]
        };
        program.run(weights, reaches, profit_of, |candidate| {
            best.weight += i128::from(weights[candidate]);
            best.items.push(items.get(candidate).copied().unwrap_or(candidate as u32))
        })?;
        Ok(best)
    }

    fn drop_lighter_than(&mut self, price: Price) -> Result<()> {
        let n = self.weights.len();
        let min_weight = (price.numerator.max(0) / i128::from(price.denominator)) as i64;
        let kept = self.weights.iter().filter(|&&weight| weight >= min_weight).count();
        if kept as f64 > MAX_KEPT_SHARE * n as f64 || !FastPath::DropLightPoints.is_enabled() {
            return Ok(());
        }
        FastPath::DropLightPoints.record();

        // Writing every candidate, and keeping only some, avoids an unpredictable branch.
        let mut survivors = Buffer::<u32>::zeroed(kept + 1)?;
        let mut found = 0;
        for (candidate, &weight) in self.weights.iter().enumerate() {
            survivors[found] = candidate as u32;
            found += usize::from(weight >= min_weight);
        }
        survivors.truncate(kept);

        // Each slot is read before it is overwritten, since candidates only move toward the front.
        let mut successor = 0;
        for (slot, &candidate) in survivors.iter().enumerate() {
            let reached = candidate + self.reaches[candidate as usize];
            successor = successor.max(slot + 1);
            while survivors.get(successor).is_some_and(|&later| later < reached) {
                successor += 1;
            }
            self.reaches[slot] = (successor - slot) as u32;
            self.weights[slot] = self.weights[candidate as usize];
        }
        self.reaches.truncate(kept);
        self.weights.truncate(kept);
        if !self.items.is_empty() {
            survivors.iter_mut().for_each(|candidate| *candidate = self.items[*candidate as usize]);
        }
        self.items = survivors;
        Ok(())
    }
}

/// Scales by a power of two, and rounds to a whole number of at most `WEIGHT_BITS` bits.
fn rounding_for(largest: f64) -> impl Fn(f64) -> i64 {
    /// Adding this leaves a rounded whole number in the low bits, which unlike a cast is done in vectors.
    const ROUNDER: f64 = (1u64 << 52) as f64;
    const BIAS: i32 = f64::MAX_EXP - 1;
    let power_of_two = |exponent: i32| f64::from_bits(((exponent + BIAS) as u64) << 52);
    // No one double could scale up a subnormal weight far enough, so the smallest are lifted first.
    let lift = if largest < 1.0 { power_of_two(512) } else { 1.0 };
    let exponent = ((largest * lift).to_bits() >> 52).max(BIAS as u64 - 600) as i32 - BIAS;
    let scale = power_of_two(WEIGHT_BITS - 1 - exponent);
    move |weight| ((weight * lift * scale + ROUNDER).to_bits() - ROUNDER.to_bits()) as i64
}

/// A set of `wanted` items that is as good as `few` and `many`, which are both best at one price.
///
/// Somewhere a step of `many` lies inside a step of `few`, with `many` just far enough ahead:
///
/// ```text
///   few    a . . . . . . a . . . a
///   many   b . b . b . b . b . . b        one more than few:  b . b . . . . a . . . a
///              \___/ inside the first step of few
/// ```
///
/// Swapping their backs there gives two sets that keep the gap. Together they hold the same items as
/// before, and neither can beat the best, so both are best.
fn splice(few: &[u32], many: &[u32], wanted: usize) -> Result<Buffer<u32>> {
    debug_assert!(few.len() < wanted && wanted < many.len());
    let extra = wanted - few.len();
    let cut = (0..few.len()).find(|&i| many[i + extra] <= few[i]).unwrap_or(few.len());
    let mut items = Buffer::with_capacity(wanted)?;
    items.extend(many[..cut + extra].iter().copied())?;
    items.extend(few[cut..].iter().copied())?;
    Ok(items)
}
