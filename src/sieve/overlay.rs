//! Lays the equal arcs of a circle over each other, to find the points that line up on all of them.

use super::Subset;
use crate::coordinate::Point;
use crate::error::Result;
use crate::platform::{memory, simd};

/// A point's place is a whole number, and an arc holds `1 << ARC_BITS` of them.
pub(super) const ARC_BITS: u32 = 46;
const BATCH: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Overlay<T> {
    /// The lowest point; none is more than a period above it.
    pub(super) origin: T,
    pub(super) arcs: usize,
    /// Places in a unit of length.
    pub(super) scale: f64,
    /// How many places apart two points may be and still line up.
    pub(super) margin: u64,
}

impl<T: Point> Overlay<T> {
    /// The points that line up with one on every arc, and some that only share cells with them. A
    /// cell has `1 << shift` places, more than twice the margin. Origins are indices into `points`.
    /// `None` where there are more than `most`.
    #[inline(never)]
    pub(super) fn filter(&self, points: &[T], shift: u32, most: usize) -> Result<Option<Subset<T>>> {
        // A bit for each cell of each arc. Cells beyond the table wrap round it, which only lets more points pass.
        let cells = (8 * points.len() as u64).next_power_of_two().min(1 << (ARC_BITS - shift)).max(64);
        let words = (cells / 64) as usize;
        // The spare word takes marks that pass the end. Their true cell, the first, has the origin in it anyway.
        let mut marks = memory::zeroed::<u64>(self.arcs * words + 1)?;
        let (mut passed, Self { origin, scale, margin, .. }) = (Subset::EMPTY, *self);
        let (table, found) = (&mut marks[..], &mut passed);
        simd::vectorized(
            #[inline(always)]
            move |_| {
                let cell = |place: u64| place >> shift & (cells - 1);
                let bit = |place: u64| (place >> ARC_BITS << cells.ilog2()) + cell(place);
                // Every place is moved on by the margin, so that none is negative.
                let (mut lows, mut highs) = ([0; BATCH], [0; BATCH]);
                for batch in points.chunks(BATCH) {
                    simd::prefetch(batch, 16 * BATCH, BATCH);
                    for ((low, high), &point) in lows.iter_mut().zip(&mut highs).zip(batch) {
                        let place = place(origin, scale, point);
                        (*low, *high) = (bit(place), bit(place + 2 * margin));
                    }
                    lows.iter().for_each(|&low| simd::prefetch(table, (low / 64) as usize, 1));
                    for (&low, &high) in lows[..batch.len()].iter().zip(&highs) {
                        table[(low / 64) as usize] |= 1 << (low % 64);
                        if high != low {
                            table[(high / 64) as usize] |= 1 << (high % 64);
                        }
                    }
                }
                let (common, others) = table.split_at_mut(words);
                for arc in others.chunks_exact(words) {
                    common.iter_mut().zip(arc).for_each(|(common, arc)| *common &= arc);
                }

                for (number, batch) in points.chunks(BATCH).enumerate() {
                    simd::prefetch(batch, 16 * BATCH, BATCH);
                    for (own, &point) in lows.iter_mut().zip(batch) {
                        *own = cell(place(origin, scale, point) + margin);
                    }
                    let is_common = |cell: u64| common[(cell / 64) as usize] >> (cell % 64) & 1;
                    let mut hits =
                        lows[..batch.len()].iter().rfold(0u64, |hits, &cell| 2 * hits + is_common(cell));
                    while hits != 0 && found.values.len() <= most {
                        let at = hits.trailing_zeros() as usize;
                        found.push(batch[at], number * BATCH + at)?;
                        hits &= hits - 1;
                    }
                }
                Ok(())
            },
        )?;
        Ok((passed.values.len() <= most).then_some(passed))
    }
}

#[inline(always)]
fn place<T: Point>(origin: T, scale: f64, point: T) -> u64 {
    // Adding this leaves a rounded whole number in the low bits, which unlike a cast is done in vectors.
    const ROUNDER: f64 = (1u64 << 52) as f64;
    (origin.length_to(point) * scale + ROUNDER).to_bits() - ROUNDER.to_bits()
}
