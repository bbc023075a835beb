//! Repeatable samples of an array.

/// `count <= n` ascending indices below `n`, one from each equal slice. They are scattered within
/// the slices, so that periodic data does not fool them.
pub(crate) fn indices(n: usize, count: usize) -> impl ExactSizeIterator<Item = usize> {
    let slice = n / count;
    (0..count).map(move |i| {
        let noise = (i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let noise = (noise ^ noise >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        i * slice + ((u128::from(noise) * slice as u128) >> 64) as usize
    })
}
