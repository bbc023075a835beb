//! The words of a bitmap.

/// The bits of a word.
pub(crate) const WORD: usize = u64::BITS as usize;

/// Clears the lowest bit that is set, and returns its place.
#[inline(always)]
pub(crate) fn take_lowest(bits: &mut u64) -> usize {
    let place = bits.trailing_zeros() as usize;
    *bits &= bits.wrapping_sub(1);
    place
}
