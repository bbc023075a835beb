//! One read of the input that collects the points in some windows.

use super::Subset;
use super::windows::Window;
use crate::coordinate::Point;
use crate::error::Result;
use crate::gallop;
use crate::platform::{memory, simd};
use crate::scale::{BATCH, Cells, Scale};

/// A point's place is its cell on a fine scale: a zone, and a 16-bit spot within it.
const ZONE_BITS: u32 = 14;
const SPOT_BITS: u32 = u16::BITS;
const PLACE_BITS: u32 = ZONE_BITS + SPOT_BITS;
const SEEN_BITS: u32 = 10;

/// The points in `windows`, which are ascending and disjoint; of equal points, at least the first.
/// `None` where more than `most` points needed a close look.
pub(super) fn collect<T: Point>(
    points: &[T],
    windows: &[Window],
    scale: Scale,
    most: usize,
) -> Result<Option<Subset<T>>> {
    let places = scale.cells(PLACE_BITS);
    let clearings = clearings(windows, places)?;
    let mut passed = 0;
    let first_windows = memory::collect((0..1 << ZONE_BITS).map(|zone| {
        passed +=
            windows[passed..].iter().take_while(|window| places.of(window.1) >> SPOT_BITS < zone).count();
        passed as u32
    }))?;
    // Recent keys by their hash, so that a much repeated value is looked at once. Only the first
    // slot could be mistaken for holding the key 0.
    let mut seen = memory::zeroed::<i64>(1 << SEEN_BITS)?;
    seen[0] = 1;

    let (mut found, mut looked_at, mut outcome) = (Subset::EMPTY, 0, Ok(()));
    places.for_each_batch(points, |start, batch, places| {
        for (row, mut suspects) in suspects(places, &clearings).into_iter().enumerate() {
            while suspects != 0 && looked_at <= most && outcome.is_ok() {
                let at = 64 * row + suspects.trailing_zeros() as usize;
                suspects &= suspects - 1;
                let Some(&point) = batch.get(at) else { break };
                let key = point.key();
                let hash = (key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SEEN_BITS);
                if std::mem::replace(&mut seen[hash as usize], key) != key {
                    looked_at += 1;
                    let first = first_windows[(places[at] >> SPOT_BITS) as usize] as usize;
                    let window = gallop::forward(first..windows.len(), |i| windows[i].1 < key);
                    if windows.get(window).is_some_and(|window| window.0 <= key) {
                        outcome = found.push(point, start + at);
                    }
                }
            }
        }
    });
    outcome.map(|()| (looked_at <= most).then_some(found))
}

/// A bit for each place that is outside its zone's clearing.
fn suspects(places: &[u32; BATCH], clearings: &[u32]) -> [u64; BATCH / 64] {
    let clearings = &clearings[..1 << ZONE_BITS];
    let mut own = [0; BATCH];
    for (own, &place) in own.iter_mut().zip(places) {
        *own = clearings[(place >> SPOT_BITS) as usize % clearings.len()];
    }
    simd::vectorized(
        #[inline(always)]
        |_| {
            let mut outside = [0; BATCH];
            for i in 0..BATCH {
                let (first, length) = (own[i] as u16, (own[i] >> SPOT_BITS) as u16);
                outside[i] = u8::from((places[i] as u16).wrapping_sub(first) >= length);
            }
            std::array::from_fn(|row| {
                let words = outside[64 * row..][..64].as_chunks::<8>().0.iter();
                // The product gathers the low bit of each byte into the top byte.
                words.rfold(0, |bits, &eight| {
                    bits << 8 | u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56
                })
            })
        },
    )
}

/// For each zone, its longest run of spots that no window touches: the length, above the first spot.
/// That one test clears nearly every point, even of a dense cluster with a window at each edge.
fn clearings(windows: &[Window], places: Cells) -> Result<Vec<u32>> {
    let mut clearings = memory::zeroed::<u32>(1 << ZONE_BITS)?;
    let mut first = 0;
    let touched = windows.iter().map(|&(low, high)| (places.of(low), places.of(high)));
    for (low, high) in touched.chain([(1 << PLACE_BITS, 0)]) {
        for zone in first >> SPOT_BITS..low.div_ceil(1 << SPOT_BITS) {
            let start = first.max(zone << SPOT_BITS);
            let length = low.min((zone + 1) << SPOT_BITS).saturating_sub(start).min(u16::MAX.into());
            let clearing = &mut clearings[zone as usize];
            *clearing = (*clearing).max(length << SPOT_BITS | u32::from(start as u16));
        }
        first = high + 1;
    }
    Ok(clearings)
}
