//! The dynamic program for the set of greatest total value:
//!
//! ```text
//!   best[i] = max(best[i + 1], value[i] + best[i + reach[i]])
//! ```
//!
//! Of equally good sets it takes the earliest, so equal values give the greedy picks.

use crate::error::Result;
use crate::platform::buffer::Buffer;
use crate::platform::simd;

const WORD: usize = u64::BITS as usize;

/// Its working memory, which is kept from one run to the next.
#[derive(Default)]
pub(super) struct Program {
    /// A ring that holds `best` as far ahead as the longest reach.
    best: Buffer<i128>,
    /// A bit for each item: whether the best set from there on includes it.
    is_taken: Buffer<u64>,
}

impl Program {
    /// Gives each item of the best set to `keep`, in order. No total of values may overflow.
    #[inline(always)]
    pub(super) fn run<W: Copy>(
        &mut self,
        weights: &[W],
        reaches: &[u32],
        value_of: impl Fn(W) -> i128,
        mut keep: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let n = reaches.len();
        debug_assert!(weights.len() == n);
        let is_taken = self.is_taken.reuse(n.div_ceil(WORD))?;
        let ring = &mut self.best;
        simd::vectorized(
            #[inline(always)]
            |_| {
                let longest_reach = reaches.iter().copied().fold(1, u32::max) as usize;
                let ring = ring.reuse(longest_reach.next_power_of_two())?;
                let mask = ring.len() - 1;
                let mut best = 0;
                ring[n & mask] = best;
                let words = is_taken.iter_mut().zip(weights.chunks(WORD).zip(reaches.chunks(WORD)));
                for (number, (word, (weights, reaches))) in words.enumerate().rev() {
                    let mut bits = 0;
                    for (offset, (&weight, &reach)) in weights.iter().zip(reaches).enumerate().rev() {
                        let item = number * WORD + offset;
                        let taking = value_of(weight) + ring[(item + reach as usize) & mask];
                        bits = 2 * bits + u64::from(taking >= best);
                        best = best.max(taking);
                        ring[item & mask] = best;
                    }
                    *word = bits;
                }
                Ok(())
            },
        )?;

        let mut item = 0;
        while item < n {
            let bits = is_taken[item / WORD] >> (item % WORD);
            if bits == 0 {
                item = (item / WORD + 1) * WORD;
            } else {
                item += bits.trailing_zeros() as usize;
                keep(item)?;
                item += reaches[item] as usize;
            }
        }
        Ok(())
    }
}
