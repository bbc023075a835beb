//! Repeatable samples of an array.

/// `count` ascending indices below `n`, one from each of as many equal strata. They are scattered
/// within the strata, so that periodic data does not fool them.
pub(crate) fn indices(n: usize, count: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
    debug_assert!((1..=n).contains(&count));
    let stratum = n / count;
    (0..count).map(move |i| {
        let offset = (u128::from(mix(i as u64 + 1)) * stratum as u128) >> u64::BITS;
        i * stratum + offset as usize
    })
}

/// A hash whose high bits are well mixed. The multipliers are those of SplitMix64.
#[inline(always)]
pub(crate) fn mix(number: u64) -> u64 {
    let product = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (product ^ product >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}
