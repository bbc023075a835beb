//! Patterns of weights. Rising and falling are by index, so by coordinate where the points ascend.

use fastrand::Rng;

use super::{draw, draw_from};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Weights {
    /// In [0, 1).
    Uniform,
    /// Whole numbers below 256, whose sums are exact.
    WholeNumbers,
    Rising,
    Falling,
    /// Rises over 37 points, drops, and rises again.
    Sawtooth,
    Equal,
    AllZero,
    /// 0, 1, 2 or 3, so that very many sets tie.
    FewClasses,
    /// Within 1e-9 of each other.
    NearlyEqual,
    /// A sum of two or three overflows.
    Huge,
    /// Subnormal.
    Tiny,
    /// Uniform in the logarithm, from 1e-300 to 1e300.
    WideRanging,
    /// Uniform in the logarithm over 12 orders of magnitude, like p-values.
    HeavyTailed,
    /// Of both signs, with both zeros and both infinities: only for the rules by rank.
    Signed,
}

impl Weights {
    /// Those that are finite and not negative, as weights that are summed must be.
    pub const SUMMABLE: [Self; 13] = [
        Self::Uniform,
        Self::WholeNumbers,
        Self::Rising,
        Self::Falling,
        Self::Sawtooth,
        Self::Equal,
        Self::AllZero,
        Self::FewClasses,
        Self::NearlyEqual,
        Self::Huge,
        Self::Tiny,
        Self::WideRanging,
        Self::HeavyTailed,
    ];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::SUMMABLE.into_iter().chain([Self::Signed])
    }

    pub fn any_summable(rng: &mut Rng) -> Self {
        Self::SUMMABLE[rng.usize(..Self::SUMMABLE.len())]
    }

    pub fn draw(self, rng: &mut Rng, n: usize) -> Vec<f64> {
        const SIGNED: [f64; 9] =
            [f64::NEG_INFINITY, f64::MIN, -1.0, -5e-324, -0.0, 0.0, 2.5, f64::MAX, f64::INFINITY];
        match self {
            Self::Uniform => draw(n, |_| rng.f64()),
            Self::WholeNumbers => draw(n, |_| f64::from(rng.u8(..))),
            Self::Rising => draw(n, |i| i as f64),
            Self::Falling => draw(n, |i| (n - i) as f64),
            Self::Sawtooth => draw(n, |i| (i % 37) as f64),
            Self::Equal => vec![0.1; n],
            Self::AllZero => draw_from(rng, n, &[0.0, -0.0]),
            Self::FewClasses => draw(n, |_| f64::from(rng.u8(..4))),
            Self::NearlyEqual => draw(n, |_| 1.0 + 1e-9 * rng.f64()),
            Self::Huge => draw(n, |_| f64::MAX * (1.0 - 0.75 * rng.f64())),
            Self::Tiny => draw(n, |_| f64::from_bits(rng.u64(..1_000))),
            Self::WideRanging => draw(n, |_| 10f64.powf(600.0 * rng.f64() - 300.0)),
            Self::HeavyTailed => draw(n, |_| 10f64.powf(-12.0 * rng.f64())),
            Self::Signed => draw_from(rng, n, &SIGNED),
        }
    }
}
