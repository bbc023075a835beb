//! What the kernels work on. A gap or a distance is a `u64` here: the difference itself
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

/// The extremes of some doubles, apart from any NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FloatRange {
    pub(crate) low: f64,
    pub(crate) high: f64,
    /// Of those that are not zero; infinity where all are.
    pub(crate) least_magnitude: f64,
    pub(crate) has_nan: bool,
}

impl FloatRange {
    pub(super) const EMPTY: Self =
        Self { low: f64::INFINITY, high: f64::NEG_INFINITY, least_magnitude: f64::INFINITY, has_nan: false };

    #[inline(always)]
    pub(super) fn of_one(value: f64) -> Self {
        let least_magnitude = if value == 0.0 { f64::INFINITY } else { value.abs() };
        Self { low: value, high: value, least_magnitude, has_nan: value.is_nan() }
    }

    /// Each comparison is false for a NaN in `other`, which leaves that out.
    #[inline(always)]
    pub(super) fn joined(self, other: Self) -> Self {
        let least = |own: f64, other: f64| if other < own { other } else { own };
        Self {
            low: least(self.low, other.low),
            high: if other.high > self.high { other.high } else { self.high },
            least_magnitude: least(self.least_magnitude, other.least_magnitude),
            has_nan: self.has_nan | other.has_nan,
        }
    }
}

/// A cyclic range of 16-bit numbers for each 16-bit index: its length in the high half of the entry,
/// and its start in the low half.
pub(crate) type RangeTable = [u32; 1 << u16::BITS];
