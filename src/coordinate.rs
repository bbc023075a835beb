//! The two coordinate types, and the arithmetic that defines an exact answer.

use crate::platform::memory::Zeroable;
use crate::platform::simd::{self, FloatRange, Scalar, Simd};

/// A distance, coded so that integer order is distance order: the number itself for `i64` points,
/// and the bit pattern of a non-negative double for `f64` points. Adding 1 gives the next distance.
pub(crate) type Distance = u64;

/// The smallest distance above zero, in either coding.
pub(crate) const SMALLEST_POSITIVE: Distance = 1;

/// A type of point: `f64`, whose gaps are `f64`, or `i64`, whose gaps are `u64`.
///
/// The distance of `a <= b` is `b - a`: rounded as usual for `f64`, and exact over the whole range
/// for `i64`. The trait is sealed.
#[expect(private_bounds, reason = "the private supertrait seals this one and hides the arithmetic")]
pub trait Coordinate: Point + GapCoding<<Self as Coordinate>::Gap> {
    /// The type of a distance between two points.
    type Gap: Copy + PartialOrd + std::fmt::Debug + Send + Sync;
}

impl Coordinate for f64 {
    type Gap = f64;
}

impl Coordinate for i64 {
    type Gap = u64;
}

/// Converts between the caller's gaps and [`Distance`].
pub(crate) trait GapCoding<Gap> {
    /// Fails, with the value, where it is negative or NaN.
    fn encode(gap: Gap) -> Result<Distance, f64>;
    fn decode(distance: Distance) -> Gap;
}

impl GapCoding<f64> for f64 {
    fn encode(gap: f64) -> Result<Distance, f64> {
        if gap >= 0.0 { Ok(gap.abs().to_bits()) } else { Err(gap) }
    }

    fn decode(distance: Distance) -> f64 {
        f64::from_bits(distance)
    }
}

impl GapCoding<u64> for i64 {
    fn encode(gap: u64) -> Result<Distance, f64> {
        Ok(gap)
    }

    fn decode(distance: Distance) -> u64 {
        distance
    }
}

/// What the sort can order: points and group labels.
pub(crate) trait Keyed: Zeroable + PartialOrd + Send + Sync {
    /// Whether [`Self::key_above`] uses its floor.
    const HAS_FLOOR: bool = false;

    /// An integer that orders as the value does. `-0.0` and `0.0` share one.
    fn key(self) -> i64;
    /// The value that has this key.
    fn from_key(key: i64) -> Self;

    #[inline(always)]
    fn is_finite(self) -> bool {
        true
    }

    /// The key of a value that has no minus sign.
    #[inline(always)]
    fn key_if_positive(self) -> i64 {
        self.key()
    }

    /// The least and the greatest of one or more values, and the floor for [`Self::key_above`] that
    /// cuts out no difference between two of them. `None` where a value is not finite.
    fn extremes(values: &[Self]) -> Option<[Self; 3]> {
        let (low, high) = simd::vectorized(
            #[inline(always)]
            |_| {
                values.iter().fold((i64::MAX, i64::MIN), |(low, high), value| {
                    (low.min(value.key()), high.max(value.key()))
                })
            },
        );
        Some([low, high, 0].map(Self::from_key))
    }

    /// The key, with the magnitudes up to `floor` cut out, where they would take up keys out of all
    /// proportion: half of all doubles lie between -1 and 1.
    #[inline(always)]
    fn key_above(self, _floor: Self) -> i64 {
        self.key()
    }
}

impl Keyed for f64 {
    const HAS_FLOOR: bool = true;

    #[inline(always)]
    fn key_if_positive(self) -> i64 {
        self.to_bits() as i64
    }

    #[inline(always)]
    fn key(self) -> i64 {
        let magnitude = self.abs().to_bits() as i64;
        if self.is_sign_negative() { -magnitude } else { magnitude }
    }

    fn from_key(key: i64) -> Self {
        f64::from_bits(key.unsigned_abs()).copysign(key as f64)
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        f64::is_finite(self)
    }

    fn extremes(values: &[Self]) -> Option<[Self; 3]> {
        let FloatRange { low, high, least_magnitude, has_nan } = Simd::detect().float_range(values);
        // Just below the least magnitude, so that this still differs from zero.
        let floor = f64::from_bits(least_magnitude.to_bits() - 1);
        (!has_nan && low.is_finite() && high.is_finite()).then_some([low, high, floor])
    }

    #[inline(always)]
    fn key_above(self, floor: Self) -> i64 {
        let magnitude = if self.abs() > floor { self.abs() } else { floor };
        let steps = (magnitude.to_bits() as i64).wrapping_sub(floor.to_bits() as i64);
        if self < 0.0 { steps.wrapping_neg() } else { steps }
    }
}

impl Keyed for i64 {
    #[inline(always)]
    fn key(self) -> i64 {
        self
    }

    fn from_key(key: i64) -> Self {
        key
    }
}

impl Keyed for i32 {
    #[inline(always)]
    fn key(self) -> i64 {
        self.into()
    }

    fn from_key(key: i64) -> Self {
        key as i32
    }
}

/// The arithmetic of a coordinate type. Nothing here panics, even on NaN or swapped arguments,
/// because a caller may break the promise that its points are sorted.
pub(crate) trait Point: Keyed + Scalar {
    /// The gap where no pair counts; no distance is larger.
    const UNLIMITED: Distance;

    /// The distance up to `higher`.
    fn distance_to(self, higher: Self) -> Distance;
    /// Whether the distance up to `higher` is less than `gap`.
    fn is_near(self, higher: Self, gap: Distance) -> bool;
    /// The other way round a circle: `period - direct`.
    fn way_round(period: Distance, direct: Distance) -> Distance;
    /// `gap - tolerance`, or zero where that is negative.
    fn shortened(gap: Distance, tolerance: Distance) -> Distance;
    /// The distance up to `higher` as a number, for estimates.
    fn length_to(self, higher: Self) -> f64;
    /// A distance as a number, for estimates.
    fn length(distance: Distance) -> f64;
    /// The largest distance that is at most `length`.
    fn distance_within(length: f64) -> Distance;
}

impl Point for f64 {
    const UNLIMITED: Distance = f64::INFINITY.to_bits();

    #[inline(always)]
    fn distance_to(self, higher: Self) -> Distance {
        // `abs` turns -0.0 into 0.0.
        (higher - self).abs().to_bits()
    }

    #[inline(always)]
    fn is_near(self, higher: Self, gap: Distance) -> bool {
        higher - self < f64::from_bits(gap)
    }

    #[inline(always)]
    fn way_round(period: Distance, direct: Distance) -> Distance {
        f64::from_bits(direct).distance_to(f64::from_bits(period))
    }

    fn shortened(gap: Distance, tolerance: Distance) -> Distance {
        Self::distance_within(f64::from_bits(gap) - f64::from_bits(tolerance))
    }

    #[inline(always)]
    fn length_to(self, higher: Self) -> f64 {
        higher - self
    }

    #[inline(always)]
    fn length(distance: Distance) -> f64 {
        f64::from_bits(distance)
    }

    #[inline(always)]
    fn distance_within(length: f64) -> Distance {
        if length > 0.0 { length.to_bits() } else { 0 }
    }
}

impl Point for i64 {
    const UNLIMITED: Distance = u64::MAX;

    #[inline(always)]
    fn distance_to(self, higher: Self) -> Distance {
        higher.wrapping_sub(self) as u64
    }

    #[inline(always)]
    fn is_near(self, higher: Self, gap: Distance) -> bool {
        self.distance_to(higher) < gap
    }

    #[inline(always)]
    fn way_round(period: Distance, direct: Distance) -> Distance {
        period.saturating_sub(direct)
    }

    fn shortened(gap: Distance, tolerance: Distance) -> Distance {
        gap.saturating_sub(tolerance)
    }

    #[inline(always)]
    fn length_to(self, higher: Self) -> f64 {
        self.distance_to(higher) as f64
    }

    #[inline(always)]
    fn length(distance: Distance) -> f64 {
        distance as f64
    }

    #[inline(always)]
    fn distance_within(length: f64) -> Distance {
        length as u64
    }
}
