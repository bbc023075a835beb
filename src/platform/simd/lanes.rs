//! What the greedy kernels work on. A gap or a distance is a `u64` here: the difference itself
//! for integers, and the bits of the difference for doubles.

/// Greedy scans that run side by side. Two AVX2 vectors hide most of the latency of one step.
pub(crate) const LANES: usize = 8;
/// The values that a lane scans in one call: one for each bit of the result.
pub(crate) const STRIP: usize = u64::BITS as usize;

/// A 64-bit number that the kernels can load: `f64` or `i64`.
pub(crate) trait Scalar: Copy {
    const IS_FLOAT: bool;
    fn bits(self) -> u64;
    fn with_bits(bits: u64) -> Self;
}

impl Scalar for f64 {
    const IS_FLOAT: bool = true;

    #[inline(always)]
    fn bits(self) -> u64 {
        self.to_bits()
    }

    #[inline(always)]
    fn with_bits(bits: u64) -> Self {
        f64::from_bits(bits)
    }
}

impl Scalar for i64 {
    const IS_FLOAT: bool = false;

    #[inline(always)]
    fn bits(self) -> u64 {
        self as u64
    }

    #[inline(always)]
    fn with_bits(bits: u64) -> Self {
        bits as i64
    }
}

/// The state of [`LANES`] greedy scans.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lanes {
    /// The bits of the value last picked.
    pub(crate) last: [u64; LANES],
    /// The smallest distance that was enough. For doubles it starts at infinity or below.
    pub(crate) min_accepted: [u64; LANES],
    /// The largest distance that was too short.
    pub(crate) max_rejected: [u64; LANES],
}
